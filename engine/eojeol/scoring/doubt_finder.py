"""The steps from Korean prose to what is pending there: propose, score, check again in place, and gather."""

from collections.abc import Callable, Mapping, Sequence

from eojeol.checks.candidate import ADVICE, Candidate
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.passage_parser import PassageParser
from eojeol.checks.pieces import cuts_a_run, is_very_long, pieces_of
from eojeol.checks.registry import checks_for
from eojeol.checks.toolkit import Toolkit
from eojeol.finding import Finding
from eojeol.hangul import has_run
from eojeol.messages import worded
from eojeol.morphology.reader import Reader
from eojeol.pending import Pending
from eojeol.prose.passage import Passage
from eojeol.rules import rule_named
from eojeol.scoring.contests import Contest, contests_of, doubt_of
from eojeol.scoring.context_features import add_context_features
from eojeol.scoring.objections import heed_objections
from eojeol.scoring.rechecking import Rechecker
from eojeol.scoring.settling import could_be_shown
from eojeol.scoring.weights import Weights, fitted_weights

Sieve = Callable[[list[Candidate], str], list[Candidate]]
"""Gives what a team's own words leave of the candidates in a text."""


class DoubtFinder:
    """Weighs the edits that the standard may call for. `enabled` names the opt-in rules to run as well."""

    def __init__(
        self,
        reader: Reader,
        language: str,
        enabled: frozenset[str] = frozenset(),
        weights: Weights | None = None,
        sieve: Sieve | None = None,
    ) -> None:
        self._language = language
        self._sieve = sieve
        self.weights = weights or fitted_weights()
        self.tools = Toolkit(reader, self.weights.slip_prices, enabled)
        self.parser = PassageParser(self.tools)
        self._checks = checks_for(self.tools)
        self._rechecker = Rechecker(self.weights, self._weighed, self.contests)

    def pending(self, passages: Sequence[Passage]) -> list[list[Pending]]:
        """For each passage, with offsets into it. Several are quicker than one by one."""
        found: list[list[Pending]] = [[] for _ in passages]
        usual: list[int] = []
        for number, passage in enumerate(passages):
            if not has_run(passage.text, "가", "힣"):
                continue
            if is_very_long(passage.text):
                found[number] = self._pending_by_pieces(passage)
            else:
                usual.append(number)
        for number, parsed in zip(usual, self.rechecked([passages[n] for n in usual]), strict=True):
            if parsed.candidates:
                found[number] = self._pending(parsed) + self._advice(parsed, passages[number])
        return found

    def weighed(self, passages: Sequence[Passage]) -> list[ParsedPassage]:
        """Each passage with its candidates, and their scores. No check sees where its lines break."""
        return self._weighed([(passage.text.replace("\n", " "), passage.code) for passage in passages])

    def rechecked(self, passages: Sequence[Passage]) -> list[ParsedPassage]:
        """The same once each first suggestion has been checked where it will stand."""
        parsed = self.weighed(passages)
        self._rechecker.recheck([passage for passage in parsed if passage.candidates])
        return parsed

    def contests(self, passage: ParsedPassage) -> list[Contest]:
        return contests_of([c for c in passage.candidates if c.family != ADVICE], self.weights)

    def _weighed(self, texts: Sequence[tuple[str, Mapping[int, str]]]) -> list[ParsedPassage]:
        return self._with_candidates(
            self.parser.all_parsed(
                [(text if has_run(text, "가", "힣") else "", code) for text, code in texts]
            )
        )

    def _with_candidates(self, parsed: list[ParsedPassage]) -> list[ParsedPassage]:
        # One check at a time, while its code and its tables are in the processor's cache.
        for check in self._checks:
            for passage in parsed:
                passage.candidates.extend(check.propose(passage))
        for passage in parsed:
            heed_objections(passage)
            if self._sieve is not None and passage.candidates:
                passage.candidates = self._sieve(passage.candidates, passage.text)
            for candidate in passage.candidates:
                if candidate.family != ADVICE:
                    add_context_features(candidate, passage)
                    candidate.score = self.weights.score(candidate.family, candidate.features)
        return parsed

    def _pending_by_pieces(self, passage: Passage) -> list[Pending]:
        text, found = passage.text.replace("\n", " "), list[Pending]()
        pieces = pieces_of(text)
        for piece, parsed in zip(pieces, self.parser.in_pieces(text, passage.code, pieces), strict=True):
            self._rechecker.recheck(self._with_candidates([parsed]))
            if cuts_a_run(text, piece.start) or cuts_a_run(text, piece.end):
                # The cut may have gone through a word.
                for candidate in parsed.candidates:
                    candidate.is_arguable = True
            for item in self._pending(parsed) + self._advice(parsed, passage):
                if piece.start <= piece.low + item.start < piece.end:
                    found.append(item.at(piece.low + item.start))
        return found

    def _pending(self, passage: ParsedPassage) -> list[Pending]:
        found = []
        for contest in self.contests(passage):
            if contest.is_likely(self.weights) or any(rival.stems for rival in contest.rivals):
                doubt = doubt_of(contest, passage.text)
                doubt.is_sure = contest.is_sure(self.weights)
                if could_be_shown(doubt, self.weights):
                    found.append(Pending(contest.start, contest.end, doubt))
        return found

    def _advice(self, parsed: ParsedPassage, passage: Passage) -> list[Pending]:
        return [
            Pending.of(self._advised(c, parsed.text))
            for c in parsed.candidates
            if c.family == ADVICE
            and (
                not rule_named(c.rule).verbatim
                or passage.is_verbatim(parsed.offset + c.start, parsed.offset + c.end)
            )
        ]

    def _advised(self, advice: Candidate, text: str) -> Finding:
        rule, reason = rule_named(advice.rule), advice.reasons_in(text)[0]
        return Finding(
            start=advice.start,
            end=advice.end,
            code=rule.code,
            severity=rule.severity,
            message=worded((reason.message or rule.message)[self._language], reason.wrong, reason.right),
            suggestions=() if advice.text is None else (advice.text,),
            rule=rule.id,
            variant=advice.variant,
        )
