"""Paths as a shell gives them, and as other tools want them back."""

import os
import sys
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from eojeol.workspace.folders import upward


def as_a_shell_would(paths: Sequence[str]) -> list[str]:
    """The shells of Windows leave wildcards to the program."""
    if sys.platform != "win32":
        return list(paths)
    return [match for path in paths for match in expanded(path)]


def expanded(pattern: str) -> list[str]:
    """What `~`, `*`, `**` and `?` stand for. A pattern that matches nothing stays, to be reported."""
    # Windows PowerShell passes '.\my docs\' on as .\my docs", and no name there has a quote.
    path = pattern.removesuffix('"')
    if Path(path).parts[:1] == ("~",):
        path = os.path.expanduser(path)
    if not {"*", "?"} & set(os.path.splitdrive(path)[1]):
        return [path]
    from glob import glob

    return sorted(glob(path.replace("[", "[[]"), recursive=True)) or [path]


def checkout_top(folder: str) -> str | None:
    """The top of the git checkout that holds a folder."""
    return _top_above(os.path.realpath(folder))


@lru_cache(maxsize=256)
def _top_above(folder: str) -> str | None:
    return next((str(above) for above in upward(Path(folder)) if os.path.exists(above / ".git")), None)


def below(folder: str, path: str) -> str | None:
    """The way from a folder down to a path, with slashes, or None if it does not lie there."""
    try:
        return Path(os.path.realpath(path)).relative_to(os.path.realpath(folder)).as_posix()
    except ValueError:
        return None


def in_repository(path: str) -> str:
    """The name by which a code host knows a file: its path from the top of the checkout."""
    # A pipeline may have the files without git's own folder.
    tops = (checkout_top("."), checkout_top(path), os.environ.get("GITHUB_WORKSPACE"), ".")
    return next((name for top in tops if top and (name := below(top, path))), Path(path).as_posix())


def patch_folder(paths: Sequence[str]) -> str:
    """Where a patch of these paths is to be applied, since neither git nor patch lets a name lead upward."""
    for folder in (".", checkout_top("."), checkout_top(paths[0])):
        if folder and all(below(folder, path) for path in paths):
            return folder
    above = map(str, upward(Path(os.path.realpath("."))))
    return next((folder for folder in above if all(below(folder, path) for path in paths)), ".")
