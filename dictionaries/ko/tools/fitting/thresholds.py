"""Calibrates the confidence and picks its thresholds, on scores that were fitted without their trial."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from math import log
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from eojeol.pending import Doubt
from eojeol.rules import listed_rules
from eojeol.scoring.contests import Contest, doubt_of, odds_of
from eojeol.scoring.decision import decide, may_be_certain, moves_only_spaces
from eojeol.scoring.weights import DECISION, TRUSTED, Weights
from fitting.labels import SAMPLED_WORDS
from fitting.regression import Vector
from fitting.trials import Trial

FALSE_UNDERLINES = 0.45 / 1000
FALSE_CERTAIN = 1 / 100_000
"""The most that may be, for each word of edited text. Both are below the product's targets, since the tuning
text's false underlines have been read, and their kinds mended."""
UNCONFIRMED = 0.04
"""In text that was proofread in full, the largest share of underlines that the proofreader did not mark."""
WRONG_CERTAIN = 0.006
"""The largest share of certain fixes with other letters than the author's. Most of those are right too."""
LEAST_CERTAIN, MOST_CERTAIN = 0.99, 0.998
LEAST_PRECISION = 0.95
"""Of a rule's would-be certain fixes, with one false one more than was seen. It takes some twenty hits."""
LEAST_PRECISION_IN_CONTEXT = 0.99
"""The same for a pattern rule, since what it rewrites is good Korean somewhere. It takes a hundred hits."""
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
    """`underline` is for a careful and for a careless writer."""

    slope: float = 1.0
    shift: float = 0.0
    underline: tuple[float, float] = (0.5, 0.5)
    certain: float = 1.0
    trusted: tuple[tuple[str, float], ...] = ()

    def rows(self) -> list[str]:
        return [
            f"{DECISION}\tslope\t{self.slope:.3f}",
            f"{DECISION}\tshift\t{self.shift:.3f}",
            f"{DECISION}\tunderline\t0:{self.underline[0]:.3f} 1:{self.underline[1]:.3f}",
            f"{DECISION}\tcertain\t{self.certain:.3f}",
            *(f"{TRUSTED}\t{rule}\t{precision:.3f}" for rule, precision in self.trusted),
        ]


_ANY, _EVEN = Weights(Thresholds(underline=(0, 0)).rows()), Weights(Thresholds().rows())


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
        rule=agreeing[0].rule,
        is_mended=any(contest.text_with(candidate, trial.text) == word for candidate in right),
        may_be_certain=bool(word) and may_be_certain(doubt, decision.winner, _EVEN),
        changes_letters=not moves_only_spaces(doubt.word, word),
    )


def pick_thresholds(trials: Sequence[Trial], weights: Weights, edited_words: int) -> Thresholds:
    """From the writers' errors, and from text in which each underline has been read."""
    outcomes = [outcome for trial in trials if (outcome := outcome_of(trial, weights))]
    whole = [o for o in outcomes if o.trial.source in (*EDITED, "proofread")]
    thresholds = _calibrated(whole)
    careful = _line_for_careful_writers(whole, thresholds, edited_words)
    thresholds = thresholds._replace(
        underline=(careful, _line_for_careless_writers(whole, thresholds, careful))
    )
    return _with_certainty(outcomes, thresholds, edited_words)


def count_sure_errors(trials: Sequence[Trial], thresholds: Thresholds) -> None:
    weights = Weights(thresholds.rows())
    counts = Counter(trial.sure_errors for trial in trials if contest_of(trial).is_sure(weights))
    for trial in trials:
        if trial.sure_errors is not None:
            trial.sure_errors.count = counts[trial.sure_errors]


def _columns(outcomes: Sequence[Outcome]) -> tuple[Vector, Vector, Vector]:
    rows = np.array([(o.log_odds, o.trial.carelessness, o.is_error) for o in outcomes], dtype=float)
    return rows[:, 0], rows[:, 1], rows[:, 2]


def _calibrated(outcomes: Sequence[Outcome]) -> Thresholds:
    odds, _, is_error = _columns(outcomes)
    # What is never shown need not be calibrated.
    counts = odds > -4

    def loss(line: Vector) -> float:
        margin = line[0] * odds + line[1]
        return float((counts * np.logaddexp(0, (1 - 2 * is_error) * margin)).sum())

    return Thresholds(*minimize(loss, [1.0, 0.0], method="BFGS").x.round(3).tolist())


def _confidences(outcomes: Sequence[Outcome], thresholds: Thresholds) -> Vector:
    confidences: Vector = expit(thresholds.slope * _columns(outcomes)[0] + thresholds.shift)
    return confidences


def _line_for_careful_writers(outcomes: Sequence[Outcome], thresholds: Thresholds, words: int) -> float:
    false = _confidences([o for o in outcomes if o.trial.source in EDITED and not o.is_error], thresholds)
    return float(np.sort(false)[::-1][int(FALSE_UNDERLINES * words)])


def _line_for_careless_writers(outcomes: Sequence[Outcome], thresholds: Thresholds, careful: float) -> float:
    proofread = [outcome for outcome in outcomes if outcome.trial.source == "proofread"]
    confidences, (_, carelessness, is_error) = _confidences(proofread, thresholds), _columns(proofread)
    for line in np.arange(min(0.3, careful), careful, 0.01).tolist():
        if 1 - is_error[confidences >= careful + carelessness * (line - careful)].mean() <= UNCONFIRMED:
            return float(line)
    return careful


def _with_certainty(outcomes: Sequence[Outcome], thresholds: Thresholds, edited_words: int) -> Thresholds:
    known = [o for o in outcomes if o.may_be_certain and (o.is_error or o.trial.source != "corrected")]
    known = [o for o in known if o.trial.source not in ("spoilt", "injected")]
    odds = np.array([o.usual_log_odds for o in known])
    sure = expit(thresholds.slope * odds + thresholds.shift) * np.array([o.share for o in known])
    for certain in np.arange(LEAST_CERTAIN, MOST_CERTAIN, 0.001).tolist():
        applied = [outcome for outcome, sureness in zip(known, sure, strict=True) if sureness >= certain]
        trusted = _trusted(applied)
        applied = [outcome for outcome in applied if outcome.rule in trusted]
        false = sum(not o.is_error and o.trial.source in (*EDITED, "sampled") for o in applied)
        corrected = [o.changes_letters and not o.is_mended for o in applied if o.trial.source == "corrected"]
        if false <= FALSE_CERTAIN * max(edited_words, SAMPLED_WORDS) and np.mean(corrected) <= WRONG_CERTAIN:
            break
    return thresholds._replace(certain=certain, trusted=tuple(sorted(trusted.items())))


def _trusted(applied: Sequence[Outcome]) -> dict[str, float]:
    """The rules whose would-be certain fixes are right often enough, each with its precision."""
    hits = Counter(outcome.rule for outcome in applied)
    # Another spacing than the writer's own choice is mostly right too.
    false = Counter(o.rule for o in applied if not o.is_error)
    other = Counter(o.rule for o in applied if o.is_error and o.changes_letters and not o.is_mended)
    precisions = {r: (count - false[r] - OTHER_LETTERS * other[r]) / (count + 1) for r, count in hits.items()}
    return {
        rule: precision
        for rule, precision in precisions.items()
        if precision >= (LEAST_PRECISION if rule in listed_rules() else LEAST_PRECISION_IN_CONTEXT)
    }
