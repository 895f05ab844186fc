"""Chooses one reading for each word of a stretch, by the costs across the spaces between them."""

from typing import Final

from eojeol.lexicon.pack import EDGE, Entry
from eojeol.model.bigrams import ANYTHING
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading, only

Column = list[Reading]
"""The readings that one word may have."""
_ENDLESS: Final = 1 << 60


def fixed_context(context: int) -> Column:
    """Stands for a neighbour that is not a Korean word."""
    return [only(Entry("", "", EDGE, EDGE, context, context))]


def cheapest_path(reader: Reader, columns: list[Column]) -> tuple[int, list[Reading]]:
    """The least total cost, and the reading that it takes from each column. No column may be empty."""
    # Of all the columns' readings in one row: the least cost up to each, and the one before it on that path.
    readings: list[Reading] = []
    totals: list[int] = []
    sources: list[int] = []
    first = end = 0
    for column in columns:
        for reading in column:
            best, source = _ENDLESS if end else reader.step(ANYTHING, reading.first), -1
            for index in range(first, end):
                total = totals[index] + reader.step(readings[index].last, reading.first)
                if total < best:
                    best, source = total, index
            readings.append(reading)
            totals.append(best + reading.cost)
            sources.append(source)
        first, end = end, len(readings)
    best, source = _ENDLESS, first
    for index in range(first, end):
        total = totals[index] + reader.step(readings[index].last, ANYTHING)
        if total < best:
            best, source = total, index
    path: list[Reading] = []
    while source >= 0:
        path.append(readings[source])
        source = sources[source]
    path.reverse()
    return best, path
