"""Words that are right in one place and wrong in another, decided by the rules of context/."""

import re
from typing import Final

from eojeol.checks.candidate import Candidate
from eojeol.checks.grammar.pattern_rules import NO_RULES, PatternRule, Triggers
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.verdicts import LONGEST_WORD
from eojeol.hangul import coda_of, is_syllable, letters, syllable
from eojeol.morphology.context import Column, cheapest_path
from eojeol.morphology.reading import Reading
from eojeol.regex import regex

REACH: Final = 6
"""How many words a rule sees on either side."""
GLANCE: Final = 24
"""How many letters of raw text."""
_REWRITTEN = regex(r"<([ㄱ-ㅎ]?)([ㅏ-ㅣ]?)([가-힣])([ㄱ-ㅎ]?)>|(.?)<([가-힣]+)/([가-힣]+)>")
_SENTENCE_END = regex(r"[.?!](?:\s|$)")


class ContextRules:
    """Proposes what the first rule that matches a word says.

    Most words have a trigger of some rule such as that for 의해. But nearly all such rules say how the text
    goes on, and are looked up by that.
    """

    def __init__(self, tools: Toolkit) -> None:
        rules = [PatternRule(fields) for fields in tools.reader.table("rules")]
        self._of_all = Triggers(rules)
        self._of_the_word_alone = Triggers([rule for rule in rules if not rule.fields["openings"]])
        self._by_opening: dict[int, list[PatternRule]] = {}
        for rule in rules:
            for opening in rule.fields["openings"]:
                self._by_opening.setdefault(_opening_at(opening, 0), []).append(rule)

    def propose(self, passage: ParsedPassage) -> list[Candidate]:
        found: list[Candidate] = []
        for index in range(len(passage.words)):
            word, verdict = passage.words[index], passage.verdicts[index]
            if not verdict.is_well_formed or len(word.text) > LONGEST_WORD:
                continue
            if verdict.has_a_trigger is None:
                rules = self._of_the_word_alone.rules_for(word.text)
                verdict.has_a_trigger = any(rule.may_match(word.text) for rule in rules)
            expected = self._by_opening.get(_opening_at(passage.text, word.end), NO_RULES)
            if verdict.has_a_trigger or any(rule.is_triggered_by(word.text) for rule in expected):
                candidate = self._first_that_applies(passage, index, expected)
                if candidate is not None:
                    found.append(candidate)
        return found

    def _first_that_applies(
        self, passage: ParsedPassage, index: int, expected: list[PatternRule]
    ) -> Candidate | None:
        word = passage.words[index]
        following = passage.text[word.end : word.end + GLANCE]
        for rule in self._of_all.rules_for(word.text):
            if rule.has_openings and rule not in expected:
                continue
            if rule.has_precedes and not rule.pattern("precedes").match(following):
                continue
            if rule.may_match(word.text) and (candidate := self._apply(rule, passage, index)):
                return candidate
        return None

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
        # No rule's precision is measured, so none may rewrite a text unseen.
        candidate.is_arguable = True
        return candidate


def _opening_at(text: str, place: int) -> int:
    """Two characters as one number."""
    return ord(text[place]) << 21 | ord(text[place + 1]) if place + 1 < len(text) else -1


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
