"""Reads a user's file in whatever encoding it was saved, and writes it back the same way."""

import codecs
import os
import re
import stat
from contextlib import suppress
from typing import BinaryIO, NamedTuple

from eojeol.errors import EojeolError

SIZE_LIMIT = 16 * 1024 * 1024
"""The size in bytes of the largest file that is read."""

StrPath = str | os.PathLike[str]

# The mark of UTF-32 LE begins with that of UTF-16 LE, so it comes first.
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_SAMPLE = 8192
_FILLER = "\u3164".encode("cp949")


class FileError(EojeolError):
    """A file cannot be read or written."""

    def __init__(self, path: StrPath, cause: str | OSError) -> None:
        if isinstance(cause, OSError):
            cause = (cause.strerror or str(cause)).lower()
        super().__init__(path, cause)
        self.path, self.cause = path, cause

    def __str__(self) -> str:
        return f"{os.fspath(self.path)}: {self.cause}"


class BinaryFileError(FileError):
    """A file holds no text."""

    def __init__(
        self, path: StrPath, cause: str = "a binary file: it has NUL or other control bytes"
    ) -> None:
        super().__init__(path, cause)


class TextFile(NamedTuple):
    """Text with its own line ends and normal form, and what it takes to save it as it was."""

    text: str
    encoding: str = "utf-8"
    mark: bytes = b""
    data: bytes = b""
    """The bytes that were read."""

    def encode(self, text: str, path: StrPath) -> bytes:
        """The bytes of a changed text, which differ from those read only where the text does."""
        try:
            if self.mark + self.text.encode(self.encoding) != self.data:
                raise FileError(
                    path, f"not changed, since saving it as {self.encoding} would alter other text"
                )
            return self.mark + text.encode(self.encoding)
        except UnicodeEncodeError as error:
            character = error.object[error.start]
            raise FileError(path, f"not changed, since {self.encoding} cannot hold {character!r}") from None


def check_encoding(name: str) -> str:
    """Python's own name for an encoding."""
    name = {"windows-949": "cp949", "x-windows-949": "cp949"}.get(name.lower(), name)
    try:
        "".encode(name)
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise EojeolError(f"unknown encoding {name!r}") from None


def read_text(path: StrPath, encoding: str | None = None) -> TextFile:
    try:
        with open(path, "rb") as file:
            if os.fstat(file.fileno()).st_size > SIZE_LIMIT:
                start = file.read(_SAMPLE)
                binary = b"\0" in start and not _declared(start, encoding) and not _unmarked_utf16(start)
                raise BinaryFileError(path) if binary else _too_large(path)
            return read_stream(file, path, encoding)
    except OSError as error:
        raise FileError(path, error) from None


def read_beside(path: StrPath, encoding: str | None) -> TextFile:
    """Reads a file that goes with documents in `encoding`, such as their nouns. It need not share it."""
    if encoding:
        with suppress(FileError):
            if (file := read_text(path)).encoding.startswith("utf"):
                return file
        with suppress(FileError):
            return read_text(path, encoding)
    return read_text(path)


def read_stream(stream: BinaryIO, name: StrPath, encoding: str | None = None) -> TextFile:
    data = stream.read(SIZE_LIMIT + 1)
    if len(data) > SIZE_LIMIT:
        raise _too_large(name)
    return decode(data, name, encoding)


def _too_large(path: StrPath) -> FileError:
    return FileError(path, f"larger than the limit of {SIZE_LIMIT >> 20} MiB")


def decode(data: bytes, name: StrPath, encoding: str | None = None, first_line: int = 1) -> TextFile:
    """A byte-order mark decides; then `encoding`; else the text is UTF-16, UTF-8 or CP949."""
    mark, encoding = _declared(data, encoding) or (b"", _unmarked_utf16(data[:_SAMPLE]))
    body = data[len(mark) :]
    if b"\0" in body[:_SAMPLE] and not (encoding or "").startswith(("utf-16", "utf-32")):
        raise BinaryFileError(name)
    try:
        return TextFile(body.decode(encoding or "utf-8"), encoding or "utf-8", mark, data)
    except UnicodeDecodeError as error:
        bad = error.start
    if not encoding:
        # EUC-KR spells a syllable that it lacks as a filler and three jamo, which CP949 would not compose.
        for korean in ("euc-kr", "cp949") if _FILLER in body else ("cp949",):
            with suppress(UnicodeDecodeError):
                if _is_likely_korean(text := body.decode(korean)):
                    return TextFile(text, korean, b"", data)
        if len(re.findall(rb"[\x00-\x08\x0e-\x1a]", body[:_SAMPLE])) * 20 > len(body[:_SAMPLE]):
            raise BinaryFileError(name)
    line = len(re.findall(r"\r\n?|\n", body[:bad].decode(encoding or "utf-8", "replace"))) + first_line
    expected = encoding or "UTF-8, UTF-16 or CP949"
    raise FileError(name, f"not valid {expected} (line {line}); save it as UTF-8, or name its --encoding")


def _declared(data: bytes, encoding: str | None) -> tuple[bytes, str] | None:
    for mark, marked in _MARKS.items():
        if data.startswith(mark):
            return mark, marked
    if not encoding:
        return None
    # These codecs would add a mark of their own on saving.
    name = check_encoding(encoding)
    if name == "utf-16":
        return b"", _unmarked_utf16(data[:_SAMPLE]) or "utf-16-le"
    return b"", {"utf-8-sig": "utf-8", "utf-32": "utf-32-le"}.get(name, name)


def _unmarked_utf16(sample: bytes) -> str | None:
    if b"\0" not in sample or len(sample) % 2:
        return None
    for encoding in ("utf-16-le", "utf-16-be"):
        text = sample.decode(encoding, "replace")
        usual = re.findall("[\t\n\r -~\xa0\u1100-\u11ff\u2010-\u2027\u3000-\u318e가-힣]", text)
        if "\0" not in text and len(usual) >= 0.8 * len(text):
            return encoding
    return None


def _is_likely_korean(text: str) -> bool:
    """Much that is not CP949 decodes as it, but then mostly into syllables that Korean hardly uses."""
    syllables = re.findall("[가-힣]", text[: _SAMPLE * 8])
    rare = sum(min(syllable.encode("cp949")) < 0xA1 for syllable in syllables)
    return rare * 2 <= len(syllables) + (1 if len(syllables) > 1 else 0)


def write_atomically(path: StrPath, data: bytes, unless_changed_from: bytes | None = None) -> None:
    """Replaces a file's content whole or not at all. Its mode and owner stay, and a symlink is followed."""
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".eojeol-{os.urandom(6).hex()}.tmp")
    try:
        old = os.stat(target) if os.path.exists(target) else None
        if old and not stat.S_ISREG(old.st_mode):
            raise FileError(path, "not a regular file, so it cannot be rewritten")
        if old and not (old.st_mode & 0o222 and os.access(target, os.W_OK)):
            raise FileError(path, "the file is read-only")
        descriptor = os.open(temporary, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600 if old else 0o666)
        with open(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(descriptor)
        if old:
            with suppress(PermissionError, AttributeError):
                os.chown(temporary, old.st_uid, old.st_gid)
            os.chmod(temporary, stat.S_IMODE(old.st_mode))
        if unless_changed_from is not None:
            with open(target, "rb") as current:
                if current.read() != unless_changed_from:
                    raise FileError(path, "changed by something else meanwhile, so it was left alone")
        os.replace(temporary, target)
    except OSError as error:
        raise FileError(path, error) from None
    finally:
        with suppress(OSError):
            os.unlink(temporary)
