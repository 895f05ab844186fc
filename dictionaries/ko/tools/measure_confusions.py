"""Measures the confusion sets on the corpus, and writes rules/confusions/measured.tsv.

    measure_confusions.py SHARED

For each two members of a set: how much commoner one is, a logistic regression that tells them apart by
the words around them, and how often unedited text has one where the other is plainly meant.
"""

import random
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import combinations, islice
from math import log
from pathlib import Path

from corpus import training_lines
from generated import HANGUL, write_table
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from eojeol.checks.confusion.evidence import MEASURED, REACH, Measures, clues_of
from eojeol.checks.confusion.sets import ENDING, STEM, ConfusionSet, confusion_sets
from eojeol.checks.confusion.swaps import Swapper, Use
from eojeol.hangul import decompose, spell
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.model.word_counts import word_counts
from eojeol.morphology.generation import Generator
from eojeol.morphology.reader import Reader

EDITED = dict.fromkeys(
    ("sentences", "dialogue", "phrases", "definitions", "essays", "speeches", "translated"), 1
) | {"python_docs": 1, "microsoft_docs": 1, "libreoffice": 1, "court": 6, "press": 6, "wikipedia": 4}
UNEDITED = {"reviews": 3, "chat": 1, "mdn": 1, "technical": 1}
"""One line in so many is read, which keeps the large files from drowning everyday senses."""
MOST_SAMPLES = 2000
FEWEST_SAMPLES = 4
FEWEST_USES = 5
"""Reading the rarer words would take most of the time, and add few samples."""
MOST_CLUES = 120
PLAINLY = 2.5
"""The log odds from which a context plainly calls for one member."""
USUAL_SLIP_RATE, ITS_WEIGHT = 0.005, 60
"""What is assumed of a pair with no evidence, and how many uses that assumption counts for."""


@dataclass
class Samples:
    """The clues around a member's uses: a uniform sample of them, and their number."""

    kept: list[list[str]] = field(default_factory=list)
    total: int = 0

    def add(self, use: Use, words: list[str], index: int, chance: random.Random) -> None:
        self.total += 1
        place = len(self.kept) if self.total <= MOST_SAMPLES else int(chance.random() * self.total)
        if place < MOST_SAMPLES:
            before, after = words[max(0, index - REACH) : index], words[index + 1 : index + 1 + REACH]
            self.kept[place : place + 1] = [clues_of(use, before[::-1], after)]


class Sampler:
    """Finds the members in the corpus as the check finds them in a text."""

    def __init__(self, sets: list[ConfusionSet]) -> None:
        self._reader = Reader(open_bundled(KOREAN))
        self._swapper = Swapper(self._reader, Generator(self._reader), sets)
        members = [member for found in sets for member in found.members]
        self._endings = tuple(spell(m.form) for m in members if m.kind == ENDING)
        self._starts = re.compile("|".join({_start(m.form, m.kind) for m in members if m.kind != ENDING}))
        self._uses = cache(self._uses_of)

    def samples(self, corpus: Path, files: dict[str, int]) -> dict[tuple[str, str], Samples]:
        """By the member written and its rival."""
        samples, chance = defaultdict[tuple[str, str], Samples](Samples), random.Random(0)
        for name, step in files.items():
            for line in islice(training_lines(corpus, name), 0, None, step):
                words = HANGUL.findall(line)
                for index, word in enumerate(words):
                    for use in self._uses(word):
                        samples[use.written.name, use.meant.name].add(use, words, index, chance)
        return samples

    def _uses_of(self, word: str) -> list[Use]:
        jamo, reader = decompose(word), self._reader
        if not (self._starts.match(jamo) or jamo.endswith(self._endings)):
            return []
        if word_counts().total(word) < FEWEST_USES:
            return []
        column = sorted((reading for reading in reader.read(word) if not reading.mends), key=reader.alone)
        uses = self._swapper.uses(word, column)
        # An ending is only a member where the other could stand: 생각지, but not 먹지.
        return [use for use in uses if use.written.kind != ENDING or self._swapper.swapped(word, use)]


def _start(form: str, kind: str) -> str:
    """The letters that every form of a member begins with."""
    jamo = decompose(form.partition("+")[0])
    return jamo[: -2 if form.endswith("르") else -1] if kind == STEM else jamo


def regression(first: Samples, second: Samples) -> tuple[float, dict[str, float]]:
    """A bias and weights whose sum is the log likelihood ratio of the second member to the first."""
    rows = first.kept + second.kept
    if min(len(first.kept), len(second.kept)) < FEWEST_SAMPLES:
        return 0.0, {}
    seen = Counter(clue for row in rows for clue in row)
    vectorizer = DictVectorizer()
    table = vectorizer.fit_transform([{clue: 1 for clue in row if seen[clue] > 1} for row in rows])
    table.indices, table.indptr = table.indices.astype("int32"), table.indptr.astype("int32")
    labels = [0] * len(first.kept) + [1] * len(second.kept)
    names = vectorizer.get_feature_names_out()
    wide = LogisticRegression(solver="liblinear", intercept_scaling=10).fit(table, labels).coef_[0]
    chosen = sorted(range(len(names)), key=lambda n: -abs(wide[n]) * seen[names[n]] ** 0.25)[:MOST_CLUES]
    model = LogisticRegression(solver="liblinear", intercept_scaling=10).fit(table[:, chosen], labels)
    weights = {names[n]: round(float(w), 1) for n, w in zip(chosen, model.coef_[0], strict=True)}
    bias = float(model.intercept_[0]) - log(len(second.kept) / len(first.kept))
    return bias, {clue: weight for clue, weight in sorted(weights.items()) if abs(weight) >= 0.3}


def slip_rate(measures: Measures, edited: list[Samples], unedited: list[Samples]) -> float:
    """Each list has the member written and the one meant. What edited text has too is no slip."""

    def plain_uses(samples: Samples) -> float:
        plain = sum(measures.frequency + measures.context(clues) > PLAINLY for clues in samples.kept)
        return plain * samples.total / max(1, len(samples.kept))

    wrong, right = map(plain_uses, unedited)
    usual, usually_right = map(plain_uses, edited)
    excess = max(0.0, wrong - (wrong + right) * usual / (usual + usually_right + 1))
    return log((excess + USUAL_SLIP_RATE * ITS_WEIGHT) / (wrong + right + ITS_WEIGHT))


def rows_of(corpus: Path) -> Iterator[list[object]]:
    sets = confusion_sets()
    sampler = Sampler(sets)
    edited, unedited = sampler.samples(corpus, EDITED), sampler.samples(corpus, UNEDITED)
    for first, second in {(a.name, b.name): 0 for found in sets for a, b in combinations(found.members, 2)}:
        right, loose = ([samples[first, second], samples[second, first]] for samples in (edited, unedited))
        frequency = log((right[1].total + 1) / (right[0].total + 1))
        bias, weights = regression(*right)
        weighted = " ".join(f"{clue}={weight}" for clue, weight in weights.items())
        forward = slip_rate(
            Measures(frequency=frequency, slip_rate=0, bias=bias, weights=weighted), right, loose
        )
        backward = slip_rate(
            Measures(frequency=-frequency, slip_rate=0, bias=-bias, weights=weighted, sign=-1),
            right[::-1],
            loose[::-1],
        )
        figures = [f"{figure:.1f}" for figure in (frequency, forward, backward, bias)]
        yield [first, second, *figures, weighted]


if __name__ == "__main__":
    write_table(
        f"rules/confusions/{MEASURED}",
        "Two members; then, as logarithms: how much commoner the second is, how often the first is written"
        " for it, the reverse, a bias, and the weight of each clue for the second.",
        rows_of(Path(sys.argv[1]) / "corpus"),
    )
