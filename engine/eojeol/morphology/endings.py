# cython: boundscheck=False, wraparound=False, cdivision=True
"""Remembers where in the chart the readings of short endings lie, such as those of 에서는."""

from array import array
from typing import Final

LONGEST: Final = 7
"""In jamo. Longer endings seldom come again, and so many fit in one number."""
SLOTS: Final = 8191
"""An ending has one slot, and pushes out the one that was there."""
EMPTY_KEY: Final = 1
"""The key of no letters at all."""
_JAMO: Final = 0x1100


class Endings:
    def __init__(self) -> None:
        self._keys = array("q", bytes(8 * SLOTS))
        self._firsts = array("q", bytes(8 * SLOTS))
        self._ends = array("q", bytes(8 * SLOTS))

    def key_before(self, code: int, key: int) -> int:
        """Of the ending that has one more letter. It is 0 if it is too long, or not all jamo."""
        if not key or key >> 8 * LONGEST or not _JAMO <= code < _JAMO + 256:
            return 0
        return key << 8 | code - _JAMO

    def slot_of(self, key: int) -> int:
        """-1 if the ending is not remembered."""
        slot = key % SLOTS
        return slot if key and self._keys[slot] == key else -1

    def first_row(self, slot: int) -> int:
        return self._firsts[slot]

    def end_row(self, slot: int) -> int:
        return self._ends[slot]

    def remember(self, key: int, first: int, end: int) -> None:
        slot = key % SLOTS
        self._keys[slot], self._firsts[slot], self._ends[slot] = key, first, end
