"""Endless, seeded streams of examples for the detector to learn from, and their batches."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import accumulate
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from eojeol.model.detector_features import Words
from eojeol.model.numpy_network import by_feature
from eojeol.model.word_counts import WordCounts
from models.corrections import Correction
from models.labels import REPLACED, SPACE_MISSING, SPACE_STRAY, UNKNOWN, sound
from models.noise import Noise
from models.sources import WORD, Source
from models.spacing_habits import SpacingHabits

LONGEST_LINE = 300
SPACING_WEIGHTS = {"edited": 2.0, "fair": 0.6, "unedited": 0.6}
"""How far each grade of text is believed about where spaces belong."""
UNPUNCTUATED = 0.15
"""The share of passages that lose their last full stop, as headings and list items do."""
VOUCHED_FOR = 3
"""So many uses in edited text make a word sound, whatever the dictionary says."""


class Example(NamedTuple):
    text: str
    labels: list[list[int]]
    spacing_weight: float


class Batch(NamedTuple):
    hashes: NDArray[np.int64]
    passages: NDArray[np.int64]
    labels: NDArray[np.int64]
    weights: NDArray[np.float32]
    """Of each label in the loss."""


def batch_of(examples: Sequence[Example], totals: Mapping[str, int]) -> Batch:
    words = Words([example.text for example in examples], totals.__getitem__)
    hashes, owners = by_feature(memoryview(words.hashes)), np.array(words.owners, np.int64)
    labels = np.array([row for example in examples for row in example.labels], np.int64)
    weights = (labels != UNKNOWN).astype(np.float32)
    trust = np.array([example.spacing_weight for example in examples], np.float32)
    weights[:, [SPACE_MISSING, SPACE_STRAY]] *= trust[owners, None]
    return Batch(hashes, owners, np.maximum(labels, 0), weights)


class Doubts:
    """Unedited text has errors of its own. What may be one is taught as neither right nor wrong."""

    def __init__(self, counts: WordCounts, spacing: SpacingHabits, accepts: Callable[[str], bool]) -> None:
        self._spacing = spacing
        self._is_sound = lru_cache(1 << 20)(
            lambda word: counts.counts(word).edited >= VOUCHED_FOR or accepts(word)
        )

    def mark(self, text: str, labels: list[list[int]]) -> None:
        before = ""
        for word, row in zip(WORD.findall(text), labels, strict=True):
            if not any(row):
                if not self._is_sound(word):
                    row[REPLACED] = row[SPACE_MISSING] = row[SPACE_STRAY] = UNKNOWN
                elif self._spacing.is_stray(before, word):
                    row[SPACE_STRAY] = UNKNOWN
            before = word


def injected(
    texts: Mapping[Source, Sequence[str]], noise: Noise, doubts: Doubts, random: Random
) -> Iterator[Example]:
    lines = {source: [line for line in texts[source] if len(line) <= LONGEST_LINE] for source in texts}
    sources = list(lines)
    shares = list(accumulate(len(lines[source]) * source.detector_weight for source in sources))
    while True:
        (source,) = random.choices(sources, cum_weights=shares)
        text, labels = noise.corrupt(_passage(lines[source], random))
        if source.grade == "unedited":
            doubts.mark(text, labels)
        yield Example(text, labels, SPACING_WEIGHTS[source.grade])


def real(corrections: Iterable[Correction], random: Random) -> Iterator[Example]:
    """Each sentence as it was written and as it was corrected, so that only the error tells them apart."""
    weight = SPACING_WEIGHTS["edited"]
    pairs = [
        (
            Example(each.written, each.labels(), weight),
            Example(each.meant, [sound() for _ in WORD.findall(each.meant)], SPACING_WEIGHTS["fair"]),
        )
        for each in corrections
    ]
    while True:
        for pair in random.sample(pairs, len(pairs)):
            yield from pair


def _passage(lines: Sequence[str], random: Random) -> str:
    start = random.randrange(len(lines))
    passage = " ".join(lines[start : start + random.choice((1, 1, 2, 3))])
    return passage.removesuffix(".") if random.random() < UNPUNCTUATED else passage
