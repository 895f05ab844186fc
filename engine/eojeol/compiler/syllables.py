"""Turns counts of syllable pairs into the arrays of a syllable model."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from math import log
from operator import add

from eojeol.hangul import FIRST_SYLLABLE, SYLLABLE_COUNT
from eojeol.model.syllables import STEP, UNSEEN, WORD_EDGE, table_of

START, END = "^", "$"
RARE = 2


def pairs_in(words: Iterable[str]) -> Counter[str]:
    text = "".join([f"{START}{word}{END}" for word in words])
    pairs = Counter(map(add, text, text[1:]))
    del pairs[END + START]
    return pairs


def compile_syllable_model(name: str, pairs: Mapping[str, int]) -> dict[str, "array[int]"]:
    """The arrays that `SyllableModel` opens, by absolute discounting."""
    totals: Counter[str] = Counter()
    for pair, count in pairs.items():
        totals[pair[1]] += count
    common = sorted(syllable for syllable, count in totals.items() if count > RARE and syllable != END)
    # The pairs that are read most then get their own slots.
    common.sort(key=totals.__getitem__, reverse=True)
    numbers = {START: WORD_EDGE, END: WORD_EDGE} | {
        syllable: number for number, syllable in enumerate(common, 2)
    }
    size = len(common) + 2

    rows: dict[int, Counter[int]] = defaultdict(Counter)
    for pair, count in pairs.items():
        if pair[0] in numbers and pair[1] in numbers:
            rows[numbers[pair[0]]][numbers[pair[1]]] += count
    variety = Counter(column for row in rows.values() for column in row)
    variety[WORD_EDGE] = variety.total() // 6
    spread = variety.total() + 1
    prior = [(variety[column] + 0.01) / spread for column in range(size)]

    spared, costs = array("B"), {}
    for number in range(size):
        counts = rows[number]
        total = counts.total() + 1
        spare = (0.75 * len(counts) + 1) / total
        spared.append(_steps(spare))
        for column, count in counts.items():
            costs[number * size + column] = _steps((count - 0.75) / total + spare * prior[column])
    table = array("H", (numbers.get(chr(FIRST_SYLLABLE + index), UNSEEN) for index in range(SYLLABLE_COUNT)))
    return {
        f"{name}_numbers": table,
        f"{name}_spared": spared,
        f"{name}_alone": array("B", map(_steps, prior)),
        f"{name}_pairs": table_of(costs),
    }


def _steps(probability: float) -> int:
    return min(255, round(-100 * log(probability) / STEP))
