"""Finds the files that apply to a folder, and notices when they change."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from eojeol.errors import EojeolError
from eojeol.links import is_link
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
from eojeol.workspace.layers import LayerReader
from eojeol.workspace.noun_file import NounFile
from eojeol.workspace.settings import DEFAULTS, Settings
from eojeol.workspace.sources import Sources
from eojeol.workspace.stamps import Stamp, stamp_of
from eojeol.workspace.workspace import Workspace

_MOST_KEPT = 32
_Stamp = tuple[str, Stamp]
"""A file, and what changes when it does."""


class _Kept(NamedTuple):
    stamps: list[_Stamp]
    sources: Sources
    workspace: Workspace


class Resolver:
    """Resolves folders into workspaces, and keeps each until one of its files changes."""

    def __init__(self, nouns: Sequence[str | NounFile] = (), encoding: str | None = None) -> None:
        self._nouns, self._encoding = nouns, encoding
        self._kept: dict[tuple[tuple[str, ...], Settings], _Kept] = {}

    def resolve(self, folder: Path | None, overrides: Settings = Settings()) -> Workspace:  # noqa: B008
        """The same object, for as long as the same files apply and none of them has changed.

        For one file of the folder, go on with `Workspace.for_file`.
        """
        stamps = list(_stamps(folder))
        files = tuple(stamp[0] for stamp in stamps)
        # Each holds a checker with warm caches, so one that is outdated or long unused is let go.
        kept = self._kept.pop((files, overrides), None)
        if kept is None or kept.stamps != stamps or not kept.sources.are_named_files_unchanged():
            sources = Sources([Path(file) for file in files], overrides, self._nouns, self._encoding)
            kept = _Kept(stamps, sources, Workspace(sources))
        self._kept[files, overrides] = kept
        if len(self._kept) > _MOST_KEPT:
            del self._kept[next(iter(self._kept))]
        return kept.workspace


def language_for(folder: Path | None) -> str:
    """The `language` in force in a folder, without the cost of its nouns and packs."""
    reader = LayerReader()
    with suppress(OSError):
        for path in (Path(file) for file, _ in _stamps(folder) if file.endswith(CONFIG)):
            reader.add_config(path)
    languages = (layer.settings.language for layer in reversed(reader.layers) if not layer.scopes)
    return next(filter(None, languages), DEFAULTS.language)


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
        stamp = stamp_of(path)
        if stamp or os.path.lexists(path) or (name != BASELINE and not os.access(home, os.X_OK)):
            yield path, stamp


def _leads_outside(path: str) -> bool:
    try:
        refuse_outside_link(Path(path))
    except EojeolError:
        return True
    return False
