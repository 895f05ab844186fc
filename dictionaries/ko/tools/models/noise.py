"""Puts errors into sound text as writers make them, and says where they are."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from random import Random
from typing import NamedTuple

from fitting.documents import Document

from eojeol.model.particles import particles, split_particle
from eojeol.model.word_counts import WordCounts
from models.labels import PARTICLE, REPLACED, SPACE_MISSING, SPACE_STRAY, UNKNOWN, sound
from models.misspellings import common_misspellings
from models.rates import LONGEST_HABIT, Rates
from models.sources import table
from models.spacing_habits import SpacingHabits

SLIPS, PARTICLES, FOREIGN = 0.06, 0.07, 0.02
"""The share of words at which each change is tried. Many tries come to nothing."""
HABITS = 1.5
"""Times their rate in the corrections."""
COUNTED_DROPS, COUNTED_CUTS = 0.08, 0.07
"""The weights of the habits that the corpus shows."""
CORRECTED_DROPS, CORRECTED_CUTS = 0.5, 0.5
"""The weights of the rates that the corrections show."""
AFTER_A_HOST = 0.05
"""How often a particle is parted from the Latin word or the bracket before it."""
CARELESSNESS = {0.4: 55, 1.0: 25, 2.5: 13, 6.0: 7}
"""Errors come in bursts. By what a passage's rates are multiplied, and in how many passages of a hundred."""
MOST_CARELESS_SPELLING = 2.5
MOST = 0.2
"""No rate counts for more, which spares most words the search for theirs."""
SLIP_DRAWS = 4
NON_WORDS = 0.3
"""How often a slip is kept when none of the draws made a real word."""
COMMON = 8

_WORDS = re.compile("([가-힣]+)")
_TAKES_PARTICLES = re.compile(r"""[A-Za-z)\]'"’”%]$""")


class Noisy(NamedTuple):
    text: str
    labels: list[list[int]]
    """A row for each word."""


class Noise:
    def __init__(
        self,
        counts: WordCounts,
        corrected: Iterable[Document],
        accepts: Callable[[str], bool],
        random: Random,
    ) -> None:
        """`accepts` says whether the dictionary can read a word."""
        self._accepts, self._random = accepts, random
        self.totals = Counter(
            {word: counts.total(word) for word in counts.starting_with("") if " " not in word}
        )
        self.spacing = SpacingHabits(counts)
        self._rates = Rates(corrected, self.totals.__getitem__)
        self._confusions = _confusions([word for word, total in self.totals.items() if total >= COMMON])
        self._misspellings = defaultdict[str, list[tuple[str, float]]](list)
        for meant, written, rate in common_misspellings(counts, self.totals, self._rates.slips, accepts):
            self._misspellings[meant].append((written, rate))
        self._noun_and_particle = lru_cache(1 << 20)(self._find_noun_and_particle)
        self._confused = lru_cache(1 << 20)(self._find_confused)
        self._cuts = lru_cache(1 << 20)(self._find_cuts)

    def corrupt(self, passage: str) -> Noisy:
        (pace,) = self._random.choices(list(CARELESSNESS), list(CARELESSNESS.values()))
        *pieces, end = _WORDS.split(passage)
        text: list[str] = []
        labels: list[list[int]] = []
        before = ""
        for gap, word in zip(pieces[::2], pieces[1::2], strict=True):
            row = sound()
            written = self._respelt(gap, word, row, min(pace, MOST_CARELESS_SPELLING))
            if written == word and (foreign := self._foreign(word)):
                written, before = foreign, ""
                labels += [sound() for _ in _WORDS.findall(foreign)]
            elif gap == " " and before and self._drops_space(before, word, pace):
                gap, before = "", word
                labels[-1] = _run_together(labels[-1], row)
            else:
                is_parted = _TAKES_PARTICLES.search(gap) and self._random.random() < pace * AFTER_A_HOST
                if is_parted:
                    gap, row[SPACE_STRAY] = gap + " ", 1
                labels.append(row)
                if written == word and (written := self._draw(self._cuts, word, pace)) != word:
                    labels.append(sound())
                    labels[-1][SPACE_STRAY] = 1
                before = word
            text += gap, written
        return Noisy("".join(text) + end, labels)

    def _drops_space(self, first: str, second: str, pace: float) -> bool:
        chance = self._random.random() / pace
        if chance > MOST or self.spacing.may_be_solid(first, second):
            return False
        counted, corrected = self.spacing.dropping(first, second), self._rates.dropped.between(first, second)
        if chance >= COUNTED_DROPS * counted + CORRECTED_DROPS * corrected:
            return False
        # Two words that read as one are mostly a compound, which the standard permits.
        return self.spacing.is_counted(first, second) or not self._accepts(first + second)

    def _draw(self, changes: Callable[[str], list[tuple[str, float]]], word: str, pace: float) -> str:
        """One of the word's changes, each at its rate, or else the word."""
        chance = self._random.random() / pace
        for changed, rate in changes(word) if chance < MOST else ():
            if (chance := chance - rate) < 0:
                return changed
        return word

    def _find_cuts(self, word: str) -> list[tuple[str, float]]:
        counted, corrected = dict(self.spacing.adding(word)), self._rates.added.between
        return [
            (f"{left} {right}", COUNTED_CUTS * counted.get(at, 0) + CORRECTED_CUTS * corrected(left, right))
            for at in range(1, len(word))
            if not self.spacing.may_be_apart(left := word[:at], right := word[at:])
        ]

    def _respelt(self, gap: str, word: str, row: list[int], pace: float) -> str:
        """The word as it is written, which is mostly as it should be. A change is noted in `row`."""
        chance = self._random.random() / pace
        if chance < PARTICLES and (swap := self._other_particle(gap, word)):
            row[REPLACED], row[PARTICLE] = UNKNOWN, 1 + swap[1]
            return swap[0]
        slips = PARTICLES <= chance < PARTICLES + SLIPS
        written = self._slip(word) if slips else self._draw(self._confused, word, pace)
        if written != word:
            row[REPLACED], row[PARTICLE] = 1, UNKNOWN
        return written

    def _find_confused(self, word: str) -> list[tuple[str, float]]:
        listed = self._confusions.get(word, [])
        # A common word needs no more examples than a rare one, and must not come to look suspect.
        share = min(1.0, (2000 / (self.totals[word] + 1)) ** 0.4)
        found = [(wrong, rate / len(listed)) for wrong, rate in listed]
        found += [
            (word[:start] + wrong + word[end:], HABITS * rate)
            for start in range(len(word))
            for end in range(start + 1, min(start + LONGEST_HABIT, len(word)) + 1)
            for wrong, rate in self._rates.habits.get(word[start:end], ())
        ]
        found = [(wrong, rate * share * (1 if wrong in self.totals else 0.1)) for wrong, rate in found]
        return [change for change in found if change[0]] + self._misspellings.get(word, [])

    def _slip(self, word: str) -> str:
        for _ in range(SLIP_DRAWS):
            wrong = self._rates.slips.draw(word, self._random)
            # Fingers fall into common words more readily than into rare ones.
            if wrong != word and self._random.random() * 9 < self.totals.get(wrong, 0).bit_length():
                return wrong
        return wrong if self._random.random() < NON_WORDS else word

    def _other_particle(self, gap: str, word: str) -> tuple[str, int] | None:
        """The word with a wrong particle, and the index of the right one."""
        found = self._noun_and_particle(word)
        if found is None:
            return None
        noun, meant = found
        if not (noun or _TAKES_PARTICLES.search(gap)) or (not meant and self._random.random() < 0.75):
            return None
        particle = particles()[self._random.choice(self._rates.mistaken[meant])]
        wrong = noun + (particle.after(noun) if noun else self._random.choice(particle))
        return (wrong, meant) if wrong else None

    def _find_noun_and_particle(self, word: str) -> tuple[str, int] | None:
        """A noun is what the corpus holds with most particles, and not with this one alone (하는, 같이)."""
        for noun, index in (split_particle(word), (word, 0)):
            uses = [self.totals.get(noun + particle.after(noun), 0) for particle in particles()[1:]]
            if not noun or (sum(map(bool, uses)) >= 5 and 60 * sorted(uses)[-4] >= self.totals.get(word, 0)):
                return noun, index
        return None

    def _foreign(self, word: str) -> str | None:
        """No error: a noun becomes a Latin word or gets one as a gloss, as in technical writing."""
        if self._random.random() >= FOREIGN:
            return None
        noun, index = self._noun_and_particle(word) or ("", 0)
        if len(noun) < 2 or not index:
            return None
        particle = word[len(noun) :]
        return f"{noun}(a){particle}" if self._random.random() < 0.25 else f"a{particle}"


def _run_together(first: list[int], second: list[int]) -> list[int]:
    """The labels of two words that have become one. Only the second's particle is still at its end."""
    is_first_sound = not (first[REPLACED] or first[PARTICLE])
    row = second if is_first_sound else [1, 0, 0, UNKNOWN]
    row[SPACE_MISSING], row[SPACE_STRAY] = 1, first[SPACE_STRAY]
    return row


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
