"""The baseline's file: a sorted line for each finding, with no line numbers, so that two branches merge."""

from collections.abc import Iterable
from typing import NamedTuple

from eojeol.errors import Bilingual
from eojeol.hangul import compose
from eojeol.prose.lines import split_lines
from eojeol.regex import regex

FORMAT = 1
_HEADER = (
    f"# eojeol baseline, format {FORMAT}",
    "# Findings that are not reported. `eojeol check --write-baseline` writes this file.",
    "# file\tmarked text\tword before\tword after\trule",
)

_VERSION = regex(r"# eojeol baseline, format (\d{1,9})\s*")
_ESCAPED = regex("\\A[#<=>|]|%(?=[0-9A-F]{4})|[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_ESCAPE = regex("%([0-9A-F]{4})")
_CONFLICT = ("<<<<<<<", "=======", ">>>>>>>", "|||||||")
_MOST_PROBLEMS = 20


class Mark(NamedTuple):
    """What a finding is known by: its text, and the nearest word of its line on each side."""

    text: str
    before: str
    after: str


class Entry(NamedTuple):
    path: str
    """From the folder that holds .eojeol, with forward slashes."""
    mark: Mark
    rule: str
    """Only for readers, so that a version which names its rules otherwise still knows the finding."""


def parse_baseline(text: str, name: object) -> tuple[list[Entry], list[str]]:
    """The entries, and a message with the number of each damaged line."""
    entries: list[Entry] = []
    problems: list[tuple[int, Bilingual]] = []
    has_version = False
    for number, line in enumerate(split_lines(compose(text)), 1):
        if version := _VERSION.fullmatch(line):
            if int(version[1]) != FORMAT:
                return [], [_other_format(version[1]).after(f"{name}:{number}: ")]
            has_version = True
        elif line.strip() and not line.startswith("#"):
            fields = [_unescaped(field) for field in line.split("\t")] if "%" in line else line.split("\t")
            if cause := _damage(line, fields):
                problems.append((number, cause))
            else:
                entries.append(Entry(fields[0], Mark(*fields[1:4]), fields[4]))
    if entries and not has_version:
        cause = Bilingual(
            f"the first line should be `{_HEADER[0]}`", f"첫 줄에 `{_HEADER[0]}` 표시가 없습니다"
        )
        problems.insert(0, (1, cause))
    return entries, [cause.after(f"{name}:{number}: ") for number, cause in problems[:_MOST_PROBLEMS]]


def is_of_another_format(text: str) -> Bilingual | None:
    """Why this version must not rewrite the file, if it must not."""
    version = _VERSION.match(text)
    return _other_format(version[1]) if version and int(version[1]) != FORMAT else None


def baseline_lines(entries: Iterable[Entry]) -> list[str]:
    rows = ((path, *mark, rule or "-") for path, mark, rule in entries)
    return [*_HEADER, *sorted("\t".join(map(_escaped, row)) for row in rows)]


def _damage(line: str, fields: list[str]) -> Bilingual | None:
    if line.startswith(_CONFLICT):
        return Bilingual(
            "a merge conflict; keep both sides, or run `eojeol check --write-baseline`",
            "병합 충돌 표시가 남아 있습니다. 양쪽 줄을 모두 남기거나 --write-baseline으로 다시 써 주세요",
        )
    if len(fields) != 5:
        return Bilingual(
            f"expected 5 fields with tabs between them, and found {len(fields)}",
            f"탭으로 나뉜 칸이 5개여야 하는데 {len(fields)}개입니다",
        )
    if not fields[1].strip():
        return Bilingual("the marked text is missing", "지적된 말을 적는 칸이 비어 있습니다")
    if not {"", ".."}.isdisjoint(fields[0].split("/")) or "\0" in fields[0]:
        return Bilingual("the file is not inside the project", "프로젝트 안의 파일이 아닙니다")
    return None


def _other_format(version: str) -> Bilingual:
    return Bilingual(
        f"the baseline has format {version}, and this eojeol reads {FORMAT}; upgrade eojeol",
        f"읽을 수 없는 기준선 형식({version})입니다. eojeol을 업그레이드해 주세요",
    )


def _escaped(field: str) -> str:
    return _ESCAPED.sub(lambda found: f"%{ord(found[0]):04X}", field)


def _unescaped(field: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), field)
