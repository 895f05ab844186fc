"""Turns the paths on the command line into the files to check, lazily and in a fixed order."""

import os
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from eojeol.cli.streams import STDIN
from eojeol.prose import syntax_for
from eojeol.prose.lines import split_lines
from eojeol.workspace import FileError, Workspace
from eojeol.workspace.folders import FOLDER, upward
from eojeol.workspace.patterns import Patterns, is_left_out

_NEVER_ENTERED = frozenset((".git", ".hg", ".svn", FOLDER, "node_modules"))


class Target(NamedTuple):
    path: str
    size: int = 0
    named: bool = True
    """Whether the user named it, as against its being met in a folder."""
    error: str = ""
    """Why a folder could not be listed."""


def find_targets(paths: Sequence[str], workspace_of: Callable[[str], Workspace]) -> Iterator[Target]:
    """Each file once. `exclude` applies to all, as it does in an editor; .gitignore only inside folders."""
    named: dict[str, str] = {}
    for path in paths:
        named.setdefault(path if path == STDIN else os.path.realpath(path), path)
    for real, path in named.items():
        if path == STDIN:
            yield Target(path)
        elif os.path.isdir(path):
            yield from _walk(path, real, set(named), workspace_of)
        elif not workspace_of(os.path.dirname(path)).excludes(path):
            yield Target(path, _size(path))


def _walk(
    top: str, real_top: str, named: set[str], workspace_of: Callable[[str], Workspace]
) -> Iterator[Target]:
    pending = [(top, real_top, _ignored_from_above(real_top))]
    while pending:
        folder, real_folder, ignored = pending.pop()
        try:
            with os.scandir(folder) as listing:
                # Links are not followed: what they point to is met in its own place, or is not ours to fix.
                entries = sorted(
                    (entry.name, entry.is_dir())
                    for entry in listing
                    if entry.is_dir(follow_symlinks=False) or entry.is_file(follow_symlinks=False)
                )
        except OSError as error:
            yield Target(folder, error=str(FileError(folder, error)))
            continue
        ignored = ignored + _read_patterns(real_folder, ".gitignore")
        workspace = workspace_of(folder)
        subfolders = []
        for name, is_folder in entries:
            if name in _NEVER_ENTERED or not (is_folder or syntax_for(name)):
                continue
            path, real = os.path.join(folder, name).removeprefix("./"), os.path.join(real_folder, name)
            if real in named or is_left_out(ignored, real, is_folder) or workspace.excludes(path, is_folder):
                continue
            if not is_folder:
                yield Target(path, _size(path), named=False)
            elif not os.path.exists(os.path.join(path, "pyvenv.cfg")):
                subfolders.append((path, real, ignored))
        pending += reversed(subfolders)


def _ignored_from_above(folder: str) -> list[Patterns]:
    """The patterns of the git checkout around a folder. They apply to what is in it, not to itself."""
    layers: list[Patterns] = []
    for above in map(str, upward(Path(folder))):
        if above != folder:
            layers = _read_patterns(above, ".gitignore") + layers
        if os.path.exists(os.path.join(above, ".git")):
            return _read_patterns(above, ".git/info/exclude") + layers
    return []


def _read_patterns(folder: str, name: str) -> list[Patterns]:
    path = Path(folder, name)
    try:
        text = os.fsdecode(path.read_bytes().removeprefix(b"\xef\xbb\xbf")) if path.is_file() else ""
    except OSError:
        return []
    lines = [line for line in split_lines(text) if line and not line.startswith("#")]
    return [Patterns(folder, lines)] if lines else []


def _size(path: str) -> int:
    try:
        return os.stat(path).st_size
    except OSError:
        return 0  # Reading it will say what is wrong.
