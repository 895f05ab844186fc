"""Chooses one reading for each word of a stretch, by the costs across the spaces between them."""

from eojeol.lexicon.pack import EDGE, Entry
from eojeol.model.bigrams import ANYTHING
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import NO_STEP, Reading, only

Column = list[Reading]
"""The readings that one word may have."""


def fixed_context(context: int) -> Column:
    """Stands for a neighbour that is not a Korean word."""
    return [only(Entry("", "", EDGE, EDGE, context, context))]


def cheapest_path(reader: Reader, columns: list[Column]) -> tuple[int, list[Reading]]:
    """The least total cost, and the reading that it takes from each column. No column may be empty."""
    bigrams = reader.bigrams
    totals, lasts = [0], [ANYTHING]
    choices: list[list[int]] = []
    for column in columns:
        new_totals, came_from = [], []
        for reading in column:
            best, best_index = 1 << 40, 0
            for index in range(len(totals)):
                total = (
                    totals[index]
                    if reading.first == NO_STEP
                    else totals[index] + bigrams.spaced(lasts[index], reading.first)
                )
                if total < best:
                    best, best_index = total, index
            new_totals.append(best + reading.cost)
            came_from.append(best_index)
        totals, lasts = new_totals, [reading.last for reading in column]
        choices.append(came_from)
    total, index = min([(totals[i] + bigrams.spaced(lasts[i], ANYTHING), i) for i in range(len(totals))])
    path = []
    for place in range(len(columns) - 1, -1, -1):
        path.append(columns[place][index])
        index = choices[place][index]
    path.reverse()
    return total, path


def cheapest_between(reader: Reader, before: Column, column: Column, after: Column) -> tuple[int, Reading]:
    """`cheapest_path` for one word between its neighbours, which is what the checks mostly ask."""
    best, choice, chosen_after = 1 << 40, column[0], 0
    entering = [reader.step(ANYTHING, left.first) + left.cost for left in before]
    leaving = [right.cost + reader.step(right.last, ANYTHING) for right in after]
    for reading in column:
        cost = 1 << 40
        for index in range(len(before)):
            cost = min(cost, entering[index] + reader.step(before[index].last, reading.first))
        for index in range(len(after)):
            total = cost + reading.cost + reader.step(reading.last, after[index].first) + leaving[index]
            if total < best or (total == best and index < chosen_after):
                best, choice, chosen_after = total, reading, index
    return best, choice
