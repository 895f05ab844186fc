"""Runs every check over one passage, and keeps the best repair where several overlap."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Final

from eojeol.checks.grammar.context_rules import Rules
from eojeol.checks.grammar.sentence_rules import SentenceRules
from eojeol.checks.junctions import Junctions
from eojeol.checks.mending import Mender
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.register import NEUTRAL
from eojeol.checks.repair import Repair
from eojeol.checks.rewriting import Respeller
from eojeol.checks.spacing.extra_space import Joiner
from eojeol.checks.spelling.corrections import Typos
from eojeol.checks.spelling.malformed import malformed
from eojeol.checks.spelling.misspelling import Speller, is_suspect
from eojeol.checks.verdicts import Judge, Verdict
from eojeol.hangul import is_well_formed
from eojeol.lexicon.pack import Entry
from eojeol.morphology.context import fixed_context
from eojeol.morphology.generation import Generator
from eojeol.morphology.hosts import opening_bracket
from eojeol.morphology.reader import ANYTHING, Reader
from eojeol.morphology.words import Word, WordFinder

CACHED_VERDICTS: Final = 10_000


class Proofreader:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._finder = WordFinder(reader)
        self._judge = Judge(reader)
        generator = Generator(reader)
        junctions, respeller = Junctions(reader), Respeller(generator)
        self._mender = Mender(reader, junctions, respeller)
        self._typos = Typos(reader, self._judge)
        self._speller = Speller(reader, self._judge, self._typos)
        self._joiner = Joiner(reader, junctions, respeller, self._finder.hosts)
        self._rules = Rules(reader)
        self._syntax = SentenceRules(reader, self._judge.roles, self._typos, generator)
        self._verdict = lru_cache(CACHED_VERDICTS)(self._judged)
        self._unreadable = Verdict(
            "", True, fixed_context(ANYTHING), 0, 0, [], [], NEUTRAL, self._judge.roles.barrier
        )

    def repairs(self, text: str, code: Mapping[int, str]) -> list[Repair]:
        """In the order of the text, none overlapping another."""
        words = self._finder.words(text, code)
        verdicts = [self._verdict(word.text, word.host, word.may_stand_alone) for word in words]
        passage = ParsedPassage(self._reader, text, code, words, verdicts)
        proposed = [
            *self._within_words(passage),
            *self._joiner.repairs(passage),
            *self._rules.repairs(passage),
        ]
        proposed += self._syntax.repairs(passage, proposed.copy())
        return [repair for repair in _without_overlaps(proposed) if repair.code]

    def _judged(self, text: str, host: Entry | None, may_stand_alone: bool) -> Verdict:
        return self._judge.verdict(text, host, may_stand_alone) if is_well_formed(text) else self._unreadable

    def _within_words(self, passage: ParsedPassage) -> Iterator[Repair]:
        for index, verdict in enumerate(passage.verdicts):
            if verdict is self._unreadable:
                if repair := malformed(passage, index, self._typos.slips):
                    yield repair
            elif verdict.accepted or not (
                passage.names_an_affix(index) or self._is_cut_by_gloss(passage, index)
            ):
                if verdict.mended and (repair := self._mender.repair(passage, index)):
                    yield repair
                if is_suspect(passage, index) and (repair := self._speller.repair(passage, index)):
                    yield repair

    def _is_cut_by_gloss(self, passage: ParsedPassage, index: int) -> bool:
        """Whether the word is half of a good one that a bracket interrupts: 빌려(borrow)옵니다."""
        words, text = passage.words, passage.text
        for second in range(index, min(len(words), index + 4)):
            if words[second].start and text[words[second].start - 1] == ")":
                opened = opening_bracket(text, words[second].start)
                first = _word_ending_at(words, second, opened)
                if (
                    first is not None
                    and words[index] in (first, words[second])
                    and self._reader.accepts(first.text + words[second].text, first.host)
                ):
                    return True
        return False


def _word_ending_at(words: list[Word], before: int, end: int) -> Word | None:
    return next((word for word in words[max(0, before - 8) : before] if word.end == end), None)


def _without_overlaps(repairs: list[Repair]) -> list[Repair]:
    taken: set[int] = set()
    kept = []
    sure = {(repair.start, repair.end, repair.suggestions) for repair in repairs if repair.certain}
    for repair in sorted(repairs, key=lambda repair: -repair.gain):
        places = range(repair.start, repair.end)
        if taken.isdisjoint(places):
            taken.update(places)
            # A rule has the better message, but another check may be sure of the same fix.
            is_sure = not repair.certain and (repair.start, repair.end, repair.suggestions) in sure
            kept.append(replace(repair, certain=True) if is_sure else repair)
    return sorted(kept, key=lambda repair: repair.start)
