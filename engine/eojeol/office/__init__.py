"""Reads the paragraphs of word processors' files. It never writes one."""

import os
from importlib import import_module
from typing import BinaryIO

from eojeol.errors import Bilingual
from eojeol.office.paragraph import Paragraph
from eojeol.workspace.textfile import FileError

__all__ = ["EXTENSIONS", "UNREADABLE", "Paragraph", "extension_of", "read_paragraphs"]

EXTENSIONS = (".docx", ".hwpx")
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


def read_paragraphs(stream: BinaryIO, name: str) -> list[Paragraph]:
    """The paragraphs that hold text, in reading order. The extension of `name` tells the kind of file."""
    from eojeol.office.archive import opened

    extension = extension_of(name)
    if extension in UNREADABLE:
        raise FileError(name, UNREADABLE[extension])
    with opened(stream, name) as archive:
        paragraphs: list[Paragraph] = import_module(f"eojeol.office{extension}").read(archive)
    return paragraphs
