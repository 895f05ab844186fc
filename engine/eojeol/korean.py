"""Checks Korean prose: the checks propose, the scorer weighs, and one decision reports."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.proofreader import Proofreader
from eojeol.checks.toolkit import Toolkit
from eojeol.finding import Doubt, Finding
from eojeol.hangul import has_run
from eojeol.morphology.reader import Reader
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.placement import source_span, source_suggestion
from eojeol.scoring.contests import contests_of
from eojeol.scoring.context_features import add_context_features
from eojeol.scoring.decision import decide, doubt_of, finding_of
from eojeol.scoring.settling import could_be_underlined, is_open, settled
from eojeol.scoring.usage import Usage
from eojeol.scoring.weights import Weights, fitted_weights

if TYPE_CHECKING:
    from eojeol.scoring.explanation import Explanation

LONGEST_CODE = 30
"""A message quotes no more of a code span or an address."""


class KoreanChecker:
    """Finds errors by the standard alone. `enabled` names the opt-in rules to run as well."""

    def __init__(
        self,
        reader: Reader,
        language: str,
        enabled: frozenset[str] = frozenset(),
        weights: Weights | None = None,
    ) -> None:
        self._language = language
        self._weights = weights or fitted_weights()
        self.tools = Toolkit(reader, self._weights.slip_prices, enabled)
        self._proofreader = Proofreader(self.tools)

    def check(self, passage: Passage) -> list[Finding]:
        """Findings that are yet to be settled, with offsets into the passage."""
        return self.check_many([passage])[0]

    def check_many(self, passages: Sequence[Passage]) -> list[list[Finding]]:
        """The same for each of some passages, which is quicker than one by one."""
        return [self._findings(parsed) if parsed.candidates else [] for parsed in self.weighed(passages)]

    def weighed(self, passages: Sequence[Passage]) -> list[ParsedPassage]:
        """Each passage with its candidates, and their scores."""
        parsed = self._proofreader.proofread(
            [(p.text if has_run(p.text, "가", "힣") else "", p.code) for p in passages]
        )
        for passage in parsed:
            for candidate in passage.candidates:
                add_context_features(candidate, passage)
                candidate.score = self._weights.score(candidate.family, candidate.features)
        return parsed

    def settle(self, findings: list[Finding], usage: Usage) -> list[Finding]:
        return settled(findings, usage, self._weights, self._language)

    def explain(self, passage: Passage, usage: Usage) -> "list[Explanation]":
        """For every word, with offsets into the source."""
        from eojeol.scoring.explanation import explanations

        return explanations(self.weighed([passage])[0], passage, usage, self._weights)

    def suggest(self, word: str) -> list[str]:
        places = range(len(word) + 1)
        found = self.settle(self.check(Passage(word, places[:-1], places[1:])), Usage(""))
        return [word[: f.start] + text + word[f.end :] for f in found[:1] for text in f.suggestions]

    def _is_enough(self, odds: float) -> bool:
        return self._weights.confidence(odds) >= self._weights.underline

    def _findings(self, passage: ParsedPassage) -> list[Finding]:
        found = []
        for contest in contests_of(passage.candidates, self._is_enough):
            if not self._is_enough(contest.odds) and all(rival.stems is None for rival in contest.rivals):
                continue
            doubt = doubt_of(contest, passage.text)
            decision = decide(doubt, [rival.score for rival in doubt.rivals], self._weights)
            # Until the document has spoken, a word that it could tell against is a hint with no message.
            finding = Finding(contest.start, contest.end, "spelling", "hint", "", rule=doubt.rivals[0].rule)
            if decision is not None:
                finding = finding_of(decision, finding, self._language)
            elif not could_be_underlined(doubt, self._weights):
                continue
            found.append(replace(finding, doubt=doubt) if is_open(doubt) else finding)
        return found


def placed(finding: Finding, passage: Passage, source: str) -> Finding:
    """A finding in a passage, carried to its place in the source."""
    start, end = source_span(passage, finding.start, finding.end)
    prose = passage.text[finding.start : finding.end]

    def in_source(suggestion: str) -> str:
        return suggestion and source_suggestion(passage, source, finding.start, finding.end, suggestion)

    def with_code(text: str) -> str:
        return text.replace(OPAQUE, _code_before(finding.end, passage, source)) if OPAQUE in text else text

    doubt = finding.doubt
    if doubt is not None and (source[start:end] != prose or OPAQUE in passage.text):
        rivals = (
            r._replace(suggestion=in_source(r.word), wrong=with_code(r.wrong), right=with_code(r.right))
            for r in doubt.rivals
        )
        doubt = Doubt(doubt.word, tuple(rivals), doubt.elsewhere)
    return replace(
        finding,
        start=start,
        end=end,
        message=with_code(finding.message),
        suggestions=tuple(map(in_source, finding.suggestions)),
        doubt=doubt,
        safe=finding.safe and passage.safe,
        prose=prose,
        prose_suggestions=finding.suggestions,
    )


def _code_before(end: int, passage: Passage, source: str) -> str:
    """What the last code span, address or placeholder before `end` holds."""
    index = passage.text.rfind(OPAQUE, 0, end)
    if index < 0:
        return "…"
    code = passage.code.get(index) or source[passage.starts[index] : passage.ends[index]].strip("<>`")
    code = " ".join(code.split())
    return code if len(code) <= LONGEST_CODE else "…" + code[-LONGEST_CODE:]
