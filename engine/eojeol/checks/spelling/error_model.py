"""The error model: the slips of slips.tsv, by the keyboard and by sound, and the price of each."""

from collections.abc import Iterable, Mapping
from itertools import permutations
from typing import Final

from eojeol.checks.spelling.edit_search import Edit, EditSearch, LetterSlips, Slip
from eojeol.hangul import CODAS, ONSETS, VOWELS, letters, shared_letters, syllable
from eojeol.lexicon.near_words import EOJEOLS, LONG, NOUNS, NearWords
from eojeol.model.syllables import SyllableModel
from eojeol.morphology.reader import Reader

SILENT: Final = "ㅇ"
WORST_RANK: Final = 1000
"""An edit whose price and syllable pairs cost more is not looked up: few of those are words."""
UNFITTED: Final = 800
"""The price of a slip that was added since the last `make fit`."""
_AT_EITHER_END: Final = frozenset(ONSETS).intersection(CODAS)


class ErrorModel:
    """Finds the strings that are one slip from a word."""

    def __init__(self, reader: Reader, prices: Mapping[str, int]) -> None:
        self._model = SyllableModel(reader.lexicon.pack, "text")
        self._nouns = NearWords(reader.lexicon.pack, NOUNS)
        self._eojeols = NearWords(reader.lexicon.pack, EOJEOLS)
        self.costs: dict[str, int] = {}
        # Why each slip is made: `keys`, `spelling` or `sound`.
        self.causes: dict[str, str] = {}
        self.keys: dict[str, str] = {}
        self._alike: dict[str, str] = {}
        self._letter_slips: dict[str, str] = {}
        self._sounds: dict[str, list[tuple[str, str, str]]] = {}
        self._dropped: list[tuple[str, int]] = []
        self._lost_vowels = ""
        rows: list[str] = []
        for name, cause, items in reader.table("slips"):
            kind = name.partition(":")[0]
            if cause != "-":
                self.costs[name], self.causes[name] = prices.get(name, UNFITTED), cause
            if kind == "row":
                rows += items
            elif kind == "keys":
                self.keys.update({item[0]: item[1:] for item in items})
            elif kind == "lost-vowel":
                self._lost_vowels += "".join(items)
            elif kind == "dropped":
                self._dropped += [(item, self._model.number(item)) for item in items]
            elif kind == "sound":
                for item in items:
                    self._sounds.setdefault(item[:2].strip("-"), []).append(
                        (item[2].strip("-"), item[3], name)
                    )
            elif kind in ("onset", "vowel", "coda"):
                for group in items:
                    for first, second in permutations(group, 2):
                        self._alike.setdefault(f"{kind}{first}{second}", name)
        self._places = {
            key: (row, 2 * column + row) for row, keys in enumerate(rows) for column, key in enumerate(keys)
        }
        self.coda_by_keys = {self.keys.get(coda, coda): coda for coda in CODAS}
        self._of_letters = LetterSlips(
            self._shifts("onset", list(ONSETS), len(VOWELS) * len(CODAS))
            + self._shifts("vowel", list(VOWELS), len(CODAS))
            + self._shifts("coda", list(CODAS), 1)
        )

    def edits(self, word: str, dearest: int, worst_rank: int = WORST_RANK) -> list[Edit]:
        """Strings one slip from `word`, the likeliest first. None has a price or a rank above `dearest`."""
        search = EditSearch(self._model, word, dearest, min(dearest, worst_rank))
        lost_vowel, dropped = self._slip("lost-vowel"), self._slip("dropped")
        for index in range(len(word)):
            onset, vowel, coda = letters(word[index])
            search.shift(index, self._of_letters)
            if coda and lost_vowel[0] <= dearest:
                keys = self.keys.get(coda, coda)
                rest = syllable(onset, vowel, keys[:-1])
                for lost in self._lost_vowels:
                    search.put(index, 1, rest + syllable(keys[-1], lost), lost_vowel)
            if index + 1 < len(word):
                for meant, name in self._between(word[index], word[index + 1]):
                    search.put(index, 2, meant, self._slip(name))
            if len(word) > 1:
                search.insert(index + 1, self._dropped, dropped)
            if len(word) > 2:
                is_doubled = word[index] == word[index + 1 : index + 2]
                search.drop(index, self._slip("doubled-syllable" if is_doubled else "stray-syllable"))
        search.found.sort()
        return search.found

    def cost_of(self, word: str) -> int:
        """How unlike Korean a string's syllables are."""
        return self._model.cost(word)

    def by_sound(self, word: str) -> list[Edit]:
        """The strings that are pronounced as `word` is, however little they look like words."""
        found: list[Edit] = []
        for index in range(len(word) - 1):
            for meant, name in self._between(word[index], word[index + 1]):
                if self.causes[name] == "sound":
                    found.append(
                        (self.costs[name], self.costs[name], word[:index] + meant + word[index + 2 :], name)
                    )
        return sorted(found)

    def in_noun(self, word: str, length: int) -> list[Edit]:
        """Common nouns that are one syllable from the first `length` of `word`, each with the rest of it."""
        noun = word[:length]
        found = self._substituted(word, self._nouns.differing(noun), length < LONG)
        price, name = self._slip("lost-syllable")
        for place, lost in self._nouns.longer(noun):
            found.append((price, price, word[:place] + lost + word[place:], name))
        found.sort()
        return found

    def common(self, word: str) -> list[Edit]:
        """Common eojeols that differ from `word` in one letter."""
        return sorted(self._substituted(word, self._eojeols.differing(word), True))

    def slip_of_syllable(self, written: str, meant: str) -> Slip:
        one, other = letters(written), letters(meant)
        differing = 3 - shared_letters(written, meant)
        if differing != 1:
            return self._slip("two-letters" if differing == 2 else "other-syllable")
        if one[0] != other[0]:
            return self._slip(self._slip_of_letter("onset", one[0], other[0]))
        if one[1] != other[1]:
            return self._slip(self._slip_of_letter("vowel", one[1], other[1]))
        return self._slip(self._slip_of_letter("coda", one[2], other[2]))

    def slip_between(self, written: str, meant: str) -> Slip:
        """For two words that differ in one syllable, or in two that stand side by side."""
        at = 0
        while at < min(len(written), len(meant)) and written[at] == meant[at]:
            at += 1
        if len(written) > len(meant):
            return self._slip(
                "doubled-syllable" if at and written[at] == written[at - 1] else "stray-syllable"
            )
        if len(written) < len(meant):
            return self._slip(
                "dropped" if any(meant[at] == text for text, _ in self._dropped) else "lost-syllable"
            )
        if written[at + 1 :] == meant[at + 1 :]:
            return self.slip_of_syllable(written[at], meant[at])
        names = dict(self._between(written[at], written[at + 1]))
        return self._slip(names.get(meant[at : at + 2], "swapped-syllables"))

    def _slip(self, name: str) -> Slip:
        return self.costs[name], name

    def _substituted(
        self, word: str, syllables: Iterable[tuple[int, str]], by_one_letter: bool
    ) -> list[Edit]:
        found: list[Edit] = []
        for place, meant in syllables:
            if not by_one_letter or shared_letters(word[place], meant) == 2:
                price, name = self.slip_of_syllable(word[place], meant)
                found.append((price, price, word[:place] + meant + word[place + 1 :], name))
        return found

    def _between(self, first: str, second: str) -> list[tuple[str, str]]:
        """Two syllables with their letters shared out differently, and the name of the slip."""
        (onset, vowel, coda), (next_onset, next_vowel, next_coda) = letters(first), letters(second)
        keys = self.keys.get(coda, coda)
        consonants = list(self._sounds.get(coda + next_onset, []))
        if next_onset == SILENT and keys and keys != SILENT:
            consonants.append((keys[:-1], keys[-1], "false-liaison"))
        elif next_onset != SILENT and keys + next_onset in self.coda_by_keys:
            consonants.append((self.coda_by_keys[keys + next_onset], SILENT, "liaison"))
        if coda in _AT_EITHER_END and next_onset in _AT_EITHER_END and coda != next_onset:
            consonants.append((next_onset, coda, "swapped-keys"))
        found = [
            (syllable(onset, vowel, meant) + syllable(start, next_vowel, next_coda), name)
            for meant, start, name in consonants
        ]
        if first != second:
            found.append((second + first, "swapped-syllables"))
        if vowel != next_vowel:
            found.append(
                (
                    syllable(onset, next_vowel, coda) + syllable(next_onset, vowel, next_coda),
                    "swapped-syllables",
                )
            )
        return found

    def _shifts(self, place: str, alphabet: list[str], stride: int) -> list[list[tuple[int, int, str]]]:
        """For each letter, what may have been meant: the price, how far it moves the code, and the slip."""
        shifts: list[list[tuple[int, int, str]]] = []
        for own, written in enumerate(alphabet):
            names = [
                (self._slip_of_letter(place, written, meant), n)
                for n, meant in enumerate(alphabet)
                if n != own
            ]
            shifts.append(sorted([(self.costs[name], stride * (n - own), name) for name, n in names]))
        return shifts

    def _slip_of_letter(self, place: str, written: str, meant: str) -> str:
        key = f"{place}{written}>{meant}"
        name = self._letter_slips.get(key)
        if name is None:
            name = self._alike.get(f"{place}{written}{meant}") or self._slip_of_keys(written, meant)
            self._letter_slips[key] = name
        return name

    def _slip_of_keys(self, written: str, meant: str) -> str:
        typed, wanted = self.keys.get(written, written), self.keys.get(meant, meant)
        if len(wanted) == len(typed) + 1 and typed in wanted:
            return "lost-key" if typed else "lost-coda"
        if len(typed) == len(wanted) + 1 and wanted in typed:
            return "stray-key" if wanted else "stray-coda"
        if len(typed) == len(wanted):
            differing = [(one, other) for one, other in zip(typed, wanted, strict=True) if one != other]
            if len(differing) == 1 and self._touch(differing[0][0], differing[0][1]):
                return "neighbour"
        return "other-letter" if len(typed + wanted) <= 2 else "other-keys"

    def _touch(self, first: str, second: str) -> bool:
        """Columns are counted in half keys, since each row is set half a key to the right."""
        if first not in self._places or second not in self._places:
            return False
        (row, column), (other_row, other_column) = self._places[first], self._places[second]
        return abs(row - other_row) <= 1 and abs(column - other_column) <= 2
