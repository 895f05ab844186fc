"""The detector's network: summed embeddings, then gated convolutions over the words of a passage."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Final

import numpy as np
from numpy.typing import NDArray

from eojeol.model.detector_features import describe, rows_of, windows
from eojeol.model.linear import ACTIVATION_STEPS, Floats, Linear
from eojeol.model.model_file import read_sections
from eojeol.model.word_counts import WordCounts

EPSILON: Final = 1e-4
BLOCK_WORDS: Final = 256
"""So many go through the network together: few enough for their arrays to stay in the processor's cache."""
_FLAGS: Final = 3
"""The heads that answer yes or no come before those of the particles."""


class Network:
    def __init__(self, path: Path, counts: WordCounts) -> None:
        sections = read_sections(path)
        self._vocabulary = np.frombuffer(sections["vocabulary"], "<u4")
        self._scales = np.frombuffer(sections["embedding scales"], "<f4")
        self._embeddings = np.frombuffer(sections["embeddings"], np.int8).reshape(-1, len(self._scales))
        self._dilations = list(sections["dilations"])
        self._layers = [Linear(sections, f"layer {index}") for index in range(len(self._dilations))]
        self._heads = Linear(sections, "heads")
        self._count_of = lru_cache(2048)(counts.total)

    def logits(self, passages: Sequence[str]) -> tuple[Floats, list[int]]:
        """A row for each word, and where the rows of each passage begin and end."""
        reach = sum(self._dilations)
        hashes, owners = describe(passages, self._count_of)
        rows = rows_of(hashes, self._vocabulary)
        borders = np.searchsorted(owners, np.arange(len(passages) + 1)).tolist()
        blocks = [np.zeros((0, self._heads.size), np.float32)]
        for start, end in _blocks(borders):
            # Only a passage that is cut needs the words beyond the cut.
            low = max(start - reach, borders[owners[start]])
            block = slice(low, min(end + reach, borders[owners[end - 1] + 1]))
            blocks.append(self._run(rows[:, block], owners[block])[start - low : end - low])
        return _with_any_particle(np.concatenate(blocks)), borders

    def _run(self, rows: NDArray[np.uint32], owners: NDArray[np.intp]) -> Floats:
        count, width = len(owners), len(self._scales)
        state = self._embeddings.take(rows, axis=0).sum(axis=0, dtype=np.int16) * self._scales
        seen = {dilation: windows(owners, dilation) for dilation in set(self._dilations)}
        normalised = np.zeros((count + 1, width), np.float32)
        for dilation, layer in zip(self._dilations, self._layers, strict=True):
            _normalise(state, normalised[:count])
            both = layer(normalised, seen[dilation])
            gated = np.maximum(both[:, :width], 0)
            gated *= both[:, width:]
            state += gated
        return self._heads(_normalise(state, state), np.arange(count)[:, None])


def _with_any_particle(outputs: Floats) -> Floats:
    """The odds that the particle is wrong are the sum of the odds for each that may have been meant."""
    flags, meant = outputs[:, :_FLAGS], outputs[:, _FLAGS:]
    odds = np.exp(meant, dtype=np.float64).sum(axis=1, keepdims=True)
    return np.concatenate([flags, np.log(odds), meant], axis=1, dtype=np.float32)


def _normalise(state: Floats, out: Floats) -> Floats:
    """To a root mean square of `ACTIVATION_STEPS`, in whole numbers."""
    mean_squares = np.square(state).sum(axis=1, keepdims=True) / state.shape[1]
    np.multiply(state, ACTIVATION_STEPS / np.sqrt(mean_squares + EPSILON), out=out)
    return np.rint(out, out=out)


def _blocks(borders: list[int]) -> Iterator[tuple[int, int]]:
    """Spans of at most `BLOCK_WORDS`, which end where a passage does if they can."""
    start = 0
    while start < borders[-1]:
        end = borders[bisect_right(borders, start + BLOCK_WORDS) - 1]
        if end <= start:
            end = start + BLOCK_WORDS
        yield start, end
        start = end
