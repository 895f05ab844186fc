"""The cheapest readings of one word, by a Viterbi search over every morpheme that fits.

A reading's cost is the sum of its entries' costs and of the connection costs between them. The same
search proposes spaces: given a price, a reading may end its word at any place and begin another.

The search runs from the end of the word. So a dead end costs almost nothing, the readings of an
ending such as 에서는 are found once and shared by every word that has it, and one search serves
whatever the word turns out to be attached to.

Neighbouring words decide between readings, and they only meet a reading's first and last context.
So an entry keeps one reading for each last context rather than one in all, and keeps those that mend
the text (a fault, an added space) apart from those that take it as written.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Final

from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import EDGE, Entry
from eojeol.model.bigrams import Bigrams
from eojeol.morphology.reading import Reading
from eojeol.morphology.ties import Ties

BEAM: Final = 800
"""Of the readings that begin with one entry, those this much dearer than the best are dropped."""
LONGEST_REMEMBERED: Final = 14
REMEMBERED_ENDINGS: Final = 5000

Steps = Callable[[int], Sequence[Entry]]
"""The entries that begin at a place in the text."""

_EDGE_ENTRY: Final = Entry("", "", EDGE, EDGE)
_AT_THE_END: Final = [Reading(_EDGE_ENTRY, None, 0, EDGE, _EDGE_ENTRY, False, False, 0)]
_DEAD_END: Final[list[Reading]] = []
_NO_ENTRIES: Final[list[Entry]] = []


class Lattice:
    def __init__(self, lexicon: Lexicon, space_price: int = 0, steps: Steps | None = None) -> None:
        """No spaces are proposed without a price. `steps`, if given, is asked instead of the dictionary."""
        self._lexicon = lexicon
        self._bigrams = Bigrams(lexicon.pack)
        self._space_price = space_price
        self._steps = steps
        self._endings: dict[str, list[Reading]] = {}
        self._ties = Ties()

    def readings(self, text: str, openings: Sequence[Entry] = ()) -> list[Reading]:
        """The best readings of all of `text`, whatever their first entries ask to follow.

        `openings` are further entries for the start of the text.
        """
        lexicon, size = self._lexicon, len(text)
        found: list[list[Reading] | None] = [None] * (size + 1)
        found[size] = _AT_THE_END
        reached = [False] * (size + 1)
        reached[0] = True
        pending: list[tuple[int, list[str], list[Entry]]] = []
        for place in range(size):
            if not reached[place] or (
                place and self._steps is None and not lexicon.may_begin(ord(text[place]))
            ):
                continue
            if self._is_remembered(place, size):
                found[place] = self._endings.get(text[place:])
                if found[place] is not None:
                    continue
            surfaces = (
                lexicon.surfaces_at(text, place, place > 0 and not self._space_price)
                if self._steps is None
                else []
            )
            guesses = (
                list(self._steps(place))
                if self._steps is not None
                else _NO_ENTRIES
                if place
                else list(openings)
            )
            for surface in surfaces:
                reached[place + len(surface)] = True
            for entry in guesses:
                reached[place + len(entry.surface)] = True
            pending.append((place, surfaces, guesses))

        if len(self._endings) > REMEMBERED_ENDINGS:
            self._endings.clear()
        while pending:
            place, surfaces, guesses = pending.pop()
            readings: list[Reading] = []
            is_inside = place > 0 and not self._space_price
            for surface in surfaces:
                if rests := found[place + len(surface)]:
                    for entry in lexicon.entries(surface):
                        if not (is_inside and entry.left in lexicon.first_only):
                            self._extend(entry, rests, size - place, readings)
            for entry in guesses:
                if rests := found[place + len(entry.surface)]:
                    self._extend(entry, rests, size - place, readings)
            for order, reading in enumerate(readings):
                reading.order = order
            found[place] = readings or _DEAD_END
            if self._is_remembered(place, size):
                self._endings[text[place:]] = readings or _DEAD_END
        self._ties.forget()
        return (found[0] if size else None) or []

    def continues(self, ending: str) -> bool:
        """Whether any reading could end in this text."""
        known = self._endings.get(ending)
        return not ending or len(self.readings(ending) if known is None else known) > 0

    def _is_remembered(self, place: int, size: int) -> bool:
        return place > 0 and size - place <= LONGEST_REMEMBERED and self._steps is None

    def _extend(self, entry: Entry, rests: list[Reading], length: int, readings: list[Reading]) -> None:
        """Append to `readings` the best that begin with `entry` and go on with one of `rests`."""
        lexicon = self._lexicon
        followers = lexicon.row(entry.right)
        is_fault = entry.fault != 0
        if rests is _AT_THE_END:
            if followers[EDGE]:
                readings.append(Reading(entry, None, entry.cost, entry.leave, entry, is_fault, False, length))
            return
        word_starts = lexicon.row(EDGE) if self._space_price and followers[EDGE] else b""
        classes, starting_classes = len(followers), len(word_starts)
        bigrams, first_new, limit = self._bigrams, len(readings), 1 << 40
        for rest in rests:
            left = rest.entry.left
            if left < classes and followers[left]:
                cost = entry.cost + bigrams.joined(entry.leave, rest.first) + rest.cost
                if cost < limit:
                    _offer(
                        self._ties,
                        readings,
                        first_new,
                        entry,
                        rest,
                        cost,
                        is_fault or rest.mends,
                        False,
                        length,
                    )
                    if not rest.mends and cost + BEAM < limit:
                        limit = cost + BEAM
            if left < starting_classes and word_starts[left]:
                cost = entry.cost + bigrams.spaced(entry.leave, rest.first) + rest.cost + self._space_price
                if cost < limit:
                    _offer(self._ties, readings, first_new, entry, rest, cost, True, True, length)


def _offer(
    ties: Ties,
    readings: list[Reading],
    first_new: int,
    entry: Entry,
    rest: Reading,
    cost: int,
    mends: bool,
    spaced: bool,
    length: int,
) -> None:
    index, last = len(readings), rest.last
    while index > first_new:
        index -= 1
        rival = readings[index]
        if rival.last == last and rival.mends == mends:
            if cost < rival.cost or (cost == rival.cost and ties.cuts_later(rest, rival.rest)):
                rival.rest, rival.cost, rival.spaced, rival.final = rest, cost, spaced, rest.final
            return
    readings.append(Reading(entry, rest, cost, last, rest.final, mends, spaced, length))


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
