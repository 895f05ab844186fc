"""Reads config.toml. A TOML parser knows no line numbers and stops at the first mistake, so a file
that has one is read again, a statement at a time.
"""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

from eojeol.errors import Bilingual
from eojeol.house.choices import set_twice, shown
from eojeol.regex import regex
from eojeol.workspace.settings import Mistake, Settings, sift_settings

_TOKEN = regex(
    r'''"""(?s:\\.|[^\\])*?"{3,5}|\'\'\'(?s:.)*?'{3,5}|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?|#.*|[\[\]\n]'''
)
_NEW_STATEMENT = regex(r"""[ \t]*(?:\[[\w -]+\]|(?:[\w.-]+|"[^"\n]*"|'[^'\n]*')[ \t]*=)""")
_QUOTED = r""""(?:\\.|[^"\\\n])*"|'[^'\n]*'"""
_PLACE = regex(r" \(at (?:line (\d+), column \d+|end of document)\)")
_BARE_KEY = regex(r"[ \t]*([^\s\"'=#\[][^\"'=#\n]*)=")
_MOST_MISTAKES = 100
_Keys = tuple[object, ...]


class _Statement(NamedTuple):
    line: int
    text: str
    place: _Keys
    """The table that it stands in, or that it opens."""
    table: dict[str, Any]
    """What it sets there."""


class ConfigFile:
    def __init__(self, text: str, name: str, is_personal: bool = False) -> None:
        self._text = text.replace("\r\n", "\n").replace("\r", "\n")
        self._name = name
        bad_syntax: list[tuple[int, Bilingual]] = []
        try:
            table = _parse(self._text)
        except ValueError as error:
            table = self._outline.table
            # Statements that are each valid may still clash.
            bad_syntax = self._outline.mistakes or [_syntax_mistake(error, 1, self._text)]
        self.settings: Settings
        self.settings, mistakes = sift_settings(table, is_personal)
        found = [(self._line_of(mistake), mistake.cause) for mistake in mistakes[:_MOST_MISTAKES]]
        self.problems = [self._at(*problem) for problem in sorted(bad_syntax[:_MOST_MISTAKES] + found)]

    def problem(self, mistake: Mistake) -> Bilingual:
        """The message for a mistake that shows only when a setting is used."""
        return self._at(self._line_of(mistake), mistake.cause)

    def _at(self, line: int, cause: Bilingual) -> Bilingual:
        return cause.after(f"{self._name}:{line}: ")

    def _line_of(self, mistake: Mistake) -> int:
        """That of the first statement which goes furthest along the way to it."""
        statements = self._outline.statements
        best = max(statements, key=lambda statement: _reach(statement, mistake.keys), default=None)
        return best.line + _line_within(best.text, mistake.keys[-1:]) if best else 1

    @cached_property
    def _outline(self) -> "_Outline":
        return _Outline(self._text)


class _Outline:
    """A file's valid statements, the table that they come to, and what is wrong with the others."""

    def __init__(self, source: str) -> None:
        self.statements: list[_Statement] = []
        self.table: dict[str, Any] = {}
        self.mistakes: list[tuple[int, Bilingual]] = []
        self._first_lines: dict[_Keys, int] = {}
        place: _Keys | None = ()
        current = self.table
        for line, text in _split(source):
            is_header = text.lstrip().startswith("[")
            try:
                table = _parse(text)
                if is_header:
                    place, current = self._open(table, line)
                    self.statements.append(_Statement(line, text, place, {}))
                elif place is not None and table:
                    self.statements.append(_Statement(line, text, place, table))
                    self._set(current, _parse(text), place, line, dots=_dots_in_key(text))
            except ValueError as error:
                self.mistakes.append(_syntax_mistake(error, line, text))
                # Nobody knows which table the keys below a broken header were meant for.
                place = None if is_header else place

    def _open(self, header: Any, line: int) -> tuple[_Keys, dict[str, Any]]:
        """Follows a header, such as [[overrides]] or [overrides.rules], to its table."""
        place: _Keys = ()
        table: Any = self.table
        while header and isinstance(header, dict):
            ((name, header),) = header.items()
            table, place = table.setdefault(name, type(header)()), (*place, name)
            if isinstance(table, list) and isinstance(header, list):
                table.append({})
            if table and isinstance(table, list):
                table, place = table[-1], (*place, len(table) - 1)
            if not isinstance(table, dict):
                raise ValueError(f"{shown(name)} is not a table")
        self._note(place, line)
        return place, table

    def _set(
        self, table: dict[str, Any], statement: dict[str, Any], place: _Keys, line: int, dots: int
    ) -> None:
        ((key, value),) = statement.items()
        while dots and isinstance(table.setdefault(key, {}), dict):
            table, place, dots = table[key], (*place, key), dots - 1
            ((key, value),) = value.items()
        self._note((*place, key), line)
        are_lists = isinstance(value, list) and isinstance(table.get(key), list)
        table[key] = table[key] + value if are_lists else value

    def _note(self, place: _Keys, line: int) -> None:
        if (first := self._first_lines.setdefault(place, line)) != line:
            self.mistakes.append((line, set_twice(shown(place[-1]), first)))


def _dots_in_key(statement: str) -> int:
    """`rules.typo = "off"` has one."""
    return re.sub(_QUOTED, "", statement).partition("=")[0].count(".")


def _reach(statement: _Statement, keys: _Keys) -> int:
    """How many of the keys lead into a statement, one after the other."""
    reached = len(statement.place)
    if keys[:reached] != statement.place:
        return -1
    value: Any = statement.table
    for key in keys[reached:]:
        if isinstance(value, list) and isinstance(key, int) and key < len(value):
            value = value[key]
        elif isinstance(value, dict | list) and key in value:
            value = value[key] if isinstance(value, dict) else None
        else:
            break
        reached += 1
    return reached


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


def _line_within(statement: str, items: _Keys) -> int:
    """How many lines of a statement come before one of some strings."""
    for token in _TOKEN.finditer(statement):
        if token[0][0] in "\"'" and _parse(f"_ = {token[0]}")["_"] in items:
            return statement.count("\n", 0, token.start())
    return 0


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
