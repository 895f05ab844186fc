"""Slips of the finger and the ear, drawn at random."""

from collections import defaultdict
from itertools import accumulate, pairwise, permutations
from random import Random

from eojeol.hangul import CODAS, ONSETS, VOWELS, letters, syllable
from models.sources import table

ALPHABETS = (tuple(ONSETS), tuple(VOWELS), CODAS)
ONSET, VOWEL, CODA = range(3)


def rows(kind: str) -> list[list[str]]:
    return [row[1:] for row in table("slips.tsv") if row[0] == kind]


def with_letter(word: str, at: int, part: int, letter: str) -> str:
    """The word is unchanged if the letter cannot stand there."""
    if letter not in ALPHABETS[part]:
        return word
    parts = list(letters(word[at]))
    parts[part] = letter
    return word[:at] + syllable(*parts) + word[at + 1 :]


class Slips:
    """Each kind of slip is a method that takes a word and a syllable's index, and may change nothing."""

    def __init__(self, random: Random) -> None:
        self._random = random
        self._kinds = [getattr(self, name) for name, _ in rows("slip")]
        self._shares = list(accumulate(int(share) for _, share in rows("slip")))
        [[self._codas]], [[self._syllables]] = rows("codas"), rows("syllables")
        pairs = [pair for (row,) in rows("row") for keys in row.split() for pair in pairwise(keys)]
        pairs += [(second, first) for first, second in pairs]
        pairs += [
            pair for (row,) in rows("group") for group in row.split() for pair in permutations(group, 2)
        ]
        self._close = defaultdict[str, list[str]](list)
        for meant, typed in pairs:
            self._close[meant].append(typed)

    def draw(self, word: str) -> str:
        (kind,) = self._random.choices(self._kinds, cum_weights=self._shares)
        return kind(word, int(self._random.random() * len(word))) or word

    def close_letter(self, word: str, at: int) -> str:
        parts = letters(word[at])
        part = self._random.choice((ONSET, VOWEL, CODA) if parts[CODA] else (ONSET, VOWEL))
        return with_letter(word, at, part, self._random.choice(self._close[parts[part]] or [parts[part]]))

    def any_letter(self, word: str, at: int) -> str:
        part = self._random.randrange(3)
        return with_letter(word, at, part, self._random.choice(ALPHABETS[part]))

    def lost_coda(self, word: str, at: int) -> str:
        return with_letter(word, at, CODA, "")

    def stray_coda(self, word: str, at: int) -> str:
        if letters(word[at])[CODA]:
            return word
        doubles_onset = at + 1 < len(word) and self._random.random() < 0.3
        coda = letters(word[at + 1])[ONSET] if doubles_onset else self._random.choice(self._codas)
        return with_letter(word, at, CODA, coda)

    def swapped_letters(self, word: str, at: int) -> str:
        if at == 0:
            return word
        part = self._random.randrange(3)
        first, second = letters(word[at - 1])[part], letters(word[at])[part]
        return with_letter(with_letter(word, at - 1, part, second), at, part, first)

    def liaison(self, word: str, at: int) -> str:
        if at == 0:
            return word
        coda, onset = letters(word[at - 1])[CODA], letters(word[at])[ONSET]
        if coda and onset == "ㅇ":
            return with_letter(with_letter(word, at - 1, CODA, ""), at, ONSET, coda)
        return word if coda else with_letter(with_letter(word, at - 1, CODA, onset), at, ONSET, "ㅇ")

    def lost_syllable(self, word: str, at: int) -> str:
        return word[:at] + word[at + 1 :]

    def stray_syllable(self, word: str, at: int) -> str:
        added = word[at] if self._random.random() < 0.4 else self._random.choice(self._syllables)
        return word[: at + 1] + added + word[at + 1 :]

    def swapped_syllables(self, word: str, at: int) -> str:
        return word[: at - 1] + word[at] + word[at - 1] + word[at + 1 :] if at else word
