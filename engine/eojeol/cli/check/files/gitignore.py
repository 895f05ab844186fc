"""Reads the files in which git is told what to ignore."""

import os
from pathlib import Path

from eojeol.prose.lines import split_lines
from eojeol.workspace import FileError, TextFile, read_text
from eojeol.workspace.folders import checkout_of, upward
from eojeol.workspace.patterns import Patterns


def ignored_from_above(folder: str) -> list[Patterns]:
    """The patterns of the git checkout around a folder. They apply to what is in it, not to itself."""
    if (top := checkout_of(Path(folder))) is None:
        return []
    folders = upward(Path(folder))
    layers = read_patterns(str(top), ".git/info/exclude")
    for above in reversed(folders[1 : folders.index(top) + 1]):
        layers += read_patterns(str(above))
    return layers


def read_patterns(folder: str, name: str = ".gitignore") -> list[Patterns]:
    """Notepad saves a .gitignore as CP949, and PowerShell's `>` as UTF-16."""
    path = Path(folder, name)
    try:
        if not path.is_file():
            return []
        try:
            file = read_text(path)
        except FileError:
            file = read_text(path, "latin-1")
    except (OSError, FileError):
        return []
    lines = [line for line in split_lines(file.text) if line and not line.startswith("#")]
    return [Patterns(folder, [form for line in lines for form in _forms(line, file)])] if lines else []


def _forms(line: str, file: TextFile) -> list[str]:
    """Where names are bytes, git matches the bytes of a pattern, and old names share its encoding."""
    if os.name == "nt" or line.isascii() or file.encoding.startswith(("utf-16", "utf-32")):
        return [line]
    return list(dict.fromkeys((line, os.fsdecode(line.encode(file.encoding)))))
