"""Ranks the changes to one word by their syllable pairs, so that only a few dozen ever reach the dictionary.

Most of the several hundred neighbours of a word are not even shaped like Korean.
"""

from typing import Final

from eojeol.hangul import FIRST_SYLLABLE
from eojeol.model.syllables import STEP, UNSEEN, SyllableModel

WORST_RANK: Final = 1000

Candidate = tuple[int, int, str, bool]
"""Its rank (lower is better), the price of the slip, the word, and whether the slip was one of sound."""


class Search:
    def __init__(self, model: SyllableModel, word: str, dearest: int) -> None:
        self.found: list[Candidate] = []
        self._model = model
        self._word = word
        self._dearest = dearest
        self._worst = min(dearest, WORST_RANK)
        # The word's edges are syllable 0, so syllable `index` of the word is `index + 1` here.
        self._numbers = [0] + [model.number(char) for char in word] + [0]
        self._steps = [model.step(self._numbers[i], self._numbers[i + 1]) for i in range(len(word) + 1)]

    def shift(self, index: int, shifts: list[tuple[int, int]]) -> None:
        """Tries each change of one letter, the cheapest first."""
        word, costs, numbers, size = self._word, self._model.costs, self._model.numbers, self._model.size
        code, worst = ord(word[index]), self._worst
        row, after = self._numbers[index] * size, self._numbers[index + 2]
        old = STEP * (self._steps[index] + self._steps[index + 1])
        for price, shift in shifts:
            if price > self._dearest:
                break
            number = numbers[code + shift - FIRST_SYLLABLE]
            if number != UNSEEN:
                rank = price - old + STEP * costs[row + number]
                if rank < worst:
                    rank += STEP * costs[number * size + after]
                    if rank < worst:
                        self.found.append(
                            (rank, price, word[:index] + chr(code + shift) + word[index + 1 :], False)
                        )

    def insert(self, index: int, syllables: list[tuple[str, int, int]]) -> None:
        """Tries each of some syllables, with its number and price, before the one at `index`."""
        word, costs, size = self._word, self._model.costs, self._model.size
        row, after, old = self._numbers[index] * size, self._numbers[index + 1], self._steps[index]
        for text, number, price in syllables:
            if price <= self._dearest:
                rank = price + STEP * (costs[row + number] + costs[number * size + after] - old)
                if rank < self._worst:
                    self.found.append((rank, price, word[:index] + text + word[index:], False))

    def put(self, index: int, length: int, text: str, price: int, by_sound: bool) -> None:
        """Tries some syllables in place of `length` others."""
        if price > self._dearest:
            return
        rank, previous = price, self._numbers[index]
        for replaced in range(index, index + length + 1):
            rank -= STEP * self._steps[replaced]
        for char in text:
            number = self._model.number(char)
            rank += STEP * self._model.step(previous, number)
            if number == UNSEEN or rank >= self._worst:
                return
            previous = number
        rank += STEP * self._model.step(previous, self._numbers[index + length + 1])
        if rank < self._worst:
            self.found.append(
                (rank, price, self._word[:index] + text + self._word[index + length :], by_sound)
            )

    def drop(self, index: int, price: int) -> None:
        joined = self._model.step(self._numbers[index], self._numbers[index + 2])
        rank = price + STEP * (joined - self._steps[index] - self._steps[index + 1])
        if price <= self._dearest and rank < self._dearest:
            self.found.append((rank, price, self._word[:index] + self._word[index + 1 :], False))
