"""Chooses among readings, or lists them all, for packs that have no costs across spaces."""

from collections.abc import Iterator

from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import EDGE, Entry
from eojeol.morphology.reading import Reading


def cheapest(lexicon: Lexicon, readings: list[Reading], start: int = EDGE) -> Reading | None:
    """The best of the readings that may follow right class `start`."""
    followers = lexicon.followers(start)
    return min([reading for reading in readings if reading.entry.left in followers], key=_cost, default=None)


def _cost(reading: Reading) -> int:
    return reading.cost


def every_reading(lexicon: Lexicon, text: str, start: int = EDGE) -> Iterator[list[Entry]]:
    """Each way to read `text` as written. There may be very many: take only as many as you need."""
    steps = [
        [
            entry
            for surface in lexicon.surfaces_at(text, place)
            for entry in lexicon.entries(surface)
            if not entry.fault
        ]
        for place in range(len(text))
    ]
    # Backwards first, so that the walk below never enters a dead end.
    lefts: list[set[int]] = [set() for _ in text] + [{EDGE}]
    for place in reversed(range(len(text))):
        steps[place] = [
            e
            for e in steps[place]
            if not lexicon.followers(e.right).isdisjoint(lefts[place + len(e.surface)])
        ]
        lefts[place] = {entry.left for entry in steps[place]}
    stack: list[tuple[int, int, list[Entry]]] = [(0, start, [])] if text else []
    while stack:
        place, right, reading = stack.pop()
        if place == len(text):
            yield reading
            continue
        followers = lexicon.followers(right)
        stack.extend(
            (place + len(entry.surface), entry.right, [*reading, entry])
            for entry in reversed(steps[place])
            if entry.left in followers
        )
