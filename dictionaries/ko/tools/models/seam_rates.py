"""How often a space goes wrong between two pieces of text: a product of factors, fitted on corrections."""

from collections.abc import Callable, Sequence
from math import prod
from typing import NamedTuple

import numpy as np

from eojeol.hangul import coda_of

PRIOR_ERRORS = 1.5
"""A factor stays near 1 until more errors than this speak for it or against it."""
ROUNDS = 6
MOST = 0.5


class Seam(NamedTuple):
    left: str
    right: str
    is_wrong: bool


class SeamRates:
    def __init__(self, seams: Sequence[Seam], count_of: Callable[[str], int]) -> None:
        self._count_of = count_of
        wrong = np.array([seam.is_wrong for seam in seams], float)
        self._usual = float((wrong.sum() + 1) / (len(seams) + 50))
        expected = np.full(len(seams), self._usual)
        by_seam = [self._traits(seam.left, seam.right) for seam in seams]
        columns = [np.unique(column, return_inverse=True) for column in zip(*by_seam, strict=True)]
        factors = [np.ones(len(names)) for names, _ in columns]
        for _ in range(ROUNDS):
            for (_, numbers), factor in zip(columns, factors, strict=True):
                expected /= factor[numbers]
                made, chances = np.bincount(numbers, wrong), np.bincount(numbers, expected)
                factor[:] = (made + PRIOR_ERRORS) / (chances + PRIOR_ERRORS)
                expected *= factor[numbers]
        self._factors: list[dict[str, float]] = [
            dict(zip(names.tolist(), factor.tolist(), strict=True))
            for (names, _), factor in zip(columns, factors, strict=True)
        ]

    def between(self, left: str, right: str) -> float:
        traits = zip(self._factors, self._traits(left, right), strict=False)
        return min(MOST, self._usual * prod(factors.get(trait, 1.0) for factors, trait in traits))

    def _traits(self, left: str, right: str) -> tuple[str, ...]:
        return (
            f"{min(len(left), 4)} {min(len(right), 4)}",
            f"{self._count_of(left).bit_length() // 3} {self._count_of(right).bit_length() // 3}",
            coda_of(left[-1]),
            right[0],
            left[-1],
            right[:2],
            left[-2:],
        )
