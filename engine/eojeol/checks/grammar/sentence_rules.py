"""Words that are each right but cannot all belong together, by the rules of syntax.txt.

Where a sentence breaks a rule and no other reading of its words keeps it, each small change that does
keep it is a candidate.
"""

import re
from collections.abc import Iterator
from typing import Any, Final

from eojeol.checks.candidate import Candidate, Features, signs
from eojeol.checks.grammar.pattern_rules import PatternRule
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.spelling.misspelling import features_of
from eojeol.checks.toolkit import Toolkit
from eojeol.model.bigrams import NAT
from eojeol.morphology.context import Column

ANOTHER_READING: Final = 500
"""A reading that keeps the rule, and costs less than this more, ends the search for a change."""
DEAREST_CHANGE: Final = 700
"""A change that makes the words this much less likely, with the price of any slip, is not proposed."""
SURE_GAIN: Final = 4
"""A word with a candidate that gains so many nats is taken to be wrong, and its role to be unknown."""
LONGEST_MATCH: Final = 14
REACH: Final = 40
"""How many words and marks a rule sees from where it starts."""
NEAR: Final = 4
"""A verb is offered in the other voice only within so many words of its object."""


class Change:
    """Another text for one word of a match."""

    __slots__ = ("cost", "features", "index", "text")

    def __init__(self, index: int, text: str, cost: int, features: Features) -> None:
        self.index = index
        self.text = text
        self.cost = cost
        self.features = features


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
    """Proposes another particle, another voice or a slip undone, where a sentence breaks a rule."""

    def __init__(self, tools: Toolkit) -> None:
        document = tools.reader.document("syntax")
        self._reader = tools.reader
        self._roles = tools.judge.roles
        self._corrections = tools.corrections
        self._generator = tools.generator
        self._rules = [PatternRule(fields) for fields in document["rules"]]
        self._usual_cases: dict[str, str] = document["usual_cases"]

    def propose(self, passage: ParsedPassage) -> list[Candidate]:
        roles = [verdict.role for verdict in passage.verdicts]
        for index in _wrong_words(passage):
            roles[index] = self._roles.barrier
        tokens, places = self._roles.sentence(passage.text, passage.words, roles)
        if len(tokens) < 2:
            # It takes two to clash, and a single word is spared compiling the rules.
            return []
        sentence = "".join(tokens)
        candidates: list[Candidate] = []
        for rule in self._rules:
            if rule.pattern("needs").search(sentence) is None:
                continue
            for found in rule.pattern("find").finditer(sentence):
                if len(found[0]) <= 2 * LONGEST_MATCH:
                    candidates += self._mending(passage, Match(rule.fields, found, tokens, places))
        return candidates

    def _mending(self, passage: ParsedPassage, match: Match) -> list[Candidate]:
        escape = min([self._cost_of_another_reading(passage, match, index) for index in match.words])
        if escape < ANOTHER_READING:
            return []
        changes = self._other_particles(passage, match) + self._other_voice(passage, match)
        for index in match.words:
            changes += self._slips(passage, match, index)
        name, candidates = match.rule["id"], []
        for change in changes:
            if change.cost >= DEAREST_CHANGE:
                continue
            word = passage.words[change.index]
            features = change.features | {
                f"rule:{name}": 1.0,
                f"register-of:{name}": passage.register / 100,
                "gain": -change.cost / NAT,
                "words-in-the-match": float(len(match.words)),
            }
            candidate = Candidate(
                rule=name,
                family="sentence-rule",
                start=word.start,
                end=word.end,
                text=change.text,
                features=features,
            )
            candidate.message = {"ko": match.rule["ko"], "en": match.rule["en"]}
            # Of words that clash, only one needs to change.
            candidate.low, candidate.high = (
                passage.words[match.words[0]].start,
                passage.words[match.words[-1]].end,
            )
            candidates.append(candidate)
        return candidates

    def _cost_of_another_reading(self, passage: ParsedPassage, match: Match, index: int) -> int:
        word, verdict = passage.words[index], passage.verdicts[index]
        # The verdict keeps only the readings that its neighbours could favour.
        readings = (
            verdict.column + verdict.compounds + [mend.reading for mend in verdict.spaced + verdict.faulty]
        )
        return self._cost_of_escape(
            passage, match, index, readings + (self._reader.read(word.text) if word.host is None else [])
        )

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
            for particle in match.rule.get(field, ()):
                written = passage.verdicts[index].column[0].analysis.rpartition("+")[2]
                for change in self._with(passage, match, index, written, particle):
                    change.features[f"{match.rule['id']}:{field}:{particle}"] = 1.0
                    signs(change.features, usual_case=particle in usual)
                    changes.append(change)
        return changes

    def _other_voice(self, passage: ParsedPassage, match: Match) -> list[Change]:
        if "voice" not in match.rule:
            return []
        old, new = match.rule["voice"]
        first = 0 if "particles" in match.rule else match.words.index(match.second)
        near = match.words[first : first + NEAR]
        return [change for index in near for change in self._with(passage, match, index, old, new)]

    def _with(self, passage: ParsedPassage, match: Match, index: int, old: str, new: str) -> list[Change]:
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
        return [
            Change(index, forms[0], self._cost_of_escape(passage, match, index, column), {f"to:{new}": 1.0})
        ]

    def _usual_case(self, passage: ParsedPassage, index: int) -> str:
        morphemes = passage.verdicts[index].column[0].analysis.split("+")
        verb = morphemes[0].partition("/")[0]
        if len(morphemes) > 1 and morphemes[1].endswith("/XSV"):
            verb += morphemes[1].partition("/")[0]
        return self._usual_cases.get(f"{verb}/VV", "")

    def _slips(self, passage: ParsedPassage, match: Match, index: int) -> list[Change]:
        word, verdict = passage.words[index], passage.verdicts[index]
        return [
            Change(
                index,
                found.text,
                found.price + self._cost_of_escape(passage, match, index, found.column),
                signs(features_of(found, word.text), to_another_word=True),
            )
            for found in self._corrections.near(word, verdict)
        ]


def _wrong_words(passage: ParsedPassage) -> Iterator[int]:
    spans = sorted([(c.start, c.end) for c in passage.candidates if _is_plainly_wrong(c)])
    words, index = passage.words, 0
    for start, end in spans:
        while index < len(words) and words[index].start < end:
            if words[index].end > start:
                yield index
            index += 1


def _is_plainly_wrong(candidate: Candidate) -> bool:
    """By the language model alone, so that what is proposed never depends on the scorer's weights."""
    if candidate.family in ("particle", "real-word", "confusion"):
        # These are rivals of what a rule would propose.
        return False
    features = candidate.features
    if candidate.family == "context-rule" or (
        "gain" in features and candidate.family in ("typo", "split", "known-error")
    ):
        return candidate.rule != "trade-spelling"
    gain = max([features.get(name, 0.0) for name in ("gain", "gain-over-a-word", "gain-over-a-guess")])
    return gain > SURE_GAIN
