"""Bigram models over syllables: what Korean words look like, whether or not they are in the dictionary.

A pair that was never seen costs what its first syllable spares for such pairs, plus what the second costs
alone. The others are in a hash table, each as `pair << COST_BITS | cost`, in its slot or the next free one.
Pairs are numbered from 1, since an empty slot is 0.
"""

from array import array
from typing import Final

from eojeol.hangul import FIRST_SYLLABLE, SYLLABLE_COUNT
from eojeol.lexicon.pack import Pack

STEP: Final = 10
"""A stored cost is one byte, in steps of this many hundredths of a nat."""
WORD_EDGE: Final = 0
UNSEEN: Final = 1
COST_BITS: Final = 8
MOST_STEPS: Final = (1 << COST_BITS) - 1
LOAD: Final = 0.5
"""The share of the slots that are taken."""
MIXER: Final = 0x9E3779B1
MASK: Final = 0xFFFFFFFF


def _slot_of(pair: int, slots: int) -> int:
    return (pair * MIXER & MASK) * slots >> 32


def table_of(costs: dict[int, int]) -> "array[int]":
    """For the costs of some pairs, each numbered `first * syllables + second`."""
    cells = array("I", [0]) * (round(len(costs) / LOAD) + 1)
    for number in sorted(costs):
        slot = _slot_of(number + 1, len(cells))
        while cells[slot]:
            slot = (slot + 1) % len(cells)
        cells[slot] = (number + 1) << COST_BITS | costs[number]
    return cells


class SyllableModel:
    """The cost of each syllable after each, in one kind of word."""

    def __init__(self, pack: Pack, name: str) -> None:
        self._numbers = pack.array(f"{name}_numbers")
        self._spared = pack.array(f"{name}_spared")
        self._alone = pack.array(f"{name}_alone")
        self._pairs = pack.array(f"{name}_pairs")
        self._size, self._slots = len(self._alone), len(self._pairs)

    def number(self, syllable: str) -> int:
        """The commonest syllables come first. The edge of a word is 0."""
        return self.number_of_code(ord(syllable))

    def number_of_code(self, code: int) -> int:
        index = code - FIRST_SYLLABLE
        return self._numbers[index] if 0 <= index < SYLLABLE_COUNT else UNSEEN

    def step(self, first: int, second: int) -> int:
        pair = first * self._size + second + 1
        slot = _slot_of(pair, self._slots)
        while cell := self._pairs[slot]:
            if cell >> COST_BITS == pair:
                return cell & MOST_STEPS
            slot = slot + 1 if slot + 1 < self._slots else 0
        return min(MOST_STEPS, self._spared[first] + self._alone[second])

    def cost(self, word: str) -> int:
        total, row = 0, WORD_EDGE
        for syllable in word:
            column = self.number(syllable)
            total += self.step(row, column)
            row = column
        return STEP * (total + self.step(row, WORD_EDGE))
