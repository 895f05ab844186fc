"""The scorer's fit, on trials whose truth is known."""

from math import log
from random import Random

import numpy as np
import pytest
from fitting.documents import Line
from fitting.regression import Design
from fitting.thresholds import CREDITS, FALSE_UNDERLINES, Thresholds, pick_thresholds
from fitting.trials import Tally, Trial

from eojeol.checks.candidate import Candidate
from eojeol.scoring.weights import Weights

EVEN = Weights(Thresholds().rows())


def trial(is_error, features=None, *, source="edited", rule="words-joined", score=0.0, sure_errors=None):
    candidate = Candidate(rule=rule, family="split", start=0, end=2, text="가 나", features=features or {})
    candidate.score, candidate.is_rechecked = score, True
    tally = Tally(1000)
    tally.count = sure_errors
    kind = "split" if is_error else "none"
    return Trial("a", source, Line("가나"), "가나", [candidate], [is_error], kind, sure_errors=tally)


def fitted(trials):
    design = Design(trials)
    weights = design.fit(np.ones(len(trials)), np.zeros(len(trials)))
    return Weights(Thresholds().rows() + design.rows(weights))


def test_a_score_is_the_log_odds_among_like_trials():
    marked = [trial(number < 900, {"sign": 1.0}) for number in range(1000)]
    weights = fitted(marked + [trial(number < 200) for number in range(1000)])
    assert weights.score("split", {"sign": 1.0}) == pytest.approx(log(900 / 100), abs=0.1)
    assert weights.score("split", {}) == pytest.approx(log(200 / 800), abs=0.1)


def test_a_curve_with_a_known_direction_does_not_run_against_it():
    trials = [
        trial(number % 10 > gain, {"gain": gain, "free": gain}) for gain in range(9) for number in range(90)
    ]
    weights = fitted(trials)
    assert weights.total("split", {"free": 8}) < weights.total("split", {"free": 0}) - 2
    assert weights.total("split", {"gain": 8}) > weights.total("split", {"gain": 0}) - 0.1


def test_carelessness_gets_the_difference_between_writers():
    careful = [trial(number < 100, sure_errors=0) for number in range(1000)]
    weights = fitted(careful + [trial(number < 500, sure_errors=100) for number in range(1000)])
    assert weights.for_the_writer("split", 1.0) - weights.for_the_writer("split", 0.0) == pytest.approx(
        log(9), abs=0.1
    )
    assert weights.for_the_writer("split", 0.5) == 0


def background():
    """Scores that are true log odds."""
    chance = Random(0)
    scores = [chance.uniform(-4, 3) for _ in range(3000)]
    sources = ("edited", "proofread")
    return [
        trial(chance.random() < EVEN.confidence(np.exp(score)), score=score, source=sources[number % 2])
        for number, score in enumerate(scores)
    ]


def test_the_line_keeps_false_underlines_to_their_limit():
    trials, words = background(), 100_000
    weights = Weights(pick_thresholds([*trials, *sure("word-apart", 50)], EVEN, words).rows())
    wrong = [t.candidates[0].score for t in trials if t.source == "edited" and t.kind == "none"]
    false = sum(weights.underlines(np.exp(score)) for score in wrong)
    assert false == pytest.approx(FALSE_UNDERLINES * words, abs=2)


def sure(rule, count):
    return [trial(True, rule=rule, score=9, source="corrected") for _ in range(count)]


def test_a_rule_is_trusted_by_its_own_record():
    trials = [
        *sure("word-apart", 50),
        *sure("ending-apart", 5),
        *sure("suffix-apart", 50),
        *sure("neun-de", 50),
    ]
    trials += [trial(False, rule="suffix-apart", score=9, source="lookalike") for _ in range(5)]
    trials += [
        *sure("particle-apart", 50),
        trial(False, rule="particle-apart", score=3.5, source="lookalike"),
    ]
    trusted = dict(pick_thresholds(background() + trials, EVEN, 100_000).trusted)
    # The others have too few hits, too many false ones, or too few for a pattern.
    assert trusted.keys() == {"word-apart", "particle-apart"}
    assert trusted["particle-apart"] < trusted["word-apart"] == CREDITS[-1]
