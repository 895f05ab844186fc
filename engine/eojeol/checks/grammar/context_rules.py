"""Words that are right in one place and wrong in another, decided by the rules of context/."""

import re
from collections.abc import Iterator
from typing import Any, Final

from eojeol.checks.candidate import Candidate
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.verdicts import LONGEST_WORD
from eojeol.hangul import coda_of, is_syllable, letters, syllable
from eojeol.morphology.context import Column, cheapest_path
from eojeol.morphology.reading import Reading

REACH: Final = 6
"""How many words a rule sees on either side."""
GLANCE: Final = 24
"""How many letters of raw text."""
NO_RULES: Final[list[int]] = []
_REWRITTEN = re.compile(r"<([ㄱ-ㅎ]?)([ㅏ-ㅣ]?)([가-힣])([ㄱ-ㅎ]?)>|(.?)<([가-힣]+)/([가-힣]+)>")
_SENTENCE_END = re.compile(r"[.?!](?:\s|$)")


class PatternRule:
    """A rule made of patterns. They are compiled when first needed, since a document meets few of them."""

    __slots__ = ("_patterns", "fields", "has_precedes", "is_of_two_words")

    def __init__(self, fields: dict[str, Any]) -> None:
        self.fields = fields
        self.is_of_two_words = " " in fields["find"]
        self.has_precedes = "precedes" in fields
        self._patterns: dict[str, re.Pattern[str]] = {}

    def pattern(self, field: str) -> re.Pattern[str]:
        pattern = self._patterns.get(field)
        if pattern is None:
            pattern = self._patterns[field] = re.compile(self.fields[field])
        return pattern


class ContextRules:
    """Proposes what the first rule that matches a word says."""

    def __init__(self, tools: Toolkit) -> None:
        self._rules = [PatternRule(fields) for fields in tools.reader.table("rules")]
        # What a word must have for a rule to apply, by the codes of its first two syllables; 0 is any.
        self._by_trigger: dict[int, dict[int, list[tuple[str, int]]]] = {}
        for number, rule in enumerate(self._rules):
            for trigger in rule.fields["has"].split():
                by_second = self._by_trigger.setdefault(ord(trigger[0]), {0: []})
                if len(trigger) > 1:
                    by_second.setdefault(ord(trigger[1]), by_second[0].copy()).append((trigger, number))
                else:
                    for triggers in by_second.values():
                        triggers.append((trigger, number))

    def _triggered_by(self, word: str) -> list[int]:
        found: list[int] = []
        for place in range(len(word) if len(word) <= LONGEST_WORD else 0):
            triggers = self._by_trigger.get(ord(word[place]))
            if triggers is not None:
                following = ord(word[place + 1]) if place + 1 < len(word) else 0
                for trigger, number in triggers.get(following) or triggers[0]:
                    if trigger not in word:
                        continue
                    rule = self._rules[number]
                    if number not in found and (rule.is_of_two_words or rule.pattern("find").fullmatch(word)):
                        found.append(number)
        return found or NO_RULES

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for index in range(len(passage.words)):
            word, verdict = passage.words[index], passage.verdicts[index]
            numbers = verdict.rules
            if numbers is None:
                # Malformed words share one verdict, and no rule is for them.
                numbers = verdict.rules = self._triggered_by(word.text) if verdict.jamo else NO_RULES
            following = passage.text[word.end : word.end + GLANCE] if numbers else ""
            for number in numbers:
                rule = self._rules[number]
                # Rules that most words trigger are nearly always settled here, by the next few letters.
                if rule.has_precedes and not rule.pattern("precedes").match(following):
                    continue
                if candidate := self._apply(rule, passage, index):
                    yield candidate
                    break

    def _apply(self, rule: PatternRule, passage: ParsedPassage, first: int) -> Candidate | None:
        words, fields = passage.words, rule.fields
        last = first + rule.is_of_two_words
        if last > first and words[first].after is not None:
            return None
        start, end = words[first].start, words[last].end
        text = passage.text[start:end]
        if "follows" in fields and not rule.pattern("follows").search(
            passage.text[max(0, start - GLANCE) : start]
        ):
            return None
        found = rule.pattern("find").fullmatch(text)
        if found is None:
            return None
        if "is" in fields and last == first:
            readings = passage.verdicts[first].column
            if not any(rule.pattern("is").search(f"{text}={reading.analysis}") for reading in readings):
                return None
        before, itself, after = _tagged(passage, first, last)
        for field, subject in (("is", itself), ("before", before), ("after", after)):
            if field in fields and not rule.pattern(field).search(subject):
                return None
            if f"not-{field}" in fields and rule.pattern(f"not-{field}").search(subject):
                return None
        right = _REWRITTEN.sub(_rewritten, found.expand(fields["write"]))
        if "joins" in fields and (joined := rule.pattern("joins").match(passage.text, end + 1)):
            end, right = joined.end(), right + joined[0]
        features = {f"rule:{fields['id']}": 1.0}
        candidate = Candidate(
            rule=fields["id"], family="context-rule", start=start, end=end, text=right, features=features
        )
        candidate.message = {"ko": fields["ko"], "en": fields["en"]}
        return candidate


def _rewritten(part: re.Match[str]) -> str:
    if part[3]:
        onset, vowel, coda = letters(part[3])
        return syllable(part[1] or onset, part[2] or vowel, part[4] or coda)
    return part[5] + (part[6] if is_syllable(part[5]) and coda_of(part[5]) else part[7])


def _marked(reading: Reading) -> str:
    return "?" * reading.guessed + reading.analysis


def _tagged(passage: ParsedPassage, first: int, last: int) -> tuple[str, str, str]:
    """The sentence before, at and after some words, as `word=lemma/TAG+lemma/TAG` with spaces between."""
    words, text = passage.words, passage.text
    low, high = first, last
    while low > max(0, first - REACH) and not _SENTENCE_END.search(
        text[words[low - 1].end : words[low].start]
    ):
        low -= 1
    while high < min(len(words) - 1, last + REACH) and not _SENTENCE_END.search(
        text[words[high].end : words[high + 1].start]
    ):
        high += 1
    columns: list[Column] = []
    places = []
    for index in range(low, high + 1):
        before, after = words[index].before, words[index].after
        columns += [before] if before else []
        places.append(len(columns))
        columns += [passage.verdicts[index].column, *([after] if after else [])]
    path = cheapest_path(passage.reader, columns)[1]

    def tagged(start: int, end: int) -> str:
        parts = []
        for index in range(start, end):
            parts.append(f"{words[index].text}={_marked(path[places[index - low]])}")
            between = text[
                words[index].end : words[index + 1].start if index < high else words[index].end + 1
            ]
            parts += between.split() if index != last else []
        return " ".join(parts)

    lead = text[max(0, words[first].start - 12) : words[first].start].split()[-1:] if low == first else []
    trail = text[words[last].end : words[last + 1].start if last < high else words[last].end + 1].split()
    return (
        " ".join([*lead, tagged(low, first)]).strip(),
        tagged(first, last + 1),
        " ".join([*trail, tagged(last + 1, high + 1)]).strip(),
    )
