"""What a writer may have meant: words one slip away, by the keyboard and by sound (slips.tsv).

Most of the several hundred neighbours of a word are not even shaped like Korean. They are ranked by
their syllable pairs here, so that only a few dozen ever reach the dictionary.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import permutations

from eojeol.dictionary.syllables import STEP, SyllableModel
from eojeol.hangul import CODAS, ONSETS, VOWELS, letters, syllable
from eojeol.morphology.reader import Reader

SILENT = "ㅇ"
SOUND_ALIKE = 700
"""A slip this cheap is one of hearing rather than of the fingers, and may come twice in a word."""

Variant = tuple[str, int, int]
"""A syllable, its number in the syllable model, and the cost of the slip."""
Candidate = tuple[int, int, str, bool]
"""Its rank (lower is better), the cost of the slip, the word, and whether the slip was one of sound."""


class Slips:
    def __init__(self, reader: Reader) -> None:
        self._model = SyllableModel(reader.lexicon.pack, "text")
        self.costs: dict[str, int] = {}
        self.keys: dict[str, str] = {}
        self._alike: dict[tuple[str, str, str], int] = {}
        self._sounds: dict[tuple[str, str], list[tuple[str, str, int]]] = {}
        self._dropped: list[str] = []
        self.faces = ""
        rows: list[str] = []
        for kind, items, cost in reader.tables["slips"]:
            self.costs[kind] = cost
            if kind == "row":
                rows += items
            elif kind == "keys":
                self.keys |= {item[0]: item[1:] for item in items}
            elif kind == "faces":
                self.faces += "".join(items)
            elif kind == "dropped":
                self._dropped += items
            elif kind == "sound":
                for coda, onset, meant_coda, meant_onset in items:
                    self._sounds.setdefault((coda.strip("-"), onset), []).append(
                        (meant_coda.strip("-"), meant_onset, cost)
                    )
            elif kind in ("onset", "vowel", "coda"):
                for first, second in (pair for group in items for pair in permutations(group, 2)):
                    self._alike.setdefault((kind, first, second), cost)
        self._places = {
            key: (row, column + row / 2) for row, keys in enumerate(rows) for column, key in enumerate(keys)
        }
        self._variants = lru_cache(4096)(self._variants_of)
        self._letter_slip = lru_cache(None)(self._cost_of_letter)

    def candidates(self, word: str, most_cost: int = 10_000) -> list[Candidate]:
        """Words one slip from `word`, the likeliest first."""
        model = self._model
        costs, size = model.costs, model.size
        numbers = [0, *[model.number(char) for char in word], 0]
        found: list[Candidate] = []
        for index in range(len(word)):
            row, here, following = numbers[index] * size, numbers[index + 1], numbers[index + 2]
            before = costs[row + here] + costs[here * size + following]
            for variant, number, slip in self._variants(word[index]):
                if slip <= most_cost:
                    rank = slip + STEP * (costs[row + number] + costs[number * size + following] - before)
                    if rank < 1300:
                        found.append((rank, slip, word[:index] + variant + word[index + 1 :], False))
        whole = model.cost(word)
        for slip, text, by_sound in self._across_syllables(word):
            if slip <= most_cost and text:
                found.append((slip + model.cost(text) - whole, slip, text, by_sound))
        found.sort()
        return found

    def _variants_of(self, char: str) -> list[Variant]:
        onset, vowel, coda = letters(char)
        slips = [(syllable(other, vowel, coda), self._letter_slip("onset", onset, other)) for other in ONSETS]
        slips += [
            (syllable(onset, other, coda), self._letter_slip("vowel", vowel, other)) for other in VOWELS
        ]
        slips += [(syllable(onset, vowel, other), self._letter_slip("coda", coda, other)) for other in CODAS]
        return [
            (text, number, cost)
            for text, cost in slips
            if text != char and (number := self._model.number(text)) > 1
        ]

    def _cost_of_letter(self, place: str, written: str, meant: str) -> int:
        typed, wanted = self.keys.get(written, written), self.keys.get(meant, meant)
        options = [
            self._alike.get(
                (place, written, meant), self.costs["other-letter"] + 100 * (len(typed + wanted) > 2)
            )
        ]
        if len(wanted) == len(typed) + 1 and typed in wanted:
            options.append(self.costs["lost-key"])
        elif len(typed) == len(wanted) + 1 and wanted in typed:
            options.append(self.costs["stray-key"])
        elif len(typed) == len(wanted):
            differing = [pair for pair in zip(typed, wanted, strict=True) if pair[0] != pair[1]]
            if len(differing) == 1 and self._touch(*differing[0]):
                options.append(self.costs["neighbour"])
        return min(options)

    def _touch(self, first: str, second: str) -> bool:
        if first not in self._places or second not in self._places:
            return False
        (row, column), (other_row, other_column) = self._places[first], self._places[second]
        return abs(row - other_row) <= 1 and abs(column - other_column) <= 1

    def _across_syllables(self, word: str) -> Iterator[tuple[int, str, bool]]:
        costs = self.costs
        for index, char in enumerate(word):
            head, tail = word[:index], word[index + 1 :]
            if len(word) > 2:
                # A stray syllable is also one of many that might have strayed in.
                rarity = 0 if char == tail[:1] else self._model.rarity(char)
                yield costs["doubled-syllable" if char == tail[:1] else "stray-syllable"] + rarity, head + tail, False
            for dropped in self._dropped if len(word) > 1 else ():
                yield costs["dropped"], head + char + dropped + tail, False
            onset, vowel, coda = letters(char)
            kept, moved = self._split_coda(coda)
            for lost in "ㅡㅣㅏㅓㅗㅜㅔ" if moved else ():
                yield (
                    costs["lost-key"],
                    head + syllable(onset, vowel, kept) + syllable(moved, lost) + tail,
                    False,
                )
            if tail:
                yield costs["swapped-syllables"], head + tail[0] + char + tail[1:], False
                for cost, pair, by_sound in self._respellings(char, tail[0]):
                    yield cost, head + pair + tail[1:], by_sound

    def _respellings(self, first: str, second: str) -> Iterator[tuple[int, str, bool]]:
        """Two syllables with the consonants between them shared out differently."""
        (onset, vowel, coda), (next_onset, next_vowel, next_coda) = letters(first), letters(second)
        options = [
            (new_coda, new_onset, cost, True)
            for new_coda, new_onset, cost in self._sounds.get((coda, next_onset), ())
        ]
        kept, moved = self._split_coda(coda)
        if next_onset == SILENT and moved and moved != SILENT:
            options.append((kept, moved, self.costs["liaison"] + 150, False))
        elif next_onset != SILENT:
            for fuller in CODAS:
                if self._split_coda(fuller) == (coda, next_onset):
                    options.append((fuller, SILENT, self.costs["liaison"], True))
        if coda in ONSETS and coda and next_onset in CODAS and coda != next_onset:
            options.append((next_onset, coda, self.costs["swapped-keys"], False))
        for new_coda, new_onset, cost, by_sound in options:
            yield (
                cost,
                syllable(onset, vowel, new_coda) + syllable(new_onset, next_vowel, next_coda),
                by_sound,
            )
        if vowel != next_vowel:
            swapped = syllable(onset, next_vowel, coda) + syllable(next_onset, vowel, next_coda)
            yield self.costs["swapped-syllables"], swapped, False

    def _split_coda(self, coda: str) -> tuple[str, str]:
        """What stays of a coda, and what moves on, when a vowel follows."""
        keys = self.keys.get(coda, coda)
        return keys[:-1], keys[-1:]
