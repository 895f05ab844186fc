"""A multinomial logistic regression over each trial's candidates and the text as written."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import cholesky, solve_triangular
from scipy.optimize import minimize
from scipy.sparse import csr_matrix, diags

from eojeol.scoring.weights import BIAS, CARELESSNESS, USUAL
from fitting.directions import direction_of
from fitting.trials import Trial

Vector = NDArray[np.float64]

ROWS_PER_KNOT, MOST_KNOTS = 150, 6
SHRINK, SHRINK_BIAS, SHRINK_CURVE, SMOOTH = 0.5, 0.01, 0.02, 4.0
"""Penalties on the square of a sign's weight, a bias, a curve's points, and a curve's bends."""
SHRINK_CASE = 0.8
"""More for a rule's own weight, or one contrived sentence would silence a well-known error."""
WRONG_WAY = 20.0
"""The penalty on the square of a curve's step against its direction."""
SMALLEST = 0.02
"""A weight below this is left out of the file."""
PASSES, STEPS = 4, 30
"""The curvature is measured anew for each pass of the search."""


class Design:
    """The trials as a matrix: a row for each candidate, a column for each sign and each point of a curve."""

    def __init__(self, trials: Sequence[Trial]) -> None:
        uses: dict[tuple[str, str], list[tuple[int, float]]] = defaultdict(list)
        candidates = [candidate for trial in trials for candidate in trial.candidates]
        for row, candidate in enumerate(candidates):
            for name, value in (*candidate.features.items(), (BIAS, 1.0)):
                uses[candidate.family, name].append((row, value))
        for row, (trial, candidate) in enumerate((t, c) for t in trials for c in t.candidates):
            uses[candidate.family, CARELESSNESS].append((row, trial.carelessness - USUAL))
        self.knots: dict[tuple[str, str], Vector] = {}
        rows, columns, values, width = [], [], [], 0
        for key in sorted(uses):
            used, xs = np.array([row for row, _ in uses[key]]), np.array([x for _, x in uses[key]])
            is_a_line = key[1] == CARELESSNESS
            knots = self.knots[key] = np.ones(1) if is_a_line else _knots(xs)
            for point in np.eye(len(knots)):
                share = xs if is_a_line else np.interp(xs, knots, point)
                rows.append(used[share != 0])
                values.append(share[share != 0])
                columns.append(np.full(len(rows[-1]), width))
                width += 1
        self.matrix = csr_matrix(
            (np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))),
            (len(candidates), width),
        )
        widths = [
            sum(len(self.knots[key]) for key in keys) for _, keys in groupby(self.knots, lambda key: key[0])
        ]
        self._families = [slice(low, high) for low, high in pairwise(np.cumsum([0, *widths]).tolist())]
        self._is_of_the_text = np.array(
            [key[1] != CARELESSNESS for key, xs in self.knots.items() for _ in xs]
        )
        self._transposed = self.matrix.T.tocsr()
        self._penalty, self._wrong_way = _penalties(self.knots, width)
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
        credit = np.where(self.is_error[self.trial_of], self._right, unnoticed[self.trial_of])
        weights = np.zeros(self.matrix.shape[1]) if start is None else start
        for _ in range(PASSES):
            weights, has_converged = self._search(weights, importance, credit)
            if has_converged:
                break
        return weights

    def scores(self, weights: Vector) -> Vector:
        """For the usual writer."""
        scores: Vector = self.matrix @ (weights * self._is_of_the_text)
        return scores

    def _search(self, start: Vector, importance: Vector, credit: Vector) -> tuple[Vector, bool]:
        # Features overlap and differ greatly in use, so the search runs where the loss is nearly round.
        curvature = self._curvature(start, importance)
        roots = [(span, cholesky(curvature[span, span].toarray(), lower=True)) for span in self._families]

        def solved(vector: Vector, way: Literal["N", "T"]) -> Vector:
            parts = (
                solve_triangular(root, vector[span], way, True, check_finite=False) for span, root in roots
            )
            return np.concatenate(list(parts))

        def moved(step: Vector) -> Vector:
            return start + solved(step, "T")

        def loss(step: Vector) -> tuple[float, Vector]:
            value, slope = self._loss(moved(step), importance, credit)
            return value, solved(slope, "N")

        options = {"maxiter": STEPS, "ftol": 1e-7}
        found = minimize(loss, np.zeros(len(start)), jac=True, method="L-BFGS-B", options=options)
        return moved(found.x), bool(found.success)

    def _odds(self, weights: Vector) -> tuple[Vector, Vector]:
        """Of each candidate, and their sum for each trial, with the 1 of the text as written."""
        odds = np.exp(np.clip(self.matrix @ weights, -60, 60))
        return odds, 1 + np.add.reduceat(odds, self.firsts)

    def _loss(self, weights: Vector, importance: Vector, credit: Vector) -> tuple[float, Vector]:
        odds, total = self._odds(weights)
        observed = ~self.is_error + np.add.reduceat(odds * credit, self.firsts)
        slope = odds * ((importance / total)[self.trial_of] - credit * (importance / observed)[self.trial_of])
        pull = self._penalty @ weights + self._wrong_way.T @ np.maximum(0, self._wrong_way @ weights)
        value = (importance * np.log(total / observed)).sum() + (weights * pull).sum() / 2
        return float(value), self._transposed @ slope + pull

    def _curvature(self, weights: Vector, importance: Vector) -> csr_matrix:
        """As if each candidate stood alone, and without those that are all but settled."""
        odds, total = self._odds(weights)
        share = odds / total[self.trial_of]
        spread = importance[self.trial_of] * share * (1 - share)
        rows = diags(np.sqrt(spread[spread > 1e-4])) @ self.matrix[spread > 1e-4]
        held = self._wrong_way[self._wrong_way @ weights > 0]
        return (rows.T @ rows + self._penalty + held.T @ held).tocsr()

    def rows(self, weights: Vector) -> list[str]:
        """As weights.tsv has them."""
        lines, first = [], 0
        for (family, name), knots in self.knots.items():
            ys, first = weights[first : first + len(knots)], first + len(knots)
            if name == CARELESSNESS:
                if ys[0] >= SMALLEST:
                    lines.append(f"{family}\t{name}\t0:{-USUAL * ys[0]:.2f} 1:{(1 - USUAL) * ys[0]:.2f}")
            elif name == BIAS or np.abs(ys).max() >= SMALLEST:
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


def _penalties(curves: dict[tuple[str, str], Vector], width: int) -> tuple[csr_matrix, csr_matrix]:
    """The quadratic penalty, and a row for each step of a curve that is positive if it goes the wrong way."""
    shrink: list[float] = []
    bends: list[dict[int, float]] = []
    steps: list[dict[int, float]] = []
    for (_, name), knots in curves.items():
        first = len(shrink)
        of_a_sign = SHRINK_CASE if name.startswith("case:") else SHRINK
        shrink += [SHRINK_BIAS if name == BIAS else of_a_sign if len(knots) == 1 else SHRINK_CURVE] * len(
            knots
        )
        for at, (left, right) in enumerate(pairwise(np.diff(knots)), first + 1):
            bends.append({at - 1: right / (left + right), at: -1, at + 1: left / (left + right)})
        if name == CARELESSNESS:
            steps.append({first: -1})
        elif sign := direction_of(name):
            steps += [{at: sign, at + 1: -sign} for at in range(first, len(shrink) - 1)]
    bend = _matrix(bends, width)
    return (diags(shrink) + SMOOTH * bend.T @ bend).tocsr(), np.sqrt(WRONG_WAY) * _matrix(steps, width)


def _matrix(rows: list[dict[int, float]], width: int) -> csr_matrix:
    cells = [(value, number, column) for number, row in enumerate(rows) for column, value in row.items()]
    values, numbers, columns = zip(*cells, strict=True) if cells else ((), (), ())
    return csr_matrix((values, (numbers, columns)), (len(rows), width), dtype=float)
