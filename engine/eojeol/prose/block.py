"""The pieces that a document is scanned in, so that an edit needs only a few of them scanned again."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any, NamedTuple

from eojeol.prose.passage import Passage

LOOKAHEAD = 2
"""A block may depend on the text of this many blocks after it, and on none before it."""

Span = tuple[int, int]

ScannedBlock = tuple[int, Hashable, Sequence[Passage], Sequence[Span]]
"""What a scanner reports of a block: its end, the state there, its passages and its comments."""

Scanner = Callable[[str, int, Any], Iterator[ScannedBlock]]
"""Takes the source, the start of a block and the state there, which is None at the top."""


class Block(NamedTuple):
    """Whole lines of a document, or part of a long line of JSON. Scanning may go on at `end`, in `state`."""

    start: int
    end: int
    state: Hashable
    passages: tuple[Passage, ...]
    ignores_file: bool = False
    """Whether a comment here switches checking off for the whole document."""
