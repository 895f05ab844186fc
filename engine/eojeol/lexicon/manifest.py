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
_REMEMBERED_FROM_BYTES = 4 << 20
_PIECE = 1 << 17
_CHANGED = Bilingual("the file is damaged", "파일이 손상되었습니다")


def checksums_of(folder: Path, files: Iterable[Path]) -> dict[str, int]:
    return {path.relative_to(folder).as_posix(): _checksum(path) for path in sorted(files) if path.is_file()}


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
    try:
        for path in map(folder.joinpath, checksums):
            status = os.stat(path)
            stamps.append((status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino))
        is_large = sum(stamp[0] for stamp in stamps) >= _REMEMBERED_FROM_BYTES
        key = f"{zlib.crc32(ascii((folder, *checksums)).encode()):08x}"
        state = ascii((checksums, stamps)).encode()
        if is_large and load("bundled", key) == memoryview(state):
            return
        for name, checksum in checksums.items():
            if _checksum(path := folder / name) != checksum:
                raise _damage(path, _CHANGED, advice)
    except OSError as error:
        raise _damage(path, system_cause(error), advice) from None
    if is_large:
        store("bundled", key, state)


def _checksum(path: Path) -> int:
    checksum, piece = 0, memoryview(bytearray(_PIECE))
    with open(path, "rb", buffering=0) as file:
        while size := file.readinto(piece):
            checksum = zlib.crc32(piece[:size], checksum)
    return checksum


def _damage(path: Path, cause: Bilingual, advice: Bilingual) -> PackError:
    return PackError(Bilingual(f"{path}: {cause}; {advice}", f"{path}: {cause.korean}. {advice.korean}"))
