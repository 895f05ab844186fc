"""The lists of words that checks read at run time (dictionaries/ko/rules/lists/)."""

from functools import cache

from eojeol.lexicon.bundled import data_folder
from eojeol.lexicon.source import read_sections


@cache
def word_lists(name: str) -> dict[str, list[str]]:
    """The lines of each `[section]` of a file."""
    sections = read_sections(data_folder("rules") / "lists" / f"{name}.txt")[0]
    return {section.name: [line.text for line in section.lines] for section in sections}


@cache
def listed_words(name: str, section: str) -> frozenset[str]:
    return frozenset(word for line in word_lists(name)[section] for word in line.split())
