"""Gathers paragraphs from the elements of an XML part. The formats differ mostly in names."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from eojeol.office.archive import Archive
from eojeol.office.draft import Draft, Form, Piece, Source
from eojeol.office.markup import Element, Visitor
from eojeol.prose.passage import OPAQUE

_LONGEST_LINEAGE = 32


class Collector(Visitor):
    """The paragraphs of one part. One that stands inside another, as a cell's does, comes after it."""

    PARAGRAPHS: ClassVar[frozenset[str]] = frozenset({"p"})
    TEXTS: ClassVar[frozenset[str]] = frozenset({"t"})
    BLANKS: ClassVar[Mapping[str, str]] = {}
    """The elements that stand for a space, a tab or a line break."""
    SYMBOLS: ClassVar[Mapping[str, str]] = {}
    """The elements that stand for another character, whatever is in them."""
    CAPTIONS: ClassVar[Mapping[str, str]] = {}
    """The elements that show an attribute as a paragraph of its own, each with that attribute."""
    PARTS: ClassVar[Mapping[str, str]] = {}
    """The elements whose paragraphs belong to another part of the document."""
    SKIPPED: ClassVar[frozenset[str]] = frozenset()
    """The elements of which a reader sees nothing."""

    def __init__(self, archive: Archive, part: str, place: str = "") -> None:
        self.archive, self.place = archive, place
        self.drafts: list[Draft] = []
        self.open: list[Draft] = []
        self._parts = [part]
        self._running_on: set[Draft] = set()
        self._unfinished: tuple[Draft, Element] | None = None

    @property
    def part(self) -> str:
        return self._parts[-1]

    def collect(self, name: str) -> list[Draft]:
        if self.archive.claim(name):
            self.archive.part(name).walk(self)
        return self.drafts

    def part_of(self, element: Element) -> str:
        return self.PARTS[element.name]

    def write(self, text: str, source: Source | None = None) -> None:
        """Adds to the paragraph that is open."""
        if self.open and text:
            pieces = self.open[-1].pieces
            if not (text == OPAQUE and pieces and pieces[-1].text == OPAQUE):
                pieces.append(Piece(text, source))

    def caption(self, text: str, source: Source) -> None:
        self.drafts.append(Draft(self.part, self.place, source.element, [Piece(text, source)]))

    def run_on(self) -> None:
        """A reader sees no break between the open paragraph and the one beside it."""
        self._running_on.update(self.open[-1:])

    def enter(self, element: Element) -> Visitor | None:
        name = element.name
        if name in self.SKIPPED:
            return None
        if name in self.BLANKS:
            self.write(self.BLANKS[name], Source(Form.BLANK, element))
            return None
        if name in self.SYMBOLS:
            self.write(self.SYMBOLS[name])
            return None
        if name in self.PARAGRAPHS:
            self._begin_paragraph(element)
        elif name in self.PARTS:
            # A table in a header is best found as part of the header.
            self._parts.append(self.part_of(element) if self.part in ("body", "table") else self.part)
        elif name in self.CAPTIONS and (text := element.get(self.CAPTIONS[name])):
            self.caption(text, Source(Form.VALUE, element, *element.span_of_value(self.CAPTIONS[name])))
        return self

    def leave(self, element: Element) -> None:
        if element.name in self.PARAGRAPHS:
            self._end_paragraph(element)
        elif element.name in self.PARTS:
            self._parts.pop()

    def text(self, text: str, parent: Element, start: int, end: int) -> None:
        if parent.name in self.TEXTS:
            self.write(text, Source(Form.TEXT, parent, start, end))

    def _begin_paragraph(self, element: Element) -> None:
        if self._unfinished and self._unfinished[1] is element.parent:
            draft = self._unfinished[0]
        else:
            draft = Draft(self.part, self.place, element)
            self.drafts.append(draft)
        self.open.append(draft)
        self._unfinished = None

    def _end_paragraph(self, element: Element) -> None:
        draft = self.open.pop()
        self._unfinished = (draft, element.parent) if draft in self._running_on else None
        self._running_on.discard(draft)
        if not (draft.pieces or self._unfinished) and self.drafts[-1] is draft:
            self.drafts.pop()
        elif not (self._unfinished or self.archive.is_for_editing):
            draft.freeze()  # Keeping every run would cost memory, and a third of the time.


def lineage(style: str, parents: Mapping[str, str]) -> Iterator[str]:
    """A style and those that it is based on. A damaged file may have them in a ring."""
    for _ in range(_LONGEST_LINEAGE):
        if not style:
            return
        yield style
        style = parents.get(style, "")
