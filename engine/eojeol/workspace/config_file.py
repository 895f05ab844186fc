"""Reads config.toml. A TOML parser knows no line numbers and stops at the first mistake, so a file
that has one is read again, a statement at a time.
"""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

from eojeol.errors import Bilingual
from eojeol.workspace.settings import Mistake, Settings, sift_settings

_TOKEN = re.compile(
    r'''"""(?s:\\.|[^\\])*?"{3,5}|\'\'\'(?s:.)*?'{3,5}|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?|#.*|[\[\]\n]'''
)
_NEW_STATEMENT = re.compile(r"""[ \t]*(?:\[[\w -]+\]|(?:[\w.-]+|"[^"\n]*"|'[^'\n]*')[ \t]*=)""")
_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
_BARE_KEY = re.compile(r"[ \t]*([^\s\"'=#\[][^\"'=#\n]*)=")
_MOST_MISTAKES = 100


class _Statement(NamedTuple):
    line: int
    text: str
    table: dict[str, Any]
    """What it sets, within the tables that it stands in."""


class ConfigFile:
    def __init__(self, text: str, name: str, is_personal: bool = False) -> None:
        self._text = text.replace("\r\n", "\n").replace("\r", "\n")
        self._name = name
        self._bad_syntax: list[tuple[int, Bilingual]] = []
        try:
            table = _parse(self._text)
        except ValueError as error:
            table = {}
            for statement in self._statements:
                _merge(table, statement.table)
            # Statements that are each valid may still clash.
            self._bad_syntax = self._bad_syntax or [_syntax_mistake(error, 1, self._text)]
        self.settings: Settings
        self.settings, mistakes = sift_settings(table, is_personal)
        found = [(self._line_of(mistake), mistake.cause) for mistake in mistakes[:_MOST_MISTAKES]]
        self.problems = [self._at(*problem) for problem in sorted(self._bad_syntax[:_MOST_MISTAKES] + found)]

    def problem(self, mistake: Mistake) -> Bilingual:
        """The message for a mistake that shows only when a setting is used."""
        return self._at(self._line_of(mistake), mistake.cause)

    def _at(self, line: int, cause: Bilingual) -> Bilingual:
        return cause.after(f"{self._name}:{line}: ")

    def _line_of(self, mistake: Mistake) -> int:
        key, *inner = mistake.keys
        setting = [statement for statement in self._statements if key in statement.table]
        for line, text, table in setting if inner else ():
            if isinstance(table[str(key)], dict | list) and inner[0] in table[str(key)]:
                return line + _line_within(text, inner[0])
        return setting[0].line if setting else 1

    @cached_property
    def _statements(self) -> list[_Statement]:
        statements = []
        header: str | None = ""
        for line, text in _split(self._text):
            is_header = text.lstrip().startswith("[")
            try:
                table = _parse(text)
                if is_header:
                    header = text.rstrip("\n") + "\n"
                elif header is None:
                    continue
                statements.append(_Statement(line, text, table if is_header else _parse(f"{header}{text}")))
            except ValueError as error:
                self._bad_syntax.append(_syntax_mistake(error, line, text))
                # Nobody knows which table the keys below a broken header were meant for.
                header = None if is_header else header
        return statements


def _parse(text: str) -> dict[str, Any]:
    import tomllib

    try:
        return tomllib.loads(text)
    except RecursionError:
        raise ValueError("nested too deeply") from None


def _split(text: str) -> Iterator[tuple[int, str]]:
    """Each statement with its first line. A list that is never closed ends where the next key begins."""
    start, line, depth = 0, 1, 0
    for token in _TOKEN.finditer(text):
        depth += (token[0] == "[") - (token[0] == "]")
        if token[0] == "\n" and (depth <= 0 or _NEW_STATEMENT.match(text, token.end())):
            yield line, text[start : token.end()]
            start, line, depth = token.end(), line + text.count("\n", start, token.end()), 0
    yield line, text[start:]


def _line_within(statement: str, item: object) -> int:
    """How many lines of a statement come before a string."""
    for token in _TOKEN.finditer(statement):
        if token[0][0] in "\"'" and _parse(f"_ = {token[0]}")["_"] == item:
            return statement.count("\n", 0, token.start())
    return 0


def _merge(table: dict[str, Any], more: dict[str, Any]) -> None:
    for key, value in more.items():
        if isinstance(value, dict) and isinstance(table.get(key), dict):
            table[key].update(value)
        elif isinstance(value, list) and isinstance(table.get(key), list):
            table[key].extend(value)
        else:
            table[key] = value.copy() if isinstance(value, dict | list) else value


def _syntax_mistake(error: ValueError, first_line: int, text: str) -> tuple[int, Bilingual]:
    place = _PLACE.search(str(error))
    line = first_line + (int(place[1]) - 1 if place and place[1] else 0)
    cause = _PLACE.sub("", str(error))
    english, korean = f"not valid TOML: {cause}", f"TOML 문법에 맞지 않습니다: {cause}"
    if (key := _BARE_KEY.match(text)) and not key[1].isascii():
        english, korean = (
            f'not valid TOML: a Korean key needs quotes, as in "{key[1].strip()}" = …',
            f'TOML 문법에 맞지 않습니다. 한글 키는 "{key[1].strip()}" = … 꼴로 따옴표 안에 적어 주세요',
        )
    return line, Bilingual(english, korean)
