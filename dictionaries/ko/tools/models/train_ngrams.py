"""Writes ngrams.bin: python -m models.train_ngrams CORPUS FOLDER

N-grams are chosen by how much they add to a model smoothed by absolute discounting. Only then are the
Kneser-Ney counts made, so that what a pruned n-gram counted goes to its suffix and is not lost.
"""

import math
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from eojeol.hangul import FIRST_SYLLABLE, SYLLABLE_COUNT
from eojeol.model import ngrams, word_counts
from eojeol.model.folding import BLANK, kind_of
from eojeol.model.model_file import write_sections
from eojeol.model.ngrams import LAST_CHARACTER, ORDER, RARE_SYLLABLE, SYMBOL_BITS
from models.respacing import respaced_sources

NGRAMS = 1_500_000
LOAD = 0.75
DISCOUNT = 0.85
WEIGHT_BITS = 4
SYMBOLS = 1 << SYMBOL_BITS
RARE_SYLLABLE_COST = 4.0
"""In nats: the rare syllables share one symbol, and so its probability."""

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]


@dataclass
class Level:
    """The n-grams of one length that occur twice or more, in the order of their keys."""

    keys: Integers
    counts: Floats
    discounts: Floats
    """`DISCOUNT` of one use, whose weight depends on the texts that hold the n-gram."""
    prefixes: Integers
    suffixes: Integers
    """Indexes into the level below. For single symbols, both are 0: the empty context."""


def code_points(text: str) -> NDArray[np.uint32]:
    return np.frombuffer(text.encode("utf-32-le"), np.dtype("<u4")).clip(max=LAST_CHARACTER)


def number_characters(texts: Iterable[tuple[str, int]]) -> NDArray[np.uint16]:
    uses = np.zeros(LAST_CHARACTER + 1)
    for text, weight in texts:
        uses += weight * np.bincount(code_points(text), minlength=len(uses))
    numbers = np.array([kind_of(chr(code)) for code in range(len(uses))], "<u2")
    syllables = slice(FIRST_SYLLABLE, FIRST_SYLLABLE + SYLLABLE_COUNT)
    common = np.argsort(-uses[syllables], kind="stable")[: SYMBOLS // 2 - RARE_SYLLABLE - 1]
    numbers[syllables] = RARE_SYLLABLE
    numbers[FIRST_SYLLABLE + common] = RARE_SYLLABLE + 1 + np.arange(len(common))
    return numbers


def symbols_of(text: str, numbers: NDArray[np.uint16]) -> NDArray[np.uint16]:
    """`NgramModel.symbols`, for millions of characters at once."""
    characters = numbers[code_points(f". {text} ")]
    is_blank = characters == BLANK
    symbols = (2 * characters[:-1] + is_blank[1:])[~is_blank[:-1]]
    kinds = symbols >> 1
    ends_run = np.append((kinds[:-1] != kinds[1:]) | (kinds[:-1] >= RARE_SYLLABLE), True)
    return np.asarray(symbols[ends_run], np.uint16)


def count_ngrams(texts: Sequence[tuple[str, int]], numbers: NDArray[np.uint16]) -> list[Level]:
    uses = np.concatenate([_uses(symbols_of(text, numbers), weight) for text, weight in texts])
    uses.sort()
    weights = (uses & (1 << WEIGHT_BITS) - 1).astype(np.uint8)
    uses >>= WEIGHT_BITS
    keys = uses.view(np.int64)
    starts = _starts(keys)
    times, counts = np.diff(starts, append=len(keys)), np.add.reduceat(weights, starts, dtype=np.int32)
    keys = keys[starts]
    del uses, weights

    found = []
    for _ in range(ORDER - 1):
        again = times > 1
        found.append((keys[again], counts[again].astype(float), DISCOUNT * counts[again] / times[again]))
        keys >>= SYMBOL_BITS
        starts = _starts(keys)
        keys, times, counts = keys[starts], np.add.reduceat(times, starts), np.add.reduceat(counts, starts)

    root = np.zeros(SYMBOLS, np.int64)
    unigrams = np.bincount(keys, counts, SYMBOLS).astype(float) + 1
    levels = [Level(np.arange(SYMBOLS), unigrams, np.full(SYMBOLS, DISCOUNT), root, root)]
    for length, (keys, counts, discounts) in enumerate(reversed(found), 1):
        below = levels[-1].keys
        suffix_keys = keys & (1 << SYMBOL_BITS * length) - 1
        prefixes, suffixes = np.searchsorted(below, keys >> SYMBOL_BITS), np.searchsorted(below, suffix_keys)
        levels.append(Level(keys, counts, discounts, prefixes, suffixes))
    return levels


def _uses(symbols: NDArray[np.uint16], weight: int) -> NDArray[np.uint64]:
    """The n-gram at each place, then the weight. The text is a ring, so every suffix is counted as well."""
    uses = np.zeros(len(symbols), np.uint64)
    for offset in range(ORDER):
        uses <<= SYMBOL_BITS
        uses |= np.roll(symbols, -offset)
    uses <<= WEIGHT_BITS
    uses |= weight
    return uses


def _starts(keys: Integers) -> Integers:
    return np.flatnonzero(np.append(True, keys[1:] != keys[:-1]))


def choose(levels: Sequence[Level], wanted: int) -> list[NDArray[np.bool_]]:
    """The n-grams that do most for the likelihood, with all their prefixes and suffixes."""
    below, probabilities = levels[0], levels[0].counts / levels[0].counts.sum()
    merits = [np.full(SYMBOLS, np.inf)]
    for level in levels[1:]:
        discounted, totals = level.counts - level.discounts, below.counts[level.prefixes]
        left_over = 1 - np.bincount(level.prefixes, discounted)[level.prefixes] / totals
        shorter = probabilities[level.suffixes]
        probabilities = discounted / totals + left_over * shorter
        # The deviance, so that an n-gram also counts for being rarer than its suffix predicts.
        merits.append(discounted * (np.log(probabilities / shorter) - 1 + shorter / probabilities))
        below = level
    for length in range(ORDER - 1, 0, -1):
        np.maximum.at(merits[length - 1], levels[length].prefixes, merits[length])
        np.maximum.at(merits[length - 1], levels[length].suffixes, merits[length])
    everything = np.concatenate(merits)
    least = np.quantile(everything, max(0.0, 1 - wanted / len(everything)), method="lower")
    return [merit >= least for merit in merits]


def estimate(levels: Sequence[Level], kept: Sequence[NDArray[np.bool_]]) -> list[tuple[Floats, Floats]]:
    """For each level, the n-grams' probabilities and their weights for backing off."""
    probabilities, backoffs = [np.full(1, 1 / SYMBOLS)], []
    context_counts = levels[0].counts.sum(keepdims=True)
    for length, level in enumerate(levels):
        explained = np.zeros(len(level.keys))
        if length + 1 < ORDER:
            above = levels[length + 1]
            taken = (above.counts - above.discounts) * kept[length + 1]
            explained = np.bincount(above.suffixes, taken, len(level.keys)).astype(float)
        totals = context_counts - np.bincount(level.prefixes, explained, len(context_counts))
        own = (
            np.maximum(level.counts - explained - level.discounts, 0) * kept[length] / totals[level.prefixes]
        )
        backoffs.append(1 - np.bincount(level.prefixes, own, len(context_counts)).astype(float))
        probabilities.append(own + backoffs[-1][level.prefixes] * probabilities[-1][level.suffixes])
        context_counts = level.counts
    return list(zip(probabilities[1:], [*backoffs[1:], np.ones(len(levels[-1].keys))], strict=True))


def build_table(levels: Sequence[Level], kept: Sequence[NDArray[np.bool_]]) -> tuple[Integers, Integers]:
    """The cells, and the cell of each single symbol. Now and then a size leaves an n-gram with no cell."""
    estimates = estimate(levels, kept)
    sizes = count(max(int(sum(mask.sum() for mask in kept) / LOAD), 2 * SYMBOLS))
    primes = (size for size in sizes if all(size % divisor for divisor in range(2, math.isqrt(size) + 1)))
    return next(filter(None, (_fill_table(size, levels, kept, estimates) for size in primes)))


def _fill_table(
    size: int,
    levels: Sequence[Level],
    kept: Sequence[NDArray[np.bool_]],
    estimates: Sequence[tuple[Floats, Floats]],
) -> tuple[Integers, Integers] | None:
    """Short and common n-grams take the first probes."""
    cells = np.zeros(size, np.int64)
    places = []
    for length, (probabilities, backoffs) in enumerate(estimates):
        level = levels[length]
        is_rare = (level.keys % SYMBOLS) >> 1 == RARE_SYLLABLE
        costs = RARE_SYLLABLE_COST * is_rare - np.log(probabilities)
        values = (
            _steps(costs, 255) << ngrams.COST_SHIFT | _steps(-np.log(backoffs), 63) << ngrams.BACKOFF_SHIFT
        )
        if length == 0:
            # Symbol 1, a blank before a blank, is in no text: these cells are taken, and match no look-up.
            places.append(np.arange(SYMBOLS) * (size // SYMBOLS))
            cells[places[0]] = values | 1
            continue
        places.append(np.zeros(len(level.keys), np.int64))
        waiting = np.flatnonzero(kept[length])
        waiting = waiting[np.argsort(-level.counts[waiting], kind="stable")]
        for probe in range(1, ngrams.PROBES + 1):
            symbols = level.keys[waiting] >> SYMBOL_BITS * length
            parents = places[-2][level.suffixes[waiting]]
            tried = (parents * ngrams.SPREAD + probe * (symbols + ngrams.STRIDE_ROOT) ** 3) % size
            firsts = np.unique(tried, return_index=True)[1]
            won = firsts[cells[tried[firsts]] == 0]
            cells[tried[won]] = values[waiting[won]] | probe << SYMBOL_BITS | symbols[won]
            places[-1][waiting[won]] = tried[won]
            waiting = np.delete(waiting, won)
        if len(waiting):
            return None
    return cells, places[0]


def _steps(nats: Floats, most: int) -> Integers:
    return np.clip(np.rint(nats / ngrams.STEP), 0, most).astype(np.int64)


def write(path: Path, numbers: NDArray[np.uint16], levels: Sequence[Level], wanted: int = NGRAMS) -> None:
    kept = choose(levels, wanted)
    cells, unigrams = build_table(levels, kept)
    sections = {"numbers": numbers, "unigrams": unigrams.astype("<u4"), "cells": cells.astype("<u4")}
    write_sections(path, {name: array.tobytes() for name, array in sections.items()})
    print("n-grams of each length:", *(f"{mask.sum():,}" for mask in kept))


def main(corpus: Path, folder: Path) -> None:
    counts = word_counts.WordCounts(folder / word_counts.FILE_NAME)
    texts = [
        (" ".join(lines), source.ngram_weight)
        for source, lines in respaced_sources(corpus, counts)
        if source.ngram_weight
    ]
    numbers = number_characters(texts)
    write(folder / ngrams.FILE_NAME, numbers, count_ngrams(texts, numbers))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
