"""Parses one passage, and gathers what every check proposes for it."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, Final

from eojeol.checks.parsed_passage import POINTED_AT, ParsedPassage
from eojeol.checks.registry import CHECKS
from eojeol.checks.toolkit import Toolkit
from eojeol.model.detections import Detections, detected
from eojeol.morphology.hosts import opening_bracket
from eojeol.morphology.words import Word

CACHED_VERDICTS: Final = 10_000
SPEECH: Final = re.compile(r'"[^"]*"|“[^“”]*”?|‘[^‘’]*’|(?<!\w)\'[^\']*\'|「[^「」]*」|『[^『』]*』')


class Proofreader:
    """Runs the checks, and remembers the verdict on each word."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools
        self._checks = [make(tools) for make in CHECKS]
        self._verdict = lru_cache(CACHED_VERDICTS)(tools.judge.verdict)

    def proofread(self, passages: Sequence[tuple[str, Mapping[int, str]]]) -> list[ParsedPassage]:
        """Each text, given with its code spans, parsed and with its `candidates`."""
        rows = detected([text for text, _ in passages])
        return [
            self._proofread(text, code, found) for (text, code), found in zip(passages, rows, strict=True)
        ]

    def _proofread(self, text: str, code: Mapping[int, str], rows: Any) -> ParsedPassage:
        words = self._tools.finder.words(text, code)
        detections = Detections(rows, text, [word.start for word in words])
        verdicts = [
            self._verdict(
                word.text, word.host, word.may_stand_alone, detections.space_missing[index] > POINTED_AT
            )
            for index, word in enumerate(words)
        ]
        passage = ParsedPassage(self._tools.reader, text, code, words, verdicts, detections)
        passage.open_to_doubt = self._open_to_doubt(passage)
        for check in self._checks:
            passage.candidates.extend(check.propose(passage))
        return passage

    def _open_to_doubt(self, passage: ParsedPassage) -> list[int]:
        indexes: list[int] = []
        quoted: set[int] | None = None
        for index, verdict in enumerate(passage.verdicts):
            if not verdict.is_well_formed:
                continue
            if not verdict.accepted and (
                passage.names_an_affix(index) or self._is_cut_by_gloss(passage, index)
            ):
                continue
            if verdict.is_colloquial:
                if quoted is None:
                    quoted = {at for found in SPEECH.finditer(passage.text) for at in range(*found.span())}
                if passage.words[index].start in quoted:
                    continue
            indexes.append(index)
        return indexes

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
                    and self._tools.reader.accepts(first.text + words[second].text, first.host)
                ):
                    return True
        return False


def _word_ending_at(words: list[Word], before: int, end: int) -> Word | None:
    return next((word for word in words[max(0, before - 8) : before] if word.end == end), None)
