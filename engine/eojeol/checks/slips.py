"""What a writer may have meant: words one slip away, by the keyboard and by sound (slips.tsv).

Most of the several hundred neighbours of a word are not even shaped like Korean. They are ranked by
their syllable pairs here, so that only a few dozen ever reach the dictionary.
"""

from itertools import permutations
from typing import Final

from eojeol.dictionary.syllables import STEP, SyllableModel
from eojeol.hangul import CODAS, ONSETS, VOWELS, letters, syllable
from eojeol.morphology.reader import Reader

SILENT: Final = "ㅇ"
WORST_RANK: Final = 1250


class Edit:
    """Syllables to put in place of `length` others."""

    __slots__ = ("by_sound", "head", "inside", "length", "price", "tail", "text")

    def __init__(self, text: str, length: int, price: int, by_sound: bool, model: SyllableModel) -> None:
        self.text = text
        self.length = length
        self.price = price
        self.by_sound = by_sound
        # Its first and last syllables' numbers, and the cost of the step between them.
        self.head, self.tail = model.number(text[0]), model.number(text[-1])
        self.inside = model.costs[self.head * model.size + self.tail] if len(text) > 1 else 0


Candidate = tuple[int, int, str, bool]
"""Its rank (lower is better), the price of the slip, the word, and whether the slip was one of sound."""


class Slips:
    def __init__(self, reader: Reader) -> None:
        self._model = SyllableModel(reader.lexicon.pack, "text")
        self.costs: dict[str, int] = {}
        self.keys: dict[str, str] = {}
        self.faces = ""
        self._alike: dict[str, int] = {}
        self._sounds: dict[str, list[tuple[str, str, int]]] = {}
        self._dropped: list[Edit] = []
        self._lost_vowels = ""
        rows: list[str] = []
        for kind, items, cost in reader.table("slips"):
            self.costs[kind] = cost
            if kind == "row":
                rows += items
            elif kind == "keys":
                self.keys.update({item[0]: item[1:] for item in items})
            elif kind == "faces":
                self.faces += "".join(items)
            elif kind == "lost-vowel":
                self._lost_vowels += "".join(items)
            elif kind == "dropped":
                self._dropped += [Edit(item, 0, cost, False, self._model) for item in items]
            elif kind == "sound":
                for item in items:
                    self._sounds.setdefault(item[:2].strip("-"), []).append(
                        (item[2].strip("-"), item[3], cost)
                    )
            elif kind in ("onset", "vowel", "coda"):
                for group in items:
                    for first, second in permutations(group, 2):
                        self._alike.setdefault(f"{kind}{first}{second}", cost)
        self._places = {
            key: (row, 2 * column + row) for row, keys in enumerate(rows) for column, key in enumerate(keys)
        }
        self._coda_by_keys = {self.keys.get(coda, coda): coda for coda in CODAS}
        self._edits: dict[str, list[Edit]] = {}
        self._letter_prices: dict[str, list[tuple[str, int]]] = {}

    def candidates(self, word: str, dearest: int) -> list[Candidate]:
        """Words one slip from `word`, the likeliest first. None has a price or a rank above `dearest`."""
        model = self._model
        costs, size = model.costs, model.size
        numbers = [0] + [model.number(char) for char in word] + [0]
        steps = [costs[numbers[index] * size + numbers[index + 1]] for index in range(len(word) + 1)]
        found: list[Candidate] = []
        worst = min(dearest, WORST_RANK)
        for index in range(len(word) + 1):
            row = numbers[index] * size
            groups = [self._dropped] if index and len(word) > 1 else []
            for length in range(1, min(2, len(word) - index) + 1):
                text = word[index : index + length]
                groups.append(
                    self._edits_of(text)
                    if length == 1
                    else self._as_edits(self._between(text[0], text[1], dearest), 2)
                )
            for edits in groups:
                for edit in edits:
                    if edit.price > dearest:
                        break
                    end = index + edit.length
                    change = costs[row + edit.head] + edit.inside + costs[edit.tail * size + numbers[end + 1]]
                    for replaced in range(index, end + 1):
                        change -= steps[replaced]
                    if edit.price + STEP * change < worst:
                        text = word[:index] + edit.text + word[end:]
                        found.append((edit.price + STEP * change, edit.price, text, edit.by_sound))
            if index < len(word) > 2:
                price = self._price_of_stray(word, index)
                change = costs[row + numbers[index + 2]] - steps[index] - steps[index + 1]
                if price <= dearest and price + STEP * change < dearest:
                    found.append((price + STEP * change, price, word[:index] + word[index + 1 :], False))
        found.sort()
        return found

    def _price_of_stray(self, word: str, index: int) -> int:
        if word[index] == word[index + 1 : index + 2]:
            return self.costs["doubled-syllable"]
        # It is also just one of the many syllables that might have strayed in.
        return self.costs["stray-syllable"] + self._model.rarity(word[index])

    def _edits_of(self, char: str) -> list[Edit]:
        edits = self._edits.get(char)
        if edits is None:
            edits = self._edits[char] = self._as_edits(self._within(char), 1)
        return edits

    def _as_edits(self, slips: list[tuple[int, str, bool]], length: int) -> list[Edit]:
        """The cheapest first."""
        slips.sort()
        return [
            Edit(meant, length, price, by_sound, self._model)
            for price, meant, by_sound in slips
            if self._model.has(meant)
        ]

    def _within(self, char: str) -> list[tuple[int, str, bool]]:
        onset, vowel, coda = letters(char)
        slips = [
            (price, syllable(other, vowel, coda), False) for other, price in self._others("onset", onset)
        ]
        slips += [
            (price, syllable(onset, other, coda), False) for other, price in self._others("vowel", vowel)
        ]
        slips += [
            (price, syllable(onset, vowel, other), False) for other, price in self._others("coda", coda)
        ]
        keys = self.keys.get(coda, coda)
        for lost in self._lost_vowels if keys else "":
            slips.append(
                (
                    self.costs["lost-vowel"],
                    syllable(onset, vowel, keys[:-1]) + syllable(keys[-1], lost),
                    False,
                )
            )
        return slips

    def _between(self, first: str, second: str, dearest: int) -> list[tuple[int, str, bool]]:
        """Two syllables with their letters shared out differently."""
        (onset, vowel, coda), (next_onset, next_vowel, next_coda) = letters(first), letters(second)
        keys, costs = self.keys.get(coda, coda), self.costs
        consonants = [
            (meant, start, price, True) for meant, start, price in self._sounds.get(coda + next_onset, [])
        ]
        if next_onset == SILENT and keys and keys != SILENT:
            consonants.append((keys[:-1], keys[-1], costs["false-liaison"], False))
        elif next_onset != SILENT and keys + next_onset in self._coda_by_keys:
            consonants.append((self._coda_by_keys[keys + next_onset], SILENT, costs["liaison"], True))
        if coda and coda in ONSETS and next_onset in CODAS and coda != next_onset:
            consonants.append((next_onset, coda, costs["swapped-keys"], False))
        slips = [
            (price, syllable(onset, vowel, meant) + syllable(start, next_vowel, next_coda), by_sound)
            for meant, start, price, by_sound in consonants
            if price <= dearest
        ]
        if dearest < costs["swapped-syllables"]:
            return slips
        if first != second:
            slips.append((costs["swapped-syllables"], second + first, False))
        if vowel != next_vowel:
            swapped = syllable(onset, next_vowel, coda) + syllable(next_onset, vowel, next_coda)
            slips.append((costs["swapped-syllables"], swapped, False))
        return slips

    def _others(self, place: str, written: str) -> list[tuple[str, int]]:
        """Each letter that may have been meant in one place of a syllable, and the price of the slip."""
        others = self._letter_prices.get(place + written)
        if others is None:
            alphabet = list(ONSETS if place == "onset" else VOWELS if place == "vowel" else CODAS)
            others = [
                (meant, self._price_of_letter(place, written, meant))
                for meant in alphabet
                if meant != written
            ]
            self._letter_prices[place + written] = others
        return others

    def _price_of_letter(self, place: str, written: str, meant: str) -> int:
        typed, wanted = self.keys.get(written, written), self.keys.get(meant, meant)
        prices = [
            self._alike.get(
                f"{place}{written}{meant}",
                self.costs["other-letter" if len(typed + wanted) <= 2 else "other-keys"],
            )
        ]
        if len(wanted) == len(typed) + 1 and typed in wanted:
            prices.append(self.costs["lost-key"])
        elif len(typed) == len(wanted) + 1 and wanted in typed:
            prices.append(self.costs["stray-key"])
        elif len(typed) == len(wanted):
            differing = [(one, other) for one, other in zip(typed, wanted, strict=True) if one != other]
            if len(differing) == 1 and self._touch(differing[0][0], differing[0][1]):
                prices.append(self.costs["neighbour"])
        return min(prices)

    def _touch(self, first: str, second: str) -> bool:
        """Columns are counted in half keys, since each row is set half a key to the right."""
        if first not in self._places or second not in self._places:
            return False
        (row, column), (other_row, other_column) = self._places[first], self._places[second]
        return abs(row - other_row) <= 1 and abs(column - other_column) <= 2
