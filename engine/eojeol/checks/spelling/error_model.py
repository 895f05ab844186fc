"""What a writer may have meant: words one slip away, by the keyboard and by sound (slips.tsv)."""

from collections.abc import Iterable
from itertools import permutations
from typing import Final

from eojeol.checks.spelling.edit_search import Candidate, Search
from eojeol.hangul import CODAS, ONSETS, VOWELS, letters, syllable
from eojeol.lexicon.near_words import EOJEOLS, LONG, NOUNS, NearWords
from eojeol.model.syllables import SyllableModel
from eojeol.morphology.reader import Reader

SILENT: Final = "ㅇ"


class Slips:
    def __init__(self, reader: Reader) -> None:
        self._model = SyllableModel(reader.lexicon.pack, "text")
        self._nouns = NearWords(reader.lexicon.pack, NOUNS)
        self._eojeols = NearWords(reader.lexicon.pack, EOJEOLS)
        self.costs: dict[str, int] = {}
        self.keys: dict[str, str] = {}
        self.faces = ""
        self._alike: dict[str, int] = {}
        self._sounds: dict[str, list[tuple[str, str, int]]] = {}
        self._dropped: list[tuple[str, int, int]] = []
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
                self._dropped += [(item, self._model.number(item), cost) for item in items]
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
        self._shifts: dict[str, list[tuple[int, int]]] = {}

    def candidates(self, word: str, dearest: int) -> list[Candidate]:
        """Words one slip from `word`, the likeliest first. None has a price or a rank above `dearest`."""
        search = Search(self._model, word, dearest)
        for index in range(len(word)):
            onset, vowel, coda = letters(word[index])
            search.shift(index, self._shifts_of("onset", onset))
            search.shift(index, self._shifts_of("vowel", vowel))
            search.shift(index, self._shifts_of("coda", coda))
            if coda and self.costs["lost-vowel"] <= dearest:
                keys = self.keys.get(coda, coda)
                rest = syllable(onset, vowel, keys[:-1])
                for lost in self._lost_vowels:
                    search.put(index, 1, rest + syllable(keys[-1], lost), self.costs["lost-vowel"], False)
            if index + 1 < len(word):
                for price, meant, by_sound in self._between(word[index], word[index + 1], dearest):
                    search.put(index, 2, meant, price, by_sound)
            if len(word) > 1:
                search.insert(index + 1, self._dropped)
            if len(word) > 2:
                search.drop(index, self._price_of_stray(word, index))
        search.found.sort()
        return search.found

    def in_noun(self, word: str, length: int) -> list[Candidate]:
        """Common nouns that are one syllable from the first `length` of `word`, each with the rest of it."""
        noun = word[:length]
        found = self._substituted(word, self._nouns.differing(noun), length < LONG)
        for place, lost in self._nouns.longer(noun):
            price = self.costs["lost-syllable"]
            found.append((price, price, word[:place] + lost + word[place:], False))
        found.sort()
        return found

    def common(self, word: str) -> list[Candidate]:
        """Common eojeols that differ from `word` in one letter."""
        return sorted(self._substituted(word, self._eojeols.differing(word), True))

    def _substituted(
        self, word: str, syllables: Iterable[tuple[int, str]], by_one_letter: bool
    ) -> list[Candidate]:
        found: list[Candidate] = []
        for place, meant in syllables:
            if not by_one_letter or _share_two_letters(word[place], meant):
                price = self._price_of_syllable(word[place], meant)
                found.append((price, price, word[:place] + meant + word[place + 1 :], False))
        return found

    def _price_of_syllable(self, written: str, meant: str) -> int:
        prices = [
            self._price_of_letter(place, one, other)
            for place, one, other in zip(
                ("onset", "vowel", "coda"), letters(written), letters(meant), strict=True
            )
            if one != other
        ]
        return (
            prices[0]
            if len(prices) == 1
            else self.costs["two-letters" if len(prices) == 2 else "other-syllable"]
        )

    def _price_of_stray(self, word: str, index: int) -> int:
        if word[index] == word[index + 1 : index + 2]:
            return self.costs["doubled-syllable"]
        # It is also just one of the many syllables that might have strayed in.
        return self.costs["stray-syllable"] + self._model.rarity(word[index])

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

    def _shifts_of(self, place: str, written: str) -> list[tuple[int, int]]:
        """For each letter that may have been meant: the price, and how far it moves the syllable's code."""
        shifts = self._shifts.get(place + written)
        if shifts is None:
            alphabet = list(ONSETS if place == "onset" else VOWELS if place == "vowel" else CODAS)
            stride = len(VOWELS) * len(CODAS) if place == "onset" else len(CODAS) if place == "vowel" else 1
            shifts = self._shifts[place + written] = sorted(
                [
                    (
                        self._price_of_letter(place, written, meant),
                        stride * (number - alphabet.index(written)),
                    )
                    for number, meant in enumerate(alphabet)
                    if meant != written
                ]
            )
        return shifts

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


def _share_two_letters(first: str, second: str) -> bool:
    one, other = letters(first), letters(second)
    return (one[0] == other[0]) + (one[1] == other[1]) + (one[2] == other[2]) == 2
