"""All the cases, and the triggers that say where each is worth trying."""

from collections.abc import Callable
from functools import cache

from eojeol.checks.rules.cases import Case, cases_of
from eojeol.checks.rules.indexing import Index, index_of
from eojeol.checks.rules.notation import Classes
from eojeol.lexicon.bundled import data_folder, prepared
from eojeol.lexicon.rule_source import RuleText, bundled_files, bundled_rules_in
from eojeol.lexicon.source import read_lines


class Trigger:
    """One `match` of a case. The word that pulls it stands `distance` after the first marked word."""

    __slots__ = ("case", "distance", "pattern")

    def __init__(self, case: Case, match: int, distance: int) -> None:
        self.case = case
        self.pattern = case.matches[match]
        self.distance = distance


class Rulebook:
    """A file is parsed when a word first pulls one of its cases. `enabled` names the opt-in rules to have."""

    def __init__(
        self,
        index: Index,
        rules_in: Callable[[str], list[RuleText]],
        classes: Classes,
        enabled: frozenset[str],
    ) -> None:
        self.classes = classes
        self.keys = classes.keys
        for key in index["keys"].split("\n"):
            self.keys.setdefault(key, key)
        self.triggers_by_key = index["triggers_by_key"]
        self._index = index
        self._rules_in = rules_in
        self._enabled = enabled
        self._cases: dict[tuple[int, int], list[Case]] = {}
        self._triggers: list[Trigger | None] = [None] * len(index["triggers"])
        self._is_known = [False] * len(self._triggers)

    @property
    def cases(self) -> list[Case]:
        return [
            case
            for file, name in enumerate(self._index["files"])
            for number, rule in enumerate(self._rules_in(name))
            if "opt-in" not in rule.fields or rule.id in self._enabled
            for case in self._cases_of(file, number)
        ]

    def trigger(self, number: int) -> Trigger | None:
        """None if its rule is not switched on."""
        if not self._is_known[number]:
            file, rule, case, match, distance = self._index["triggers"][number]
            opt_in = self._index["opt_in"][number]
            if not opt_in or opt_in in self._enabled:
                self._triggers[number] = Trigger(self._cases_of(file, rule)[case], match, distance)
            self._is_known[number] = True
        return self._triggers[number]

    def _cases_of(self, file: int, rule: int) -> list[Case]:
        if (file, rule) not in self._cases:
            text = self._rules_in(self._index["files"][file])[rule]
            self._cases.setdefault((file, rule), list(cases_of(text, self.classes)))
        return self._cases[file, rule]


@cache
def bundled_rulebook(enabled: frozenset[str]) -> Rulebook:
    bundled_files()  # As they are while the index is theirs.
    return Rulebook(prepared(bundled_index), bundled_rules_in, _bundled_classes(), enabled)


def bundled_index() -> Index:
    return index_of({name: bundled_rules_in(name) for name in bundled_files()}, _bundled_classes())


@cache
def _bundled_classes() -> Classes:
    paths = sorted(data_folder("rules").glob("classes/*.txt"))
    return Classes([line for path in paths for line in read_lines(path)])
