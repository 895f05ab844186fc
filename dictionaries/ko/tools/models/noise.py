"""Puts errors into sound text, and says where they are."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from eojeol.model.particles import particles, split_particle
from eojeol.model.word_counts import WordCounts
from models.slips import Slips, rows
from models.sources import table
from models.spacing_habits import SpacingHabits

REPLACED, SPACE_MISSING, SPACE_STRAY, PARTICLE = range(4)
"""The columns of the labels. A particle's is 0 if it is right, or else 1 + the index of the one meant."""
UNKNOWN = -1
"""A slip may happen to change a particle, so each of the two labels is unknown where the other is set."""

ATTEMPTS = {"slip": 0.085, "particle": 0.085, "dropped_space": 0.16, "added_space": 0.14, "foreign": 0.02}
"""The share of words at which each change is tried. Most tries come to nothing."""
SLIP_DRAWS = 4
NON_WORDS = 0.3
"""How often a slip is kept when none of the draws made a real word."""
RANDOM_SPLITS = 0.012
COMMON = 8

_WORDS = re.compile("([가-힣]+)")
_TAKES_PARTICLES = re.compile(r"""[A-Za-z)\]'"’”%]$""")


class Noisy(NamedTuple):
    passages: list[str]
    labels: NDArray[np.int64]
    """A row for each word."""


class Change(NamedTuple):
    """What stands for a word and the gap before it, and the labels of the words in that text."""

    text: str
    labels: Sequence[tuple[int, int, int, int]]
    words_taken: int = 1


_SOUND = (0, 0, 0, 0)
_SLIPPED = ((1, 0, 0, UNKNOWN),)
_STRAY = (0, 0, 1, 0)


class Noise:
    def __init__(self, counts: WordCounts, seed: int) -> None:
        self._random = Random(seed)
        self.totals = Counter(
            {word: counts.total(word) for word in counts.starting_with("") if " " not in word}
        )
        self._slips = Slips(self._random)
        self._habits = SpacingHabits(counts)
        self._confusions = _confusions([word for word, total in self.totals.items() if total >= COMMON])
        self._attempts = [*(getattr(self, f"_{name}") for name in ATTEMPTS), None]
        self._shares = [*accumulate(ATTEMPTS.values()), 1.0]
        names = [particle.after_coda or "-" for particle in particles()]
        self._mistaken = {
            names.index(meant): [names.index(name) for name in written.split()]
            for meant, written in rows("particle")
        }
        self._noun_and_particle = lru_cache(1 << 20)(self._find_noun_and_particle)

    def corrupt(self, passages: Sequence[str]) -> Noisy:
        """No passage may hold a line break."""
        pieces = _WORDS.split("\n".join(passages))
        gaps, words = pieces[::2], [*pieces[1::2], ""]
        attempts = self._random.choices(self._attempts, cum_weights=self._shares, k=len(words) - 1)
        labels: list[tuple[int, int, int, int]] = []
        taken = 0
        for index, attempt in enumerate(attempts):
            if index < taken:
                continue
            gap, word = gaps[index], words[index]
            change = self._confusion(gap, word) if word in self._confusions else None
            if attempt and not change:
                change = attempt(gap, word, words[index + 1] if gaps[index + 1] == " " else "")
            if change:
                taken = index + change.words_taken
                pieces[2 * index : 2 * taken] = [change.text] + [""] * (2 * change.words_taken - 1)
                labels += change.labels
            else:
                labels.append(_SOUND)
        return Noisy("".join(pieces).split("\n"), np.array(labels, np.int64).reshape(-1, 4))

    def _confusion(self, gap: str, word: str) -> Change | None:
        wrong, rate = self._random.choice(self._confusions[word])
        # A common word needs no more examples than a rare one, and must not come to look suspect.
        rate *= min(1.0, (2000 / self.totals[word]) ** 0.4)
        is_real = wrong in self.totals
        return (
            Change(gap + wrong, _SLIPPED) if self._random.random() < rate * (1 if is_real else 0.1) else None
        )

    def _slip(self, gap: str, word: str, following: str) -> Change | None:
        for _ in range(SLIP_DRAWS):
            wrong = self._slips.draw(word)
            # Fingers fall into common words more readily than into rare ones.
            if wrong != word and self._random.random() * 9 < self.totals.get(wrong, 0).bit_length():
                return Change(gap + wrong, _SLIPPED)
        return Change(gap + wrong, _SLIPPED) if wrong != word and self._random.random() < NON_WORDS else None

    def _particle(self, gap: str, word: str, following: str) -> Change | None:
        found = self._noun_and_particle(word)
        if found is None:
            return None
        noun, meant = found
        if not (noun or _TAKES_PARTICLES.search(gap)) or (not meant and self._random.random() < 0.75):
            return None
        particle = particles()[self._random.choice(self._mistaken[meant])]
        wrong = noun + (particle.after(noun) if noun else self._random.choice(particle))
        return Change(gap + wrong, [(UNKNOWN, 0, 0, 1 + meant)]) if wrong else None

    def _find_noun_and_particle(self, word: str) -> tuple[str, int] | None:
        """A noun is what the corpus holds with most particles, and not with this one alone (하는, 같이)."""
        for noun, index in (split_particle(word), (word, 0)):
            uses = [self.totals.get(noun + particle.after(noun), 0) for particle in particles()[1:]]
            if not noun or (sum(map(bool, uses)) >= 5 and 60 * sorted(uses)[-4] >= self.totals.get(word, 0)):
                return noun, index
        return None

    def _dropped_space(self, gap: str, word: str, following: str) -> Change | None:
        if following and self._random.random() < self._habits.dropping(word, following):
            return Change(gap + word + following, [(0, 1, 0, 0)], words_taken=2)
        return None

    def _added_space(self, gap: str, word: str, following: str) -> Change | None:
        if _TAKES_PARTICLES.search(gap):
            return Change(f"{gap} {word}", [_STRAY]) if self._random.random() < 0.5 else None
        places = [*self._habits.adding(word)]
        if len(word) > 1:
            places.append((self._random.randrange(1, len(word)), RANDOM_SPLITS))
        for at, chance in places:
            if self._random.random() < chance:
                return Change(f"{gap}{word[:at]} {word[at:]}", [_SOUND, _STRAY])
        return None

    def _foreign(self, gap: str, word: str, following: str) -> Change | None:
        """No error: a noun becomes a Latin word or gets one as a gloss, as in technical writing."""
        noun, index = self._noun_and_particle(word) or ("", 0)
        if len(noun) < 2 or not index:
            return None
        particle = word[len(noun) :]
        if self._random.random() < 0.25:
            return Change(f"{gap}{noun}(a){particle}", [_SOUND, _SOUND])
        return Change(f"{gap}a{particle}", [_SOUND])


def _confusions(words: Sequence[str]) -> dict[str, list[tuple[str, float]]]:
    """For each word that has any, the words that it is confused with, and how often."""
    found = defaultdict[str, list[tuple[str, float]]](list)
    lines = "".join(f"^{word}$\n" for word in words)
    for right, wrong, rate in _confused_parts():
        for match in re.finditer(re.escape(right), lines):
            start, end = lines.rfind("^", 0, match.start() + 1), lines.find("$", match.end() - 1)
            mistaken = lines[start : match.start()] + wrong + lines[match.end() : end]
            found[lines[start + 1 : end]].append((mistaken.strip("^$"), rate))
    return dict(found)


def _confused_parts() -> Iterator[tuple[str, str, float]]:
    for rate, pairs in table("confusions.tsv"):
        for pair in pairs.split():
            first, second = re.split("[/>]", pair)
            yield first, second, float(rate)
            if "/" in pair:
                yield "^" * first.startswith("^") + second + "$" * first.endswith("$"), first, float(rate)
