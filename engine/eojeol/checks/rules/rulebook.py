"""All the cases, and the triggers that say where each is worth trying."""

from collections.abc import Iterable
from functools import cache
from typing import Final, NamedTuple

from eojeol.checks.rules.cases import Case, cases_of
from eojeol.checks.rules.notation import KEY, Classes, key_of, parse_pattern
from eojeol.checks.rules.patterns import Pattern
from eojeol.checks.rules.tokens import STOP
from eojeol.lexicon.bundled import data_folder
from eojeol.lexicon.rule_source import RuleText, bundled_rules
from eojeol.lexicon.source import Line, read_lines

_NO_TRIGGERS: Final[list[int]] = []


class Trigger(NamedTuple):
    """One `match` of a case. The word that pulls it stands `distance` after the first marked word."""

    case: Case
    match: int
    distance: int


class Rulebook:
    def __init__(self, rules: Iterable[RuleText], classes: Classes) -> None:
        self.classes = classes
        self.cases: list[Case] = []
        self.triggers: list[Trigger] = []
        self._by_key: dict[str, list[int]] = {}
        texts = [STOP, *[line.text for line in classes.lines.values()]]
        for rule in rules:
            for lines in rule.cases:
                texts += [
                    line.text for field in lines if field not in ("write", "variant") for line in lines[field]
                ]
            for member in rule.members:
                texts += [member.word, member.near.text, *[line.text for line in member.cues]]
            for case in cases_of(rule, classes):
                self._add(case)
        self.keys: dict[str, str] = {key: key for key in map(key_of, set(KEY.findall(" ".join(texts))))}

    def triggers_of(self, keys: list[str]) -> tuple[int, ...]:
        found: list[int] = []
        for key in keys:
            for number in self._by_key.get(key, _NO_TRIGGERS):
                if number not in found:
                    found.append(number)
        return tuple(sorted(found))

    def _add(self, case: Case) -> None:
        self.cases.append(case)
        if case.members is not None:
            self._index(Trigger(case, 0, 0), [key_of(case.members[0].word)])
            return
        for number, line in enumerate(case.lines["match"]):
            distance, keys = _rarest_condition(parse_pattern(line, self.classes), line)
            self._index(Trigger(case, number, distance), keys)

    def _index(self, trigger: Trigger, keys: Iterable[str]) -> None:
        for key in keys:
            self._by_key.setdefault(key, []).append(len(self.triggers))
        self.triggers.append(trigger)


def _rarest_condition(pattern: Pattern, line: Line) -> tuple[int, frozenset[str]]:
    conditions = [(distance, keys) for distance, test in pattern.fixed_words() for keys in test.wanted]
    if not conditions:
        raise line.error("the marked word, or one next to it, needs a key to be found by")
    return min(conditions, key=_commonness)


def _commonness(condition: tuple[int, frozenset[str]]) -> int:
    """Roughly: a tag or a role is in far more words than a particle, and that in more than a lemma."""
    return sum([1000 if key.isascii() else 100 if key[0] in "+-" else 1 for key in condition[1]])


@cache
def bundled_rulebook(enabled: frozenset[str]) -> Rulebook:
    """`enabled` names the opt-in rules to have as well."""
    paths = sorted(data_folder("rules").glob("classes/*.txt"))
    classes = Classes([line for path in paths for line in read_lines(path)])
    return Rulebook([r for r in bundled_rules() if "opt-in" not in r.fields or r.id in enabled], classes)
