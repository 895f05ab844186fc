"""Writes a ZIP archive again with some parts changed.

zipfile would have to unpack every picture to copy it. Here the packed bytes are copied as they are.
"""

import struct
import zlib
from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipInfo

from eojeol.errors import FileError
from eojeol.office.archive import Archive
from eojeol.office.refusals import UNOPENABLE

_LOCAL, _CENTRAL, _END = b"PK\3\4", b"PK\1\2", b"PK\5\6"
_LOCAL_HEADER = struct.Struct("<4s22xHH")
"""Its signature, and the sizes of the name and the extra field that follow it."""
_SIZES_FOLLOW, _NAME_IS_UTF8 = 0x8, 0x800
_VERSION = 20


def repacked(archive: Archive, parts: Mapping[str, bytes]) -> bytes:
    """The entries keep their order, and new parts come last."""
    if not parts:
        return archive.data
    try:
        return _packed(_entries(archive, parts))
    except (struct.error, ValueError):
        raise FileError(archive.name, UNOPENABLE) from None


def _entries(archive: Archive, parts: Mapping[str, bytes]) -> Iterator[tuple[ZipInfo, bytes]]:
    if sum(entry.compress_size for entry in archive.entries) > len(archive.data):
        raise ValueError("entries overlap")
    changed = {archive.names[name.lower()]: data for name, data in parts.items() if name in archive}
    for entry in archive.entries:
        yield (
            _filled(copy(entry), changed[entry]) if entry in changed else (entry, _as_packed(archive, entry))
        )
    for name, data in parts.items():
        if name not in archive:
            entry = ZipInfo(name)
            entry.compress_type, entry.flag_bits, entry.create_system = ZIP_DEFLATED, _NAME_IS_UTF8, 0
            yield _filled(entry, data)


def _as_packed(archive: Archive, entry: ZipInfo) -> bytes:
    signature, name_size, extra_size = _LOCAL_HEADER.unpack_from(archive.data, entry.header_offset)
    start = entry.header_offset + _LOCAL_HEADER.size + name_size + extra_size
    if signature != _LOCAL or start + entry.compress_size > len(archive.data):
        raise ValueError("an entry is not where the directory says")
    return archive.data[start : start + entry.compress_size]


def _filled(entry: ZipInfo, data: bytes) -> tuple[ZipInfo, bytes]:
    entry.CRC, entry.file_size = zlib.crc32(data), len(data)
    return entry, data if entry.compress_type == ZIP_STORED else zlib.compress(data, wbits=-zlib.MAX_WBITS)


def _packed(entries: Iterable[tuple[ZipInfo, bytes]]) -> bytes:
    body, directory, count = bytearray(), bytearray(), 0
    for entry, data in entries:
        name = entry.orig_filename.encode("utf-8" if entry.flag_bits & _NAME_IS_UTF8 else "cp437")
        year, month, day, hour, minute, second = entry.date_time
        time, date = hour << 11 | minute << 5 | second // 2, (year - 1980) << 9 | month << 5 | day
        header = struct.pack(
            "<5H", _VERSION, entry.flag_bits & ~_SIZES_FOLLOW, entry.compress_type, time, date
        )
        header += struct.pack("<3L2H", entry.CRC, len(data), entry.file_size, len(name), 0)
        directory += _CENTRAL + bytes((_VERSION, entry.create_system)) + header
        directory += struct.pack("<6x2L", entry.external_attr, len(body)) + name
        body += _LOCAL + header + name + data
        count += 1
    return b"".join(
        (body, directory, _END, struct.pack("<4x2H2L2x", count, count, len(directory), len(body)))
    )
