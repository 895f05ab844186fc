"""Turns the paths on the command line into the files to check, lazily and in a fixed order."""

import os
import re
import stat
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from eojeol.cli.check.files.gitignore import ignored_in
from eojeol.cli.language import translated
from eojeol.cli.streams import STDIN
from eojeol.links import is_link
from eojeol.office import EXTENSIONS, UNREADABLE, extension_of
from eojeol.prose import syntax_for
from eojeol.workspace import FileError, Workspace
from eojeol.workspace.folders import FOLDER

_NEVER_ENTERED = frozenset((".git", ".hg", ".svn", FOLDER, "node_modules"))
_LEADING_DOT = re.compile(rf"\A\.[/{re.escape(os.sep)}]+")
_LOCK_FILE = "~$"
"""How Word begins the name of a small file that it keeps beside an open document."""

EXCLUDED, UNCHANGED, UNREAD = "excluded", "unchanged", "unread"


class Earlier(NamedTuple):
    """What a file was at a git revision."""

    top: str
    object: str
    name: str


class Target(NamedTuple):
    """A file that a run has come to."""

    path: str
    size: int = 0
    named: bool = True
    """Whether the user named it, as against its being met in a folder."""
    is_stream: bool = False
    """Whether it can be read only once, and only by this process."""
    error: str = ""
    """Why a folder could not be listed."""
    skipped: str = ""
    """Why it is not checked: EXCLUDED by the settings, UNCHANGED since a revision, or an UNREAD kind."""
    earlier: Earlier | None = None
    """With --since, unless the file is new."""


def is_of_known_kind(path: str) -> bool:
    if extension_of(path) in EXTENSIONS:
        return not os.path.basename(path).startswith(_LOCK_FILE)
    return syntax_for(path) is not None


def _may_be_text(path: str) -> bool:
    return not os.path.basename(path).startswith((".", _LOCK_FILE)) and extension_of(path) not in UNREADABLE


def find_targets(
    paths: Sequence[str], workspace_of: Callable[[str], Workspace], *, every_kind: bool = False
) -> Iterator[Target]:
    """Each file once. `exclude` applies to all, as it does in an editor; .gitignore only inside folders.

    With `every_kind`, or a syntax from the settings, a file of unknown kind in a folder is taken too, unless
    its name begins with a dot.
    """

    def has_a_syntax(path: str) -> bool:
        is_given = every_kind or workspace_of(os.path.dirname(path)).for_file(path).settings.syntax
        return bool(is_given) and _may_be_text(path)

    named: dict[str, str] = {}
    for path in paths:
        named.setdefault(path if path == STDIN else os.path.realpath(path), path)
    for real, path in named.items():
        if path == STDIN:
            yield Target(path, is_stream=True)
        elif os.path.isdir(path):
            for found in _walk(path, real, set(named), workspace_of):
                if found.error or is_of_known_kind(found.path) or has_a_syntax(found.path):
                    yield found
                else:
                    yield Target(found.path, named=False, skipped=UNREAD)
        elif workspace_of(os.path.dirname(path)).excludes(path):
            yield Target(path, skipped=EXCLUDED)
        else:
            yield _target(path, named=True)


def _walk(
    top: str, real_top: str, named: set[str], workspace_of: Callable[[str], Workspace]
) -> Iterator[Target]:
    pending = [(top, real_top, ignored_in(real_top))]
    while pending:
        folder, real_folder, ignored = pending.pop()
        try:
            with os.scandir(folder) as listing:
                # Links are not followed: what they point to is met in its own place, or is not ours to fix.
                entries = sorted(
                    (entry.name, entry.is_dir())
                    for entry in listing
                    if not is_link(entry) and (entry.is_dir() or entry.is_file())
                )
        except OSError as error:
            yield Target(folder, error=translated(FileError(folder, error)))
            continue
        workspace = workspace_of(folder)
        subfolders = []
        for name, is_folder in entries:
            path = _LEADING_DOT.sub("", os.path.join(folder, name))
            real = os.path.join(real_folder, name)
            if name in _NEVER_ENTERED or real in named:
                continue
            if workspace.excludes(path, is_folder) or ignored.has(real, is_folder):
                continue
            if not is_folder:
                # A file that is named - is not standard input.
                yield _target(os.path.join(os.curdir, path) if path == STDIN else path, named=False)
            elif not os.path.exists(os.path.join(path, "pyvenv.cfg")):
                subfolders.append((path, real, ignored.within(real)))
        pending += reversed(subfolders)


def _target(path: str, *, named: bool) -> Target:
    try:
        status = os.stat(path)
    except OSError:
        return Target(path, named=named)  # Reading it will say what is wrong.
    is_stream = not stat.S_ISREG(status.st_mode) or path.startswith(("/dev/stdin", "/dev/fd/", "/proc/self/"))
    return Target(path, status.st_size, named, is_stream)
