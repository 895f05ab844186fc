"""An endless, seeded stream of batches for the detector to learn from."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from eojeol.model.detector_features import describe
from models.noise import SPACE_MISSING, SPACE_STRAY, UNKNOWN, Noise
from models.sources import Source

PASSAGES_AT_ONCE = 200
LONGEST_LINE = 300
SPACING_WEIGHTS = {"edited": 2.0, "fair": 0.6, "unedited": 0.2}
"""How far each grade of text is believed about where spaces belong."""
UNPUNCTUATED = 0.15
"""The share of passages that lose their last full stop, as headings and list items do."""


class Batch(NamedTuple):
    hashes: NDArray[np.int64]
    passages: NDArray[np.intp]
    labels: NDArray[np.int64]
    weights: NDArray[np.float32]
    """Of each label in the loss."""


def batches(texts: Mapping[Source, Sequence[str]], noise: Noise, seed: int) -> Iterator[Batch]:
    random = Random(seed)
    lines = {source: [line for line in texts[source] if len(line) <= LONGEST_LINE] for source in texts}
    sources = list(lines)
    shares = list(accumulate(len(lines[source]) * source.detector_weight for source in sources))
    while True:
        chosen = random.choices(sources, cum_weights=shares, k=PASSAGES_AT_ONCE)
        passages, labels = noise.corrupt([_passage(lines[source], random) for source in chosen])
        hashes, owners = describe(passages, noise.totals.__getitem__)
        weights = (labels != UNKNOWN).astype(np.float32)
        trust = np.array([SPACING_WEIGHTS[source.grade] for source in chosen], np.float32)
        weights[:, [SPACE_MISSING, SPACE_STRAY]] = trust[owners, None]
        yield Batch(hashes, owners, np.maximum(labels, 0), weights)


def _passage(lines: Sequence[str], random: Random) -> str:
    start = random.randrange(len(lines))
    passage = " ".join(lines[start : start + random.choice((1, 1, 2, 3))])
    return passage.removesuffix(".") if random.random() < UNPUNCTUATED else passage
