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
from io import BytesIO

from eojeol.errors import Bilingual, FileError
from eojeol.office.document import Edit, Paragraph, Revised, starts_of, text_of

__all__ = [
    "EXTENSIONS",
    "REVISABLE",
    "TRACKED",
    "UNREADABLE",
    "Edit",
    "Paragraph",
    "Revised",
    "extension_of",
    "name_of_copy",
    "read_paragraphs",
    "revise",
    "starts_of",
    "text_of",
]

EXTENSIONS = (".docx", ".hwpx")
"""The documents that are read."""
REVISABLE: tuple[str, ...] = ()
"""Those of which `revise` writes a copy."""
TRACKED = (".docx",)
"""Those whose copy has the edits as tracked changes with comments. In the others they are simply made."""
UNREADABLE = {
    ".hwp": Bilingual(
        "a binary .hwp cannot be read; in Hancom Office, save it as .hwpx",
        ".hwp 파일은 읽을 수 없습니다. 한글에서 .hwpx로 저장하세요",
    ),
    ".doc": Bilingual(
        "a binary .doc cannot be read; in Word, save it as .docx",
        ".doc 파일은 읽을 수 없습니다. Word에서 .docx로 저장하세요",
    ),
    ".pdf": Bilingual(
        "a PDF cannot be read; save its original as .docx, .hwpx or .txt",
        "PDF는 읽을 수 없습니다. 원본을 .docx, .hwpx 또는 .txt로 저장하세요",
    ),
    ".odt": Bilingual(
        "an .odt cannot be read; save it as .docx", ".odt 파일은 읽을 수 없습니다. .docx로 저장하세요"
    ),
    ".rtf": Bilingual(
        "an .rtf cannot be read; save it as .docx", ".rtf 파일은 읽을 수 없습니다. .docx로 저장하세요"
    ),
}
"""The documents that are not read, each with what to save it as."""


def extension_of(name: str) -> str:
    return os.path.splitext(name)[1].lower()


def name_of_copy(name: str) -> str:
    stem, extension = os.path.splitext(name)
    return f"{stem}.교정{extension}"


def read_paragraphs(data: bytes, name: str) -> list[Paragraph]:
    """The paragraphs that hold text, in reading order."""
    from eojeol.office.archive import opened

    extension = extension_of(name)
    if extension in UNREADABLE:
        raise FileError(name, UNREADABLE[extension])
    with opened(BytesIO(data), name) as archive:
        paragraphs: list[Paragraph] = import_module(f"eojeol.office{extension}").read(archive)
    return paragraphs


def revise(data: bytes, name: str, edits: Sequence[Edit]) -> Revised:
    """A copy with the edits. Every part of the file that needs none stays byte for byte."""
    cause = Bilingual("no corrected copy of this format can be written", "교정본을 만들 수 없는 형식입니다")
    raise FileError(name, cause)
