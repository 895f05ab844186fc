"""The findings that a project had when it adopted the checker, which do not block new work.

Each entry excuses one finding, so a further copy of an old error is new. A finding takes, in this order:

1. an entry of its file with the same text and the same word on each side;
2. one of its file with the same text and the same word on one side, since lines get edited and wrapped;
3. one of its file whose text and words stand where it overlaps them, since releases mark more or less;
4. one of another file with all three the same, if that file is gone or no longer holds it.
"""

import os
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from eojeol.errors import EojeolError
from eojeol.finding import Finding
from eojeol.hangul import compose
from eojeol.regex import regex
from eojeol.workspace.baseline_file import Mark, parse_baseline
from eojeol.workspace.folders import lies_within, refuse_outside_link
from eojeol.workspace.textfile import StrPath, read_text, refuse_special_file

Loans = Counter[tuple[str, Mark]]
"""Entries, by file and mark."""
Marks = Sequence[tuple[Mark, str]]
"""The findings of one file, each with its rule."""

_REACH = 40
_MOST_JAMO = 3
_LONGEST_NEIGHBOUR = 16
_FIRST_WORD = regex(rf"(?:[^\w\r\n]|_)*([^\W_]{{0,{_LONGEST_NEIGHBOUR}}})")


class Split(NamedTuple):
    new: list[Finding]
    known: list[Finding]
    borrowed: Loans
    unused: Loans
    """The file's own entries that no finding took."""


class Baseline:
    """The entries of one baseline file. With no file it is empty, and knows no finding."""

    def __init__(self, file: Path | None = None) -> None:
        self.file = file
        self.problems: tuple[str, ...] = ()
        self._top = Path(os.path.abspath(file)).parent.parent if file else Path()
        self._by_path: dict[str, Counter[Mark]] = defaultdict(Counter)
        self._holders: dict[Mark, dict[str, None]] = defaultdict(dict)
        self._left_behind = lru_cache(256)(self._no_longer_in)
        if file:
            self._read(file)

    def __bool__(self) -> bool:
        return bool(self._by_path)

    def split(
        self, path: StrPath, text: str, findings: Sequence[Finding], taken: Loans | None = None
    ) -> Split:
        """Parts a file's settled findings. `taken` is what other files of the same run have borrowed."""
        name = name_in(self._top, path) if self else None
        if name is None:
            return Split(list(findings), [], Counter(), Counter())
        unused = Counter(self._by_path.get(name))
        marks = {index: mark_at(text, f.start, f.end) for index, f in enumerate(findings)}
        for index, mark in list(marks.items()):
            if unused.get(mark):
                unused[mark] -= 1
                del marks[index]
        unused = +unused
        _drop_half_matches(marks, unused)
        _drop_overlaps(marks, unused, text, findings)
        borrowed = self._borrow(marks, name, taken or Counter())
        return Split(
            [finding for index, finding in enumerate(findings) if index in marks],
            [finding for index, finding in enumerate(findings) if index not in marks],
            borrowed,
            Counter({(name, mark): count for mark, count in unused.items() if count}),
        )

    def _read(self, file: Path) -> None:
        try:
            refuse_outside_link(file)
            refuse_special_file(file)
            entries, problems = parse_baseline(read_text(file).text, file)
        except EojeolError as error:
            entries, problems = [], [error.message]
        self.problems = tuple(problems)
        for path, mark, _ in entries:
            self._by_path[path][mark] += 1
            self._holders[mark][path] = None

    def _borrow(self, marks: dict[int, Mark], name: str, taken: Loans) -> Loans:
        """Takes out of `marks` those that have moved here from another file."""
        borrowed: Loans = Counter()
        spare: dict[str, Counter[Mark]] = {}
        for index, mark in list(marks.items()):
            for holder in self._holders.get(mark, ()):
                if holder == name:
                    continue
                if holder not in spare:
                    spare[holder] = self._spare_of(holder)
                if spare[holder][mark] > borrowed[holder, mark] + taken[holder, mark]:
                    borrowed[holder, mark] += 1
                    del marks[index]
                    break
        return borrowed

    def _spare_of(self, holder: str) -> Counter[Mark]:
        path = self._top / holder
        if not lies_within(path, self._top):
            return Counter()
        try:
            status = path.stat()
        except (FileNotFoundError, NotADirectoryError):
            return self._by_path[holder]
        except (OSError, ValueError):
            return Counter()
        return self._left_behind(holder, status.st_mtime_ns, status.st_size)

    def _no_longer_in(self, holder: str, *stamp: int) -> Counter[Mark]:
        """The entries of a file whose words it has lost. `stamp` tells one version of it from the next."""
        try:
            refuse_special_file(self._top / holder)
            text = compose(read_text(self._top / holder).text)
        except EojeolError:
            return Counter()
        recorded = self._by_path[holder]
        return recorded - Counter(mark_at(text, *span) for span in _places_of(recorded, text))


def mark_at(text: str, start: int, end: int) -> Mark:
    return _mark(
        text[max(0, start - _REACH * _MOST_JAMO) : start],
        text[start:end],
        text[end : end + _REACH * _MOST_JAMO],
    )


@lru_cache(8192)
def _mark(before: str, marked: str, after: str) -> Mark:
    return Mark(
        " ".join(compose(marked).split()),
        _first_word(compose(before)[::-1])[::-1],
        _first_word(compose(after)),
    )


def _first_word(text: str) -> str:
    found = _FIRST_WORD.match(text, 0, _REACH)
    return found[1] if found else ""


def _drop_half_matches(marks: dict[int, Mark], unused: Counter[Mark]) -> None:
    by_side: dict[Mark, list[Mark]] = defaultdict(list)
    for entry in unused if marks else ():
        for side in _sides(entry):
            by_side[side].append(entry)
    for index, mark in list(marks.items()):
        if near := next((e for side in _sides(mark) for e in by_side.get(side, ()) if unused[e]), None):
            unused[near] -= 1
            del marks[index]


def _drop_overlaps(
    marks: dict[int, Mark], unused: Counter[Mark], text: str, findings: Sequence[Finding]
) -> None:
    for start, end in _places_of(+unused, text) if marks else ():
        entry = mark_at(text, start, end)
        for index in marks if unused[entry] else ():
            if findings[index].start < end and start < findings[index].end:
                unused[entry] -= 1
                del marks[index]
                break


def _places_of(entries: Iterable[Mark], text: str) -> list[tuple[int, int]]:
    """Wherever a text has what one of them marks."""
    forms = {form for entry in entries for form in (entry.text, unicodedata.normalize("NFD", entry.text))}
    return sorted(
        found.span()
        for form in forms
        for found in re.finditer(r"\s+".join(map(re.escape, form.split())), text)
    )


def _sides(mark: Mark) -> list[Mark]:
    sides = (Mark(mark.text, mark.before, ""), Mark(mark.text, "", mark.after))
    return [side for side in sides if side.before or side.after]


def name_in(top: Path, path: StrPath) -> str | None:
    absolute = Path(os.path.abspath(path))
    return compose(absolute.relative_to(top).as_posix()) if absolute.is_relative_to(top) else None


def marks_of(text: str, findings: Iterable[Finding]) -> Marks:
    """What `write_baseline` needs to know of a file's findings."""
    return [(mark_at(text, finding.start, finding.end), finding.rule or finding.code) for finding in findings]
