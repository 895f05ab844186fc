"""The standard dictionary's single words that writers cut in two (rules/solid-words.tsv)."""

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
    row = _rows().get(f"{head} {tail}")
    return None if row is None else Spacings(*map(int, row.split("\t")[1:]))


@cache
def _rows() -> dict[str, str]:
    lines = (data_folder("rules") / "solid-words.tsv").read_text("utf-8").splitlines()
    return dict(line.partition("\t")[::2] for line in reversed(lines))
