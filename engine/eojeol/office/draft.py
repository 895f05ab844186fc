"""A paragraph as it is gathered: the pieces of its text, each with the way back to its bytes."""

from collections import defaultdict, deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from eojeol.office.document import Paragraph
from eojeol.office.markup import Element
from eojeol.prose.passage import OPAQUE


class Form(Enum):
    """How a piece is stored."""

    TEXT = auto()
    VALUE = auto()
    """As an attribute."""
    BLANK = auto()
    """As an element, such as a tab's. It can be removed, and takes no text."""


class Source(NamedTuple):
    """Where a piece is stored. A blank is the whole element, and needs no offsets."""

    form: Form
    element: Element
    start: int = 0
    end: int = 0


class Piece(NamedTuple):
    text: str
    source: Source | None = None
    """None if it cannot be changed, as with a picture or a computed number."""


@dataclass(eq=False, slots=True)
class Draft:
    part: str
    place: str = ""
    element: Element | None = None
    """What holds it, or what links to the part that does."""
    pieces: list[Piece] = field(default_factory=list)
    layouts: tuple[Element, ...] = ()
    """Stored line breaks, which an edit outdates."""
    twin: "Draft | None" = None
    """The same text stored again for other programs, which must change with it."""

    @property
    def text(self) -> str:
        return "".join([piece.text for piece in self.pieces])

    @property
    def holds_text(self) -> bool:
        return any(piece.text.replace(OPAQUE, "").strip() for piece in self.pieces)

    def paragraph(self) -> Paragraph:
        return Paragraph(self.part, self.text.strip(), self.place)

    def freeze(self) -> None:
        """Refuses every edit from now on."""
        self.pieces = [Piece(self.text)]


def pair_twins(drafts: Iterable[Draft], repeats: Iterable[Draft]) -> None:
    by_text: defaultdict[str, deque[Draft]] = defaultdict(deque)
    for repeat in repeats:
        by_text[repeat.text].append(repeat)
    for draft in drafts:
        if same := by_text.get(draft.text):
            draft.twin = same.popleft()
