"""The user's cache folder. Whatever state it is in, it changes nothing but time."""

import os
import sys
import time
import zlib
from contextlib import suppress
from pathlib import Path

FOLDER_VARIABLE = "EOJEOL_CACHE_DIR"
OFF_VARIABLE = "EOJEOL_NO_CACHE"
USUAL_ROOM = (1, 16)
ROOM = {"results": (256, 128)}
"""The folders of a kind, and the entries in each. In a full folder the least recently used make way."""
_SEAL_SIZE = 8
_DAY = 24 * 60 * 60


def cache_folder() -> Path:
    if chosen := os.environ.get(FOLDER_VARIABLE):
        return Path(chosen)
    if base := os.environ.get("XDG_CACHE_HOME"):
        return Path(base, "eojeol")
    if sys.platform == "win32" and (base := os.environ.get("LOCALAPPDATA")):
        return Path(base, "eojeol", "cache")
    return Path(os.path.expanduser("~/.cache"), "eojeol")


def make_folder(folder: Path) -> None:
    """One inside the cache, which is closed to other users since it holds words from this one's files."""
    cache_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    folder.mkdir(parents=True, exist_ok=True)


def load(kind: str, key: str) -> memoryview | None:
    """What `store` was given, if it is still there and whole."""
    path = _folder_of(kind, key) / key
    if os.environ.get(OFF_VARIABLE) or not os.path.isfile(path):
        return None
    try:
        with open(path, "rb") as file:
            last_used = os.fstat(file.fileno()).st_mtime
            # Read and not mapped, so that emptying the file later cannot end the process.
            entry = memoryview(file.read())
    except (OSError, MemoryError):
        return None
    if entry[:_SEAL_SIZE] != _seal(key, entry[_SEAL_SIZE:]):
        return None
    if time.time() - last_used > _DAY:
        with suppress(OSError):
            os.utime(path)
    return entry[_SEAL_SIZE:]


def store(kind: str, key: str, data: bytes) -> None:
    """Keeps data under a key, which must be fit for a file's name."""
    if os.environ.get(OFF_VARIABLE):
        return
    folder, most = _folder_of(kind, key), ROOM.get(kind, USUAL_ROOM)[1]
    temporary = folder / f"{os.urandom(6).hex()}.tmp"
    try:
        if not folder.is_dir():
            make_folder(folder)
        temporary.write_bytes(_seal(key, data) + data)
        os.replace(temporary, folder / key)
        if len(os.listdir(folder)) > most:
            for path in sorted(folder.iterdir(), key=os.path.getmtime)[: -most * 7 // 8]:
                path.unlink()
    except OSError:
        pass
    finally:
        with suppress(OSError):
            temporary.unlink()


def _folder_of(kind: str, key: str) -> Path:
    return cache_folder() / kind / f"{zlib.crc32(key.encode()) % ROOM.get(kind, USUAL_ROOM)[0]:02x}"


def _seal(key: str, data: bytes | memoryview) -> bytes:
    return zlib.crc32(data, zlib.crc32(key.encode())).to_bytes(_SEAL_SIZE, "little")
