"""The detector's network: summed embeddings, then gated convolutions over the words of a passage.

Each matrix product is of whole numbers, and its sums stay below 2**24, which float32 holds exactly. So the
order in which they are added, which varies with the machine and the batch, cannot change a result.
"""

import numpy as np
from numpy.typing import NDArray

from eojeol.model.detector_layout import (
    ACTIVATION_STEPS,
    EPSILON,
    FEATURES,
    LOGIT_STEPS,
    SLOT_BITS,
    WRONG_PARTICLE,
)

Floats = NDArray[np.float32]


class Linear:
    """Weights of one byte, with a scale and a bias for each output."""

    def __init__(self, sections: dict[str, memoryview], name: str) -> None:
        self._biases = np.frombuffer(sections[f"{name} biases"], "<f4")
        self._scales = np.frombuffer(sections[f"{name} scales"], "<f4") / np.float32(ACTIVATION_STEPS)
        weights = np.frombuffer(sections[f"{name} weights"], np.int8)
        self._weights = weights.reshape(-1, len(self._biases)).astype(np.float32)

    def __call__(self, inputs: Floats) -> Floats:
        outputs: Floats = inputs @ self._weights
        outputs *= self._scales
        outputs += self._biases
        return outputs


class Network:
    def __init__(self, sections: dict[str, memoryview]) -> None:
        self._vocabulary = np.frombuffer(sections["vocabulary"], "<u4")
        self._scales = np.frombuffer(sections["embedding scales"], "<f4")
        self._embeddings = np.frombuffer(sections["embeddings"], np.int8).reshape(-1, len(self._scales))
        self._dilations = list(sections["dilations"])
        self._layers = [Linear(sections, f"layer {index}") for index in range(len(self._dilations))]
        self._heads = Linear(sections, "heads")

    def logits(self, hashes: memoryview, owners: memoryview) -> bytes:
        """For some of `Words`: the columns of each, as doubles."""
        count, width = len(owners), len(self._scales)
        rows = rows_of(by_feature(hashes), self._vocabulary)
        state = self._embeddings.take(rows, axis=0).sum(axis=0, dtype=np.int16) * self._scales
        seen = {dilation: windows(np.asarray(owners), dilation) for dilation in set(self._dilations)}
        normalised = np.zeros((count + 1, width), np.float32)
        for dilation, layer in zip(self._dilations, self._layers, strict=True):
            _normalise(state, normalised[:count])
            both = layer(normalised.take(seen[dilation], axis=0).reshape(count, -1))
            gated = np.maximum(both[:, :width], 0)
            gated *= both[:, width:]
            state += gated
        table = _with_any_particle(self._heads(_normalise(state, state))).astype(np.float64)
        return bytes((np.rint(table * LOGIT_STEPS) / LOGIT_STEPS).tobytes())


def by_feature(hashes: memoryview) -> NDArray[np.int64]:
    """With a row for each of `FEATURES`, and a column for each word."""
    return np.frombuffer(hashes, np.int64).reshape(-1, len(FEATURES)).T


def rows_of(hashes: NDArray[np.int64], vocabulary: NDArray[np.uint32]) -> NDArray[np.uint32]:
    """Each feature's row among the embeddings. A slot holds the bits that confirm a hash, then its row."""
    slots = vocabulary[hashes & (1 << SLOT_BITS) - 1]
    rows: NDArray[np.uint32] = (slots & 0xFFFF) * (slots >> 16 == hashes >> SLOT_BITS)
    return rows


def windows(passages: NDArray[np.int64], dilation: int) -> NDArray[np.intp]:
    """For each word, the indexes of the word so far before it, itself, and the word so far after it.

    Outside the word's passage, the index is one past the last word.
    """
    count = len(passages)
    indexes = np.arange(count)[:, None] + np.array([-dilation, 0, dilation])
    padded = np.append(passages, np.full(dilation, -1))
    return np.where(padded[indexes] == passages[:, None], indexes, count)


def _with_any_particle(outputs: Floats) -> Floats:
    flags, meant = outputs[:, :WRONG_PARTICLE], outputs[:, WRONG_PARTICLE:]
    odds = np.exp(meant, dtype=np.float64).sum(axis=1, keepdims=True)
    return np.concatenate([flags, np.log(odds), meant], axis=1, dtype=np.float32)


def _normalise(state: Floats, out: Floats) -> Floats:
    """To a root mean square of `ACTIVATION_STEPS`, in whole numbers."""
    mean_squares = np.square(state).sum(axis=1, keepdims=True) / state.shape[1]
    np.multiply(state, ACTIVATION_STEPS / np.sqrt(mean_squares + EPSILON), out=out)
    return np.rint(out, out=out)
