"""A case is one edit with the patterns that call for it. Rules and confusion sets both come to cases."""

from collections.abc import Iterator
from itertools import permutations
from typing import Final

from eojeol.checks.rules.keyrings import AnyOf
from eojeol.checks.rules.notation import Classes, parse_pattern, parse_words
from eojeol.checks.rules.patterns import Pattern, WordTest
from eojeol.checks.rules.rewrites import Rewrite, parse_rewrites
from eojeol.checks.rules.tokens import Token
from eojeol.lexicon.rule_source import Member, RuleText
from eojeol.lexicon.source import Line

NO_LINES: Final[list[Line]] = []


class Conditions:
    """The parsed lines of a case, but for `match`: those that matter once it has matched."""

    def __init__(self, lines: dict[str, list[Line]], classes: Classes) -> None:
        self.exceptions = _patterns(lines, "unless", classes)
        self.cues_for = _patterns(lines, "for", classes)
        self.cues_against = _patterns(lines, "against", classes)
        self.near_for = _keys(lines, "near-for", classes)
        self.near_against = _keys(lines, "near-against", classes)
        self.gives: list[list[WordTest]] = [
            parse_words(line, classes) for line in lines.get("gives", NO_LINES)
        ]
        self.rewrites: list[Rewrite] = [
            rewrite for line in lines.get("write", NO_LINES) for rewrite in parse_rewrites(line)
        ]


def holds(patterns: list[Pattern], tokens: list[Token], first: int, end: int) -> bool:
    return any(pattern.extent(tokens, first, end) is not None for pattern in patterns)


def _patterns(lines: dict[str, list[Line]], field: str, classes: Classes) -> list[Pattern]:
    return [parse_pattern(line, classes) for line in lines.get(field, NO_LINES)]


def _keys(lines: dict[str, list[Line]], field: str, classes: Classes) -> AnyOf | None:
    return classes.any_of(lines[field][0].text.split(), lines[field][0]) if field in lines else None


class Case:
    """Its lines are parsed when first needed, since a document meets few cases."""

    def __init__(self, rule: RuleText, name: str, classes: Classes) -> None:
        self.rule = rule
        # What the measurements and the weights call it.
        self.name = name
        self.classes = classes
        # In a set, the member that is written and the one that may be meant.
        self.members: tuple[Member, Member] | None = None
        self.is_a_clash = "clash" in rule.fields
        self.is_advice = rule.values("code") == ["style"]
        self.takes_any_reading = not (self.is_a_clash or self.is_advice)
        self.own_lines: dict[str, list[Line]] | None = None
        self._matches: list[Pattern] | None = None
        self._conditions: Conditions | None = None

    @property
    def lines(self) -> dict[str, list[Line]]:
        if self.own_lines is None:
            assert self.members is not None
            self.own_lines = _lines_of(*self.members)
        return self.own_lines

    @property
    def matches(self) -> list[Pattern]:
        if self._matches is None:
            self._matches = _patterns(self.lines, "match", self.classes)
        return self._matches

    @property
    def conditions(self) -> Conditions:
        if self._conditions is None:
            self._conditions = Conditions(self.lines, self.classes)
        return self._conditions


def cases_of(rule: RuleText, classes: Classes) -> Iterator[Case]:
    for number, lines in enumerate(rule.cases, 1):
        case = Case(rule, rule.id if number == 1 else f"{rule.id}.{number}", classes)
        case.own_lines = lines
        yield case
    for written, meant in permutations(rule.members, 2):
        if meant.is_suggested:
            yield case_of_members(rule, written, meant, classes)


def case_of_members(rule: RuleText, written: Member, meant: Member, classes: Classes) -> Case:
    case = Case(rule, f"{written.word}→{meant.word}", classes)
    case.members = written, meant
    return case


def _lines_of(written: Member, meant: Member) -> dict[str, list[Line]]:
    """Two members of a set, as the rule that they stand for."""
    path, number = written.near.path, written.near.number
    return {
        "match": [Line(path, number, f"<{written.word}>")],
        "for": meant.cues,
        "against": written.cues,
        "near-for": [meant.near],
        "near-against": [written.near],
        "write": [Line(path, number, f"{written.word} → {meant.word}")],
    }
