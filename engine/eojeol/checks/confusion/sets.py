"""Reads the confusion sets of dictionaries/ko/rules/confusions/, whose format is in docs/dictionary.md."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Final, NamedTuple

from eojeol.errors import SourceError
from eojeol.lexicon.bundled import data_folder

NOUN: Final = "noun"
STEM: Final = "stem"
WORD: Final = "word"
ENDING: Final = "ending"
"""The kinds of member, written 대개, 부치-, "미처" and -든."""

_CORRECTION: Final = re.compile("([가-힣]+)→([가-힣]+)")


class Member(NamedTuple):
    """One of the words of a set."""

    name: str
    kind: str
    form: str
    """The name without the marks of its kind."""
    is_suggested: bool
    ko: str
    en: str
    cues: str

    @property
    def shown(self) -> str:
        if self.kind == STEM:
            return self.form.replace("+어+", "-어 ") + "다"
        return self.name.strip('"')


class ConfusionSet(NamedTuple):
    """Words that are written for one another, with examples."""

    members: list[Member]
    fixes: list[str]
    allows: list[str]

    def corrections(self) -> list[tuple[str, str]]:
        """Each example to fix, as it is written and as it should be."""
        return [(_CORRECTION.sub(r"\1", text), _CORRECTION.sub(r"\2", text)) for text in self.fixes]


def sets_folder() -> Path:
    return data_folder("rules") / "confusions"


@cache
def confusion_sets() -> list[ConfusionSet]:
    return [found for path in sorted(sets_folder().glob("*.txt")) for found in read_sets(path)]


def read_sets(path: Path) -> Iterator[ConfusionSet]:
    current = ConfusionSet([], [], [])
    for number, line in enumerate([*path.read_text("utf-8").splitlines(), ""], 1):
        if line.startswith("fixes "):
            current.fixes.append(line.removeprefix("fixes "))
        elif line.startswith("allows "):
            current.allows.append(line.removeprefix("allows "))
        elif line and line[0] != "#":
            columns = line.split(" | ")
            if len(columns) != 4:
                raise SourceError(path, number, "expected `word | Korean gloss | English gloss | cues`")
            current.members.append(_member(columns))
        elif not line and any(current):
            if not (all(current) and len(current.members) > 1):
                raise SourceError(path, number - 1, "a set needs two members, `fixes` and `allows`")
            if len({member.kind for member in current.members}) > 1:
                raise SourceError(path, number - 1, "the members of a set are of one kind")
            yield current
            current = ConfusionSet([], [], [])


def _member(columns: list[str]) -> Member:
    name = columns[0].removeprefix("*")
    kind = WORD if name[0] == '"' else ENDING if name[0] == "-" else STEM if name[-1] == "-" else NOUN
    return Member(name, kind, name.strip('"-'), name == columns[0], columns[1], columns[2], columns[3])
