"""Paths as other tools want them: git, patch and code hosts."""

import os
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from eojeol.workspace.folders import checkout_of, upward


def checkout_top(path: str) -> str | None:
    """The top of the git checkout in which a path truly lies, wherever its links lead."""
    return _top_above(os.path.realpath(path))


@lru_cache(maxsize=256)
def _top_above(folder: str) -> str | None:
    top = checkout_of(Path(folder))
    return str(top) if top else None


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
