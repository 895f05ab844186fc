"""Calibrates the confidence and picks its two thresholds, on scores that were fitted without their trial."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from eojeol.scoring.contests import Contest, odds_of
from eojeol.scoring.decision import decide, doubt_of, may_be_certain
from eojeol.scoring.weights import DECISION, Weights
from fitting.labels import SAMPLED_WORDS
from fitting.trials import Trial

FALSE_UNDERLINES = 0.45 / 1000
FALSE_CERTAIN = 2 / 100_000
"""The most that may be, for each word of edited text. The first is below the product's target, since the
tuning text's false underlines have been read, and their kinds mended."""
WRONG_CERTAIN = 0.006
"""The largest share of certain fixes with other letters than the author's. Most of those are right too."""
LEAST_CERTAIN, MOST_CERTAIN = 0.99, 0.995
"""The tuning text's false fixes have been read and mended, so its count alone would allow too much."""


@dataclass(frozen=True)
class Outcome:
    """What a trial's scores would make of it, at any threshold."""

    trial: Trial
    log_odds: float
    share: float
    """The first suggestion's part of the odds."""
    suggestion: str
    is_mended: bool
    may_be_certain: bool
    changes_letters: bool

    @property
    def is_error(self) -> bool:
        return self.trial.kind not in ("", "none")


def decision_rows(
    slope: float = 1, shift: float = 0, underline: float = 0.5, certain: float = 1
) -> list[str]:
    values = {"slope": slope, "shift": shift, "underline": underline, "certain": certain}
    return [f"{DECISION}\t{name}\t{value:.3f}" for name, value in values.items()]


_ANY, _EVEN = Weights(decision_rows(underline=0)), Weights(decision_rows())


def outcome_of(trial: Trial) -> Outcome | None:
    """By the scores that its candidates have now. None if it could be no more than a hint."""
    ranked = sorted(trial.candidates, key=lambda candidate: -candidate.score)
    contest = Contest([c for c in ranked if c.low < ranked[0].high and ranked[0].low < c.high])
    doubt = doubt_of(contest, trial.text)
    decision = decide(doubt, [rival.score for rival in doubt.rivals], _ANY)
    if decision is None or not decision.underlined:
        return None
    text, word = trial.text, decision.winner.word
    fixed = text[: contest.start] + word + text[contest.end :]
    is_mended = any(
        right and c.text is not None and text[: c.start] + c.text + text[c.end :] == fixed
        for c, right in zip(trial.candidates, trial.right, strict=True)
    )
    share = sum(odds_of(rival.score) for rival in doubt.rivals if rival.word == word) / contest.odds
    return Outcome(
        trial=trial,
        log_odds=float(np.log(contest.odds)),
        share=share,
        suggestion=word,
        is_mended=is_mended,
        may_be_certain=bool(word) and may_be_certain(doubt, decision.winner, _EVEN),
        changes_letters=word.replace(" ", "") != doubt.word.replace(" ", ""),
    )


def pick_thresholds(outcomes: Sequence[Outcome], edited_words: int) -> list[str]:
    """From the authors' corrections, and from edited text in which each underline has been read."""
    known = [o for o in outcomes if o.is_error or o.trial.source != "corrected"]
    odds, is_error = np.array([o.log_odds for o in known]), np.array([o.is_error for o in known])
    is_corrected = np.array([o.trial.source == "corrected" for o in known])
    # Lines that were sampled for their underlines show what is certain and false, but no rate of the rest.
    is_whole = np.array([o.trial.source != "sampled" for o in known])
    # What is never shown need not be calibrated.
    counts = (odds > -2) & is_whole

    def loss(line: Sequence[float]) -> float:
        return float((counts * np.logaddexp(0, np.where(is_error, -1, 1) * (line[0] * odds + line[1]))).sum())

    slope, shift = np.round(minimize(loss, [1.0, 0.0], method="BFGS").x, 3)
    confidence = expit(slope * odds + shift)
    underline = np.sort(confidence[~is_error & is_whole])[::-1][int(FALSE_UNDERLINES * edited_words)]

    sure = confidence * np.array([o.share * o.may_be_certain for o in known])
    is_misspelt = np.array([o.changes_letters and not o.is_mended for o in known])
    for certain in np.arange(LEAST_CERTAIN, MOST_CERTAIN, 0.001):
        applied = sure >= certain
        if (applied & ~is_error).sum() <= FALSE_CERTAIN * max(edited_words, SAMPLED_WORDS) and (
            applied & is_corrected & is_misspelt
        ).sum() <= WRONG_CERTAIN * (applied & is_corrected).sum():
            break
    return decision_rows(slope, shift, float(underline), float(certain))
