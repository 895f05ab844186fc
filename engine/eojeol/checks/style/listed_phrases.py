"""A phrase of lists/style.txt, which has a shorter or a plainer one: 역전 앞, 익일, 리스크."""

import re
from collections.abc import Iterator
from typing import Final, NamedTuple

from eojeol.checks.advice import advice
from eojeol.checks.candidate import Candidate
from eojeol.checks.junctions import lemma_of
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.word_lists import listed_words, word_lists
from eojeol.hangul import coda_of
from eojeol.regex import match, regex

ALWAYS: Final = "doubled-meaning"
"""The section that runs unasked. The others run once the rule that begins their name has a severity."""
HEAD: Final = 2
"""Phrases are looked up by so many of their first letters."""
_REST_OF_WORD: Final = regex("[가-힣]*")
"""Apart from the phrases' patterns, since a range of syllables is slow to compile."""


class Phrase(NamedTuple):
    rule: str
    pattern: re.Pattern[str]
    better: str


class ListedPhrases:
    """Proposes the better phrase, with the particle in the form that fits it."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools
        self._by_head: dict[str, list[Phrase]] = {}
        for section in word_lists("style"):
            rule = section.partition(".")[0]
            if section == ALWAYS or rule in tools.enabled:
                for item in sorted(listed_words("style", section), reverse=True):
                    written, _, better = item.partition("=")
                    pattern = regex(written.replace("_", " ?"))
                    for head in {written.partition("_")[0][:HEAD], written.replace("_", "")[:HEAD]}:
                        self._by_head.setdefault(head, []).append(Phrase(rule, pattern, better))

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for word in passage.words:
            if word.text[:HEAD] not in self._by_head or word.host is not None:
                continue
            for phrase in self._by_head[word.text[:HEAD]]:
                found = phrase.pattern.match(passage.text, word.start)
                if found is None:
                    continue
                rest = match(_REST_OF_WORD, passage.text, found.end())
                if better := self._in_place_of(passage, found, rest, phrase.better.replace("_", " ")):
                    yield advice(phrase.rule, found.start(), rest.end(), better)
                    break

    def _in_place_of(
        self, passage: ParsedPassage, found: re.Match[str], ending: re.Match[str], better: str
    ) -> str:
        """Empty where the phrase only begins a longer word: 역전 앞두고, 미리 예약자, 금일봉."""
        written, rest = found[0], ending[0]
        if not rest:
            return better
        last = passage.verdicts[passage.words_within(found.start(), ending.end())[-1]].column[0]
        if not last.guessed and len(lemma_of(last.entry)) > len(written.split()[-1]):
            return ""
        reader = self._tools.reader
        old, new = (reader.host("gloss", coda_of(phrase[-1])) for phrase in (written, better))
        for reading in reader.ranked(reader.read(rest, old)):
            tag = reading.entry.analysis.partition("/")[2]
            if not reading.mends and tag.startswith(("J", "VCP", "XSV")):
                forms = self._tools.generator.forms(reading.analysis.split("+"), new)
                fitted = better + (rest if rest in forms else forms[0]) if forms else ""
                # Not every noun makes a verb with 하다.
                return fitted if fitted and (tag[0] != "X" or reader.accepts(fitted.split()[-1])) else ""
        return ""
