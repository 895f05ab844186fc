"""Gathers paragraphs from the elements of an XML part. Word's and Hancom's files differ mostly in names."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from eojeol.office.archive import Archive, Attributes
from eojeol.office.document import Paragraph
from eojeol.prose.passage import OPAQUE


@dataclass
class _Draft:
    part: str
    pieces: list[str] = field(default_factory=list)


class Collector:
    """The paragraphs of one part. One that stands inside another, as a cell's does, comes after it."""

    TEXTS: ClassVar[frozenset[str]] = frozenset({"t"})
    CHARACTERS: ClassVar[Mapping[str, str]]
    """The elements that stand for one character, whatever is in them."""
    PARTS: ClassVar[Mapping[str, str]]
    """The elements whose paragraphs belong to another part of the document."""
    SKIPPED: ClassVar[frozenset[str]]
    """The elements of which a reader sees nothing."""

    def __init__(self, part: str) -> None:
        self._parts = [part]
        self._drafts: list[_Draft] = []
        self._open: list[_Draft] = []
        self._skipped_depth = self._text_depth = 0

    def collect(self, archive: Archive, part: str) -> list[Paragraph]:
        archive.parse(part, self._start, self._end, self._text)
        found = (Paragraph(draft.part, "".join(draft.pieces).strip()) for draft in self._drafts)
        return [paragraph for paragraph in found if paragraph.text.replace(OPAQUE, "").strip()]

    def notice(self, element: str, attributes: Attributes) -> None:
        """Is told of each element that the tables do not name."""

    def write(self, text: str) -> None:
        """Adds to the paragraph that is open."""
        if self._open and not (text == OPAQUE and self._open[-1].pieces[-1:] == [OPAQUE]):
            self._open[-1].pieces.append(text)

    def _start(self, element: str, attributes: Attributes) -> None:
        if self._skipped_depth or element in self.SKIPPED:
            self._skipped_depth += 1
        elif element in self.CHARACTERS:
            self.write(self.CHARACTERS[element])
            self._skipped_depth = 1
        elif element in self.TEXTS:
            self._text_depth += 1
        elif element in self.PARTS:
            # A table in a header is best found as part of the header.
            self._parts.append(
                self.PARTS[element] if self._parts[-1] in ("body", "table") else self._parts[-1]
            )
        else:
            if element == "p":
                self._open.append(_Draft(self._parts[-1]))
                self._drafts.append(self._open[-1])
            self.notice(element, attributes)

    def _end(self, element: str) -> None:
        if self._skipped_depth:
            self._skipped_depth -= 1
        elif element in self.TEXTS:
            self._text_depth -= 1
        elif element in self.PARTS:
            self._parts.pop()
        elif element == "p" and not self._open.pop().pieces and not self._drafts[-1].pieces:
            self._drafts.pop()

    def _text(self, text: str) -> None:
        if self._text_depth and not self._skipped_depth:
            self.write(text)
