"""OpenDocument's .odt, as LibreOffice writes it."""

import re
from collections.abc import Mapping, Sequence
from typing import ClassVar

from eojeol.office.archive import Archive
from eojeol.office.collector import Collector, lineage
from eojeol.office.draft import Draft, Form, Source
from eojeol.office.editing import Placed, plain, rewritten
from eojeol.office.markup import Element, Visitor, changed_parts
from eojeol.prose.passage import OPAQUE

_WHITE_SPACE = re.compile("[ \t\r\n]+")
_COLLAPSIBLE = re.compile(rb"(?<![^ ]) ")
_CODE_STYLES = ("Source_20_Text", "Source_Text")
"""What LibreOffice and pandoc call code."""


class _Styles:
    """Which styles hide their text, and which are code. Each comes from the nearest parent that says."""

    def __init__(self) -> None:
        self._parents: dict[str, str] = {}
        self._displays: dict[str, str] = {}

    def note(self, element: Element) -> None:
        if element.name == "style":
            name = element.get("name")
            self._parents[name] = element.get("parent-style-name")
            self._displays.pop(name, None)  # The two parts each have a T1.
        elif element.parent.name == "style" and (display := element.get("display")):
            self._displays[element.parent.get("name")] = display

    def hides(self, name: str) -> bool:
        displays = (
            self._displays[style] for style in lineage(name, self._parents) if style in self._displays
        )
        return next(displays, "") == "none"

    def is_code(self, name: str) -> bool:
        return any(style in _CODE_STYLES for style in lineage(name, self._parents))


class _OpenDocumentCollector(Collector):
    PARAGRAPHS = frozenset(("p", "h"))
    TEXTS = frozenset(("p", "h", "span", "a", "ruby-base", "meta"))
    BLANKS: ClassVar[Mapping[str, str]] = {"tab": "\t", "line-break": "\n"}
    CAPTIONS: ClassVar[Mapping[str, str]] = dict.fromkeys(
        ("button", "checkbox", "radio", "fixed-text"), "label"
    )
    PARTS: ClassVar[Mapping[str, str]] = {
        "table": "table",
        "note": "footnote",
        **{f"{part}{pages}": part for part in ("header", "footer") for pages in ("", "-left", "-first")},
    }
    # tracked-changes holds the deleted text, and number repeats the label of a list's item.
    SKIPPED = frozenset(
        ("annotation", "tracked-changes", "note-citation", "number", "ruby-text", "binary-data")
    )

    def __init__(self, archive: Archive, styles: _Styles) -> None:
        super().__init__(archive, "body")
        self._styles = styles

    def part_of(self, element: Element) -> str:
        return "endnote" if element.get("note-class") == "endnote" else super().part_of(element)

    def enter(self, element: Element) -> Visitor | None:
        name = element.name
        if name in ("style", "text-properties"):
            self._styles.note(element)
        elif name == "s":
            count = max(int(element.get("c", "1")), 0)
            self.archive.allowance.spend(count)
            self.write(" " * count, Source(Form.BLANK, element))
            return None
        elif element.get("display") in ("none", "false") or element.get("is-hidden") == "true":
            return None
        elif name in self.TEXTS and (style := element.get("style-name")):
            if self._styles.hides(style):
                return None
            if self._styles.is_code(style):
                self.write(OPAQUE)
                return None
        elif element.get("anchor-type") == "as-char":
            self.write(OPAQUE)
        return super().enter(element)

    def text(self, text: str, parent: Element, start: int, end: int) -> None:
        if not self.open:
            return
        text = _WHITE_SPACE.sub(" ", text)
        if parent.name in self.TEXTS:
            last = self.open[-1].pieces[-1:]
            if any(
                piece.text.endswith(" ") and piece.source and piece.source.form is Form.TEXT for piece in last
            ):
                text = text.removeprefix(" ")
            self.write(text, Source(Form.TEXT, parent, start, end))
        elif parent.parent.name in self.TEXTS and text.strip():
            self.write(text)  # A field, whose text would be computed again.


def read(archive: Archive) -> list[Draft]:
    archive.refuse_if_encrypted()
    styles = _Styles()
    # The part that has the headers also has the styles that the body builds on.
    headers = _OpenDocumentCollector(archive, styles).collect("styles.xml") if "styles.xml" in archive else []
    return _OpenDocumentCollector(archive, styles).collect("content.xml") + headers


def write(archive: Archive, placed: Sequence[Placed], language: str) -> dict[str, bytes]:
    return changed_parts(rewritten(placed, _encoded))


def _encoded(source: Source, text: str) -> bytes:
    """A space that might be collapsed into the one before it is written as an element."""
    if source.form is Form.VALUE:
        return plain(source, text)
    return _COLLAPSIBLE.sub(f"<{source.element.prefix}s/>".encode(), plain(source, text))
