"""Reads the files that people add lines to. Windows' `>>` writes its own encoding, whatever is there."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from eojeol.errors import Bilingual, EojeolError
from eojeol.regex import regex
from eojeol.workspace.folders import refuse_outside_link
from eojeol.workspace.textfile import (
    FileError,
    StrPath,
    TextFile,
    decode,
    read_bytes,
    refuse_special_file,
)

_MOST_PROBLEMS = 20
_UTF16_LINE = re.compile(rb"(?s)(?:..){0,4096}?(?:\n\0|\Z)")
_UTF8_WORD = re.compile(rb"(?:[\xea-\xed][\x80-\xbf]{2}){2}")
"""Two Hangul syllables. Neither CP949 nor UTF-16 is likely to have these bytes."""
_NARROW_LINE_END = regex("[\u0a00-\u0aff]")
"""What UTF-16 makes of a line feed of one byte, and the byte before it."""
_UNREADABLE = Bilingual(
    "the line is not valid UTF-8, UTF-16 or CP949; type it again, and save the file as UTF-8",
    "이 줄은 UTF-8, UTF-16, CP949 인코딩으로 읽을 수 없습니다. 다시 적고 UTF-8로 저장해 주세요",
)


class ListFile(NamedTuple):
    file: TextFile
    """One that mixes encodings is given as if it were in UTF-8."""
    problems: list[Bilingual]
    """A message for each line that could not be read, and stands empty."""

    def whole(self) -> TextFile:
        """The file, unless it has lost a line."""
        if self.problems:
            raise EojeolError(self.problems[0])
        return self.file


def read_own_file(path: Path, encoding: str | None = None) -> ListFile:
    """A file of the settings, which a cloned repository may have made anything of."""
    refuse_outside_link(path)
    refuse_special_file(path)
    return read_list(path, encoding)


def read_list(path: StrPath, encoding: str | None = None) -> ListFile:
    """`encoding` is that of the documents which the file goes with. It need not share it."""
    data = read_bytes(path)
    if (file := _in_one_encoding(data, path, encoding)) is not None:
        return ListFile(file, [])
    lines = list(_lines(data, encoding))
    problems = [_UNREADABLE.after(f"{path}:{n}: ") for n, line in enumerate(lines, 1) if line is None]
    text = "".join("\n" if line is None else line for line in lines)
    return ListFile(TextFile(text, data=text.encode()), problems[:_MOST_PROBLEMS])


def _in_one_encoding(data: bytes, path: StrPath, encoding: str | None) -> TextFile | None:
    file = _decoded(data, path, None)
    if file and file.encoding.startswith("utf"):
        if file.encoding == "utf-8":
            return None if "\0" in file.text else file
        has_narrow_lines = _NARROW_LINE_END.search(file.text) or _UTF8_WORD.match(data)
        return None if has_narrow_lines else file
    if _UTF8_WORD.search(data) or b"\0" in data:
        return None
    return (encoding and _decoded(data, path, encoding)) or file


def _decoded(data: bytes, path: StrPath, encoding: str | None) -> TextFile | None:
    try:
        return decode(data, path, encoding)
    except FileError:
        return None


def _lines(data: bytes, encoding: str | None) -> Iterator[str | None]:
    """Each line by its own encoding, or None where it has none."""
    at = 0
    while at < len(data):
        line = data[at : data.find(b"\n", at) + 1 or len(data)]
        # A byte of a UTF-16 syllable may look like a line feed, but then the line is not narrow text.
        is_wide = b"\0" in data[at : at + len(line) + 1]
        text = None if is_wide else _narrow(line, encoding)
        if text is None and (wide := _UTF16_LINE.match(data, at)) and (text := _wide(wide[0])):
            line = wide[0]
        at += len(line) + (text is None and data.startswith(b"\0", at + len(line)))
        yield text and text.removeprefix("\ufeff")


def _narrow(line: bytes, encoding: str | None) -> str | None:
    with suppress(UnicodeDecodeError):
        text = line.decode()
        # In CP949 the word 책 has the bytes that å has in UTF-8.
        if text.isascii() or re.search("[A-Za-z\u0800-\uffff]", text):
            return text
    file = None if _UTF8_WORD.search(line) else _decoded(line, "", encoding or "cp949")
    return file.text if file else None


def _wide(line: bytes) -> str | None:
    if b"\0" in line and not _UTF8_WORD.search(line):
        file = _decoded(line, "", None)
        if file and file.encoding == "utf-16-le" and not _NARROW_LINE_END.search(file.text):
            return file.text
    return None
