"""The files of a dictionary source: finding them, decoding them, and warning about them."""

import codecs
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from eojeol.errors import EojeolError, SourceError

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


@dataclass(frozen=True)
class Source:
    path: Path
    """A folder, or the main file of a source whose other files lie beside it."""
    on_warning: Callable[[str], None] | None = None
    encoding: str | None = None
    """Overrides what the source says of its own encoding."""

    @property
    def folder(self) -> Path:
        return self.path if self.path.is_dir() else self.path.parent

    def files(self, *endings: str) -> list[Path]:
        found = (path for path in self.folder.iterdir() if path.name.endswith(endings))
        return sorted(path for path in found if path.is_file() and not path.name.startswith("."))

    def warn(self, path: Path, line: int | None, cause: str) -> None:
        place = f"{path}:{line}" if line else str(path)
        if self.on_warning is None:
            raise EojeolError(f"{place}: {cause}")
        self.on_warning(f"{place}: warning: {cause}")

    def lines(self, path: Path, declared: str = "utf-8") -> Iterator[tuple[int, str]]:
        """The lines that are not blank, with their numbers."""
        return numbered(self.decode(path, read_bytes(path), declared))

    def decode(self, path: Path, data: bytes, declared: str = "utf-8") -> str:
        encoding = self._encoding_of(path, data, declared)
        try:
            text = data.decode(encoding)
        except LookupError:
            raise EojeolError(f"{encoding} is not a known encoding") from None
        except UnicodeDecodeError as error:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            cause = f"this is not {encoding} text; convert the file, or name its encoding with --encoding"
            raise SourceError(path, line, cause) from None
        if "\0" in text:
            line = text.count("\n", 0, text.index("\0")) + 1
            raise SourceError(path, line, "a NUL character: the file is binary, or UTF-16 without a BOM")
        return re.sub("\r\n?", "\n", text)

    def _encoding_of(self, path: Path, data: bytes, declared: str) -> str:
        marked = _marked_encoding(data)
        if marked or self.encoding:
            return marked or self.encoding or declared
        if declared != "utf-8" and not data.isascii() and _is_utf8(data):
            # Editors save UTF-8 whatever the source declares, and legacy text is hardly ever valid UTF-8.
            self.warn(path, None, f"the source declares {declared}, but this file is UTF-8 and is read so")
            return "utf-8"
        return declared


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        raise EojeolError(f"{path}: the source needs this file, and it is missing") from None
    except OSError as error:
        raise EojeolError(f"{path}: {error.strerror}") from None


def peek(path: Path) -> Iterator[tuple[int, str]]:
    """The lines of a file that declares its own encoding. Only their ASCII can be trusted."""
    data = read_bytes(path)
    return numbered(re.sub("\r\n?", "\n", data.decode(_marked_encoding(data) or "latin-1", "replace")))


def numbered(text: str) -> Iterator[tuple[int, str]]:
    # Not splitlines or a bare strip: U+0085, U+2028 and U+3000 are dictionary words like any other.
    return ((number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip(" \t"))


def codec_for(charset: str, path: Path, line: int) -> str:
    try:
        b"a".decode(charset, "replace")  # also refuses codecs that are not encodings, such as zlib
        return codecs.lookup(charset).name
    except (LookupError, ValueError):
        cause = f"the charset {charset} is not supported; convert the source to UTF-8 and declare that"
        raise SourceError(path, line, cause) from None


def whole_number(text: str, what: str, path: Path, line: int) -> int:
    try:
        return int(text)
    except ValueError:
        raise SourceError(path, line, f"{what} must be a whole number, not {text!r}") from None


def _marked_encoding(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)), None)


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True
