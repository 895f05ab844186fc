"""What the detector sees of each word, as hashes. Training and checking both read text through here."""

import re
from collections.abc import Callable, Sequence
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

from eojeol.hangul import FIRST_SYLLABLE, SYLLABLE_COUNT
from eojeol.model.folding import KINDS, kind_of

FEATURES: Final = (
    *("word", "first 4", "first 3", "first 2", "first 1", "last 3", "last 2", "last 1"),
    *("two before the last", "frequency and length", "before", "after"),
)
SLOT_BITS: Final = 18
"""The lowest bits of a hash choose a slot of the vocabulary, and the 16 above them confirm it."""
HASH_BITS: Final = SLOT_BITS + 16
ABSENT: Final = 0
"""The hash of a feature that a word is too short to have, and the row, all zeros, of any unknown feature."""

_WORD: Final = re.compile("[가-힣]+")
_SYLLABLE, _EDGE = len(KINDS), len(KINDS) + 1
_MARGIN: Final = 4
_MIXER: Final = np.uint64(0x9E3779B97F4A7C15)


class Words(NamedTuple):
    hashes: NDArray[np.int64]
    """A row for each of `FEATURES`, and a column for each word."""
    passages: NDArray[np.intp]
    """The index of each word's passage."""


def describe(passages: Sequence[str], count_of: Callable[[str], int]) -> Words:
    margin = " " * _MARGIN
    text = margin.join(["", *passages, ""])
    codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4").astype(np.int64)
    is_syllable = (codes >= FIRST_SYLLABLE) & (codes < FIRST_SYLLABLE + SYLLABLE_COUNT)
    borders = np.flatnonzero(is_syllable[1:] != is_syllable[:-1]) + 1
    starts, ends = borders[::2], borders[1::2]
    lengths = ends - starts
    margins = np.cumsum([0, *(len(passage) + _MARGIN for passage in passages)])

    syllables = (codes - FIRST_SYLLABLE + 1) * is_syllable
    firsts, lasts = [syllables[starts]], [syllables[ends - 1]]
    for offset in (1, 2, 3):
        firsts.append((firsts[-1] << 14 | syllables[starts + offset]) * (lengths > offset))
        lasts.append((lasts[-1] << 14 | syllables[ends - 1 - offset]) * (lengths > offset))
    whole = np.maximum.reduce(firsts) ^ lasts[3] * 31 * lengths
    counts = np.fromiter(map(count_of, _WORD.findall(text)), np.float64, len(starts))
    # Counts below 4 are one band: in the training text, even a new word has been counted once.
    bands = np.maximum(np.frexp(counts)[1] - 2, 0)
    before, after = _surroundings(codes, is_syllable, margins, starts)
    keys = np.stack(
        [
            *(whole, *firsts[::-1], *lasts[2::-1]),
            *(lasts[2] & (1 << 28) - 1, bands << 4 | np.minimum(lengths, 9), before, after),
        ]
    )
    salted = (keys << 4 | np.arange(len(FEATURES))[:, None]).view(np.uint64) * _MIXER
    hashes = ((salted ^ salted >> np.uint64(29)) * _MIXER >> np.uint64(64 - HASH_BITS)).view(np.int64)
    return Words(hashes * (keys != 0), np.searchsorted(margins, starts) - 1)


def _surroundings(
    codes: NDArray[np.int64],
    is_syllable: NDArray[np.bool_],
    margins: NDArray[np.int64],
    starts: NDArray[np.intp],
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The kinds of the two runs of characters before each word, and of the two after it."""
    kinds = np.full(len(codes), _SYLLABLE, np.int64)
    others, inverse = np.unique(codes[~is_syllable], return_inverse=True)
    kinds[~is_syllable] = np.array([kind_of(chr(code)) for code in others.tolist()])[inverse]
    kinds[margins[:, None] + np.arange(_MARGIN)] = _EDGE
    opens_run = np.append(True, kinds[1:] != kinds[:-1]) | (kinds == _EDGE)
    runs, at = kinds[opens_run] + 1, np.cumsum(opens_run)[starts] - 1
    return runs[at - 2] << 8 | runs[at - 1], runs[at + 1] << 8 | runs[at + 2]


def rows_of(hashes: NDArray[np.int64], vocabulary: NDArray[np.uint32]) -> NDArray[np.uint32]:
    """Each feature's row among the embeddings. A slot holds the bits that confirm a hash, then its row."""
    slots = vocabulary[hashes & (1 << SLOT_BITS) - 1]
    rows: NDArray[np.uint32] = (slots & 0xFFFF) * (slots >> 16 == hashes >> SLOT_BITS)
    return rows


def windows(passages: NDArray[np.intp], dilation: int) -> NDArray[np.intp]:
    """For each word, the indexes of the word so far before it, itself, and the word so far after it.

    Outside the word's passage, the index is one past the last word.
    """
    count = len(passages)
    indexes = np.arange(count)[:, None] + np.array([-dilation, 0, dilation])
    padded = np.append(passages, np.full(dilation, -1))
    return np.where(padded[indexes] == passages[:, None], indexes, count)
