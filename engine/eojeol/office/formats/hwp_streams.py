"""The container of a binary .hwp: an OLE file with a deflated stream for each section."""

import struct
import zlib
from collections.abc import Iterator
from io import BytesIO
from itertools import count

import olefile

from eojeol.errors import Bilingual, FileError
from eojeol.office.refusals import LOCKED, UNOPENABLE, Allowance

_SIGNATURE = b"HWP Document File"
_FILE_HEADER = struct.Struct("<32s3xBL")
"""The signature, the major version and the flags."""
_OLE_HEADER = struct.Struct("<30xHH10xL")
"""The sizes of a sector and of a small sector as powers of two, and how many sectors list the others."""
_COMPRESSED, _TRACKS_CHANGES = 0x1, 0x4000

_OLDER = Bilingual(
    "an older format than .hwp 5.0; in Hancom Office, save it as .hwpx",
    ".hwp 5.0보다 오래된 형식입니다. 한글에서 열어 .hwpx로 저장하세요",
)
_FOR_DISTRIBUTION = Bilingual(
    "locked as a document for distribution; check its original, or unlock it in Hancom Office",
    "배포용 문서여서 읽을 수 없습니다. 원본을 검사하거나 한글에서 배포용 설정을 해제하세요",
)
_PROTECTED = Bilingual(
    "locked by DRM or a certificate; save a copy without that protection",
    "DRM이나 인증서로 보호된 문서입니다. 보호를 풀고 사본을 저장하세요",
)
_LOCKS = {0x2: LOCKED, 0x4: _FOR_DISTRIBUTION, 0x10: _PROTECTED, 0x100: _PROTECTED, 0x400: _PROTECTED}


def sections(data: bytes, name: str) -> Iterator[bytes]:
    """The records of each section, unpacked."""
    if data.startswith(_SIGNATURE) or b"<HWPML" in data[:1024]:
        raise FileError(name, _OLDER)
    container, allowance = _Container(data, name), Allowance(name)
    signature, version, flags = _FILE_HEADER.unpack_from(
        container.read("FileHeader").ljust(_FILE_HEADER.size)
    )
    if not signature.startswith(_SIGNATURE) or version != 5:
        raise FileError(name, UNOPENABLE)
    for flag, cause in _LOCKS.items():
        if flags & flag:
            raise FileError(name, cause)
    # With tracked changes, BodyText is only a stand-in for older programs.
    folder = "ViewText" if flags & _TRACKS_CHANGES and "ViewText/Section0" in container else "BodyText"
    for number in count():
        if number and f"{folder}/Section{number}" not in container:
            return
        stream = container.read(f"{folder}/Section{number}")
        section = _inflated(stream, name, allowance) if flags & _COMPRESSED else stream
        allowance.spend(max(len(section), len(stream)))
        yield section


class _Container:
    """An OLE file. On a damaged one olefile raises errors of many kinds, so all are caught."""

    def __init__(self, data: bytes, name: str) -> None:
        self._refusal = FileError(name, UNOPENABLE)
        if not _is_in_proportion(data):
            raise self._refusal
        try:
            self._file = olefile.OleFileIO(BytesIO(data))
        except Exception:
            raise self._refusal from None

    def __contains__(self, path: str) -> bool:
        return bool(self._file.exists(path))

    def read(self, path: str) -> bytes:
        try:
            return bytes(self._file.openstream(path).read())
        except Exception:
            raise self._refusal from None


def _is_in_proportion(data: bytes) -> bool:
    """olefile trusts these numbers, and would fill the memory for them."""
    shift, small_shift, listing = _OLE_HEADER.unpack_from(data[: _OLE_HEADER.size].ljust(_OLE_HEADER.size))
    return shift in (9, 12) and small_shift == 6 and listing <= (len(data) >> (2 * shift - 2)) + 109


def _inflated(stream: bytes, name: str, allowance: Allowance) -> bytes:
    inflater = zlib.decompressobj(-zlib.MAX_WBITS)
    try:
        section = inflater.decompress(stream, allowance.left + 1)
    except zlib.error:
        raise FileError(name, UNOPENABLE) from None
    if not inflater.eof and len(section) <= allowance.left:
        raise FileError(name, UNOPENABLE)
    return section
