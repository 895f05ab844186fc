"""Checks Korean prose: the checks propose, and the document's own words have the last say."""

import re
from dataclasses import replace
from functools import lru_cache

from eojeol.checks.messages import worded
from eojeol.checks.proofreader import Proofreader
from eojeol.checks.repair import Repair, Wording
from eojeol.finding import DEFAULT_SEVERITIES, Finding
from eojeol.morphology.reader import Reader
from eojeol.prose.passage import Passage
from eojeol.prose.placement import source_span, source_suggestion
from eojeol.scoring.settling import settled
from eojeol.scoring.usage import Usage

_HANGUL = re.compile("[가-힣]")


class KoreanChecker:
    """Finds errors by the standard alone. It knows no settings but the language of its messages."""

    def __init__(self, reader: Reader, language: str) -> None:
        self._reader = reader
        self._language = language
        self._proofreader = Proofreader(reader)
        self._worded = lru_cache(1024)(self._message)

    def check(self, passage: Passage) -> list[Finding]:
        """Findings that are yet to be settled, with offsets into the passage."""
        if not _HANGUL.search(passage.text):
            return []
        return [self._finding(repair) for repair in self._proofreader.repairs(passage.text, passage.code)]

    def settle(self, findings: list[Finding], usage: Usage) -> list[Finding]:
        return list(settled(findings, usage, self._worded))

    def suggest(self, word: str) -> list[str]:
        repairs = [repair for repair in self._proofreader.repairs(word, {}) if repair.gain >= 0]
        return [word[: r.start] + text + word[r.end :] for r in repairs[:1] for text in r.suggestions]

    def _message(self, key: str, wrong: str, right: str) -> str:
        return worded(Wording(self._reader.table("messages")[key], wrong, right), self._language)

    def _finding(self, repair: Repair) -> Finding:
        return Finding(
            start=repair.start,
            end=repair.end,
            code=repair.code,
            severity=repair.severity or DEFAULT_SEVERITIES[repair.code],
            message=worded(repair.message, self._language),
            suggestions=repair.suggestions,
            certain=repair.certain,
            term=repair.term,
            doubt=repair.doubt,
            rule=repair.code,
        )


def placed(finding: Finding, passage: Passage, source: str) -> Finding:
    """A finding in a passage, carried to its place in the source."""
    start, end = source_span(passage, finding.start, finding.end)

    def in_source(suggestion: str) -> str:
        return source_suggestion(passage, source, finding.start, finding.end, suggestion)

    doubt = finding.doubt
    if doubt is not None and source[start:end] != doubt.word:
        doubt = replace(doubt, rivals=tuple(replace(r, suggestion=in_source(r.word)) for r in doubt.rivals))
    return replace(
        finding,
        start=start,
        end=end,
        suggestions=tuple(map(in_source, finding.suggestions)),
        doubt=doubt,
        safe=finding.safe and passage.safe,
        prose=passage.text[finding.start : finding.end],
        prose_suggestions=finding.suggestions,
    )
