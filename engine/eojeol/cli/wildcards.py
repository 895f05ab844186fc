"""Expands the paths on a command line where the shell does not."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path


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
