"""Calibrates the confidence and picks its thresholds, on scores that were fitted without their trial."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, log
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from eojeol.checks.candidate import SLIP
from eojeol.pending import Doubt
from eojeol.rules import listed_rules
from eojeol.scoring.contests import Contest, doubt_of
from eojeol.scoring.decision import decide, may_be_certain, moves_only_spaces
from eojeol.scoring.weights import DECISION, TRUSTED, Weights, odds_of
from fitting.labels import SAMPLED_WORDS
from fitting.regression import Vector
from fitting.trials import Trial

FALSE_UNDERLINES = 0.45 / 1000
FALSE_CERTAIN = 1 / 100_000
"""The most that may be, for each word of edited text. Both are below the product's targets, since the tuning
text's false underlines have been read, and their kinds mended."""
WRONG_CERTAIN = 0.006
"""The largest share of certain fixes with other letters than the author's. Most of those are right too."""
LEAST_CERTAIN, MOST_CERTAIN = 0.99, 0.998
LEAST_PRECISION = 0.95
"""Of a rule's would-be certain fixes, with one false one more than was seen. It takes some twenty hits."""
LEAST_PRECISION_IN_CONTEXT = 0.99
"""The same for a pattern rule, since what it rewrites is good Korean somewhere. It takes a hundred hits."""
CREDITS = (0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0)
"""In nats: what a rule's record may add to its odds, where they decide whether a fix is certain."""
OTHER_LETTERS = 0.5
"""What a fix counts against its rule if the text was wrong, and its writer chose other letters."""
EDITED = ("edited", "set-aside", "fair")


@dataclass(frozen=True)
class Outcome:
    """What a trial's scores would make of it, at any threshold."""

    trial: Trial
    log_odds: float
    """For the trial's own writer."""
    usual_log_odds: float
    share: float
    """The first suggestion's part of the odds."""
    suggestion: str
    rule: str
    """That of the likeliest candidate which makes it."""
    is_mended: bool
    may_be_certain: bool
    changes_letters: bool

    @property
    def is_error(self) -> bool:
        return self.trial.kind not in ("", "none")


class Thresholds(NamedTuple):
    slope: float = 1.0
    shift: float = 0.0
    underline: float = 0.5
    certain: float = 1.0
    trusted: tuple[tuple[str, float], ...] = ()

    def rows(self) -> list[str]:
        return [
            f"{DECISION}\tslope\t{self.slope:.3f}",
            f"{DECISION}\tshift\t{self.shift:.3f}",
            f"{DECISION}\tunderline\t{self.underline:.3f}",
            f"{DECISION}\tcertain\t{self.certain:.3f}",
            *(f"{TRUSTED}\t{rule}\t{credit:.2f}" for rule, credit in self.trusted),
        ]


_ANY, _EVEN = Weights(Thresholds(underline=0).rows()), Weights(Thresholds().rows())


def contest_of(trial: Trial) -> Contest:
    ranked = sorted(trial.candidates, key=lambda candidate: -candidate.score)
    return Contest([c for c in ranked if c.low < ranked[0].high and ranked[0].low < c.high])


def outcome_of(trial: Trial, weights: Weights) -> Outcome | None:
    """By the scores that its candidates have now. None if it could be no more than a hint."""
    contest = contest_of(trial)
    doubt: Doubt = doubt_of(contest, trial.text)
    decision = decide(doubt, [rival.score for rival in doubt.rivals], _ANY)
    if not decision.underlined:
        return None
    word = decision.winner.word
    agreeing = [rival for rival in doubt.rivals if rival.word == word]
    right = [
        c
        for c, is_right in zip(trial.candidates, trial.right, strict=True)
        if is_right and c.text is not None
    ]
    return Outcome(
        trial=trial,
        log_odds=log(contest.odds_for(trial.carelessness, weights)),
        usual_log_odds=log(contest.odds),
        share=sum(odds_of(rival.score) for rival in agreeing) / contest.odds,
        suggestion=word,
        rule=next((rival for rival in agreeing if rival.family != SLIP), agreeing[0]).rule,
        is_mended=any(contest.text_with(candidate, trial.text) == word for candidate in right),
        may_be_certain=bool(word) and may_be_certain(doubt, decision.winner, _EVEN),
        changes_letters=not moves_only_spaces(doubt.word, word),
    )


def pick_thresholds(trials: Sequence[Trial], weights: Weights, edited_words: int) -> Thresholds:
    """From the writers' errors, and from text in which each underline has been read."""
    outcomes = [outcome for trial in trials if (outcome := outcome_of(trial, weights))]
    whole = [o for o in outcomes if o.trial.source in (*EDITED, "proofread")]
    thresholds = _calibrated(whole)
    thresholds = thresholds._replace(underline=_line(whole, thresholds, edited_words))
    return _with_certainty(outcomes, thresholds, edited_words)


def count_sure_errors(trials: Sequence[Trial], thresholds: Thresholds) -> None:
    weights = Weights(thresholds.rows())
    counts = Counter(trial.sure_errors for trial in trials if contest_of(trial).is_sure(weights))
    for trial in trials:
        if trial.sure_errors is not None:
            trial.sure_errors.count = counts[trial.sure_errors]


def _calibrated(outcomes: Sequence[Outcome]) -> Thresholds:
    odds, is_error = np.array([(o.log_odds, o.is_error) for o in outcomes], dtype=float).T
    # What is never shown need not be calibrated.
    counts = odds > -4

    def loss(line: Vector) -> float:
        margin = line[0] * odds + line[1]
        return float((counts * np.logaddexp(0, (1 - 2 * is_error) * margin)).sum())

    return Thresholds(*minimize(loss, [1.0, 0.0], method="BFGS").x.round(3).tolist())


def _line(outcomes: Sequence[Outcome], thresholds: Thresholds, words: int) -> float:
    """The least confidence of an underline."""
    false = [o.log_odds for o in outcomes if o.trial.source in EDITED and not o.is_error]
    last_allowed = sorted(false, reverse=True)[int(FALSE_UNDERLINES * words)]
    return Weights(thresholds.rows()).confidence(exp(last_allowed))


def _with_certainty(outcomes: Sequence[Outcome], thresholds: Thresholds, edited_words: int) -> Thresholds:
    by_rule = defaultdict[str, list[Outcome]](list)
    for o in outcomes:
        is_known = o.is_error or o.trial.source != "corrected"
        if o.may_be_certain and is_known and o.trial.source not in ("spoilt", "injected"):
            by_rule[o.rule].append(o)
    for certain in np.arange(LEAST_CERTAIN, MOST_CERTAIN, 0.001).tolist():
        thresholds = thresholds._replace(certain=certain)
        credits = {rule: _credit(rule, own, thresholds) for rule, own in sorted(by_rule.items())}
        trusted = {rule: credit for rule, credit in credits.items() if credit is not None}
        applied = [o for rule in trusted for o in _applied(by_rule[rule], thresholds, trusted[rule])]
        false = sum(not o.is_error and o.trial.source in (*EDITED, "sampled") for o in applied)
        corrected = [o.changes_letters and not o.is_mended for o in applied if o.trial.source == "corrected"]
        if false <= FALSE_CERTAIN * max(edited_words, SAMPLED_WORDS) and np.mean(corrected) <= WRONG_CERTAIN:
            break
    return thresholds._replace(trusted=tuple(trusted.items()))


def _applied(outcomes: Sequence[Outcome], thresholds: Thresholds, credit: float) -> list[Outcome]:
    confidence = Weights(thresholds.rows()).confidence
    return [o for o in outcomes if confidence(exp(o.usual_log_odds + credit)) * o.share >= thresholds.certain]


def _credit(rule: str, own: Sequence[Outcome], thresholds: Thresholds) -> float | None:
    """The most that adds no false fix, with a step to spare. None if its fixes are not right often enough."""

    def false(credit: float) -> int:
        return sum(not outcome.is_error for outcome in _applied(own, thresholds, credit))

    is_a_pattern = rule not in listed_rules()
    credits = [] if is_a_pattern else [c for c in CREDITS if false(c + CREDITS[0]) == false(0.0)]
    credit = max(credits, default=0.0)
    applied = _applied(own, thresholds, credit)
    other = sum(o.is_error and o.changes_letters and not o.is_mended for o in applied)
    precision = (len(applied) - false(credit) - OTHER_LETTERS * other) / (len(applied) + 1)
    return credit if precision >= (LEAST_PRECISION_IN_CONTEXT if is_a_pattern else LEAST_PRECISION) else None
