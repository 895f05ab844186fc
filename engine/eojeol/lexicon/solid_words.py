"""The standard dictionary's single words that writers cut in two (rules/solid-words.tsv)."""

from functools import cache
from typing import Final, NamedTuple

from eojeol.lexicon.bundled import data_folder

NEAR: Final = 200
"""Rows are halved until so many characters are left to search."""


class Spacings(NamedTuple):
    """How often the corpus has a word solid and apart: in well-edited text, and in all."""

    solid_edited: int
    apart_edited: int
    solid: int
    apart: int


def spacings_of(head: str, tail: str) -> Spacings | None:
    """None unless the two are the parts of one word. A predicate is asked for by its stem."""
    text, key = _rows(), f"\n{head} {tail}\t"
    low, high = 0, len(text)
    while high - low > NEAR:
        middle = (low + high) // 2
        start = text.rfind("\n", 0, middle + 1)
        if text[start : start + len(key)] < key:
            low = middle
        else:
            high = middle
    start = text.find(key, low, high + len(key))
    if start < 0:
        return None
    solid_edited, apart_edited, solid, apart = text[start : text.index("\n", start + 1)].split("\t")[2:]
    return Spacings(int(solid_edited), int(apart_edited), int(solid), int(apart))


@cache
def _rows() -> str:
    """In order, each between two line ends. As a list they would take five times the room."""
    lines = (data_folder("rules") / "solid-words.tsv").read_text("utf-8").splitlines()
    return "\n".join(["", *sorted(lines), ""])
