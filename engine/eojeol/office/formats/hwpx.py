"""Hancom's .hwpx: OWPML, of KS X 6101."""

import re
from collections.abc import Mapping, Sequence
from typing import ClassVar

from eojeol.office.archive import Archive
from eojeol.office.collector import Collector
from eojeol.office.draft import Draft, Form, Source
from eojeol.office.editing import Placed, plain, rewritten
from eojeol.office.formats.drawing import DrawingCollector
from eojeol.office.markup import Element, Splice, Visitor, changed_parts
from eojeol.prose.passage import OPAQUE

_BREAK_IN_TEXT_ART = "␍␊"
_TRUE = ("1", "true")


class _HancomCollector(Collector):
    TEXTS = frozenset(("t", "mainText"))
    BLANKS: ClassVar[Mapping[str, str]] = {"nbSpace": " ", "fwSpace": " ", "tab": "\t", "lineBreak": "\n"}
    SYMBOLS: ClassVar[Mapping[str, str]] = dict.fromkeys(("equation", "compose"), OPAQUE)
    CAPTIONS: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(("btn", "checkBtn", "radioBtn"), "caption"),
        "textart": "text",
    }
    PARTS: ClassVar[Mapping[str, str]] = {
        "tbl": "table",
        "footNote": "footnote",
        "endNote": "endnote",
        "header": "header",
        "footer": "footer",
    }
    # default repeats an object for older programs, secPr may repeat a header, and fieldBegin holds a memo.
    SKIPPED = frozenset(("default", "secPr", "fieldBegin", "hiddenComment"))

    _is_deleted = False
    _numeral = "DIGIT"
    """How the automatic number that is open is written."""

    def enter(self, element: Element) -> Visitor | None:
        match element.name:
            case "linesegarray" if self.open:
                self.open[-1].layouts += (element,)
                return None
            case "deleteBegin":
                self._is_deleted = True
            case "deleteEnd":
                self._is_deleted = False
                if element.get("paraend") in _TRUE:
                    self.run_on()
            case "pos" if element.get("treatAsChar") in _TRUE:
                self.write(OPAQUE)
            case "autoNum":
                self._numeral = "DIGIT"
            case "autoNumFormat":
                self._numeral = element.get("type", "DIGIT")
            case "chart" if element.get("chartIDRef") in self.archive:
                self.drafts += DrawingCollector(self.archive, self.part).collect(element.get("chartIDRef"))
        return super().enter(element)

    def leave(self, element: Element) -> None:
        if element.name == "p" and self._is_deleted:
            self.run_on()
        elif element.name == "autoNum" and element.get("numType") not in ("FOOTNOTE", "ENDNOTE"):
            is_known = self._numeral == "DIGIT" and element.get("numType") in ("PICTURE", "TABLE", "EQUATION")
            self.write((is_known and element.get("num")) or OPAQUE)
        super().leave(element)

    def write(self, text: str, source: Source | None = None) -> None:
        if not self._is_deleted:
            super().write(text, source)

    def caption(self, text: str, source: Source) -> None:
        if not self._is_deleted:
            super().caption(text.replace(_BREAK_IN_TEXT_ART, "\n"), source)


def read(archive: Archive) -> list[Draft]:
    archive.refuse_if_encrypted()
    sections = _numbered(archive, "section") or ["Contents/section0.xml"]
    # A master page holds what every page repeats, as a header does.
    parts = dict.fromkeys(sections, "body") | dict.fromkeys(_numbered(archive, "masterpage"), "header")
    return [found for name, part in parts.items() for found in _HancomCollector(archive, part).collect(name)]


def _numbered(archive: Archive, stem: str) -> list[str]:
    names = (name for name in archive.names if re.fullmatch(rf"contents/{stem}[0-9]+\.xml", name))
    return sorted(names, key=lambda name: (len(name), name))


def write(archive: Archive, placed: Sequence[Placed], language: str) -> dict[str, bytes]:
    # Hancom Office would squeeze the new text into the old lines. Without them it lays the paragraph out.
    layouts = {layout for edit in placed if edit.changes for layout in edit.draft.layouts}
    removals = (Splice(layout.part, layout.start, layout.end, b"") for layout in layouts)
    return changed_parts([*rewritten(placed, _encoded), *removals])


def _encoded(source: Source, text: str) -> bytes:
    is_text_art = source.form is Form.VALUE and source.element.name == "textart"
    return plain(source, text.replace("\n", _BREAK_IN_TEXT_ART) if is_text_art else text)
