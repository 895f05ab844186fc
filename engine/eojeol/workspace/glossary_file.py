"""Reads a glossary that a spreadsheet has saved as CSV or TSV."""

import csv
import re
from collections.abc import Iterator
from io import StringIO

from eojeol.errors import Bilingual, EojeolError
from eojeol.hangul import compose
from eojeol.house.choices import SEVERITIES_IN_KOREAN, set_twice, shown
from eojeol.house.phrases import TermEntry, clean_term

_HEADINGS = {
    # The columns in their order where a file has no headings, each with what people call it.
    "avoid": "avoid wrong incorrect bad deprecated forbidden before from old "
    "금지어 금칙어 쓰지않을말 피할말 틀린말 틀린표기 잘못된표기 오표기 "
    "비권장 비권장어 순화대상어 변경전 수정전",
    "use": "use right correct good preferred recommended replacement after to new "
    "대체어 쓸말 바른말 바른표기 올바른표기 권장 권장어 순화어 다듬은말 표준어 변경후 수정후",
    "message": "message reason note notes comment description 메시지 이유 사유 까닭 설명 비고",
    "severity": "severity level 심각도 수준",
}
_COLUMNS = {name: column for column, names in _HEADINGS.items() for name in names.split()}
_SEVERITIES = {korean: name for name, korean in SEVERITIES_IN_KOREAN.items()}
_DECLARED_DELIMITER = re.compile(r'"?sep=([^\r\n"])"?[\r\n]')
_MOST_PROBLEMS = 20
_NO_AVOID_COLUMN = Bilingual(
    "the headings name no column of words to avoid; call it `avoid`",
    "쓰지 않을 말을 적은 열이 없습니다. 그 열의 제목을 `금지어`로 적어 주세요",
)
_TOO_MANY_CELLS = Bilingual(
    "more cells than there are columns; a cell that holds a comma needs quotes",
    "칸이 열보다 많습니다. 쉼표가 든 칸은 큰따옴표로 감싸 주세요",
)


def parse_glossary(text: str, name: object) -> tuple[dict[str, TermEntry], list[Bilingual]]:
    """The terms, and a message with the number of each bad line."""
    terms: dict[str, TermEntry] = {}
    first_lines: dict[str, int] = {}
    problems: list[Bilingual] = []
    columns: list[str] = []
    for line, cells in _rows(compose(text)):
        try:
            if isinstance(cells, csv.Error):
                raise EojeolError(Bilingual(f"not valid CSV: {cells}", f"CSV 형식에 맞지 않습니다: {cells}"))
            if not columns:
                columns = _headings(cells)
                if columns and "avoid" not in columns:
                    return {}, [_NO_AVOID_COLUMN.after(f"{name}:{line}: ")]
                if columns:
                    continue
                columns = list(_HEADINGS)
            if term := _term(cells, columns):
                avoided, entry = term
                if terms.setdefault(avoided, entry) != entry:
                    raise EojeolError(set_twice(shown(avoided), first_lines[avoided]))
                first_lines.setdefault(avoided, line)
        except EojeolError as error:
            problems.append(error.message.after(f"{name}:{line}: "))
    return terms, problems[:_MOST_PROBLEMS]


def _rows(text: str) -> Iterator[tuple[int, list[str] | csv.Error]]:
    """Each row that is not blank, with its first line. One that cannot be read is the last."""
    declared = _DECLARED_DELIMITER.match(text)
    reader = csv.reader(
        StringIO(text, newline=""),
        delimiter=declared[1] if declared else _delimiter_of(text),
        skipinitialspace=True,
        strict=True,
    )
    line = 1
    try:
        for cells in reader:
            if "".join(cells).strip() and not (declared and line == 1):
                yield line, [" ".join(cell.split()) for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        yield line, error


def _delimiter_of(text: str) -> str:
    """A tab, or else the first comma or semicolon outside quotes, since a message may hold the other."""
    bare = re.sub(r'"[^"]*"', "", text).strip()
    if "\t" in bare:
        return "\t"
    found = re.search("[,;]", bare)
    return found[0] if found else ","


def _headings(cells: list[str]) -> list[str]:
    """The column of each cell, or nothing if the row is a term, such as `메세지,메시지`."""
    columns = [_COLUMNS.get(cell.lower().replace(" ", ""), "") for cell in cells]
    return columns if {"avoid", "use"} & {*columns} or sum(map(bool, columns)) > 1 else []


def _term(cells: list[str], columns: list[str]) -> tuple[str, TermEntry] | None:
    """None for a row that only lists an approved word."""
    if any(cells[len(columns) :]):
        raise EojeolError(_TOO_MANY_CELLS)
    fields = {column: cell for column, cell in reversed(list(zip(columns, cells, strict=False))) if column}
    severity = fields.get("severity", "").lower()
    fields["severity"] = _SEVERITIES.get(severity, severity)
    avoided = fields.pop("avoid", "")
    return clean_term(avoided, fields) if avoided else None
