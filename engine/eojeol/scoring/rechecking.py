"""Checks each first suggestion where it will stand, and carries it on until nothing is left to find there."""

from collections.abc import Callable, Sequence
from typing import Final

from eojeol.checks.candidate import KNOWN_ERROR, Candidate, is_of_a_rule
from eojeol.checks.junctions import last_tag
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.finding import SPACING_CODES
from eojeol.pending import Reason
from eojeol.prose.passage import OPAQUE
from eojeol.rules import rule_named
from eojeol.scoring.contests import Contest, doubt_of
from eojeol.scoring.decision import Decision, decide, moves_only_spaces
from eojeol.scoring.weights import Weights, odds_of

ROUNDS: Final = 3
CONTEXT: Final = 16
"""How many characters are checked again on either side, to the next space."""
ERRING: Final = 0.5
"""The carelessness that is assumed of a writer in the very word where they have just erred."""
MORE_THAN_A_DOUBT: Final = 0.8
MISPLACED: Final = "space-misplaced"
Weigh = Callable[[Sequence[tuple[str, dict[int, str]]]], list[ParsedPassage]]


class Fix:
    """The first suggestion for a place, and the candidates that make it."""

    def __init__(self, contest: Contest, passage: ParsedPassage, weights: Weights) -> None:
        doubt = doubt_of(contest, passage.text)
        self.decision: Decision = decide(doubt, [rival.score for rival in doubt.rivals], weights, ERRING)
        self.start, self.end, self.text = contest.start, contest.end, self.decision.winner.word
        self.makers = [c for c in contest.rivals if contest.text_with(c, passage.text) == self.text]
        self.is_due = self.decision.is_likely and self.text != "" and not self.makers[0].is_rechecked


class _Window:
    """Some of a passage, with its fixes made."""

    def __init__(self, passage: ParsedPassage, fixes: list[Fix], low: int, high: int) -> None:
        self.passage = passage
        self.fixes = fixes
        self.starts: list[int] = []
        self.code: dict[int, str] = {}
        self.text, place = "", low
        for fix in fixes:
            self._copy(place, fix.start)
            self.starts.append(len(self.text))
            self.text, place = self.text + fix.text, fix.end
            inside = [passage.code[at] for at in range(fix.start, fix.end) if at in passage.code]
            marks = [at for at in range(self.starts[-1], len(self.text)) if self.text[at] == OPAQUE]
            self.code |= dict(zip(marks, inside, strict=False))
        self._copy(place, high)

    def _copy(self, start: int, end: int) -> None:
        for at in range(start, end) if self.passage.code else range(0):
            if at in self.passage.code:
                self.code[len(self.text) + at - start] = self.passage.code[at]
        self.text += self.passage.text[start:end]


class Rechecker:
    """`weigh` gives texts their scored candidates, and `contests` sorts those."""

    def __init__(
        self, weights: Weights, weigh: Weigh, contests: Callable[[ParsedPassage], list[Contest]]
    ) -> None:
        self._weights = weights
        self._weigh = weigh
        self._contests = contests

    def recheck(self, passages: list[ParsedPassage]) -> None:
        """Changes the candidates in place."""
        for _ in range(ROUNDS):
            windows = [window for passage in passages for window in self._windows(passage)]
            if not windows:
                break
            rechecked = self._weigh([(window.text, window.code) for window in windows])
            changed = [
                w.passage for w, again in zip(windows, rechecked, strict=True) if self._follow_up(w, again)
            ]
            passages = list(dict.fromkeys(changed))

    def _fixes(self, passage: ParsedPassage) -> list[Fix]:
        likely = [c for c in self._contests(passage) if c.is_likely(self._weights)]
        return [Fix(contest, passage, self._weights) for contest in likely]

    def _windows(self, passage: ParsedPassage) -> list[_Window]:
        text, rows = passage.text, list[list[Fix]]()
        for fix in self._fixes(passage):
            if fix.is_due or (fix.text and fix.decision.underlined):
                if not rows or fix.start - rows[-1][-1].end > 2 * CONTEXT:
                    rows.append([])
                rows[-1].append(fix)
        return [
            _Window(
                passage,
                row,
                text.rfind(" ", 0, max(0, row[0].start - CONTEXT)) + 1,
                text.find(" ", row[-1].end + CONTEXT) % (len(text) + 1),
            )
            for row in rows
            if any(fix.is_due for fix in row)
        ]

    def _follow_up(self, window: _Window, again: ParsedPassage) -> bool:
        """Whether any of its fixes has changed."""
        left = [fix for fix in self._fixes(again) if fix.decision.is_likely]
        is_changed = False
        for number, fix in enumerate(window.fixes):
            start = window.starts[number]
            end = start + len(fix.text)
            there = [other for other in left if other.start < end and start < other.end]
            further = [other for other in there if other.text and other.decision.underlined]
            if any(maker.family == KNOWN_ERROR or is_of_a_rule(maker.family) for maker in fix.makers):
                # What a list or a rule gives may be rare (나아요), and is not given up for a mere doubt.
                further = [other for other in further if other.decision.confidence >= MORE_THAN_A_DOUBT]
            if not fix.is_due:
                continue
            if further and _is_clear_of_neighbours(window, number, further):
                self._carry_on(window, number, further)
                is_changed = True
                continue
            for candidate in fix.makers:
                candidate.is_rechecked = True
                candidate.is_arguable = candidate.is_arguable or len(there) > 0
        return is_changed

    def _carry_on(self, window: _Window, number: int, further: list[Fix]) -> None:
        fix, start, passage = window.fixes[number], window.starts[number], window.passage
        low, high = min(start, further[0].start), max(start + len(fix.text), further[-1].end)
        text, place = "", low
        for step in further:
            text, place = text + window.text[place : step.start] + step.text, step.end
        text += window.text[place:high]
        first, end = fix.start - (start - low), fix.end + high - start - len(fix.text)
        written = passage.text[first:end]
        if text == written or (_joins_a_determiner(fix, passage) and not moves_only_spaces(fix.text, text)):
            # The checks would undo it, or mend the particle that it made: it is no better than the text.
            passage.candidates = [c for c in passage.candidates if c not in fix.makers]
            return
        is_sure = all(self._is_sure(step) for step in further)
        for candidate in fix.makers:
            reasons = _reasons(candidate, passage.text, [step.decision.winner.reasons[0] for step in further])
            if (
                moves_only_spaces(written, text)
                and _spaces(written) - _spaces(text)
                and _spaces(text) - _spaces(written)
            ):
                reasons = [Reason(MISPLACED, None, written, text)]
            elif not moves_only_spaces(written, text) and " " not in text and fix.text.count(" "):
                # The space that the first step put in is gone again: 봣 어요.
                reasons = reasons[:1]
            candidate.reasons = tuple(_quoting(reasons, [fix.text, *[step.text for step in further]], text))
            candidate.start, candidate.end, candidate.text = first, end, text
            candidate.low, candidate.high = min(candidate.low, first), max(candidate.high, end)
            candidate.is_arguable = candidate.is_arguable or not is_sure

    def _is_sure(self, step: Fix) -> bool:
        """The next round checks it in place."""
        if not all(self._weights.trusts(c.rule) and not c.is_arguable for c in step.makers):
            return False
        odds = sum([odds_of(c.score) for c in step.makers])
        return self._weights.sureness(odds, [c.rule for c in step.makers]) >= self._weights.certain


def _joins_a_determiner(fix: Fix, passage: ParsedPassage) -> bool:
    """As if it were a particle: the 이 of 이 기능, after a label or a line that ends in Latin text."""
    return " " not in fix.text and any(
        word.end == fix.end and word.start > fix.start and last_tag(verdict.column[0].final) == "MM"
        for word, verdict in zip(passage.words, passage.verdicts, strict=True)
    )


def _is_clear_of_neighbours(window: _Window, number: int, further: list[Fix]) -> bool:
    before = window.starts[number - 1] + len(window.fixes[number - 1].text) if number else 0
    after = window.starts[number + 1] if number + 1 < len(window.fixes) else len(window.text)
    return before <= further[0].start and further[-1].end <= after


def _reasons(candidate: Candidate, text: str, further: list[Reason]) -> list[Reason]:
    """Each rule once. One that changes letters comes first, so that the finding's code is not of spacing."""
    reasons: list[Reason] = []
    for reason in [*candidate.reasons_in(text), *further]:
        if all((other.rule, other.message) != (reason.rule, reason.message) for other in reasons):
            reasons.append(reason)
    of_letters = [reason for reason in reasons if rule_named(reason.rule).code not in SPACING_CODES]
    return of_letters + [reason for reason in reasons if reason not in of_letters]


def _quoting(reasons: list[Reason], steps: list[str], final: str) -> list[Reason]:
    """A message must not hold up as right what the next step mends."""
    return [
        reason._replace(right=final) if reason.right in steps and reason.right not in final else reason
        for reason in reasons
    ]


def _spaces(text: str) -> set[int]:
    """Each by the number of other characters before it."""
    places = [place for place in range(len(text)) if text[place] == " "]
    return {place - number for number, place in enumerate(places)}
