"""Finds the files that apply to a folder, and notices when they change."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from eojeol.errors import EojeolError
from eojeol.links import is_link
from eojeol.workspace.config_file import ConfigFile
from eojeol.workspace.folders import (
    BASELINE,
    CONFIG,
    FOLDER,
    NOUNS,
    OVERLAY,
    may_be_folder,
    personal_folder,
    refuse_outside_link,
    upward,
)
from eojeol.workspace.noun_file import NounFile
from eojeol.workspace.settings import DEFAULTS, Settings
from eojeol.workspace.workspace import Workspace, read_own_file

_MOST_KEPT = 32
_Stamp = tuple[str, tuple[int, ...]]
"""A file, and what changes when it does."""


class Resolver:
    """Resolves folders into workspaces, and keeps each until one of its files changes."""

    def __init__(self, nouns: Sequence[str | NounFile] = (), encoding: str | None = None) -> None:
        self._nouns, self._encoding = nouns, encoding
        self._kept: dict[tuple[tuple[str, ...], Settings], tuple[list[_Stamp], Workspace]] = {}

    def resolve(self, folder: Path | None, overrides: Settings = Settings()) -> Workspace:  # noqa: B008
        """The same object, for as long as the same files apply and none of them has changed."""
        stamps = list(_stamps(folder))
        files = tuple(stamp[0] for stamp in stamps)
        # Each holds a checker with warm caches, so one that is outdated or long unused is let go.
        kept_stamps, workspace = self._kept.pop((files, overrides), ([], None))
        if workspace is None or kept_stamps != stamps:
            workspace = Workspace([Path(file) for file in files], overrides, self._nouns, self._encoding)
        self._kept[files, overrides] = stamps, workspace
        if len(self._kept) > _MOST_KEPT:
            del self._kept[next(iter(self._kept))]
        return workspace


def language_for(folder: Path | None) -> str:
    """The `language` in force in a folder, without the cost of its nouns and packs."""
    language = DEFAULTS.language
    with suppress(OSError):
        for path in (Path(file) for file, _ in _stamps(folder) if file.endswith(CONFIG)):
            with suppress(EojeolError):
                language = ConfigFile(read_own_file(path).text, CONFIG).settings.language or language
    return language


def _stamps(folder: Path | None) -> Iterator[_Stamp]:
    """The files that apply, the weakest first."""
    if os.path.isdir(personal := str(personal_folder())):
        yield from _stamps_in(personal, (CONFIG, NOUNS, OVERLAY))
    homes = [os.path.join(above, FOLDER) for above in reversed(upward(folder))] if folder else []
    for home in filter(may_be_folder, homes):
        if is_link(home) and _leads_outside(config := os.path.join(home, CONFIG)):
            yield config, ()
        else:
            yield from _stamps_in(home, (CONFIG, NOUNS, OVERLAY, BASELINE))


def _stamps_in(home: str, names: Sequence[str]) -> Iterator[_Stamp]:
    """A file that cannot be reached has an empty stamp. It is worth a message, which reading it will give."""
    for name in names:
        path = os.path.join(home, name)
        if is_link(path) and _leads_outside(path):
            yield path, ()
            continue
        try:
            status = os.stat(path)
            yield path, (status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino)
        except OSError:
            if os.path.lexists(path) or (name != BASELINE and not os.access(home, os.X_OK)):
                yield path, ()


def _leads_outside(path: str) -> bool:
    try:
        refuse_outside_link(Path(path))
    except EojeolError:
        return True
    return False
