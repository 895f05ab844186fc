"""Twins of the everyday cases, written before their kinds were mended. The scorer is not fitted on them."""

from pathlib import Path

from eojeol.lexicon.source import read_lines

ROWS = [line.text.split("\t") for line in read_lines(Path(__file__).with_name("twins.tsv"))]


def test_three_twins_in_four_are_fixed(corrected):
    pairs = [row for row in ROWS if len(row) == 2]
    missed = [wrong for wrong, right in pairs if corrected(wrong) != right]
    assert len(missed) <= len(pairs) / 4, missed


def test_hardly_any_right_twin_is_underlined(underlined):
    texts = [row[0] for row in ROWS if len(row) == 1]
    doubted = [text for text in texts if underlined(text)]
    assert len(doubted) <= len(texts) / 10, doubted
