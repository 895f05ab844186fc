"""Which headings of a file the other files of its project link to. A fix there would break the link.

The project is searched only when a fix would change a heading.
"""

import os
import time
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from pathlib import Path

from eojeol.hangul import compose
from eojeol.links import destination, is_link
from eojeol.prose import syntax_for
from eojeol.workspace.folders import FOLDER, checkout_of, may_be_folder, upward
from eojeol.workspace.textfile import FileError, read_text

_NEVER_ENTERED = frozenset((".git", ".hg", ".svn", FOLDER, "node_modules"))
_MOST_IN_A_PROJECT, _MOST_ELSEWHERE = 200_000, 5000
"""Files and folders, the nearest to the top first. A loose file may lie at the top of a whole disk."""
_REST_PER_SEARCH = 20
"""What a search found is trusted for this many times as long as it took."""

_Link = tuple[str, str | None]
"""The file that has it, and the file that it leads to if that is known."""


def is_linked(path: str | os.PathLike[str], anchor: str) -> bool:
    """Whether another file may link to the heading of this one that has the anchor."""
    file = os.path.abspath(path)
    links = _project(*_top_of(Path(file).parent)).links_to(anchor)
    return any(origin != file and target in (None, file) for origin, target in links)


def is_linked_by_name(folder: Path, name: str, anchor: str) -> bool:
    """The same for a file that may be anywhere in a folder's project."""
    return any(
        target is None or (target != origin and compose(os.path.basename(target)) == compose(name))
        for origin, target in _project(*_top_of(folder)).links_to(anchor)
    )


def _top_of(folder: Path) -> tuple[Path, int]:
    marked = (above for above in upward(folder) if may_be_folder(above / FOLDER))
    if top := checkout_of(folder) or next(marked, None):
        return top, _MOST_IN_A_PROJECT
    here = Path(os.path.abspath(os.curdir))
    return here if folder.is_relative_to(here) and here != here.parent else folder, _MOST_ELSEWHERE


class _Project:
    """The links to headings below one folder. A file is read again only when it has changed."""

    def __init__(self, top: Path, most_entries: int) -> None:
        self._top, self._most_entries = str(top), most_entries
        self._files: dict[tuple[str, int, int], list[tuple[str, _Link]]] = {}
        self._links: dict[str, list[_Link]] = {}
        self._trusted_until = float("-inf")

    def links_to(self, anchor: str) -> list[_Link]:
        if (started := time.monotonic()) >= self._trusted_until:
            known = self._files
            self._files = {
                file: known[file] if file in known else _links_in(file[0]) for file in self._documents()
            }
            links: dict[str, list[_Link]] = {}
            for found in self._files.values():
                for key, link in found:
                    links.setdefault(key, []).append(link)
            self._links = links
            self._trusted_until = started + _REST_PER_SEARCH * (time.monotonic() - started)
        return self._links.get(anchor, [])

    def _documents(self) -> Iterator[tuple[str, int, int]]:
        """The path, the time and the size of each file that could link to a heading."""
        from eojeol.prose.pins import LINKING_SYNTAXES

        folders, left = deque([self._top]), self._most_entries
        while folders and left > 0:
            with suppress(OSError), os.scandir(folders.popleft()) as entries:
                for entry in islice(entries, left):
                    left -= 1
                    if is_link(entry) or entry.name in _NEVER_ENTERED:
                        continue
                    if entry.is_dir() and not os.path.exists(os.path.join(entry.path, "pyvenv.cfg")):
                        folders.append(entry.path)
                    elif entry.is_file() and syntax_for(entry.name) in LINKING_SYNTAXES:
                        yield entry.path, entry.stat().st_mtime_ns, entry.stat().st_size


_project = lru_cache(maxsize=8)(_Project)


def _links_in(file: str) -> list[tuple[str, _Link]]:
    from eojeol.prose.pins import links_to_headings

    try:
        text = read_text(file).text
    except FileError:
        return []
    links = links_to_headings(text, syntax_for(file) or "markdown")
    return [(anchor, (file, _target(file, path))) for path, anchor in links]


def _target(file: str, path: str) -> str | None:
    """An address on the site need not be the name of its file, so only a file's own path rules others out."""
    if syntax_for(path) in (None, "html") or ":" in path or path.startswith(("/", "\\")):
        return None
    target = os.path.normpath(os.path.join(os.path.dirname(file), path))
    return target if (real := destination(target)) and os.path.isfile(real) and not is_link(target) else None
