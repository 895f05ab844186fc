"""Tells that a file has changed, without reading it."""

import os

from eojeol.workspace.textfile import StrPath

Stamp = tuple[int, ...]
"""Empty for a file that cannot be reached."""


def stamp_of(path: StrPath) -> Stamp:
    try:
        status = os.stat(path)
    except OSError:
        return ()
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
