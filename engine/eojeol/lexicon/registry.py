"""Finds a pack by its folder, or by its name among the installed and the bundled ones."""

import os
from functools import lru_cache
from pathlib import Path

from eojeol.errors import Bilingual, PackError, system_cause
from eojeol.lexicon.bundled import BUNDLED, KOREAN, open_bundled
from eojeol.lexicon.pack import HEADER, Pack
from eojeol.links import LEADS_AWAY, destination

Stamp = tuple[tuple[str, int, int, int], ...]
_NO_FOLDER = Bilingual("no such folder", "그런 폴더가 없습니다")
_NO_PACK = Bilingual(
    f"not a pack (it has no {HEADER}); `eojeol dict build` makes one of a source",
    f"{HEADER}이 없으므로 팩이 아닙니다. 팩은 `eojeol dict build`로 만듭니다",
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
            if os.path.isdir(folder):
                return _open_folder(folder)
            known = ", ".join(sorted({*BUNDLED, *installed_packs()}))
            raise PackError(
                Bilingual(
                    f"no pack is named {name}; there are {known}, and `eojeol dict build` makes more",
                    f"그런 팩이 없습니다: {name}. 있는 팩: {known}. 새 팩은 `eojeol dict build`로 만듭니다",
                )
            )
    return open_bundled(name)


def pack_in_project(pack: str, top: Path) -> str:
    """What a project's setting names: a folder below `top`, or else an installed or bundled pack."""
    if pack == KOREAN:
        return pack
    folder = top / os.path.expanduser(pack)
    if _is_name(pack) and not _holds_pack(folder):
        # A folder of English pages does not hide the pack en.
        is_known = pack in BUNDLED or _holds_pack(install_folder(pack))
        if is_known or not os.path.isdir(folder):
            return pack
    _refuse_link_away(folder)
    return str(folder)


def stamp_of(folder: Path) -> Stamp:
    """What tells one build of a pack from the next."""
    try:
        statuses = [(name, os.lstat(folder / name)) for name in sorted(os.listdir(folder))]
    except OSError as error:
        raise PackError(system_cause(error).after(f"{folder}: ")) from None
    return tuple((name, status.st_ino, status.st_mtime_ns, status.st_size) for name, status in statuses)


def install_folder(name: str) -> Path:
    """Where the pack of this name is, or would be, installed."""
    if not _is_name(name) or name == KOREAN:
        raise PackError(
            Bilingual(
                f"a pack cannot be installed as {name!r}; choose another name",
                f"팩 이름으로 쓸 수 없습니다: {name!r}",
            )
        )
    return _installed_root() / name


def installed_packs() -> dict[str, Path]:
    folders = sorted(path.parent for path in _installed_root().glob(f"*/{HEADER}"))
    return {folder.name: folder for folder in folders if _is_name(folder.name)}


def _installed_root() -> Path:
    base = os.environ.get("XDG_DATA_HOME") or (os.environ.get("LOCALAPPDATA") if os.name == "nt" else None)
    return Path(base or os.path.expanduser("~/.local/share"), "eojeol", "packs")


def _is_name(text: str) -> bool:
    return bool(text) and Path(text).name == text and not text.startswith((".", "~"))


def _refuse_link_away(folder: Path) -> None:
    if destination(folder / HEADER) is None:
        raise PackError(LEADS_AWAY.after(f"{folder}: "))


def _holds_pack(folder: Path) -> bool:
    _refuse_link_away(folder)
    return os.path.exists(folder / HEADER)


def _open_folder(folder: Path) -> Pack:
    if not _holds_pack(folder):
        raise PackError((_NO_PACK if os.path.isdir(folder) else _NO_FOLDER).after(f"{folder}: "))
    return _open_build(folder.resolve(), stamp_of(folder))


@lru_cache(maxsize=16)
def _open_build(folder: Path, stamp: Stamp) -> Pack:
    """`stamp` lets a running server see a rebuilt pack."""
    from eojeol.lexicon.pack_vetting import open_vetted

    return open_vetted(folder)
