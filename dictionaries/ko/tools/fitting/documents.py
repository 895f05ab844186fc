"""Text with the errors that it is known to have."""

from dataclasses import dataclass
from typing import NamedTuple


class Edit(NamedTuple):
    """An error, and its correction."""

    start: int
    end: int
    right: str
    kind: str


class Line(NamedTuple):
    """A paragraph of Markdown."""

    text: str
    edits: tuple[Edit, ...] = ()


@dataclass(frozen=True)
class Document:
    """Lines that are checked together."""

    name: str
    source: str
    """Where it is from, which says how far its edits can be trusted: a key of `fit.IMPORTANCE`."""
    lines: tuple[Line, ...]
    around: tuple[Line, ...] = ()
    """The lines that only lend their words to the document."""
    weight: float = 1.0
    """How many places each of its lines stands for, where they were sampled."""
