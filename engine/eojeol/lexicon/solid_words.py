"""The standard dictionary's single words that writers cut in two (rules/solid-words.tsv)."""

from bisect import bisect_left
from functools import cache
from typing import NamedTuple

from eojeol.lexicon.bundled import data_folder


class Spacings(NamedTuple):
    """How often the corpus has a word solid and apart: in well-edited text, and in all."""

    solid_edited: int
    apart_edited: int
    solid: int
    apart: int


def spacings_of(head: str, tail: str) -> Spacings | None:
    """None unless the two are the parts of one word. A predicate is asked for by its stem."""
    rows, key = _rows(), f"{head} {tail}\t"
    place = bisect_left(rows, key)
    if place == len(rows) or not rows[place].startswith(key):
        return None
    return Spacings(*map(int, rows[place].split("\t")[2:]))


@cache
def _rows() -> list[str]:
    return sorted((data_folder("rules") / "solid-words.tsv").read_text("utf-8").splitlines())
