"""Links, and paths that name another machine. Windows logs in to such a machine as soon as one is opened."""

import os
import stat
import sys

from eojeol.errors import Bilingual
from eojeol.regex import regex

LEADS_AWAY = Bilingual(
    "a link that leads to another machine or in a circle",
    "다른 컴퓨터를 가리키거나 꼬리를 물고 이어지는 링크입니다",
)

_MOST_LINKS = 40
_JUNCTION = 0xA0000003
_REMOTE = regex(r"[\\/]{2}|[\\/]\?\?[\\/]")
_LONG_FORM_OF_DRIVE = regex(r"\A\\[\\?]\?\\(?=[A-Za-z]:)")


def is_link(path: str | os.PathLike[str]) -> bool:
    """Whether it is a symbolic link, or a junction, which Python takes for a plain folder."""
    if isinstance(path, os.DirEntry) and sys.platform != "win32":
        return path.is_symlink()
    try:
        status = os.lstat(path)
    except (OSError, ValueError):
        return False
    return stat.S_ISLNK(status.st_mode) or getattr(status, "st_reparse_tag", 0) == _JUNCTION


def is_remote(path: str) -> bool:
    r"""Whether Windows would take it for a share or a device: //host/share, \\?\UNC\host, \\.\pipe."""
    return _REMOTE.match(_LONG_FORM_OF_DRIVE.sub("", path)) is not None


def destination(path: str | os.PathLike[str]) -> str | None:
    """The path with its links resolved, or None if they lead to another machine or in a circle.

    Unlike `os.path.realpath`, it looks at where a link points before it goes there.
    """
    reached, ahead = _anchor_and_names(os.path.abspath(path))
    links = 0
    while ahead:
        step = os.path.normpath(os.path.join(reached, ahead.pop(0)))
        if not is_link(step):
            reached = step
            continue
        try:
            target = _LONG_FORM_OF_DRIVE.sub("", os.readlink(step))
        except OSError:
            return None
        links += 1
        if is_remote(target) or links > _MOST_LINKS:
            return None
        reached, names = _anchor_and_names(os.path.join(reached, target))
        ahead[:0] = names
    return reached


def _anchor_and_names(path: str) -> tuple[str, list[str]]:
    drive, rest = os.path.splitdrive(path)
    return drive + os.sep, [name for name in rest.replace("/", os.sep).split(os.sep) if name]
