"""The fitted weights (dictionaries/ko/scoring/weights.tsv), and the score that they give a candidate.

A score is the log odds of an edit against the text as written. It is a plain sum: the bias of the
candidate's family, a weight for each sign that is present, and for each measure a value read off a curve.
"""

from collections.abc import Iterable
from functools import cache
from math import exp, log
from typing import Final

from eojeol.checks.candidate import Features
from eojeol.errors import PackError
from eojeol.lexicon.bundled import data_folder

FILE: Final = "weights.tsv"
BIAS: Final = "bias"
SLIP, DECISION, TRUSTED, MODEL = "slip", "decision", "trusted", "model"
"""What stands in the place of a family in the rows of the error model, of the thresholds, of the rules whose
measured precision allows a certain fix, and of the models that the weights were fitted on."""
CAREFUL, CARELESS = 0.005, 0.06
"""The sure errors a word in edited text, and in text that nobody has read over."""
FEW_WORDS: Final = 100
"""Added to the length of a document, with one error among them, so that a short one proves little."""
CARELESSNESS: Final = "carelessness"
USUAL: Final = 0.5
"""The carelessness that a score assumes until the document is settled. Its curve is 0 there."""
UNFITTED: Final = 3.0
"""The score in a family with no weights, such as that of a new check: enough to underline."""
MOST_SCORE: Final = 50.0
"""So that odds stay finite."""
_UNREAD: Final[list[float]] = []


class Curve:
    """Straight lines between points, and level beyond them. A single point is a plain weight."""

    __slots__ = ("_text", "_xs", "_ys")

    def __init__(self, text: str) -> None:
        # Most are never asked for, so each is parsed when it first is.
        self._text = text
        self._xs = self._ys = _UNREAD

    @property
    def ys(self) -> list[float]:
        if self._ys is _UNREAD:
            points = [point.rpartition(":") for point in self._text.split()]
            self._xs = [float(x or 1) for x, _, _ in points]
            self._ys = [float(y) for _, _, y in points]
        return self._ys

    def at(self, x: float) -> float:
        ys, xs = self.ys, self._xs
        if x <= xs[0]:
            return ys[0]
        for index in range(1, len(xs)):
            if x < xs[index]:
                return ys[index - 1] + (ys[index] - ys[index - 1]) * (x - xs[index - 1]) / (
                    xs[index] - xs[index - 1]
                )
        return ys[-1]


class Weights:
    """All that `make fit` writes."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._families: dict[str, dict[str, Curve]] = {}
        for line in lines:
            if line and not line.startswith(("#", f"{MODEL}\t")):
                family, name, curve = line.split("\t")
                self._families.setdefault(family, {})[name] = Curve(curve)
        self.slip_prices = {name: round(c.ys[0]) for name, c in self._families.pop(SLIP, {}).items()}
        decision = self._families.pop(DECISION)
        self._trusted = {rule: curve.ys[0] for rule, curve in self._families.pop(TRUSTED, {}).items()}
        # The least confidence of an underline, and of a certain fix.
        self.underline = decision["underline"].ys[0]
        self.certain = decision["certain"].ys[0]
        self._slope, self._shift = decision["slope"].ys[0], decision["shift"].ys[0]

    def score(self, family: str, features: Features) -> float:
        curves = self._families.get(family)
        return UNFITTED if curves is None else curves[BIAS].ys[0] + self.total(family, features)

    def total(self, family: str, features: Features) -> float:
        """What some features add to a score."""
        curves, total = self._families.get(family), 0.0
        if curves is not None:
            for name, value in features.items():
                curve = curves.get(name)
                if curve is not None:
                    total += curve.at(value)
        return total

    def for_the_writer(self, family: str, carelessness: float) -> float:
        """What the writer's carelessness adds to a score."""
        curves = self._families.get(family)
        curve = None if curves is None else curves.get(CARELESSNESS)
        return 0.0 if curve is None else curve.at(carelessness)

    def odds(self, score: float, family: str, carelessness: float) -> float:
        """Of an edit, for a writer."""
        return odds_of(score + self.for_the_writer(family, carelessness))

    def most(self, family: str, name: str) -> float:
        """The most that a feature can add."""
        curve = self._families.get(family, {}).get(name)
        return 0.0 if curve is None else max(0.0, max(curve.ys))

    def confidence(self, odds: float) -> float:
        """The probability of an error, from the summed odds of the edits that would mend it."""
        return 1 / (1 + exp(-self._slope * log(max(odds, 1e-30)) - self._shift))

    def underlines(self, odds: float) -> bool:
        return self.confidence(odds) >= self.underline

    def trusts(self, rule: str) -> bool:
        return rule in self._trusted

    def sureness(self, odds: float, rules: list[str]) -> float:
        """The confidence, with the credit of rules that were never seen to be wrong at such odds."""
        return self.confidence(odds * exp(max([self._trusted.get(rule, 0.0) for rule in rules])))


def odds_of(score: float) -> float:
    return exp(min(MOST_SCORE, score))


def carelessness_of(sure_errors: int, words: int) -> float:
    """From 0 to 1. It moves in steps, so that a keystroke seldom has every doubt decided again."""
    rate = max(CAREFUL, min(CARELESS, (sure_errors + 1) / (words + FEW_WORDS)))
    return round(log(rate / CAREFUL) / log(CARELESS / CAREFUL), 1)


@cache
def fitted_weights() -> Weights:
    path = data_folder("scoring") / FILE
    try:
        return Weights(path.read_text("utf-8").splitlines())
    except (OSError, ValueError, KeyError, IndexError) as error:
        raise PackError(
            f"{path}: the weights are missing or damaged ({error}); install eojeol again"
        ) from error
