"""Records findings in the baselines of the folders that were checked."""

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache, partial
from pathlib import Path
from unicodedata import normalize

from eojeol.errors import EojeolError
from eojeol.hangul import compose
from eojeol.prose.lines import newline_of
from eojeol.rules import current_id
from eojeol.workspace.baseline import Marks, name_in
from eojeol.workspace.baseline_file import Entry, baseline_lines, is_of_another_format, parse_baseline
from eojeol.workspace.editing import edit_file
from eojeol.workspace.folders import BASELINE, FOLDER, home_for, lies_within, refuse_outside_link, upward
from eojeol.workspace.textfile import FileError


def baseline_file_for(folder: Path) -> Path:
    """The nearest baseline, or else a new one where a noun would go from the working folder."""
    for above in upward(folder):
        refuse_outside_link(above / FOLDER / BASELINE)
        if os.path.lexists(above / FOLDER / BASELINE):
            return above / FOLDER / BASELINE
    here = home_for(Path.cwd())
    return (here if here.parent in upward(folder) else home_for(folder)) / BASELINE


def write_baseline(marks: Mapping[str, Marks], scopes: Sequence[str]) -> dict[Path, int]:
    """Records the findings of some files, and gives the number of entries in each baseline that it wrote.

    These files lose their old entries, and so do those that are gone from `scopes`, the files and folders
    that were asked for. A file that is there but was not checked keeps its own.
    """
    file_for = lru_cache(None)(baseline_file_for)
    fresh: dict[Path, list[Entry]] = {}
    folders = [Path(scope) for scope in scopes if os.path.isdir(scope)]
    # From the top down, so that a new baseline serves all the folders below it.
    for folder in sorted([*folders, *{Path(path).parent for path in marks}], key=lambda f: len(upward(f))):
        _nearest(file_for(folder), fresh)
    for path, found in marks.items():
        file = _nearest(file_for(Path(path).parent), fresh)
        name = name_in(file.parent.parent, path) or ""
        fresh[file] += (Entry(name, mark, rule) for mark, rule in found)
    checked, asked = _absolute(marks), _absolute(scopes)
    for file, entries in fresh.items():
        edit_file(file, partial(_rewritten, file=file, entries=entries, checked=checked, asked=asked))
    return {file: len(entries) for file, entries in fresh.items()}


def add_to_baseline(path: str, marks: Marks) -> None:
    """Records more findings of one file."""
    file = baseline_file_for(Path(path).parent)
    entries = [Entry(name_in(file.parent.parent, path) or "", mark, rule) for mark, rule in marks]

    def added(text: str) -> str:
        old, problems = parse_baseline(text, file)
        if problems:
            raise EojeolError(problems[0])
        return _text_of([*old, *entries], like=text)

    edit_file(file, added)


def _nearest(file: Path, planned: dict[Path, list[Entry]]) -> Path:
    """A baseline that does not exist yet gives way to one that is planned above it."""
    if not os.path.lexists(file):
        above = (folder / FOLDER / BASELINE for folder in file.parent.parents)
        file = next(filter(planned.__contains__, above), file)
    planned.setdefault(file, [])
    return file


def _absolute(paths: Iterable[str]) -> set[Path]:
    return {Path(compose(os.path.abspath(path))) for path in paths}


def _rewritten(text: str, *, file: Path, entries: list[Entry], checked: set[Path], asked: set[Path]) -> str:
    """The baseline's new text. `entries` gains the old ones that stay."""
    if cause := is_of_another_format(text):
        raise FileError(file, cause)

    @lru_cache(None)
    def stays(name: str) -> bool:
        path = Path(compose(str(file.parent.parent)), name)
        return path not in checked and (
            asked.isdisjoint(upward(path)) or not _is_gone(file.parent.parent, name)
        )

    entries += (entry for entry in parse_baseline(text, file)[0] if stays(entry.path))
    return _text_of(entries, like=text)


def _text_of(entries: list[Entry], like: str) -> str:
    current = (entry._replace(rule=current_id(entry.rule)) for entry in entries)
    return newline_of(like).join([*baseline_lines(current), ""])


def _is_gone(top: Path, name: str) -> bool:
    """The name is composed, and the file's own may not be. One that is out of reach is not gone."""
    for form in {name, normalize("NFD", name)}:
        try:
            if lies_within((top / form).parent, top):
                os.lstat(top / form)
        except (FileNotFoundError, NotADirectoryError):
            continue
        except (OSError, ValueError):
            pass
        return False
    return True
