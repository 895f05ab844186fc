"""Slips of the finger and the ear, drawn as often as writers make them."""

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import accumulate, combinations, pairwise
from random import Random
from typing import NamedTuple

from eojeol.hangul import CODAS, ONSETS, VOWELS, letters, syllable
from models.sources import table

ALPHABETS = (tuple(ONSETS), tuple(VOWELS), CODAS)
ONSET, VOWEL, CODA = range(3)
KINDS = ("other_letter", "swapped_letters", "liaison", "lost_syllable", "stray_syllable", "swapped_syllables")
CLOSE, DISTANT = 0.2, 0.008
"""Until corrections say more: the share of a letter's slips that give one close letter, or one other."""
PRIOR_USES = 1500


def rows(kind: str) -> list[list[str]]:
    return [row[1:] for row in table("slips.tsv") if row[0] == kind]


def with_letter(word: str, at: int, part: int, letter: str) -> str:
    """The word is unchanged if the letter cannot stand there."""
    if letter not in ALPHABETS[part]:
        return word
    parts = list(letters(word[at]))
    parts[part] = letter
    return word[:at] + syllable(*parts) + word[at + 1 :]


def kind_of_slip(meant: str, written: str) -> str | None:
    """The method of `Slips` that could make it."""
    if len(meant) != len(written):
        longer, shorter = sorted((meant, written), key=len, reverse=True)
        if not any(longer[:at] + longer[at + 1 :] == shorter for at in range(len(longer))):
            return None
        return "lost_syllable" if longer == meant else "stray_syllable"
    right, wrong = ([letter for char in word for letter in letters(char)] for word in (meant, written))
    changed = [at for at in range(len(right)) if right[at] != wrong[at]]
    if len(changed) == 1:
        return "other_letter"
    if sorted(meant) == sorted(written):
        return "swapped_syllables"
    if len(changed) == 2 and changed[0] % 3 == CODA and changed[1] == changed[0] + 1:
        return "liaison"
    return "swapped_letters" if sorted(right) == sorted(wrong) else None


class SlipCounts(NamedTuple):
    kinds: Counter[str]
    letters: Counter[tuple[int, str, str]]
    """By the part of the syllable, the letter meant and the letter typed. No coda is a letter too."""
    letter_uses: Counter[tuple[int, str]]


class Slips:
    """Each kind of slip is a method that may also change nothing."""

    def __init__(self, counts: SlipCounts) -> None:
        self._kinds: list[Callable[[str, Random], str]] = [getattr(self, name) for name in KINDS]
        self._shares = list(accumulate(counts.kinds[name] + 1 for name in KINDS))
        [[self._syllables]] = rows("syllables")
        self._close = _close_letters()
        self._typed = {
            (part, meant): [
                (typed, _letter_rate(counts, (part, meant, typed), is_close=(meant, typed) in self._close))
                for typed in alphabet
                if typed != meant
            ]
            for part, alphabet in enumerate(ALPHABETS)
            for meant in alphabet
        }
        self._variants = cache(self._find_variants)

    def draw(self, word: str, random: Random) -> str:
        (kind,) = random.choices(self._kinds, cum_weights=self._shares)
        return kind(word, random) or word

    def close_to(self, word: str) -> list[str]:
        """What it becomes when one letter is taken for a close one."""
        return [
            with_letter(word, at, part, other)
            for at, char in enumerate(word)
            for part, letter in enumerate(letters(char))
            for other in ALPHABETS[part]
            if (letter, other) in self._close
        ]

    def other_letter(self, word: str, random: Random) -> str:
        (at,) = random.choices(range(len(word)), [self._variants(char)[1][-1] for char in word])
        variants, shares = self._variants(word[at])
        return word[:at] + random.choices(variants, cum_weights=shares)[0] + word[at + 1 :]

    def _find_variants(self, char: str) -> tuple[list[str], list[float]]:
        found = [
            (with_letter(char, 0, part, typed), rate)
            for part, meant in enumerate(letters(char))
            for typed, rate in self._typed[part, meant]
        ]
        return [variant for variant, _ in found], list(accumulate(rate for _, rate in found))

    def swapped_letters(self, word: str, random: Random) -> str:
        at = random.randrange(len(word))
        if at == 0:
            return word
        part = random.randrange(3)
        first, second = letters(word[at - 1])[part], letters(word[at])[part]
        return with_letter(with_letter(word, at - 1, part, second), at, part, first)

    def liaison(self, word: str, random: Random) -> str:
        at = random.randrange(len(word))
        if at == 0:
            return word
        coda, onset = letters(word[at - 1])[CODA], letters(word[at])[ONSET]
        if coda and onset == "ㅇ":
            return with_letter(with_letter(word, at - 1, CODA, ""), at, ONSET, coda)
        return word if coda else with_letter(with_letter(word, at - 1, CODA, onset), at, ONSET, "ㅇ")

    def lost_syllable(self, word: str, random: Random) -> str:
        at = random.randrange(len(word))
        return word[:at] + word[at + 1 :]

    def stray_syllable(self, word: str, random: Random) -> str:
        at = random.randrange(len(word))
        added = word[at] if random.random() < 0.4 else random.choice(self._syllables)
        return word[: at + 1] + added + word[at + 1 :]

    def swapped_syllables(self, word: str, random: Random) -> str:
        at = random.randrange(len(word))
        return word[: at - 1] + word[at] + word[at - 1] + word[at + 1 :] if at else word


def _close_letters() -> set[tuple[str, str]]:
    pairs = {pair for (row,) in rows("row") for keys in row.split() for pair in pairwise(keys)}
    groups = (group for (row,) in rows("group") for group in row.split())
    pairs |= {pair for group in groups for pair in combinations(group, 2)}
    pairs |= {("", coda) for coda in rows("codas")[0][0]}
    return pairs | {(second, first) for first, second in pairs}


def _letter_rate(counts: SlipCounts, change: tuple[int, str, str], *, is_close: bool) -> float:
    usual = (counts.letters.total() + 1) / (counts.letter_uses.total() + 1)
    prior = usual * (CLOSE if is_close else DISTANT)
    return (counts.letters[change] + prior * PRIOR_USES) / (counts.letter_uses[change[:2]] + PRIOR_USES)
