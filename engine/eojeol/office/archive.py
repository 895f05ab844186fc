"""A ZIP archive of XML parts, read as one from a stranger must be."""

import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import BinaryIO
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from eojeol.errors import Bilingual, FileError

UNPACKED_LIMIT = 64 * 1024 * 1024
"""The most bytes of XML that are unpacked from one file. Pictures are never unpacked."""
_DEEPEST = 1000
_ENCRYPTED = 1

Attributes = Mapping[str, str]

LOCKED = Bilingual(
    "locked with a password; save a copy without it", "암호가 걸려 있습니다. 암호 없이 사본을 저장하세요"
)


class Archive:
    """An open file, and how much more may be unpacked from it."""

    def __init__(self, packed: ZipFile, name: str) -> None:
        self.name = name
        self._packed = packed
        self._room = UNPACKED_LIMIT
        self.parts = {info.filename.lower().replace("\\", "/"): info for info in packed.infolist()}
        """By their names in lower case, since programs differ on that."""

    def damaged(self, english: str, korean: str) -> FileError:
        return FileError(self.name, Bilingual(f"damaged: {english}", f"손상된 문서입니다. {korean}"))

    def parse(
        self,
        part: str,
        on_start: Callable[[str, Attributes], None],
        on_end: Callable[[str], None] = lambda _: None,
        on_text: Callable[[str], None] = lambda _: None,
    ) -> None:
        """Reports the elements of a part, by their names without a prefix."""
        depth = 0

        def start(element: str, attributes: Attributes) -> None:
            nonlocal depth
            if (depth := depth + 1) > _DEEPEST:
                raise self.damaged(f"{part} is nested too deeply", f"{part}의 구조가 너무 깊습니다")
            on_start(element.rpartition(":")[2], attributes)

        def end(element: str) -> None:
            nonlocal depth
            depth -= 1
            on_end(element.rpartition(":")[2])

        def refuse_declarations(*_: object) -> None:
            # No word processor writes a document type, and without one there is no entity to expand.
            raise self.damaged(f"{part} has a DOCTYPE", f"{part}에 DOCTYPE 선언이 있습니다")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = on_text
        parser.StartDoctypeDeclHandler = refuse_declarations
        data = self._unpack(part)
        try:
            parser.Parse(data, True)
        except (expat.ExpatError, ValueError, LookupError) as error:
            raise self.damaged(
                f"{part} is not valid XML ({error})", f"{part}의 XML이 올바르지 않습니다({error})"
            ) from None

    def _unpack(self, part: str) -> bytes:
        info = self.parts.get(part.lower())
        if info is None:
            raise self.damaged(f"{part} is missing", f"{part} 항목이 없습니다")
        if info.flag_bits & _ENCRYPTED:
            raise FileError(self.name, LOCKED)
        # zipfile puts no bound on what the other methods unpack at one stroke.
        if info.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise self.damaged(f"{part} is packed in an unusual way", f"{part}의 압축 방식을 알 수 없습니다")
        with self._packed.open(info) as stream:
            data = stream.read(self._room + 1)
        self._room -= len(data)
        if self._room < 0:
            limit = f"{UNPACKED_LIMIT >> 20} MiB"
            cause = Bilingual(
                f"unpacks to more than the limit of {limit}", f"압축을 풀면 한도인 {limit}를 넘습니다"
            )
            raise FileError(self.name, cause)
        return data


@contextmanager
def opened(stream: BinaryIO, name: str) -> Iterator[Archive]:
    try:
        with ZipFile(stream) as packed:
            yield Archive(packed, name)
    except (BadZipFile, zlib.error, EOFError, NotImplementedError, OverflowError, ValueError):
        cause = Bilingual(
            "damaged, in an older format, or locked by a password or DRM; save a plain copy of it",
            "손상되었거나, 옛 형식이거나, 암호 또는 DRM이 걸린 문서입니다. 보호를 풀고 다시 저장하세요",
        )
        raise FileError(name, cause) from None
