"""A multinomial logistic regression over each trial's candidates and the text as written."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix, diags, vstack

from eojeol.scoring.weights import BIAS
from fitting.trials import Trial

Vector = NDArray[np.float64]

ROWS_PER_KNOT, MOST_KNOTS = 150, 6
SHRINK, SHRINK_BIAS, SHRINK_CURVE, SMOOTH = 0.5, 0.01, 0.02, 1.0
"""Penalties on the square of a sign's weight, a bias, a curve's points, and a curve's bends."""
SMALLEST = 0.02
"""A weight below this is left out of the file."""
STEPS = 400


class Design:
    """The trials as a matrix: a row for each candidate, a column for each sign and each point of a curve."""

    def __init__(self, trials: Sequence[Trial]) -> None:
        uses: dict[tuple[str, str], list[tuple[int, float]]] = defaultdict(list)
        candidates = [candidate for trial in trials for candidate in trial.candidates]
        for row, candidate in enumerate(candidates):
            for name, value in (*candidate.features.items(), (BIAS, 1.0)):
                uses[candidate.family, name].append((row, value))
        self.knots: dict[tuple[str, str], Vector] = {}
        rows, columns, values, shrink, bends = [], [], [], [], []
        for key in sorted(uses):
            used, xs = np.array([row for row, _ in uses[key]]), np.array([x for _, x in uses[key]])
            knots, first = _knots(xs), len(shrink)
            self.knots[key] = knots
            for number in range(len(knots)):
                share = np.interp(xs, knots, np.eye(len(knots))[number])
                rows.append(used[share > 0])
                values.append(share[share > 0])
                columns.append(np.full(len(rows[-1]), first + number))
            shrink += [SHRINK_BIAS if key[1] == BIAS else SHRINK if len(knots) == 1 else SHRINK_CURVE] * len(
                knots
            )
            for number in range(1, len(knots) - 1):
                left, right = knots[number] - knots[number - 1], knots[number + 1] - knots[number]
                bends.append((first + number, right / (left + right), left / (left + right)))
        self.matrix = csr_matrix(
            (np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))),
            (len(candidates), len(shrink)),
        )
        bend = csr_matrix(
            (
                [part for _, left, right in bends for part in (left, -1, right)],
                (np.repeat(range(len(bends)), 3), [at + step for at, _, _ in bends for step in (-1, 0, 1)]),
            ),
            (len(bends), len(shrink)),
        )
        root = vstack([diags(np.sqrt(shrink)), np.sqrt(SMOOTH) * bend])
        self._penalty = (root.T @ root).tocsr()
        self.firsts = np.cumsum([0, *(len(trial.candidates) for trial in trials)])[:-1]
        self.trial_of = np.repeat(range(len(trials)), [len(trial.candidates) for trial in trials])
        self.is_error = np.array([trial.kind not in ("", "none") for trial in trials])
        # Where no candidate mends an error, any of them at least finds it.
        self._right = np.array(
            [
                right or (error and not any(t.right))
                for t, error in zip(trials, self.is_error, strict=True)
                for right in t.right
            ]
        )

    def fit(self, importance: Vector, unnoticed: Vector, start: Vector | None = None) -> Vector:
        """`unnoticed` is, for each trial, the chance that an error there would not be marked as one."""
        transposed = self.matrix.T.tocsr()
        # Columns differ greatly in how often they are used, which would slow the search.
        scale = 1 / np.sqrt(
            0.02 * (transposed.power(2) @ importance[self.trial_of]) + self._penalty.diagonal()
        )
        credit = np.where(self.is_error[self.trial_of], self._right, unnoticed[self.trial_of])

        def loss(scaled: Vector) -> tuple[float, Vector]:
            weights = scaled * scale
            odds = np.exp(np.clip(self.matrix @ weights, -60, 60))
            total = 1 + np.add.reduceat(odds, self.firsts)
            observed = ~self.is_error + np.add.reduceat(odds * credit, self.firsts)
            slope = odds * (
                (importance / total)[self.trial_of] - credit * (importance / observed)[self.trial_of]
            )
            pull = self._penalty @ weights
            value = (importance * np.log(total / observed)).sum() + (weights * pull).sum() / 2
            return float(value), (transposed @ slope + pull) * scale

        first = np.zeros(len(scale)) if start is None else start / scale
        found: Vector = (
            minimize(loss, first, jac=True, method="L-BFGS-B", options={"maxiter": STEPS, "ftol": 1e-7}).x
            * scale
        )
        return found

    def rows(self, weights: Vector) -> list[str]:
        """As weights.tsv has them."""
        lines, first = [], 0
        for (family, name), knots in self.knots.items():
            ys, first = weights[first : first + len(knots)], first + len(knots)
            if name == BIAS or np.abs(ys).max() >= SMALLEST:
                points = (
                    f"{y:.2f}" if len(knots) == 1 else f"{x:g}:{y:.2f}"
                    for x, y in zip(knots, ys, strict=True)
                )
                lines.append(f"{family}\t{name}\t{' '.join(points)}")
        return lines


def _knots(values: Vector) -> Vector:
    count = min(MOST_KNOTS, 2 + len(values) // ROWS_PER_KNOT)
    distinct = np.unique(values)
    if len(distinct) <= count:
        return np.unique(np.round(distinct, 2))
    # Half by rank and half by size, since errors are rare and lie far out.
    by_rank = np.quantile(values, np.linspace(0.005, 0.995, count))
    return np.unique(np.round((by_rank + np.linspace(by_rank[0], by_rank[-1], count)) / 2, 2))
