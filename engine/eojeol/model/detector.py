"""A small network that points at words which do not fit their context. It learnt from injected errors.

A wheel runs it on AVX2 where the processor has that. Anywhere else NumPy does, which the first use imports.
"""

import os
from array import array
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from types import ModuleType
from typing import Final

from eojeol.lexicon.bundled import model_path
from eojeol.model.detector_features import Words
from eojeol.model.detector_layout import FEATURES, MEANT_PARTICLE
from eojeol.model.model_file import read_sections
from eojeol.model.particles import particles
from eojeol.model.word_counts import word_counts

FILE_NAME: Final = "detector.bin"
BLOCK_WORDS: Final = 256
"""So many go through the network together: few enough for their arrays to stay in the processor's cache."""
_THREAD_SETTINGS: Final = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


class Detector:
    def __init__(self, path: Path) -> None:
        sections = read_sections(path)
        self._network = _quickest_network().Network(sections)
        self._reach = sum(sections["dilations"])
        self.columns = MEANT_PARTICLE + len(particles())

    def logits(self, passages: Sequence[str]) -> list[list[list[float]]]:
        """For each passage, a row for each run of syllables, with the columns of `detector_layout`.

        They are log-odds at the training text's rate of errors, which is far above any writer's. A
        passage's result does not depend on the other passages.
        """
        table, borders = self.table(passages)
        rows = [table[at : at + self.columns].tolist() for at in range(0, len(table), self.columns)]
        return [rows[start:end] for start, end in pairwise(borders)]

    def table(self, passages: Sequence[str]) -> "tuple[array[float], list[int]]":
        """The same rows one after another, and where those of each passage begin and end."""
        words = Words(passages, word_counts().total)
        hashes, owners, borders = memoryview(words.hashes), memoryview(words.owners), words.borders
        table = array("d")
        row = self.columns * table.itemsize
        for start, end in _blocks(borders):
            # Only a passage that is cut needs the words beyond the cut.
            low = max(start - self._reach, borders[owners[start]])
            high = min(end + self._reach, borders[owners[end - 1] + 1])
            block = self._network.logits(hashes[low * len(FEATURES) : high * len(FEATURES)], owners[low:high])
            table.frombytes(block[(start - low) * row : (end - low) * row])
        return table, borders


def _blocks(borders: list[int]) -> Iterator[tuple[int, int]]:
    """Spans of at most `BLOCK_WORDS`, which end where a passage does if they can."""
    start = 0
    while start < borders[-1]:
        end = borders[bisect_right(borders, start + BLOCK_WORDS) - 1]
        if end <= start:
            end = start + BLOCK_WORDS
        yield start, end
        start = end


def _quickest_network() -> ModuleType:
    try:
        return import_module("eojeol.model.avx2_network")
    except ImportError:
        with _one_thread():
            from eojeol.model import numpy_network
        return numpy_network


@contextmanager
def _one_thread() -> Iterator[None]:
    """A BLAS starts its threads as it loads. On matrices this small they only cost time and memory."""
    unset = [name for name in _THREAD_SETTINGS if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    try:
        yield
    finally:
        for name in unset:
            os.environ.pop(name, None)


@cache
def detector() -> Detector:
    return Detector(model_path(FILE_NAME))


def logits(passages: Sequence[str]) -> list[list[list[float]]]:
    """`Detector.logits` of the bundled model."""
    return detector().logits(passages)
