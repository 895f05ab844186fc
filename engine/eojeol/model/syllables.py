"""Bigram models over syllables: what Korean words look like, whether or not they are in the dictionary."""

from typing import Final

from eojeol.hangul import FIRST_SYLLABLE, SYLLABLE_COUNT
from eojeol.lexicon.pack import Pack

STEP: Final = 10
"""A stored cost is one byte, in steps of this many hundredths of a nat."""
WORD_EDGE: Final = 0
UNSEEN: Final = 1


class SyllableModel:
    """The cost of each syllable after each, in one kind of word."""

    def __init__(self, pack: Pack, name: str) -> None:
        self._numbers = pack.array(f"{name}_numbers")
        self._costs = pack.array(f"{name}_costs")
        self._size: int = round(len(self._costs) ** 0.5)

    def number(self, syllable: str) -> int:
        """A syllable's row and column among the costs. The edge of a word is 0."""
        return self.number_of_code(ord(syllable))

    def number_of_code(self, code: int) -> int:
        index = code - FIRST_SYLLABLE
        return self._numbers[index] if 0 <= index < SYLLABLE_COUNT else UNSEEN

    def step(self, first: int, second: int) -> int:
        return self._costs[first * self._size + second]

    def cost(self, word: str) -> int:
        total, row = 0, WORD_EDGE
        for syllable in word:
            column = self.number(syllable)
            total += self.step(row, column)
            row = column
        return STEP * (total + self.step(row, WORD_EDGE))
