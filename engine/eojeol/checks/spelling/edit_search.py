"""Ranks the changes to one word by their syllable pairs, so that only a few dozen ever reach the dictionary.

Most of the several hundred neighbours of a word are not even shaped like Korean.
"""

from array import array
from itertools import accumulate

from eojeol.hangul import CODA_COUNT, FIRST_SYLLABLE, ONSET_COUNT, VOWEL_COUNT
from eojeol.model.syllables import STEP, UNSEEN, SyllableModel

Slip = tuple[int, str]
"""The price of a slip, and its name in slips.tsv."""
Edit = tuple[int, int, str, str]
"""A word with a slip undone: its rank (lower is better), the slip's price, the word, and the slip's name."""


class LetterSlips:
    """For each onset, then each vowel and each coda, what may have been meant, the cheapest first."""

    def __init__(self, rows: list[list[tuple[int, int, str]]]) -> None:
        """Each with its price, how far it moves the code of a syllable, and its name."""
        self.starts = array("i", [0, *accumulate(map(len, rows))])
        self.prices = array("i", [price for row in rows for price, _, _ in row])
        self.shifts = array("i", [shift for row in rows for _, shift, _ in row])
        self.names = [name for row in rows for _, _, name in row]


class EditSearch:
    """Gathers the edits of one word that are worth looking up."""

    def __init__(self, model: SyllableModel, word: str, dearest: int, worst: int) -> None:
        self.found: list[Edit] = []
        self._model = model
        self._word = word
        self._dearest = dearest
        self._worst = worst
        # The word's edges are syllable 0, so syllable `index` of the word is `index + 1` here.
        self._numbers = [0] + [model.number(char) for char in word] + [0]
        self._steps = [model.step(self._numbers[i], self._numbers[i + 1]) for i in range(len(word) + 1)]

    def shift(self, index: int, slips: LetterSlips) -> None:
        """Tries each change of one letter of a syllable."""
        place = ord(self._word[index]) - FIRST_SYLLABLE
        self._shift(index, slips, place // (VOWEL_COUNT * CODA_COUNT))
        self._shift(index, slips, ONSET_COUNT + place // CODA_COUNT % VOWEL_COUNT)
        self._shift(index, slips, ONSET_COUNT + VOWEL_COUNT + place % CODA_COUNT)

    def _shift(self, index: int, slips: LetterSlips, letter: int) -> None:
        word, model = self._word, self._model
        code, worst = ord(word[index]), self._worst
        before, after = self._numbers[index], self._numbers[index + 2]
        old = STEP * (self._steps[index] + self._steps[index + 1])
        for slip in range(slips.starts[letter], slips.starts[letter + 1]):
            price, meant = slips.prices[slip], code + slips.shifts[slip]
            if price > self._dearest or price - old >= worst:
                break
            number = model.number_of_code(meant)
            if number != UNSEEN:
                rank = price - old + STEP * model.step(before, number)
                if rank < worst:
                    rank += STEP * model.step(number, after)
                    if rank < worst:
                        text = word[:index] + chr(meant) + word[index + 1 :]
                        self.found.append((rank, price, text, slips.names[slip]))

    def insert(self, index: int, syllables: list[tuple[str, int]], slip: Slip) -> None:
        """Tries each of some syllables, with its number, before the one at `index`."""
        word, model, price = self._word, self._model, slip[0]
        before, after, old = self._numbers[index], self._numbers[index + 1], self._steps[index]
        for text, number in syllables:
            if price <= self._dearest:
                rank = price + STEP * (model.step(before, number) + model.step(number, after) - old)
                if rank < self._worst:
                    self.found.append((rank, price, word[:index] + text + word[index:], slip[1]))

    def put(self, index: int, length: int, text: str, slip: Slip) -> None:
        """Tries some syllables in place of `length` others."""
        price = slip[0]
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
                (rank, price, self._word[:index] + text + self._word[index + length :], slip[1])
            )

    def drop(self, index: int, slip: Slip) -> None:
        price = slip[0]
        joined = self._model.step(self._numbers[index], self._numbers[index + 2])
        rank = price + STEP * (joined - self._steps[index] - self._steps[index + 1])
        if price <= self._dearest and rank < self._dearest:
            self.found.append((rank, price, self._word[:index] + self._word[index + 1 :], slip[1]))
