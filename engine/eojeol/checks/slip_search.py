"""Ranks the changes to one word by their syllable pairs, so that only a few dozen ever reach the dictionary.

Most of the several hundred neighbours of a word are not even shaped like Korean.
"""

from typing import Final

from eojeol.dictionary.syllables import STEP, UNSEEN, SyllableModel

WORST_RANK: Final = 1250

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
        model, word, code = self._model, self._word, ord(self._word[index])
        before, after = self._numbers[index], self._numbers[index + 2]
        old = self._steps[index] + self._steps[index + 1]
        for price, shift in shifts:
            if price > self._dearest:
                break
            number = model.number_of_code(code + shift)
            if number == UNSEEN:
                continue
            rank = price + STEP * (model.step(before, number) - old)
            if rank < self._worst:
                rank += STEP * model.step(number, after)
                if rank < self._worst:
                    self.found.append(
                        (rank, price, word[:index] + chr(code + shift) + word[index + 1 :], False)
                    )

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
