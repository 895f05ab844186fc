"""Rules that are made of patterns, and an index of them by the words that trigger them."""

import re
from typing import Any, Final


class PatternRule:
    """A rule made of patterns. They are compiled when first needed, since a document meets few of them."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self.fields = fields
        self.is_of_two_words = " " in fields["find"]
        self.has_precedes = "precedes" in fields
        self.has_openings = bool(fields.get("openings"))
        self.triggers: list[str] = fields.get("has", "").split()
        self._patterns: dict[str, re.Pattern[str]] = {}

    def pattern(self, field: str) -> re.Pattern[str]:
        pattern = self._patterns.get(field)
        if pattern is None:
            pattern = self._patterns[field] = re.compile(self.fields[field])
        return pattern

    def is_triggered_by(self, word: str) -> bool:
        return any(trigger in word for trigger in self.triggers)

    def may_match(self, word: str) -> bool:
        return self.is_of_two_words or self.pattern("find").fullmatch(word) is not None


class Triggers:
    """Finds the rules for which a word has one of the texts of `has`."""

    def __init__(self, rules: list[PatternRule]) -> None:
        # By the codes of a trigger's first two syllables; 0 is any.
        self._by_codes: dict[int, dict[int, list[tuple[str, PatternRule]]]] = {}
        for rule in rules:
            for trigger in rule.triggers:
                by_second = self._by_codes.setdefault(ord(trigger[0]), {0: []})
                if len(trigger) > 1:
                    by_second.setdefault(ord(trigger[1]), by_second[0].copy()).append((trigger, rule))
                else:
                    for triggers in by_second.values():
                        triggers.append((trigger, rule))

    def rules_for(self, word: str) -> list[PatternRule]:
        """In the order of their triggers in the word."""
        found = NO_RULES
        for place in range(len(word)):
            triggers = self._by_codes.get(ord(word[place]))
            if triggers is not None:
                following = ord(word[place + 1]) if place + 1 < len(word) else 0
                for trigger, rule in triggers.get(following) or triggers[0]:
                    if trigger in word and rule not in found:
                        found = [*found, rule]
        return found


NO_RULES: Final[list[PatternRule]] = []
