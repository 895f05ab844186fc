"""Word's .docx: WordprocessingML, of ECMA-376."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, NamedTuple

from eojeol.office.archive import Archive
from eojeol.office.collector import Collector, lineage
from eojeol.office.draft import Draft, Source, pair_twins
from eojeol.office.formats.docx_tracking import MAIN_PART, write
from eojeol.office.formats.drawing import LINKS, linked_drafts
from eojeol.office.markup import NOT_XML, Element, Visitor
from eojeol.prose.passage import OPAQUE

__all__ = ["read", "write"]

_PARTS = {"footnotes": "footnote", "endnotes": "endnote", "header": "header", "footer": "footer"}
"""By the kind of relationship that leads to each, in the order in which they are reported."""
_CODE_STYLES = frozenset(("SourceCode", "VerbatimChar", "HTMLCode", "HTMLPreformatted"))
"""What pandoc and Word call code."""
_DRAWN_FIELD = re.compile(r"(?i)\s*(EQ|SYMBOL|AUTONUM\w*|LISTNUM|FORMCHECKBOX|FORMDROPDOWN|\w+BUTTON)\b")
"""The instruction of a field that is seen though it stores no result."""
_SHAPES = ("shape", "image", "group", "rect", "roundrect", "oval", "line", "polyline", "curve", "arc")
_FLOATING = re.compile(r"position\s*:\s*absolute")
_TELLING = re.compile(rb"vanish|rStyle|del|moveFrom")
_USUAL_PROPERTIES = 1000
"""More bytes than the properties of a run usually take."""
_OFF = ("0", "false", "off")


class _Look(NamedTuple):
    """What a paragraph or a run makes of the text in it."""

    is_hidden: bool = False
    is_code: bool = False


class _WordCollector(Collector):
    BLANKS: ClassVar[Mapping[str, str]] = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n"}
    SYMBOLS: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(("oMath", "sym", "object", "pgNum"), OPAQUE),
        "noBreakHyphen": "-",
    }
    CAPTIONS: ClassVar[Mapping[str, str]] = {"textpath": "string", "listEntry": "val"}
    PARTS: ClassVar[Mapping[str, str]] = {"tbl": "table"}
    # tabs holds tab stops, and rt the small text of a ruby.
    SKIPPED = frozenset(("del", "moveFrom", "tabs", "rt", "pPrChange", "tblPr", "trPr", "tcPr", "sectPr"))

    def __init__(self, archive: Archive, part: str, hidden_styles: frozenset[str]) -> None:
        super().__init__(archive, part)
        self._hidden_styles = hidden_styles
        self._looks = [_Look()]
        self._fields: list[list[str] | None] = []
        """The instruction of each open field, or None once its result has begun."""
        self._bound: list[Element] = []
        """The open content controls that Word fills from elsewhere, undoing any edit."""
        self._choices: list[tuple[int, list[Draft]]] = []
        """For each open choice of markup: where its paragraphs begin, and those for older programs."""

    def enter(self, element: Element) -> Visitor | None:
        name, parent = element.name, element.parent
        if parent.name == "rPr":
            self._note_format(element)
            return None
        if parent.name == "r" and self._looks[-1].is_hidden and name not in ("rPr", "fldChar"):
            return None
        match name:
            case "rPr":
                return self if _may_change_the_look(element) else None
            case "t":
                return self
            case "r":
                self._looks.append(self._looks[-1])
                return self
            case "p":
                self._looks.append(_Look())
            case "pStyle":
                style = element.get("val")
                self._looks[-1] = _Look(style in self._hidden_styles, style in _CODE_STYLES)
            case "framePr" if element.get("dropCap", "none") != "none":
                self.run_on()
            case "fldChar":
                self._note_field(element.get("fldCharType"))
            case "fldSimple" if _DRAWN_FIELD.match(element.get("instr")):
                self.write(OPAQUE)
                return None
            case "inline":
                self.write(OPAQUE)
            case "symEx":
                self.write(_emoji(element.get("char")))
            case "dataBinding":
                self._bound.append(parent.parent)
            case "AlternateContent":
                self._choices.append((len(self.drafts), []))
            case "Fallback":
                return self._collector_of_twins()
            case _ if parent.name == "pict" and name in _SHAPES:
                self.write("" if _FLOATING.search(element.get("style")) else OPAQUE)
            case _ if name in LINKS:
                self._add_linked(element)
        return super().enter(element)

    def leave(self, element: Element) -> None:
        match element.name:
            case "rPr" | "t":
                return
            case "r":
                self._looks.pop()
                return
            case "p":
                self._looks.pop()
                self._fields.clear()  # One that is never closed must not hide the rest of the document.
            case "sdt" if element in self._bound[-1:]:
                self._bound.pop()
            case "AlternateContent":
                first, twins = self._choices.pop()
                pair_twins(self.drafts[first:], twins)
        super().leave(element)

    def text(self, text: str, parent: Element, start: int, end: int) -> None:
        if parent.name != "instrText":
            super().text(text, parent, start, end)
        elif self._fields and (instruction := self._fields[-1]) is not None:
            instruction.append(text)

    def write(self, text: str, source: Source | None = None) -> None:
        if not text or (self._fields and any(field is not None for field in self._fields)):
            return
        if self._looks[-1].is_code:
            super().write(OPAQUE)
        else:
            super().write(text, source if source and not self._bound and _is_in_a_run(source) else None)

    def caption(self, text: str, source: Source) -> None:
        """A change to an attribute cannot be tracked."""
        super().caption(text, source)
        self.drafts[-1].freeze()

    def _note_format(self, element: Element) -> None:
        name, holder, look = element.name, element.parent.parent.name, self._looks[-1]
        if holder == "r" and name == "vanish":
            self._looks[-1] = look._replace(is_hidden=element.get("val") not in _OFF)
        elif holder == "r" and name == "rStyle":
            # A hidden style within a hidden style shows the text again.
            style = element.get("val")
            is_hidden = look.is_hidden != (style in self._hidden_styles)
            self._looks[-1] = _Look(is_hidden, look.is_code or style in _CODE_STYLES)
        elif holder == "pPr" and name in ("del", "moveFrom", "vanish") and element.get("val") not in _OFF:
            self.run_on()

    def _note_field(self, step: str) -> None:
        if step == "begin":
            self._fields.append([])
        elif self._fields and step == "separate":
            self._fields[-1] = None
        elif self._fields and _DRAWN_FIELD.match("".join(self._fields.pop() or ())):
            self.write(OPAQUE)

    def _collector_of_twins(self) -> Visitor | None:
        if not self._choices:
            return None
        collector = _WordCollector(self.archive, self.part, self._hidden_styles)
        collector.drafts = self._choices[-1][1]
        return collector

    def _add_linked(self, link: Element) -> None:
        """Word tracks no change in a chart or in SmartArt."""
        for draft in linked_drafts(self, link):
            draft.freeze()
            self.drafts.append(replace(draft, element=link, twin=None))


def _may_change_the_look(properties: Element) -> bool:
    """Most of a file is fonts and sizes, and a glance at their bytes is quicker than a visit to each."""
    data, start = properties.part.data, properties.start + len(properties.tag)
    end = data.find(b"rPr>", start, start + _USUAL_PROPERTIES)
    return end < 0 or bool(_TELLING.search(data, start, end))


def _is_in_a_run(source: Source) -> bool:
    """One of Word's own, that is: a drawing may have elements of the same names."""
    run = source.element.parent
    return run.name == "r" and run.tag != "a:r"


def _emoji(code: str) -> str:
    character = chr(int(code, 16)) if re.fullmatch("(?i)0*[0-9a-f]{1,5}", code) else OPAQUE
    return NOT_XML.sub(OPAQUE, character)


def read(archive: Archive) -> list[Draft]:
    main = archive.main_part(MAIN_PART)
    hidden = _hidden_styles(archive, archive.related(main, "styles"))
    drafts = _WordCollector(archive, "body", hidden).collect(main)
    for kind, part in _PARTS.items():
        for name in archive.related(main, kind):
            drafts += _WordCollector(archive, part, hidden).collect(name)
    return drafts


def _hidden_styles(archive: Archive, names: Sequence[str]) -> frozenset[str]:
    parents: dict[str, str] = {}
    hides: dict[str, bool] = {}
    for name in names:
        if name in archive and b"vanish" in archive.part(name).data:
            for element in archive.part(name).elements("basedOn", "vanish")[1:]:
                if element.name == "basedOn":
                    parents[element.parent.get("styleId")] = element.get("val")
                else:
                    hides[element.parent.parent.get("styleId")] = element.get("val") not in _OFF
    return frozenset(
        style
        for style in (*parents, *hides)
        if next((hides[base] for base in lineage(style, parents) if base in hides), False)
    )
