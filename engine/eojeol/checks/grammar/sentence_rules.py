"""Words that are each right but cannot all belong together, by the rules of syntax.txt.

A match is weighed like any other doubt. The sentence as written pays for breaking the rule; against it
stand the other readings of its words, and each small change that keeps the rule.
"""

import re
from collections.abc import Iterator
from typing import Any, Final

from eojeol.checks.grammar.context_rules import Rule
from eojeol.checks.grammar.roles import Roles
from eojeol.checks.margins import price_of
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.repair import Repair, Wording
from eojeol.checks.spelling.corrections import Typos
from eojeol.morphology.context import Column
from eojeol.morphology.generation import Generator
from eojeol.morphology.reader import Reader

BROKEN_RULE: Final = 1200
ANOTHER_READING: Final = 500
"""A reading that keeps the rule is believed unless it costs this much more."""
USUAL_CASE: Final = -400
TO_ANOTHER_WORD: Final = 500
"""Particles are mistaken far more often than a slip makes one word of another."""
LONGEST_MATCH: Final = 14
REACH: Final = 40
"""How many words and marks a rule sees from where it starts."""
NEAR: Final = 4
"""A verb is offered in the other voice only within so many words of its object."""
RUNNER_UP: Final = 300
MOST_SUGGESTIONS: Final = 3


class Change:
    __slots__ = ("cost", "index", "text")

    def __init__(self, index: int, text: str, cost: int) -> None:
        self.index = index
        self.text = text
        self.cost = cost


class Match:
    """A rule, and the part of a passage that breaks it."""

    def __init__(
        self, rule: dict[str, Any], found: re.Match[str], tokens: list[str], places: list[int]
    ) -> None:
        self.rule = rule
        first, end = found.start() // 2, found.end() // 2
        self.words = [index for index in places[first:end] if index >= 0]
        self.second = places[found.start("second") // 2] if "second" in rule else -1
        low = max(0, first - 1)
        self._pattern, self._start = found.re, 2 * (first - low)
        self._tokens, self._places = tokens[low : end + REACH], places[low : end + REACH]

    def is_escaped(self, index: int, role: str) -> bool:
        """Whether the rule is kept once word `index` has this role."""
        tokens = self._tokens.copy()
        tokens[self._places.index(index)] = role
        return self._pattern.match("".join(tokens), self._start) is None


class SentenceRules:
    def __init__(self, reader: Reader, roles: Roles, typos: Typos, generator: Generator) -> None:
        document = reader.document("syntax")
        self._reader = reader
        self._roles = roles
        self._typos = typos
        self._generator = generator
        self._rules = [(Rule(fields), int(fields.get("register", 0))) for fields in document["rules"]]
        self._usual_cases: dict[str, str] = document["usual_cases"]

    def repairs(self, passage: ParsedPassage, others: list[Repair]) -> Iterator[Repair]:
        """No sentence is judged where `others` have something to mend first."""
        roles = [verdict.role for verdict in passage.verdicts]
        for index in _mended_words(passage, others):
            roles[index] = self._roles.barrier
        tokens, places = self._roles.sentence(passage.text, passage.words, roles)
        sentence = "".join(tokens)
        for rule, least_register in self._rules:
            if passage.register < least_register:
                continue
            for found in rule.pattern("find").finditer(sentence):
                if len(found[0]) <= 2 * LONGEST_MATCH and (
                    repair := self._weighed(passage, Match(rule.fields, found, tokens, places))
                ):
                    yield repair

    def _weighed(self, passage: ParsedPassage, match: Match) -> Repair | None:
        if any(self._reads_otherwise(passage, match, index) for index in match.words):
            return None
        changes = self._other_particles(passage, match) + self._other_voice(passage, match)
        for index in match.words:
            changes += self._slips(passage, match, index)
        changes.sort(key=_cost)
        if not changes or changes[0].cost >= BROKEN_RULE:
            return None
        kept = [change for change in changes if change.cost < changes[0].cost + RUNNER_UP][:MOST_SUGGESTIONS]
        # Of two words that clash, nothing says which is the wrong one.
        if all(change.index != match.second for change in kept):
            kept += [
                change for change in changes if change.index == match.second and change.cost < BROKEN_RULE
            ][:1]
        words, text = passage.words, passage.text
        start, end = min([words[c.index].start for c in kept]), max([words[c.index].end for c in kept])
        texts = [text[start : words[c.index].start] + c.text + text[words[c.index].end : end] for c in kept]
        message = Wording(match.rule, words[kept[0].index].text, kept[0].text)
        return Repair(
            start, end, BROKEN_RULE - kept[0].cost, "confusion", message, tuple(dict.fromkeys(texts))
        )

    def _reads_otherwise(self, passage: ParsedPassage, match: Match, index: int) -> bool:
        word, verdict = passage.words[index], passage.verdicts[index]
        # The verdict keeps only the readings that its neighbours could favour.
        readings = (
            verdict.column + verdict.mended + (self._reader.read(word.text) if word.host is None else [])
        )
        return self._cost_of_escape(passage, match, index, readings) < ANOTHER_READING

    def _cost_of_escape(self, passage: ParsedPassage, match: Match, index: int, column: Column) -> int:
        """How much more than the written word the best of the readings that keep the rule costs."""
        host = passage.words[index].host
        escapes = [reading for reading in column if match.is_escaped(index, self._roles.of(reading, host))]
        if not escapes:
            return 1 << 20
        return passage.in_place_of(index, index, [escapes])[0] - passage.as_written(index, index)[0]

    def _other_particles(self, passage: ParsedPassage, match: Match) -> list[Change]:
        usual = {self._usual_case(passage, index) for index in match.words}
        changes: list[Change] = []
        for field, index in (("particles", match.words[0]), ("second", match.second)):
            for particle, price in match.rule.get(field, {}).items():
                written = passage.verdicts[index].column[0].analysis.rpartition("+")[2]
                price += USUAL_CASE * (particle in usual)
                changes += self._with(passage, match, index, written, particle, price)
        return changes

    def _other_voice(self, passage: ParsedPassage, match: Match) -> list[Change]:
        if "voice" not in match.rule:
            return []
        old, new, price = match.rule["voice"]
        first = 0 if "particles" in match.rule else match.words.index(match.second)
        near = match.words[first : first + NEAR]
        return [change for index in near for change in self._with(passage, match, index, old, new, price)]

    def _with(
        self, passage: ParsedPassage, match: Match, index: int, old: str, new: str, price: int
    ) -> list[Change]:
        """The word with one morpheme for another, if it has that one and can then be spelled."""
        reading = passage.verdicts[index].column[0]
        morphemes = reading.analysis.split("+")
        if old not in morphemes:
            return []
        host = reading.attached_to(passage.words[index].host)
        forms = self._generator.forms([new if morpheme == old else morpheme for morpheme in morphemes], host)
        if not forms:
            return []
        readings = (
            self._reader.read_freely(forms[0], host, True)
            if reading.guessed
            else self._reader.read(forms[0], host)
        )
        tag = new.partition("/")[2]
        column = [r for r in readings if not r.mends and f"/{tag}" in r.analysis]
        return [Change(index, forms[0], price + self._cost_of_escape(passage, match, index, column))]

    def _usual_case(self, passage: ParsedPassage, index: int) -> str:
        morphemes = passage.verdicts[index].column[0].analysis.split("+")
        verb = morphemes[0].partition("/")[0]
        if len(morphemes) > 1 and morphemes[1].endswith("/XSV"):
            verb += morphemes[1].partition("/")[0]
        return self._usual_cases.get(f"{verb}/VV", "")

    def _slips(self, passage: ParsedPassage, match: Match, index: int) -> list[Change]:
        word, verdict, register = (
            passage.words[index],
            passage.verdicts[index],
            passage.register_around(index),
        )
        extra = TO_ANOTHER_WORD - verdict.leaning.cost(register)
        return [
            Change(
                index,
                typo.text,
                extra
                + price_of(typo, word.text, register)
                + self._cost_of_escape(passage, match, index, typo.column),
            )
            for typo in self._typos.near(word, verdict)
        ]


def _cost(change: Change) -> int:
    return change.cost


def _mended_words(passage: ParsedPassage, repairs: list[Repair]) -> Iterator[int]:
    spans = sorted([(r.start, r.end) for r in repairs if r.code and r.gain > 0 and r.severity != "info"])
    words, index = passage.words, 0
    for start, end in spans:
        while index < len(words) and words[index].start < end:
            if words[index].end > start:
                yield index
            index += 1
