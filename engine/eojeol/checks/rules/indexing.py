"""Works out which keys the rules ask for, and by which of them each case is found."""

from collections.abc import Iterable, Mapping
from typing import TypedDict

from eojeol.checks.rules.cases import Case, cases_of
from eojeol.checks.rules.notation import KEY, Classes, key_of
from eojeol.checks.rules.patterns import Pattern
from eojeol.checks.rules.tokens import STOP
from eojeol.lexicon.rule_source import RuleText, vet_ids
from eojeol.lexicon.source import Line

Place = list[int]
"""Of a trigger: the numbers of its file, its rule, its case and its `match`, and then its distance."""


class Index(TypedDict):
    """All that a rulebook must know before it has read any rule, in the types of JSON."""

    files: list[str]
    keys: str
    """One to a line."""
    triggers: list[Place]
    triggers_by_key: dict[str, list[int]]
    opt_in: list[str]
    """For each trigger the id of its rule, if that runs only when asked."""


def index_of(files: Mapping[str, list[RuleText]], classes: Classes) -> Index:
    every_rule = [rule for rules in files.values() for rule in rules]
    vet_ids(every_rule)
    keys = "\n".join(sorted(_keys_of(every_rule, classes)))
    index = Index(files=list(files), keys=keys, triggers=[], triggers_by_key={}, opt_in=[])
    for file, rules in enumerate(files.values()):
        for number, rule in enumerate(rules):
            for case_number, case in enumerate(cases_of(rule, classes)):
                for match, (distance, pulling) in enumerate(_triggers_of(case)):
                    for key in sorted(pulling):
                        index["triggers_by_key"].setdefault(key, []).append(len(index["triggers"]))
                    index["triggers"].append([file, number, case_number, match, distance])
                    index["opt_in"].append(rule.id if "opt-in" in rule.fields else "")
    return index


def _keys_of(rules: Iterable[RuleText], classes: Classes) -> set[str]:
    texts = [STOP, *[line.text for line in classes.lines.values()]]
    for rule in rules:
        for lines in rule.cases:
            texts += [
                line.text for field in lines if field not in ("write", "variant") for line in lines[field]
            ]
        for member in rule.members:
            texts += [member.word, member.near.text, *[line.text for line in member.cues]]
    return set(map(key_of, set(KEY.findall(" ".join(texts)))))


def _triggers_of(case: Case) -> list[tuple[int, frozenset[str]]]:
    if case.members is not None:
        return [(0, frozenset([key_of(case.members[0].word)]))]
    return [_rarest_condition(*pair) for pair in zip(case.matches, case.lines["match"], strict=True)]


def _rarest_condition(pattern: Pattern, line: Line) -> tuple[int, frozenset[str]]:
    # Of a word's conditions that look alike, the later is the rarer: <noun subject>.
    conditions = [
        (distance, any_of.keys) for distance, test in pattern.fixed_words() for any_of in test.wanted[::-1]
    ]
    if not conditions:
        raise line.error("the marked word, or one next to it, needs a key to be found by")
    return min(conditions, key=_commonness)


def _commonness(condition: tuple[int, frozenset[str]]) -> int:
    """Roughly: a tag or a role is in far more words than a particle, and that in more than a lemma."""
    return sum([1000 if key.isascii() else 100 if key[0] in "+-" else 1 for key in condition[1]])
