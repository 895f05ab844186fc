"""The common words that a rare one may be a misspelling of."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from functools import cache

from candidates import Candidate, Candidates, Origin
from conventions import conventions
from evidence import Evidence
from word_counts import EDITED, WRITTEN, Counts

from eojeol.hangul import decompose, letters, spell

COMMON = 60
"""A word that is written less often is no rival."""
_HEARD = [(spell(written), spell(heard)) for written, heard in conventions("heard").items()]
_CONFUSED = [conventions("confused")[place].split() for place in ("onset", "vowel", "coda")]


class Likeness(IntEnum):
    HEARD = 0
    """But for letters that sound the same: 현제, 현재."""
    PRONOUNCED = 1
    """As the other is pronounced: 구지, 굳이."""
    CONFUSED = 2
    """But for one letter that is often confused: 별루, 별로."""
    KEY = 3
    """But for any one letter."""


@dataclass(frozen=True, slots=True)
class Rival:
    spelling: str
    counts: Counts
    likeness: Likeness


class Rivals:
    def __init__(self, candidates: Candidates, evidence: Evidence) -> None:
        self._counts: dict[str, Counts] = {}
        self._by_spelling: dict[str, list[str]] = defaultdict(list)
        self._by_sound: dict[str, list[str]] = defaultdict(list)
        self._by_letters: dict[str, list[str]] = defaultdict(list)
        is_common = evidence.uses[:, WRITTEN].sum(axis=1) >= COMMON
        for word in candidates:
            is_sure = word.origin is Origin.TRUSTED or word.is_headword or word.is_attested
            if is_sure and len(spelling_of(word)) > 1 and is_common[evidence.stems.numbers[word.name]]:
                self._add(spelling_of(word), evidence.of(word), word.sounds)
        self._lemmas = set(self._counts)
        for number in (evidence.text.counts[:, EDITED].sum(axis=1) >= COMMON).nonzero()[0]:
            eojeol = evidence.text.words[number]
            if len(eojeol) > 1 and eojeol not in self._lemmas and evidence.stem_of(eojeol):
                self._add(eojeol, evidence.text.counts[number], frozenset())

    def of(self, word: Candidate, *, by_sound_only: bool = False) -> Iterator[Rival]:
        """A word that a source vouches for is compared with lemmas only, and any other with eojeols too."""
        spelling, heard = spelling_of(word), _heard(spelling_of(word))
        found = dict.fromkeys(self._by_sound.get(heard, ()), Likeness.PRONOUNCED)
        found |= dict.fromkeys(self._by_spelling.get(heard, ()), Likeness.HEARD)
        for key in () if by_sound_only else _with_a_blank(spelling):
            for rival in self._by_letters.get(key, ()):
                if rival not in found and rival != spelling:
                    is_confused = rival in self._lemmas and _is_confused(spelling, rival)
                    found[rival] = Likeness.CONFUSED if is_confused else Likeness.KEY
        is_vouched_for = word.is_headword or word.origin is Origin.ANALYSERS
        for rival, likeness in found.items():
            if rival != spelling and (rival in self._lemmas or not is_vouched_for):
                yield Rival(rival, self._counts[rival], likeness)

    def _add(self, spelling: str, counts: Counts, sounds: frozenset[str]) -> None:
        if spelling not in self._counts:
            self._by_spelling[_heard(spelling)].append(spelling)
            for key in _with_a_blank(spelling):
                self._by_letters[key].append(spelling)
        for sound in sorted(sounds):
            self._by_sound[_heard(sound)].append(spelling)
        self._counts[spelling] = self._counts.get(spelling, 0) + counts


def spelling_of(word: Candidate) -> str:
    return word.lemma + "다" * (word.tag[0] == "V")


def _heard(word: str) -> str:
    jamo = decompose(word)
    for written, heard in _HEARD:
        jamo = jamo.replace(written, heard)
    return jamo


def _is_confused(one: str, other: str) -> bool:
    """The two differ in one letter."""
    first, second = next((letters(a), letters(b)) for a, b in zip(one, other, strict=True) if a != b)
    return any(
        a != b and (a or "-") in group and (b or "-") in group
        for a, b, groups in zip(first, second, _CONFUSED, strict=True)
        for group in groups
    )


def _with_a_blank(word: str) -> list[str]:
    """The word with each of its letters, and each missing coda, left open in turn."""
    return [
        word[:place] + blank + word[place + 1 :]
        for place in range(len(word))
        for blank in _blanks(word[place])
    ]


@cache
def _blanks(syllable: str) -> tuple[str, str, str]:
    onset, vowel, coda = letters(syllable)
    return f"*{vowel}{coda}.", f"{onset}*{coda}.", f"{onset}{vowel}*."
