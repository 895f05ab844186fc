"""A small network that points at words which do not fit their context. It learnt from injected errors.

Importing this module does not import NumPy: the first call of `logits` does.
"""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Final

from eojeol.lexicon.bundled import data_folder
from eojeol.model.word_counts import word_counts

if TYPE_CHECKING:
    from eojeol.model.linear import Floats

FILE_NAME: Final = "detector.bin"

REPLACED: Final = 0
"""Another word was meant: this one is a slip or a confusion."""
SPACE_MISSING: Final = 1
"""A space is missing inside the word."""
SPACE_STRAY: Final = 2
"""The space before the word should not be there."""
WRONG_PARTICLE: Final = 3
"""Its particle is wrong, lost or stray."""
MEANT_PARTICLE: Final = 4
"""Column `MEANT_PARTICLE + i`: `particles()[i]` was meant, against the word being right as it is."""

_THREAD_SETTINGS: Final = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


class Detector:
    def __init__(self, path: Path) -> None:
        with _one_thread():
            from eojeol.model.detector_network import Network
        self._network: Network = Network(path, word_counts())

    def logits(self, passages: Sequence[str]) -> "list[Floats]":
        """For each passage, an array with a row for each run of syllables and the columns named above.

        They are log-odds at the training text's rate of errors, which is far above any writer's. A
        passage's result does not depend on the other passages.
        """
        table, borders = self._network.logits(passages)
        return [table[start:end] for start, end in pairwise(borders)]

    def batch_logits(self, passages: Sequence[str]) -> "Floats":
        """The same as one array."""
        return self._network.logits(passages)[0]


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
    return Detector(data_folder("models") / FILE_NAME)


def logits(passages: Sequence[str]) -> "list[Floats]":
    """`Detector.logits` of the bundled model."""
    return detector().logits(passages)


def batch_logits(passages: Sequence[str]) -> "Floats":
    return detector().batch_logits(passages)
