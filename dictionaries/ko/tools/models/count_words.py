"""Writes word-counts.bin: python -m models.count_words CORPUS FOLDER"""

import re
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import compress
from pathlib import Path

import marisa_trie
import numpy as np

from eojeol.model.model_file import write_sections
from eojeol.model.word_counts import FILE_NAME, LEVEL_BITS, LEVELS, WELL_USED
from eojeol.model.word_filter import filter_bits
from models.sources import GRADES, WORD, sources

LONGEST_WORD = 14
EVIDENCE = (3, 1, 1)
"""What one use counts for in each grade of text. A word is kept from `ENOUGH` on."""
ENOUGH = 3
_WORD_AND_NEXT = re.compile("([가-힣]+)(?= ([가-힣]+))")


def count(texts: Sequence[Sequence[str]]) -> dict[str, tuple[int, ...]]:
    """The words and pairs worth keeping, with a count for each grade. `texts` holds each grade's lines."""
    counters = [Counter[str]() for _ in texts]
    for counter, lines in zip(counters, texts, strict=True):
        for line in lines:
            counter.update(WORD.findall(line))
    words = _worth_keeping(counters)
    counters = [
        Counter(
            f"{first} {second}"
            for line in lines
            for first, second in _WORD_AND_NEXT.findall(line)
            if first + second in words
        )
        for lines in texts
    ]
    # However rare, a pair is kept: beside a count for the solid form, its absence is read as evidence.
    pairs = {pair: tuple(counter[pair] for counter in counters) for pair in set().union(*counters)}
    return words | pairs


def _worth_keeping(counters: Sequence[Counter[str]]) -> dict[str, tuple[int, ...]]:
    evidence = Counter[str]()
    for weight, counter in zip(EVIDENCE, counters, strict=True):
        evidence.update({word: weight * uses for word, uses in counter.items()})
    return {
        word: tuple(counter[word] for counter in counters)
        for word, amount in evidence.items()
        if amount >= ENOUGH and len(word) <= LONGEST_WORD
    }


def write(path: Path, counts: Mapping[str, tuple[int, ...]]) -> None:
    trie = marisa_trie.Trie(sorted(counts))
    borders = np.sqrt(np.multiply(LEVELS[:-1], LEVELS[1:]))
    levels = np.searchsorted(borders, np.array(list(counts.values())))
    packed = np.zeros(len(trie), "<u2")
    packed[[trie[word] for word in counts]] = (levels << LEVEL_BITS * np.arange(len(GRADES))).sum(axis=1)
    uses = Counter("".join(word for word in counts if " " not in word))
    syllables = "".join(sorted(uses, key=lambda syllable: (-uses[syllable], syllable)))
    is_well_used = (np.take(LEVELS, levels[:, :2]).sum(axis=1) >= WELL_USED).tolist()
    sections = {
        "words": trie.tobytes(),
        "levels": packed.tobytes(),
        "syllables": syllables.encode(),
        "filter": filter_bits(word for word in compress(counts, is_well_used) if " " not in word),
    }
    write_sections(path, sections)


def main(corpus: Path, folder: Path) -> None:
    counted = [source for source in sources() if source.is_counted]
    texts = [
        [line for source in counted if source.grade == grade for line in source.lines(corpus)]
        for grade in GRADES
    ]
    counts = count(texts)
    write(folder / FILE_NAME, counts)
    pairs = sum(" " in key for key in counts)
    print(f"{len(counts) - pairs:,} words and {pairs:,} pairs")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
