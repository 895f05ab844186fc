"""Bigram models over syllables: what Korean words look like, whether or not they are in the dictionary."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from math import log
from typing import Final

from eojeol.dictionary.pack import Pack
from eojeol.hangul import FIRST_SYLLABLE, SYLLABLE_COUNT

START, END = "^", "$"
STEP: Final = 10
"""A stored cost is one byte, in steps of this many hundredths of a nat."""
RARE: Final = 2
_EDGE: Final = 0
UNSEEN: Final = 1


class SyllableModel:
    def __init__(self, pack: Pack, name: str) -> None:
        self.numbers = pack.array(f"{name}_numbers")
        self.costs = pack.array(f"{name}_costs")
        self.size: int = round(len(self.costs) ** 0.5)

    def number(self, syllable: str) -> int:
        """A syllable's row and column in `costs`. The edge of a word is 0."""
        index = ord(syllable) - FIRST_SYLLABLE
        return self.numbers[index] if 0 <= index < SYLLABLE_COUNT else UNSEEN

    def step(self, first: int, second: int) -> int:
        return self.costs[first * self.size + second]

    def rarity(self, syllable: str) -> int:
        """The cost of a syllable when nothing is known of the one before."""
        return STEP * self.costs[UNSEEN * self.size + self.number(syllable)]

    def cost(self, word: str) -> int:
        total, row = 0, _EDGE
        for syllable in word:
            column = self.number(syllable)
            total += self.costs[row * self.size + column]
            row = column
        return STEP * (total + self.costs[row * self.size + _EDGE])


def pairs_in(words: Iterable[str]) -> Counter[str]:
    return Counter(
        first + second for word in words for first, second in zip(START + word, word + END, strict=True)
    )


def compile_syllable_model(name: str, pairs: Mapping[str, int]) -> dict[str, "array[int]"]:
    """The arrays that `SyllableModel` opens, by absolute discounting."""
    totals: Counter[str] = Counter()
    for pair, count in pairs.items():
        totals[pair[1]] += count
    common = sorted(syllable for syllable, count in totals.items() if count > RARE and syllable != END)
    numbers = {START: _EDGE, END: _EDGE} | {syllable: number for number, syllable in enumerate(common, 2)}
    size = len(common) + 2

    rows: dict[int, Counter[int]] = defaultdict(Counter)
    for pair, count in pairs.items():
        if pair[0] in numbers and pair[1] in numbers:
            rows[numbers[pair[0]]][numbers[pair[1]]] += count
    variety = Counter(column for row in rows.values() for column in row)
    variety[_EDGE] = variety.total() // 6
    spread = variety.total() + 1
    prior = [(variety[column] + 0.01) / spread for column in range(size)]
    prior_steps = bytes(map(_steps, prior))

    costs = bytearray()
    for number in range(size):
        counts = rows[number]
        total = counts.total() + 1
        spare = (0.75 * len(counts) + 1) / total
        row = bytearray(
            prior_steps.translate(
                bytes(min(255, steps + shift) for shift in [_steps(spare)] for steps in range(256))
            )
        )
        for column, count in counts.items():
            row[column] = _steps((count - 0.75) / total + spare * prior[column])
        costs += row
    table = array("H", (numbers.get(chr(FIRST_SYLLABLE + index), UNSEEN) for index in range(SYLLABLE_COUNT)))
    return {f"{name}_numbers": table, f"{name}_costs": array("B", costs)}


def _steps(probability: float) -> int:
    return min(255, round(-100 * log(probability) / STEP))
