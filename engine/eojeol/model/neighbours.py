"""The corpus's words that lie a slip or two from a given one: wide candidates for what was meant.

Nothing here says how likely a slip is. The error model and the n-gram model choose among them.
"""

from array import array
from functools import cache
from typing import Final, NamedTuple

from eojeol.hangul import (
    CODA_COUNT,
    CODAS,
    FIRST_SYLLABLE,
    ONSET_COUNT,
    ONSETS,
    SYLLABLE_COUNT,
    VOWEL_COUNT,
    is_all_syllables,
    letters,
    shared_letters,
    syllable,
)
from eojeol.model.particles import particles, split_particle
from eojeol.model.word_counts import WELL_USED, WordCounts, word_counts

LONGEST_WORD: Final = 12
# How far down the list of the commonest syllables each kind of change looks for the one that was meant.
ONE_LETTER_SYLLABLES: Final = 1_200
TWO_LETTER_SYLLABLES: Final = 120
LOST_SYLLABLES: Final = 35


class Neighbour(NamedTuple):
    word: str
    slip: str
    """What the writer did, if this word was meant: `particle`, `letter`, `moved-letter`,
    `swapped-syllables`, `stray-syllable`, `lost-syllable` or `two-letters`. The first that fits is given."""
    uses: int
    """In edited and fair text. Unedited text repeats its mistakes too often to be asked."""


class Neighbours:
    def __init__(self, counts: WordCounts) -> None:
        self._counts = counts
        self._common = counts.syllables[:ONE_LETTER_SYLLABLES]
        # For each syllable, its place among those or -1.
        self._ranks = array("h", [-1]) * SYLLABLE_COUNT
        for rank, common in enumerate(self._common):
            self._ranks[ord(common) - FIRST_SYLLABLE] = rank
        self._commonest = list(counts.syllables[:TWO_LETTER_SYLLABLES])
        self._lost = counts.syllables[:LOST_SYLLABLES]
        self._near: dict[str, str] = {}
        self._further: dict[str, str] = {}

    def of(self, word: str, *, wide: bool = True) -> list[Neighbour]:
        """Those that are well used, the commonest first. `word` is a run of syllables.

        Unless `wide`, lost syllables and slips of two letters are not sought.
        """
        found = [Neighbour(*each) for each in self.unsorted(word, wide)]
        return sorted(found, key=_rarity)

    def unsorted(self, word: str, wide: bool) -> list[tuple[str, str, int]]:
        """The same as plain tuples, which is quicker."""
        if len(word) > LONGEST_WORD or not is_all_syllables(word):
            return []
        found: list[tuple[str, str, int]] = []
        seen = {word}
        for slip, variants in self._variants(word, wide):
            for other in variants:
                if self._counts.may_be_well_used(other) and other not in seen:
                    seen.add(other)
                    uses = self._counts.trusted(other)
                    if uses >= WELL_USED:
                        found.append((other, slip, uses))
        return found

    def a_letter_away(self, word: str) -> list[tuple[str, int]]:
        """Only those of the slip `letter`, each with its uses. It is quick enough for every rare word."""
        if len(word) > LONGEST_WORD or not is_all_syllables(word):
            return []
        found = [(other, self._counts.trusted(other)) for other in self._with_another_letter(word)]
        return [(other, uses) for other, uses in found if uses >= WELL_USED]

    def _with_another_letter(self, word: str) -> list[str]:
        found: list[str] = []
        for at in range(len(word)):
            found += self._counts.between(word[:at], self._one_letter_from(word[at]), word[at + 1 :])
        return found

    def _variants(self, word: str, wide: bool) -> list[tuple[str, list[str]]]:
        counts, stem, places = self._counts, split_particle(word)[0], range(len(word))
        around = [(word[:at], word[at], word[at + 1 :]) for at in places]
        rearranged = [(word[: at - 1], word[at - 1], word[at], word[at + 1 :]) for at in range(1, len(word))]
        variants = [
            ("particle", [noun + each.after(noun) for noun in (stem, word) for each in particles()]),
            ("letter", self._with_another_letter(word)),
            (
                "moved-letter",
                [head + pair + tail for head, a, b, tail in rearranged for pair in _with_letters_moved(a, b)],
            ),
            ("swapped-syllables", [head + b + a + tail for head, a, b, tail in rearranged]),
            ("stray-syllable", [head + tail for head, _, tail in around]),
        ]
        if wide:
            longer = [counts.between(word[:at], self._lost, word[at:]) for at in range(len(word) + 1)]
            further = [counts.between(head, self._two_letters_from(own), tail) for head, own, tail in around]
            variants += [("lost-syllable", words) for words in longer]
            variants += [("two-letters", words) for words in further]
        return variants

    def _one_letter_from(self, typed: str) -> str:
        """The common syllables that differ from it in one letter."""
        near = self._near.get(typed)
        if near is None:
            ranks = [self._ranks[index] for index in _a_letter_from(ord(typed) - FIRST_SYLLABLE)]
            near = self._near[typed] = "".join(
                [self._common[rank] for rank in sorted([r for r in ranks if r >= 0])]
            )
        return near

    def _two_letters_from(self, typed: str) -> str:
        if typed not in self._further:
            self._further[typed] = "".join([s for s in self._commonest if shared_letters(typed, s) == 1])
        return self._further[typed]


def _a_letter_from(own: int) -> list[int]:
    """The syllables that differ from one in a letter, each by its place among all syllables."""
    found: list[int] = []
    for stride, count in (
        (VOWEL_COUNT * CODA_COUNT, ONSET_COUNT),
        (CODA_COUNT, VOWEL_COUNT),
        (1, CODA_COUNT),
    ):
        letter = own // stride % count
        found += [own + stride * (other - letter) for other in range(count) if other != letter]
    return found


def _rarity(neighbour: Neighbour) -> int:
    return -neighbour.uses


def _with_letters_moved(first: str, second: str) -> list[str]:
    """Two syllables with a letter traded (가조기 for 가지고), or carried across (드리 for 들이)."""
    (onset, vowel, coda), (next_onset, next_vowel, next_coda) = letters(first), letters(second)
    pairs = [
        syllable(next_onset, vowel, coda) + syllable(onset, next_vowel, next_coda),
        syllable(onset, next_vowel, coda) + syllable(next_onset, vowel, next_coda),
        syllable(onset, vowel, next_coda) + syllable(next_onset, next_vowel, coda),
    ]
    silent = "ㅇ"
    if next_onset in CODAS and (coda or silent) in ONSETS:
        pairs.append(syllable(onset, vowel, next_onset) + syllable(coda or silent, next_vowel, next_coda))
    if next_onset == silent and coda and coda in ONSETS:
        pairs.append(syllable(onset, vowel) + syllable(coda, next_vowel, next_coda))
    return pairs


@cache
def bundled_neighbours() -> Neighbours:
    return Neighbours(word_counts())


def neighbours(word: str, *, wide: bool = True) -> list[Neighbour]:
    """`Neighbours.of`, among the bundled counts."""
    return bundled_neighbours().of(word, wide=wide)
