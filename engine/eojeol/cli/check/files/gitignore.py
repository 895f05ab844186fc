"""What git ignores: the untracked files that its patterns match."""

import os
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from eojeol.hangul import compose
from eojeol.prose.lines import split_lines
from eojeol.workspace import FileError, TextFile, read_text
from eojeol.workspace.folders import checkout_of, upward
from eojeol.workspace.patterns import Patterns, is_left_out


class _Checkout:
    def __init__(self, top: str) -> None:
        self._top = top

    def tracks(self, path: str) -> bool:
        """Whether git tracks a file, or anything in a folder."""
        return compose(os.path.relpath(path, self._top)).replace(os.sep, "/") in self._tracked

    @cached_property
    def _tracked(self) -> set[str]:
        """Asked only once a pattern has matched. Where git cannot answer, the patterns alone decide."""
        from eojeol.cli.check.files.git import GitError, git_fields

        names: set[str] = set()
        with suppress(GitError):
            for name in map(compose, git_fields(self._top, "ls-files", "-z")):
                while name and name not in names:
                    names.add(name)
                    name = name.rpartition("/")[0]
        return names


class Ignored(NamedTuple):
    """What is ignored among the entries of one folder."""

    layers: tuple[Patterns, ...] = ()
    checkout: _Checkout | None = None
    is_wholly: bool = False
    """Whether the folder itself matches, and has been entered only for its tracked files."""

    def has(self, path: str, is_folder: bool) -> bool:
        matches = self.is_wholly or is_left_out(self.layers, path, is_folder)
        return matches and not (self.checkout and self.checkout.tracks(path))

    def within(self, folder: str) -> "Ignored":
        """The same for one of the entries."""
        if os.path.lexists(os.path.join(folder, ".git")):
            own = _patterns(folder, ".git/info/exclude") + _patterns(folder)
            return Ignored(own, _Checkout(folder))
        is_wholly = self.is_wholly or is_left_out(self.layers, folder, True)
        return Ignored(self.layers + _patterns(folder), self.checkout, is_wholly)


def ignored_in(folder: str) -> Ignored:
    """For a folder that the user has named. The patterns above it apply to what is in it, not to itself."""
    folders, ignored = upward(Path(folder)), Ignored()
    for each in reversed(folders[: folders.index(checkout_of(folders[0]) or folders[0]) + 1]):
        ignored = ignored.within(str(each))._replace(is_wholly=False)
    return ignored


def _patterns(folder: str, name: str = ".gitignore") -> tuple[Patterns, ...]:
    """Notepad saves a .gitignore as CP949, and PowerShell's `>` as UTF-16."""
    path = Path(folder, name)
    try:
        if not path.is_file():
            return ()
        try:
            file = read_text(path)
        except FileError:
            file = read_text(path, "latin-1")
    except (OSError, FileError):
        return ()
    lines = [line for line in split_lines(file.text) if line and not line.startswith("#")]
    return (Patterns(folder, [form for line in lines for form in _forms(line, file)]),) if lines else ()


def _forms(line: str, file: TextFile) -> list[str]:
    """Where names are bytes, git matches the bytes of a pattern, and old names share its encoding."""
    if os.name == "nt" or line.isascii() or file.encoding.startswith(("utf-16", "utf-32")):
        return [line]
    return list(dict.fromkeys((line, os.fsdecode(line.encode(file.encoding)))))
