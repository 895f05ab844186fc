"""Finds a pack by its folder, or by its name among the installed and the bundled ones."""

import os
from functools import lru_cache
from pathlib import Path

from eojeol.errors import Bilingual, PackError
from eojeol.lexicon.bundled import BUNDLED, KOREAN, open_bundled
from eojeol.lexicon.pack import Pack
from eojeol.links import destination

LEADS_AWAY = Bilingual(
    "a link that leads to another machine or in a circle",
    "다른 컴퓨터를 가리키거나 꼬리를 물고 이어지는 링크입니다",
)


def open_pack(name_or_folder: str | os.PathLike[str]) -> Pack:
    """A bare name is a pack in the working folder, else an installed pack, else a bundled one."""
    name = os.fspath(name_or_folder)
    if name != KOREAN:
        folder = Path(os.path.expanduser(name))
        if not _is_name(name) or _holds_pack(folder):
            return _open_folder(folder)
        if _holds_pack(installed := install_folder(name)):
            return _open_folder(installed)
        if name not in BUNDLED:
            if folder.is_dir():
                return _open_folder(folder)
            known = ", ".join(sorted({*BUNDLED, *installed_packs()}))
            raise PackError(f"no pack is named {name}; there are {known}, and `eojeol dict build` makes more")
    return open_bundled(name)


def pack_in_project(pack: str, top: Path) -> str:
    """What a project's setting names: a folder below `top`, or else an installed or bundled pack."""
    if pack == KOREAN or pack.startswith("~"):
        return pack
    folder = top / pack
    if destination(folder / "pack.json") is None:
        raise PackError(LEADS_AWAY.after(f"{folder}: "))
    if _is_name(pack) and not _holds_pack(folder):
        is_known = pack in BUNDLED or _holds_pack(install_folder(pack))
        return str(folder) if os.path.isdir(folder) and not is_known else pack
    return str(folder)


def stamp_of(folder: Path) -> tuple[tuple[str, int, int, int], ...]:
    """What tells one build of a pack from the next."""
    statuses = ((name, os.lstat(folder / name)) for name in sorted(os.listdir(folder)))
    return tuple((name, status.st_ino, status.st_mtime_ns, status.st_size) for name, status in statuses)


def install_folder(name: str) -> Path:
    """Where the pack of this name is, or would be, installed."""
    if not _is_name(name) or name == KOREAN:
        raise PackError(f"a pack cannot be installed as {name!r}; choose another name")
    return _installed_root() / name


def installed_packs() -> dict[str, Path]:
    folders = sorted(path.parent for path in _installed_root().glob("*/pack.json"))
    return {folder.name: folder for folder in folders if _is_name(folder.name)}


def _installed_root() -> Path:
    base = os.environ.get("XDG_DATA_HOME") or (os.environ.get("LOCALAPPDATA") if os.name == "nt" else None)
    return Path(base or os.path.expanduser("~/.local/share"), "eojeol", "packs")


def _is_name(text: str) -> bool:
    return bool(text) and Path(text).name == text and not text.startswith((".", "~"))


def _holds_pack(folder: Path) -> bool:
    return os.path.exists(folder / "pack.json")


def _open_folder(folder: Path) -> Pack:
    if not os.path.isdir(folder):
        raise PackError(f"{folder}: no such folder")
    if not _holds_pack(folder):
        raise PackError(
            f"{folder}: not a pack (it has no pack.json); `eojeol dict build` makes one of a source"
        )
    header = (folder / "pack.json").stat()
    return _open_build(folder.resolve(), header.st_ino, header.st_mtime_ns)


@lru_cache(maxsize=16)
def _open_build(folder: Path, *stamp: int) -> Pack:
    """`stamp` tells one build from the next, so that a running server sees a rebuilt pack."""
    return Pack(folder)
