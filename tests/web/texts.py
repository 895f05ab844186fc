"""Texts that the tests of the page and the API share."""

from release.project import ROOT
from tests.checks.test_cases import ROWS

from eojeol.lexicon.source import read_lines


def words_with_errors(count):
    """At least so many words of the project's own test sentences, five to a paragraph."""
    paths = sorted(ROOT.glob("tests/accuracy/fresh/*.tsv"))
    sentences = [line.text.split("\t")[0] for path in paths for line in read_lines(path)]
    sentences += [row[0] for row in ROWS]
    text = ""
    for start in range(0, len(sentences), 5):
        text += " ".join(sentences[start : start + 5]) + "\n\n"
        if len(text.split()) >= count:
            return text
    raise AssertionError(f"there are only {len(text.split())} words")


def utf16_slice(text, start, length):
    return text.encode("utf-16-le")[2 * start : 2 * (start + length)].decode("utf-16-le")
