"""Word's .docx: WordprocessingML, of ECMA-376."""

import posixpath
from collections.abc import Mapping
from typing import ClassVar
from urllib.parse import unquote

from eojeol.office.archive import Archive, Attributes
from eojeol.office.collector import Collector
from eojeol.office.document import Paragraph
from eojeol.prose.passage import OPAQUE

_PARTS = {"footnotes": "footnote", "endnotes": "endnote", "header": "header", "footer": "footer"}
"""By the kind of relationship that leads to each, in the order in which they are reported."""
_CODE_STYLES = frozenset(("SourceCode", "VerbatimChar", "HTMLCode", "HTMLPreformatted"))
"""What pandoc and Word call code."""


class _WordCollector(Collector):
    CHARACTERS: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(("tab", "ptab"), "\t"),
        **dict.fromkeys(("br", "cr"), "\n"),
        **dict.fromkeys(("oMath", "sym", "object"), OPAQUE),
        "noBreakHyphen": "-",
    }
    PARTS: ClassVar[Mapping[str, str]] = {"tbl": "table"}
    # Fallback repeats a text box for older programs, tabs holds tab stops, and rt the small text of a ruby.
    SKIPPED = frozenset(("del", "moveFrom", "Fallback", "tabs", "rt", "pPrChange", "rPrChange"))

    def __init__(self, part: str) -> None:
        super().__init__(part)
        self._is_code_block = self._is_code_span = False

    def notice(self, element: str, attributes: Attributes) -> None:
        if element == "p":
            self._is_code_block = False
        elif element == "r":
            self._is_code_span = False
        elif element == "pStyle":
            self._is_code_block = not _CODE_STYLES.isdisjoint(attributes.values())
        elif element == "rStyle":
            self._is_code_span = not _CODE_STYLES.isdisjoint(attributes.values())
        elif element == "inline":
            self.write(OPAQUE)

    def write(self, text: str) -> None:
        super().write(OPAQUE if self._is_code_block or self._is_code_span else text)


def read(archive: Archive) -> list[Paragraph]:
    main = (_related(archive, "").get("officeDocument") or ["word/document.xml"])[0]
    paragraphs = _WordCollector("body").collect(archive, main)
    related = _related(archive, main)
    for kind, part in _PARTS.items():
        for name in sorted(set(related.get(kind, ()))):
            paragraphs += _WordCollector(part).collect(archive, name)
    return paragraphs


def _related(archive: Archive, source: str) -> dict[str, list[str]]:
    """The parts of the archive that a part leads to, by the kind of relationship."""
    folder, name = posixpath.split(source)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    related: dict[str, list[str]] = {}

    def note(element: str, attributes: Attributes) -> None:
        if element == "Relationship" and attributes.get("TargetMode") != "External":
            target = posixpath.normpath(posixpath.join("/", folder, unquote(attributes.get("Target", ""))))
            related.setdefault(attributes.get("Type", "").rpartition("/")[2], []).append(target.lstrip("/"))

    if listing.lower() in archive.parts:
        archive.parse(listing, note)
    return related
