"""Reads a user's file in whatever encoding it was saved, and writes it back the same way."""

import codecs
import os
import re
import stat
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import BinaryIO, NamedTuple, TypeVar

from eojeol.errors import Bilingual, EojeolError
from eojeol.errors import FileError as FileError
from eojeol.workspace.permissions import LostPermissionsError, copy_permissions

SIZE_LIMIT = 16 * 1024 * 1024
"""The size in bytes of the largest file that is read."""

StrPath = str | os.PathLike[str]
_Result = TypeVar("_Result")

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
_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.8)
_BINARY = Bilingual(
    "a binary file: it has NUL or other control bytes", "NUL 같은 제어 문자가 들어 있는 바이너리 파일입니다"
)
_NOT_REGULAR = Bilingual("not a regular file", "일반 파일이 아닙니다")
_NOT_REWRITABLE = Bilingual(
    "not a regular file, so it cannot be rewritten", "일반 파일이 아니어서 고쳐 쓸 수 없습니다"
)
_READ_ONLY = Bilingual("the file is read-only", "읽기 전용 파일입니다")
_LOST_PERMISSIONS = Bilingual(
    "not changed, since its group or its ACL could not be kept",
    "파일의 그룹이나 ACL을 그대로 유지할 수 없어서 고치지 않았습니다",
)
_CHANGED_MEANWHILE = Bilingual(
    "changed by something else meanwhile, so it was left alone",
    "그사이 다른 프로그램이 파일을 바꾸어서 그대로 두었습니다",
)


class BinaryFileError(FileError):
    """A file holds no text."""

    def __init__(self, path: StrPath, cause: str = _BINARY) -> None:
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
                cause = Bilingual(
                    f"not changed, since saving it as {self.encoding} would alter other text",
                    f"{self.encoding} 인코딩으로 저장하면 다른 글자까지 바뀌므로 고치지 않았습니다",
                )
                raise FileError(path, cause)
            return self.mark + text.encode(self.encoding)
        except UnicodeEncodeError as error:
            character = error.object[error.start]
            cause = Bilingual(
                f"not changed, since {self.encoding} cannot hold {character!r}",
                f"{self.encoding} 인코딩에 {character!r} 글자가 없어서 고치지 않았습니다",
            )
            raise FileError(path, cause) from None


def check_encoding(name: str) -> str:
    """Python's own name for an encoding."""
    name = {"windows-949": "cp949", "x-windows-949": "cp949"}.get(name.lower(), name)
    try:
        "".encode(name)
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise EojeolError(
            Bilingual(f"unknown encoding {name!r}", f"알 수 없는 인코딩입니다: {name!r}")
        ) from None


def refuse_special_file(path: StrPath) -> None:
    """Raises for a folder, or for a pipe or a device, which might never end."""
    if os.path.exists(path) and not os.path.isfile(path):
        raise FileError(path, _NOT_REGULAR)


def read_text(path: StrPath, encoding: str | None = None) -> TextFile:
    return decode(read_bytes(path, encoding), path, encoding)


def read_bytes(path: StrPath, encoding: str | None = None) -> bytes:
    """The content of a file that is small enough to be read as text."""
    try:
        with _patiently(lambda: open(path, "rb")) as file:
            if os.fstat(file.fileno()).st_size > SIZE_LIMIT:
                start = file.read(_SAMPLE)
                binary = b"\0" in start and not _declared(start, encoding) and not _unmarked_utf16(start)
                raise BinaryFileError(path) if binary else _too_large(path)
            return _within_the_limit(file, path)
    except OSError as error:
        raise FileError(path, error) from None


def read_stream(stream: BinaryIO, name: StrPath, encoding: str | None = None) -> TextFile:
    return decode(_within_the_limit(stream, name), name, encoding)


def _within_the_limit(stream: BinaryIO, name: StrPath) -> bytes:
    data = stream.read(SIZE_LIMIT + 1)
    if len(data) > SIZE_LIMIT:
        raise _too_large(name)
    return data


def _too_large(path: StrPath) -> FileError:
    limit = f"{SIZE_LIMIT >> 20} MiB"
    return FileError(path, Bilingual(f"larger than the limit of {limit}", f"크기 제한({limit})을 넘습니다"))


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
    cause = Bilingual(
        f"not valid {encoding or 'UTF-8, UTF-16 or CP949'} (line {line}); "
        "save it as UTF-8, or name its --encoding",
        f"{encoding or 'UTF-8, UTF-16, CP949'} 인코딩으로 읽을 수 없습니다({line}번째 줄). "
        "UTF-8로 저장하거나 --encoding을 지정해 주세요",
    )
    raise FileError(name, cause)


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
    """Replaces a file's content whole or not at all. Its permissions stay, and a symlink is followed."""
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".eojeol-{os.urandom(6).hex()}.tmp")
    try:
        old = os.stat(target) if os.path.exists(target) else None
        if old and not stat.S_ISREG(old.st_mode):
            raise FileError(path, _NOT_REWRITABLE)
        if old and not (old.st_mode & 0o222 and os.access(target, os.W_OK)):
            raise FileError(path, _READ_ONLY)
        descriptor = os.open(temporary, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600 if old else 0o666)
        with open(descriptor, "wb") as file:
            if old:
                copy_permissions(target, temporary)
            file.write(data)
            file.flush()
            os.fsync(descriptor)
        if unless_changed_from is not None:
            with open(target, "rb") as current:
                if current.read() != unless_changed_from:
                    raise FileError(path, _CHANGED_MEANWHILE)
        _patiently(lambda: os.replace(temporary, target))
    except OSError as error:
        raise FileError(path, error) from None
    except LostPermissionsError:
        raise FileError(path, _LOST_PERMISSIONS) from None
    finally:
        with suppress(OSError):
            os.unlink(temporary)


def _patiently(attempt: Callable[[], _Result]) -> _Result:
    """Windows will not replace a file that a virus scanner is reading, nor open one being replaced."""
    for pause in _PAUSES if sys.platform == "win32" else ():
        with suppress(PermissionError):
            return attempt()
        time.sleep(pause)
    return attempt()
