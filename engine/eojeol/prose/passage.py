"""Prose as a reader sees it, with the way back to its place in the source."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from eojeol.prose.escaping import Escapes

OPAQUE = "\ufffc"
"""Stands for something read aloud but not checked: a code span, a URL, a formula, a placeholder."""


class Translation(NamedTuple):
    """A whole message and what it was translated from, both with their placeholders and tags."""

    text: str
    originals: tuple[str, ...]
    """More than one where it may follow either the singular or the plural."""
    start: int
    end: int
    own_placeholder: str = ""
    """A pattern, if the format has a kind that others do not."""


@dataclass(frozen=True, slots=True)
class Passage:
    """One paragraph, heading, cell, comment or string. No check looks beyond it.

    `text` is composed (NFC) and free of markup. Every kind of blank in it is " ", and a line break
    inside the paragraph is one "\\n". `text[i]` came from `source[starts[i]:ends[i]]`.
    """

    text: str
    starts: Sequence[int]
    ends: Sequence[int]
    code: Mapping[int, str] = field(default_factory=dict)
    """What a code span holds, by the index of its OPAQUE: its reading decides the particle after it."""
    openings: Sequence[int] = ()
    """Where in the source unseen markup opens. A new space goes before it: 할**수** becomes 할 **수**."""
    safe: bool = True
    """False where a program may depend on the text, so that no fix is applied unseen."""
    ignored_rules: Sequence[tuple[int, int, frozenset[str]]] = ()
    """Spans of the source, each with the rules or codes that a comment switches off there."""
    escaping: tuple[Escapes, ...] = ()
    """The formats that it lies in, the innermost first."""
    is_message: bool = False
    """Whether a catalogue holds it, for a program to fill in and show."""
    translation: Translation | None = None
    """On the first passage of a message, where the file also has its source text."""

    def is_verbatim(self, start: int, end: int) -> bool:
        """Whether a span and its neighbours are running prose, with no markup or line break among them."""
        low, high = max(0, start - 1), min(len(self.text), end + 1)
        if self.is_message or not self.safe or "\n" in self.text[start:end]:
            return False
        return all(self.ends[at] == self.starts[at + 1] for at in range(low, high - 1))

    def ignores(self, offset: int, *names: str) -> bool:
        """Whether a comment switches off one of these rules or codes at an offset of the source."""
        return any(
            start <= offset < end and not rules.isdisjoint(names) for start, end, rules in self.ignored_rules
        )
