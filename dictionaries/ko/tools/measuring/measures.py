"""From a case's samples to its row of rules/measured.tsv."""

import zlib
from collections import Counter
from math import exp, log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix
from scipy.special import expit

from eojeol.checks.rules.cases import Case
from eojeol.checks.rules.evidence import Measures
from eojeol.checks.rules.notation import KEY
from measuring.sampling import Sampler, Samples

MOST_SAMPLES = {"set": 450, "clash": 400, "pattern": 1500}
"""From each part of the corpus. A set's two words are told apart more easily than a pattern's two senses."""
MOST_CLUES = {"set": 110, "clash": 150, "pattern": 400}
UNEDITED_SAMPLES, CHANCE_SAMPLES = 200, 100
FEWEST_SAMPLES = 4
SHRINK, SMALLEST_WEIGHT = 1.0, 0.25
PLAINLY = 2.0
"""The log odds from which a context plainly calls for the edit."""
USUAL_SLIP_RATE, USUAL_SPACING_RATE, ITS_WEIGHT = 0.005, 0.05, 40
"""What is assumed of a case with no evidence, and how many uses that assumption counts for."""


class Row(NamedTuple):
    """The columns after a case's name. Counts are of edited and fair text."""

    checksum: str
    chances: int
    catches: int
    alarms: int
    balance: float
    slip_rate: float
    bias: float
    weights: str

    @classmethod
    def parse(cls, text: str) -> "Row":
        checksum, chances, catches, alarms, balance, slip_rate, bias, weights = text.split("\t")
        return cls(
            checksum,
            int(chances),
            int(catches),
            int(alarms),
            float(balance),
            float(slip_rate),
            float(bias),
            weights,
        )

    @property
    def precision(self) -> float:
        """Of the pattern alone, in unedited text."""
        errors = exp(self.slip_rate) * self.catches
        return errors / (errors + self.alarms + 0.5)

    @property
    def recall(self) -> float:
        return self.catches / max(1, self.chances, self.catches)


def checksum_of(case: Case) -> str:
    """Of all that decides its hits, so that a row is known to be stale. Cues are no part of that."""
    texts = [
        line.text for field in ("match", "unless", "gives", "write") for line in case.lines.get(field, ())
    ]
    names: list[str] = []
    for text in texts:
        for name in KEY.findall(text):
            if name[0] == "@" and name not in names:
                names.append(name)
                texts.append(case.classes.lines[name].text)
    return f"{zlib.crc32(' '.join(' '.join(texts).split()).encode()):08x}"


def measure(case: Case, sampler: Sampler) -> Row:
    kind = "set" if case.members else "clash" if case.is_a_clash else "pattern"
    parts = {"edited": MOST_SAMPLES[kind], "fair": MOST_SAMPLES[kind], "unedited": UNEDITED_SAMPLES}
    alarms = {part: sampler.as_it_stands(case, part, most) for part, most in parts.items()}
    find = sampler.of_the_word_meant if case.members else sampler.spoilt
    catches = {part: find(case, part, most) for part, most in parts.items()}
    right = [sample.clues for part in ("edited", "fair") for sample in catches[part].kept]
    wrong = [sample.clues for part in ("edited", "fair") for sample in alarms[part].kept]
    wrong_text, right_text = (case.rule.first_correction()[side].replace(" ", "") for side in (0, 1))
    usual = USUAL_SPACING_RATE if wrong_text == right_text else USUAL_SLIP_RATE
    caught, edited, fair = catches["edited"].total + catches["fair"].total, alarms["edited"], alarms["fair"]

    def fitted(trust: list[float]) -> tuple[Measures, float, float, str]:
        false = edited.total + fair.total * float(np.mean(trust or [0])) + max(edited.unseen, fair.unseen)
        bias, weights = _regression(right, wrong, [1.0] * len(edited.kept) + trust, MOST_CLUES[kind])
        balance = log((caught + 0.5) / (false + 0.5))
        return Measures(balance=balance, slip_rate=0, bias=bias, weights=weights), false, bias, weights

    # Fair text has true errors, which the first fit points at and the second does not learn from.
    first = fitted([1.0] * len(fair.kept))[0]
    fair_rate = _slip_rate(first, alarms, catches, "fair", usual / 5)
    trust = [float(expit(-fair_rate - first.balance - first.context(sample.clues))) for sample in fair.kept]
    measures, false, bias, weights = fitted(trust)
    chances = (
        caught if case.members else sum(sampler.chances(case, p, CHANCE_SAMPLES) for p in ("edited", "fair"))
    )
    return Row(
        checksum=checksum_of(case),
        chances=round(chances),
        catches=round(caught),
        alarms=round(false),
        balance=round(measures.balance, 1),
        slip_rate=round(_slip_rate(measures, alarms, catches, "unedited", usual), 1),
        bias=round(bias, 1),
        weights=weights,
    )


def _slip_rate(
    measures: Measures, alarms: dict[str, Samples], catches: dict[str, Samples], part: str, usual: float
) -> float:
    """The log of how often a part has the wrong form where the right one is plainly meant."""

    def plain(samples: Samples) -> float:
        count = sum(measures.balance + measures.context(sample.clues) > PLAINLY for sample in samples.kept)
        return count * samples.total / max(1, len(samples.kept))

    wrong, right = plain(alarms[part]), plain(catches[part])
    # What edited text has too is no slip.
    excused = plain(alarms["edited"]) / (plain(alarms["edited"]) + plain(catches["edited"]) + 1)
    return log(
        (max(0.0, wrong - (wrong + right) * excused) + usual * ITS_WEIGHT) / (wrong + right + ITS_WEIGHT)
    )


def _regression(
    right: list[list[str]], wrong: list[list[str]], trust: list[float], most: int
) -> tuple[float, str]:
    """A bias and weights whose sum is the log likelihood ratio of a catch to a false alarm."""
    if min(len(right), sum(trust)) < FEWEST_SAMPLES:
        return 0.0, ""
    rows = right + wrong
    seen = Counter(clue for row in rows for clue in row)
    names = sorted(clue for clue, count in seen.items() if count > 1 and "=" not in clue)
    numbers = {clue: number for number, clue in enumerate(names)}
    cells = [(row, numbers[clue]) for row, clues in enumerate(rows) for clue in clues if clue in numbers]
    table = csr_matrix((np.ones(len(cells)), tuple(zip(*cells, strict=True))), (len(rows), len(names)))
    signs = np.array([1.0] * len(right) + [-1.0] * len(wrong))
    importance = np.array([1.0] * len(right) + trust)
    wide = _logistic(table, signs, importance)[1:]
    chosen = sorted(range(len(names)), key=lambda n: -abs(wide[n]) * seen[names[n]] ** 0.25)[:most]
    bias, *weights = _logistic(table[:, chosen], signs, importance).tolist()
    kept = sorted((names[n], w) for n, w in zip(chosen, weights, strict=True) if abs(w) >= SMALLEST_WEIGHT)
    return bias - log(len(right) / sum(trust)), " ".join(f"{clue}={weight:.1f}" for clue, weight in kept)


def _logistic(
    table: csr_matrix, signs: NDArray[np.float64], importance: NDArray[np.float64]
) -> NDArray[np.float64]:
    """The bias, and then the weights."""
    transposed = table.T.tocsr()

    def loss(point: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        margins = signs * (table @ point[1:] + point[0])
        slopes = -signs * importance * expit(-margins)
        value = importance @ np.logaddexp(0, -margins) + SHRINK * point[1:] @ point[1:] / 2
        return float(value), np.concatenate([[slopes.sum()], transposed @ slopes + SHRINK * point[1:]])

    found = minimize(loss, np.zeros(table.shape[1] + 1), jac=True, method="L-BFGS-B", options={"maxiter": 25})
    point: NDArray[np.float64] = found.x
    return point
