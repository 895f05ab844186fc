"""Parses the patterns of the rule language, and the named classes and phrases that they use."""

from collections.abc import Iterable
from threading import get_ident
from typing import Final

from eojeol.checks.rules.keyrings import AnyOf
from eojeol.checks.rules.patterns import Choice, Edge, Part, Pattern, Repeat, Row, WordTest
from eojeol.lexicon.source import Line
from eojeol.regex import regex

MOST_REPEATS: Final = 12
"""So that no pattern takes more than linear time."""
KEY: Final = regex(r'"[^"]+"|[-+]?[\w+/]+-?|@[a-z][a-z-]*')
_REPEATS: Final = {"?": (0, 1), "*": (0, MOST_REPEATS), "+": (1, MOST_REPEATS)}
_NOTHING: Final = Row([])
_SYMBOL: Final = regex(r'\[(?:"[^"]*"|[^\]"])*\]|<(?:"[^"]*"|[^>"])*>|\{\d+,\d+\}|@[a-z][a-z-]*|any|\S')
_CONDITION: Final = regex(r'(?:"[^"]*"|[^\s"])+')


def key_of(written: str) -> str:
    """A stem of several morphemes is written 받+어+드리-, and known by its letters alone."""
    return written.replace("+", "") if written.endswith("-") else written


class Classes:
    """The `@name = …` lines. One that lists keys is a class of words, and one with brackets a phrase."""

    def __init__(self, lines: Iterable[Line]) -> None:
        self.lines: dict[str, Line] = {}
        name = ""
        for line in lines:
            if line.text[0].isspace() and name:
                first = self.lines[name]
                self.lines[name] = Line(first.path, first.number, first.text + line.text)
                continue
            name, equals, value = [part.strip() for part in line.text.partition("=")]
            if not equals or name[:1] != "@" or name in self.lines:
                raise line.error("expected `@name = …`, with a name that is new")
            self.lines[name] = Line(line.path, line.number, value)
        # The keys that are asked for, each as itself, so that all conditions share one copy.
        self.keys: dict[str, str] = {}
        self._classes: dict[str, AnyOf] = {}
        self._conditions: dict[str, AnyOf] = {}
        self._tests: dict[str, WordTest] = {}
        self._phrases: dict[str, Part] = {}
        # The names that each thread is in the middle of.
        self._unfinished: set[tuple[int, str]] = set()

    def word_test(self, symbol: str, line: Line) -> WordTest:
        """Of `[…]` or `<…>`."""
        if len(symbol) < 2:
            raise line.error(f"{symbol} is never closed")
        text = symbol[1:-1]
        if text not in self._tests:
            test = WordTest([], [])
            for condition in _CONDITION.findall(text):
                any_of = self.any_of(condition.removeprefix("!").split("|"), line)
                (test.unwanted if condition[0] == "!" else test.wanted).append(any_of)
            self._tests[text] = test
        return self._tests[text]

    def any_of(self, names: list[str], line: Line) -> AnyOf:
        """Of some keys and classes. Many patterns ask for the same, and share one."""
        text = "|".join(names)
        if text not in self._conditions:
            for name in names:
                if KEY.fullmatch(name) is None:
                    raise line.error(f"{name!r} is neither a key nor a class")
            keys = [key_of(name) for name in names if not name.startswith("@")]
            classes = [self._class(name, line) for name in names if name.startswith("@")]
            self._conditions[text] = AnyOf([self.keys.setdefault(key, key) for key in keys], classes)
        return self._conditions[text]

    def _class(self, name: str, line: Line) -> AnyOf:
        if name not in self._classes:
            definition = self._begin(name, line)
            self._classes[name] = self.any_of(definition.text.split(), definition)
            self._unfinished.remove((get_ident(), name))
        return self._classes[name]

    def phrase(self, name: str, line: Line) -> Part:
        """A class that stands outside brackets is one word of that class."""
        if name not in self._phrases:
            if name in self.lines and "[" not in self.lines[name].text and " | " not in self.lines[name].text:
                return WordTest([self.any_of([name], line)], [])
            self._phrases[name] = _Parser(self._begin(name, line), self).phrase()
            self._unfinished.remove((get_ident(), name))
        return self._phrases[name]

    def _begin(self, name: str, line: Line) -> Line:
        if name not in self.lines:
            raise line.error(f"{name} is not defined")
        if (get_ident(), name) in self._unfinished:
            raise line.error(f"{name} is defined by itself")
        self._unfinished.add((get_ident(), name))
        return self.lines[name]


def parse_pattern(line: Line, classes: Classes) -> Pattern:
    return _Parser(line, classes).pattern()


def parse_words(line: Line, classes: Classes) -> list[WordTest]:
    """A row of plain `[…]`."""
    return _Parser(line, classes).words()


class _Parser:
    def __init__(self, line: Line, classes: Classes) -> None:
        self._line = line
        self._classes = classes
        self._symbols: list[str] = ["", *_SYMBOL.findall(line.text)[::-1]]

    def pattern(self) -> Pattern:
        before, marked = self._row(), self._words("<")
        if not marked:
            raise self._line.error("mark the word that is rewritten as <…>, outside any round brackets")
        after = self._row()
        self._expect("")
        return Pattern(before, marked, after)

    def phrase(self) -> Part:
        choice = self._choice()
        self._expect("")
        return choice

    def words(self) -> list[WordTest]:
        words = self._words("[")
        self._expect("")
        return words

    def _words(self, bracket: str) -> list[WordTest]:
        words = []
        while self._symbols[-1][:1] == bracket:
            words.append(self._classes.word_test(self._symbols.pop(), self._line))
        return words

    def _choice(self) -> Part:
        rows = [self._row()]
        while self._symbols[-1] == "|":
            self._symbols.pop()
            rows.append(self._row())
        return rows[0] if len(rows) == 1 else Choice(rows)

    def _row(self) -> Row:
        parts = []
        while self._symbols[-1][:1] not in ("", "<", "|", ")"):
            part, times = self._part(self._symbols.pop()), self._symbols[-1]
            if times in _REPEATS or (times[:1] == "{" and len(times) > 1):
                least, most = _REPEATS.get(self._symbols.pop()) or map(int, times[1:-1].split(","))
                part = Repeat(part, least, min(most, MOST_REPEATS))
            parts.append(part)
        return Row(parts) if parts else _NOTHING

    def _part(self, symbol: str) -> Part:
        if symbol[0] == "[":
            return self._classes.word_test(symbol, self._line)
        if symbol[0] == "@":
            return self._classes.phrase(symbol, self._line)
        if symbol == "any":
            return WordTest([], [])
        if symbol in ("^", "$"):
            return Edge()
        if symbol != "(":
            raise self._line.error(f"unexpected {symbol!r}; a word stands in […]")
        choice = self._choice()
        self._expect(")")
        return choice

    def _expect(self, symbol: str) -> None:
        found = self._symbols.pop()
        if found != symbol:
            raise self._line.error(f"expected {symbol or 'the end'}, found {found or 'the end'}")
