# cython: boundscheck=False, wraparound=False, cdivision=True
"""The partial readings of a lattice, as rows of numbers in one array.

A row is an entry and the row that goes on from it. Neighbouring words decide between readings, and they only
meet a reading's first and last context. So an entry keeps one row for each last context rather than one in
all, and keeps those that mend the text (a fault, an added space) apart from those that take it as written.
"""

from array import array
from typing import Final

from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import EDGE
from eojeol.model.bigrams import Bigrams

BEAM: Final = 800
"""Of the readings that begin with one entry, those this much dearer than the best are dropped."""
SHORT: Final = 48
"""Readings of fewer letters are quicker to compare again than to remember."""
FIRST_ROWS: Final = 256
MOST_KEPT_ROWS: Final = 1 << 15
"""A larger array, as an endless word needs, is let go."""

# The fields of a row. A row is named by where it begins.
ENTRY: Final = 0
LEFT: Final = 1
FIRST: Final = 2
LAST: Final = 3
COST: Final = 4
REST: Final = 5
LENGTH: Final = 6
MARKS: Final = 7
ROW: Final = 8
# Its marks: it has a fault or adds a space anywhere; it adds one after its first entry.
MENDS: Final = 1
SPACED: Final = 2

THE_END: Final = 0
"""The row that every reading ends in. It alone has no letters."""
_ENDLESS: Final = 1 << 60
_ALIKE: Final = 0
_ONE: Final = 1
_OTHER: Final = 2


class Chart:
    """Rows are added at `size`. Those of one place in the text lie together, in the dictionary's order."""

    def __init__(self, lexicon: Lexicon, bigrams: Bigrams, space_price: int) -> None:
        self._row_of = lexicon.row
        self._matrix = lexicon.rows
        self._bigrams = bigrams
        self._space_price = space_price
        self._winners: dict[tuple[int, int], int] = {}
        self.rows = array("q", bytes(8 * ROW * FIRST_ROWS))
        self.size = ROW

    def clear(self) -> None:
        if len(self.rows) > ROW * MOST_KEPT_ROWS:
            self.rows = array("q", bytes(8 * ROW * FIRST_ROWS))
        self.drop_from(ROW)

    def drop_from(self, row: int) -> None:
        self.size = row
        if self._winners:
            self._winners.clear()

    def followers(self, right: int) -> bytes:
        known = self._matrix[right] if right < len(self._matrix) else None
        return self._row_of(right) if known is None else known

    def begin(self, entry: int, left: int, enter: int, length: int) -> None:
        """Names the entry that `extend` is about, and how many letters its readings have."""
        self._entry, self._left, self._enter, self._length = entry, left, enter, length

    def extend(self, right: int, leave: int, price: int, is_fault: bool, first: int, end: int) -> None:
        """Adds the best readings that begin with the entry and go on with a row from `first` to `end`."""
        followers = self.followers(right)
        may_end = followers[EDGE] != 0
        if not self.rows[first + LENGTH]:
            if may_end:
                self._add(first, price, leave, MENDS if is_fault else 0)
            return
        starts = self.followers(EDGE) if self._space_price and may_end else b""
        classes, starting_classes = len(followers), len(starts)
        first_new, limit = self.size, _ENDLESS
        rest = first
        while rest < end:
            left = self.rows[rest + LEFT]
            if left < classes and followers[left]:
                cost = price + self._bigrams.joined(leave, self.rows[rest + FIRST]) + self.rows[rest + COST]
                if cost < limit:
                    mends = self.rows[rest + MARKS] & MENDS
                    self._offer(first_new, rest, cost, MENDS if is_fault else mends)
                    if not mends and cost + BEAM < limit:
                        limit = cost + BEAM
            if left < starting_classes and starts[left]:
                cost = price + self._bigrams.spaced(leave, self.rows[rest + FIRST]) + self.rows[rest + COST]
                cost += self._space_price
                if cost < limit:
                    self._offer(first_new, rest, cost, MENDS | SPACED)
            rest += ROW

    def _offer(self, first_new: int, rest: int, cost: int, marks: int) -> None:
        rival, last = self.size, self.rows[rest + LAST]
        while rival > first_new:
            rival -= ROW
            if self.rows[rival + LAST] == last and self.rows[rival + MARKS] & MENDS == marks & MENDS:
                old = self.rows[rival + COST]
                if cost < old or (cost == old and self._cuts_later(rest, self.rows[rival + REST])):
                    self.rows[rival + REST] = rest
                    self.rows[rival + COST] = cost
                    self.rows[rival + MARKS] = marks
                return
        self._add(rest, cost, last, marks)

    def _add(self, rest: int, cost: int, last: int, marks: int) -> None:
        row = self.size
        if row == len(self.rows):
            self.rows = array("q", bytes(self.rows)) * 2
        self.rows[row + ENTRY] = self._entry
        self.rows[row + LEFT] = self._left
        self.rows[row + FIRST] = self._enter
        self.rows[row + LAST] = last
        self.rows[row + COST] = cost
        self.rows[row + REST] = rest
        self.rows[row + LENGTH] = self._length
        self.rows[row + MARKS] = marks
        self.size = row + ROW

    def _cuts_later(self, one: int, other: int) -> bool:
        """Settles a tie as MeCab does: for the reading whose last morphemes begin latest, then come first.

        Two readings of 가가가… may differ all the way to its end. So each long pair is remembered, which
        keeps the search linear.
        """
        winner = _ALIKE
        # The pairs that were passed, and how many of them came before the last difference.
        passed: list[tuple[int, int]] = []
        decided = 0
        while one != other:
            one_length, other_length = self.rows[one + LENGTH], self.rows[other + LENGTH]
            if one_length > SHORT:
                known = self._winners.get((one, other))
                if known is not None:
                    if known != _ALIKE:
                        winner, decided = known, len(passed)
                    break
                passed.append((one, other))
            if one_length != other_length:
                winner, decided = _ONE if one_length > other_length else _OTHER, len(passed)
            elif self.rows[one + ENTRY] != self.rows[other + ENTRY]:
                winner, decided = _ONE if one < other else _OTHER, len(passed)
            if one_length >= other_length:
                one = self.rows[one + REST]
            if other_length >= one_length:
                other = self.rows[other + REST]
        for index in range(len(passed)):
            self._winners[passed[index]] = winner if index < decided else _ALIKE
        return winner == _ONE

    def next_row(self, row: int) -> int:
        return row + ROW

    def number_of(self, row: int) -> int:
        return row // ROW

    def entry_of(self, row: int) -> int:
        return self.rows[row + ENTRY]

    def left_of(self, row: int) -> int:
        return self.rows[row + LEFT]

    def cost_of(self, row: int) -> int:
        return self.rows[row + COST]

    def cost_between(self, context: int, row: int) -> int:
        """With the steps from a word that has this context, and to another."""
        entering = self._bigrams.spaced(context, self.rows[row + FIRST])
        return entering + self.rows[row + COST] + self._bigrams.spaced(self.rows[row + LAST], context)

    def rest_of(self, row: int) -> int:
        return self.rows[row + REST]

    def length_of(self, row: int) -> int:
        return self.rows[row + LENGTH]

    def mends(self, row: int) -> bool:
        return self.rows[row + MARKS] & MENDS != 0

    def is_spaced(self, row: int) -> bool:
        return self.rows[row + MARKS] & SPACED != 0
