"""Reads office documents and writes corrected copies, as bytes in memory and in pure Python.

    paragraphs = read_paragraphs(data, "보고서.docx")
    findings = checker.check(text_of(paragraphs), "text")
    edits = [Edit(f.start, f.end, f.suggestions[0] if f.suggestions else None, f.message) for f in findings]
    copy = revise(data, "보고서.docx", edits).data

A bad file raises `FileError`. The extension of `name` tells the kind of file.
"""

import os
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from eojeol.errors import Bilingual, FileError
from eojeol.office.document import Edit, Paragraph, Revised, starts_of, text_of

if TYPE_CHECKING:
    from eojeol.office.draft import Draft

__all__ = [
    "EXTENSIONS",
    "NO_COPY",
    "REVISABLE",
    "TRACKED",
    "UNREADABLE",
    "Edit",
    "Paragraph",
    "Revised",
    "can_revise",
    "extension_of",
    "is_packed",
    "name_of_copy",
    "read_paragraphs",
    "revise",
    "starts_of",
    "text_of",
]

REVISABLE = (".docx", ".hwpx", ".pptx", ".xlsx", ".odt")
"""The documents of which `revise` writes a copy."""
EXTENSIONS = (*REVISABLE, ".hwp")
"""The documents that are read."""
TRACKED = (".docx",)
"""Those whose copy has the edits as tracked changes with comments. In the others they are simply made."""
UNREADABLE = {
    ".pdf": Bilingual(
        "a PDF cannot be read; save its original as .docx, .hwpx or .txt",
        "PDF는 읽을 수 없습니다. 원본을 .docx, .hwpx 또는 .txt로 저장하세요",
    )
} | {
    old: Bilingual(
        f"{old} cannot be read; save it as {new}", f"{old} 파일은 읽을 수 없습니다. {new}로 저장하세요"
    )
    for old, new in (
        (".doc", ".docx"),
        (".rtf", ".docx"),
        (".ppt", ".pptx"),
        (".odp", ".pptx"),
        (".xls", ".xlsx"),
        (".ods", ".xlsx"),
    )
}
"""The documents that are not read, each with what to save it as."""
NO_COPY = Bilingual(
    "a binary .hwp gets no corrected copy; in Hancom Office, save it as .hwpx and revise that",
    ".hwp 파일은 교정본을 만들 수 없습니다. 한글에서 .hwpx로 저장한 뒤 다시 교정하세요",
)
_ZIP, _OLE = b"PK\3\4", b"\xd0\xcf\x11\xe0"


def extension_of(name: str) -> str:
    return os.path.splitext(name)[1].lower()


def name_of_copy(name: str) -> str:
    stem, extension = os.path.splitext(name)
    return f"{stem}.교정{extension}"


def is_packed(data: bytes) -> bool:
    """Whether a file begins as an office document does."""
    return data.startswith((_ZIP, _OLE))


def can_revise(data: bytes, name: str) -> bool:
    return _kind_of(data, name) in REVISABLE


def read_paragraphs(data: bytes, name: str) -> list[Paragraph]:
    """The paragraphs that hold text, in reading order."""
    from eojeol.office.archive import Archive

    module = _module_for(data, name)
    drafts = module.read(Archive(data, name)) if can_revise(data, name) else module.read(data, name)
    return [draft.paragraph() for draft in _with_text(drafts)]


def revise(data: bytes, name: str, edits: Sequence[Edit], language: str = "ko") -> Revised:
    """A copy with the edits. Every part of the file that needs none stays byte for byte.

    A comment that cannot stand beside its text says where that is, in `language`.
    """
    from eojeol.office.archive import Archive
    from eojeol.office.editing import place
    from eojeol.office.repacking import repacked

    module = _module_for(data, name)
    if not can_revise(data, name):
        raise FileError(name, NO_COPY)
    archive = Archive(data, name, is_for_editing=True)
    placed, refused = place(_with_text(module.read(archive)), edits)
    return Revised(repacked(archive, module.write(archive, placed, language)), refused)


def _kind_of(data: bytes, name: str) -> str:
    """Hancom Office opens either of its formats under either name, so files are often renamed."""
    extension = extension_of(name)
    if extension in (".hwp", ".hwpx") and is_packed(data):
        return ".hwpx" if data.startswith(_ZIP) else ".hwp"
    return extension


def _module_for(data: bytes, name: str) -> ModuleType:
    kind = _kind_of(data, name)
    if kind not in EXTENSIONS:
        known = ", ".join(EXTENSIONS)
        other = Bilingual(f"not an office document ({known})", f"오피스 문서({known})가 아닙니다")
        raise FileError(name, UNREADABLE.get(kind, other))
    return import_module(f"eojeol.office.formats{kind}")


def _with_text(drafts: "list[Draft]") -> "list[Draft]":
    return [draft for draft in drafts if draft.holds_text]
