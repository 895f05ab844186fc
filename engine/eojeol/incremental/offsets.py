"""Sorted offsets into a text that is being edited."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import islice


class Offsets:
    """A sorted list of integers in which shifting the whole tail is cheap.

    The shift is only noted, as owed by every value from a pivot on. It is paid for the values that
    the pivot passes when it moves, so typing costs the same in a long text as in a short one.
    """

    __slots__ = ("_owed", "_pivot", "_values")

    def __init__(self, values: Iterable[int] = ()) -> None:
        self._values = list(values)
        self._pivot = 0
        self._owed = 0

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, index: int) -> int:
        """`index` counts from the front only."""
        return self._values[index] + (self._owed if index >= self._pivot else 0)

    def __iter__(self) -> Iterator[int]:
        yield from islice(self._values, self._pivot)
        for value in islice(self._values, self._pivot, None):
            yield value + self._owed

    def count_below(self, offset: int) -> int:
        count = bisect_left(self._values, offset, hi=self._pivot)
        if count < self._pivot:
            return count
        return bisect_left(self._values, offset - self._owed, lo=self._pivot)

    def splice(self, first: int, stop: int, values: list[int], shift: int = 0) -> None:
        """Puts `values` in place of the items `first:stop`, and adds `shift` to all that follow."""
        low, high = sorted((self._pivot, stop))
        if payment := self._owed if stop > self._pivot else -self._owed:
            self._values[low:high] = [value + payment for value in self._values[low:high]]
        self._values[first:stop] = values
        self._pivot = first + len(values)
        self._owed += shift
