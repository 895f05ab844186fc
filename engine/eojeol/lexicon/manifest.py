"""The checksums of the files that ship with eojeol. One that is damaged would find less, and not say so."""

import json
import os
import zlib
from collections.abc import Iterable, Mapping
from pathlib import Path

from eojeol.cache import load, store
from eojeol.errors import Bilingual, PackError, system_cause

MANIFEST = "manifest.json"
"""Of an installation: for each of its folders of data, and for its code, the checksum of every file."""
_FROM = "@"
"""`arrays.bin@800` names the part of a file from that byte on."""
_REMEMBERED_FROM_BYTES = 4 << 20
_PIECE = 1 << 17
_CHANGED = Bilingual("the file is damaged", "파일이 손상되었습니다")


def checksums_of(folder: Path, files: Iterable[Path]) -> dict[str, int]:
    return {path.relative_to(folder).as_posix(): _checksum(path) for path in sorted(files) if path.is_file()}


def checksum_of_the_rest(path: Path, start: int) -> dict[str, int]:
    return {f"{path.name}{_FROM}{start}": _checksum(path, start)}


def read_checksums(path: Path, key: str, advice: Bilingual) -> Mapping[str, int]:
    """One table of a manifest, or of a pack's header."""
    try:
        return dict(json.loads(path.read_bytes())[key])
    except OSError as error:
        raise _damage(path, system_cause(error), advice) from None
    except (ValueError, KeyError, TypeError):
        raise _damage(path, _CHANGED, advice) from None


def vet(folder: Path, checksums: Mapping[str, int], advice: Bilingual) -> None:
    """Raises unless every file is whole. A large folder is read again only once a file of it has changed."""
    stamps, path = [], folder
    parts = [(folder / name, int(start or 0)) for name, _, start in (n.partition(_FROM) for n in checksums)]
    try:
        for path, _ in parts:
            status = os.stat(path)
            stamps.append((status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino))
        is_large = sum(stamp[0] for stamp in stamps) >= _REMEMBERED_FROM_BYTES
        key = f"{zlib.crc32(ascii((folder, *checksums)).encode()):08x}"
        state = ascii((checksums, stamps)).encode()
        if is_large and load("bundled", key) == memoryview(state):
            return
        for (path, start), checksum in zip(parts, checksums.values(), strict=True):
            if _checksum(path, start) != checksum:
                raise _damage(path, _CHANGED, advice)
    except OSError as error:
        raise _damage(path, system_cause(error), advice) from None
    if is_large:
        store("bundled", key, state)


def _checksum(path: Path, start: int = 0) -> int:
    checksum, piece = 0, memoryview(bytearray(_PIECE))
    with open(path, "rb", buffering=0) as file:
        file.seek(start)
        while size := file.readinto(piece):
            checksum = zlib.crc32(piece[:size], checksum)
    return checksum


def _damage(path: Path, cause: Bilingual, advice: Bilingual) -> PackError:
    return PackError(Bilingual(f"{path}: {cause}; {advice}", f"{path}: {cause.korean}. {advice.korean}"))
