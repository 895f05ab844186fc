"""Hancom's .hwpx: OWPML, of KS X 6101."""

import re
from collections.abc import Mapping
from typing import ClassVar

from eojeol.errors import FileError
from eojeol.office.archive import LOCKED, Archive, Attributes
from eojeol.office.collector import Collector
from eojeol.office.document import Paragraph
from eojeol.prose.passage import OPAQUE

_MANIFEST = "meta-inf/manifest.xml"


class _HancomCollector(Collector):
    TEXTS = frozenset(("t", "mainText"))
    CHARACTERS: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(("nbSpace", "fwSpace"), " "),
        **dict.fromkeys(("equation", "compose"), OPAQUE),
        "tab": "\t",
        "lineBreak": "\n",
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

    def __init__(self, part: str) -> None:
        super().__init__(part)
        self._is_deleted = False

    def notice(self, element: str, attributes: Attributes) -> None:
        if element in ("deleteBegin", "deleteEnd"):
            self._is_deleted = element == "deleteBegin"
        elif element == "pos" and attributes.get("treatAsChar") in ("1", "true"):
            self.write(OPAQUE)

    def write(self, text: str) -> None:
        if not self._is_deleted:
            super().write(text)


def read(archive: Archive) -> list[Paragraph]:
    def refuse_if_locked(element: str, _: Attributes) -> None:
        if element == "encryption-data":
            raise FileError(archive.name, LOCKED)

    if _MANIFEST in archive.parts:
        archive.parse(_MANIFEST, refuse_if_locked)
    sections = _numbered(archive, "section") or ["Contents/section0.xml"]
    # A master page holds what every page repeats, as a header does.
    parts = dict.fromkeys(sections, "body") | dict.fromkeys(_numbered(archive, "masterpage"), "header")
    return [found for name, part in parts.items() for found in _HancomCollector(part).collect(archive, name)]


def _numbered(archive: Archive, stem: str) -> list[str]:
    names = (name for name in archive.parts if re.fullmatch(rf"contents/{stem}[0-9]+\.xml", name))
    return sorted(names, key=lambda name: (len(name), name))
