"""Words that are right in one place and wrong in another, decided by the rules of context.txt."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, Final

from eojeol.checks.repair import Message, Repair
from eojeol.checks.stretch import Stretch
from eojeol.checks.verdicts import LONGEST_WORD
from eojeol.hangul import coda_of, is_syllable, letters, syllable
from eojeol.morphology.context import Column, cheapest_path
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading

REACH: Final = 6
"""How many words a rule sees on either side."""
GLANCE: Final = 24
RULE_GAIN: Final = 1 << 15
_REWRITTEN = re.compile(r"<([ㄱ-ㅎ]?)([ㅏ-ㅣ]?)([가-힣])([ㄱ-ㅎ]?)>|(.?)<([가-힣]+)/([가-힣]+)>")
_SENTENCE_END = re.compile(r"[.?!](?:\s|$)")


class Rules:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        # By the first syllable of what a word must have for a rule to apply.
        self._by_trigger: dict[str, list[tuple[str, dict[str, Any]]]] = {}
        for rule in reader.table("rules"):
            for trigger in rule["has"].split():
                self._by_trigger.setdefault(trigger[0], []).append((trigger, rule))
        self._patterns: dict[str, re.Pattern[str]] = {}
        self._rules_for = lru_cache(8000)(self._triggered_by)

    def _pattern(self, text: str) -> re.Pattern[str]:
        pattern = self._patterns.get(text)
        if pattern is None:
            pattern = self._patterns[text] = re.compile(text)
        return pattern

    def _triggered_by(self, word: str) -> tuple[dict[str, Any], ...]:
        if len(word) > LONGEST_WORD:
            return ()
        index = self._by_trigger
        found = {
            id(rule): rule
            for char in word
            if char in index
            for trigger, rule in index[char]
            if trigger in word
        }
        return tuple(
            rule
            for rule in found.values()
            if " " in rule["find"] or self._pattern(rule["find"]).fullmatch(word)
        )

    def repairs(self, stretch: Stretch) -> Iterator[Repair]:
        for index, word in enumerate(stretch.words):
            for rule in self._rules_for(word.text):
                # Rules that most words trigger are nearly always settled here, by the next few letters.
                if "precedes" in rule and not self._pattern(rule["precedes"]).match(
                    stretch.text[word.end : word.end + GLANCE]
                ):
                    continue
                if repair := self._apply(rule, stretch, index):
                    yield repair
                    break

    def _apply(self, rule: dict[str, Any], stretch: Stretch, first: int) -> Repair | None:
        words = stretch.words
        last = first + (" " in rule["find"])
        if last > first and words[first].after is not None:
            return None
        start, end = words[first].start, words[last].end
        text = stretch.text[start:end]
        if "follows" in rule and not self._pattern(rule["follows"]).search(
            stretch.text[max(0, start - GLANCE) : start]
        ):
            return None
        found = self._pattern(rule["find"]).fullmatch(text)
        if found is None:
            return None
        if (
            "is" in rule
            and last == first
            and not any(
                self._pattern(rule["is"]).search(f"{text}={r.analysis}")
                for r in stretch.verdicts[first].column
            )
        ):
            return None
        before, itself, after = _tagged(stretch, first, last)
        for field, subject in (("is", itself), ("before", before), ("after", after)):
            if field in rule and not self._pattern(rule[field]).search(subject):
                return None
            if f"not-{field}" in rule and self._pattern(rule[f"not-{field}"]).search(subject):
                return None
        right = _REWRITTEN.sub(_rewritten, found.expand(rule["write"]))
        return Repair(start, end, RULE_GAIN, rule["code"], Message(rule, text, right), (right,))


def _rewritten(part: re.Match[str]) -> str:
    if part[3]:
        onset, vowel, coda = letters(part[3])
        return syllable(part[1] or onset, part[2] or vowel, part[4] or coda)
    return part[5] + (part[6] if is_syllable(part[5]) and coda_of(part[5]) else part[7])


def _marked(reading: Reading) -> str:
    return "?" * reading.guessed + reading.analysis


def _tagged(stretch: Stretch, first: int, last: int) -> tuple[str, str, str]:
    """The sentence before, at and after some words, as `word=lemma/TAG+lemma/TAG` with spaces between."""
    words, text = stretch.words, stretch.text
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
        columns += [stretch.verdicts[index].column, *([after] if after else [])]
    path = cheapest_path(stretch.reader, columns)[1]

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
