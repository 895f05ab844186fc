"""One way to cut a word into morphemes."""

from typing import Final

from eojeol.lexicon.pack import Entry

NO_STEP: Final = -1
"""As a reading's first context: the step into it has been paid for already."""
UNPRICED: Final = -(1 << 40)


class Reading:
    """A first entry and the reading of the rest. `cost` leaves out the steps from and to the neighbours."""

    __slots__ = (
        "alone",
        "cost",
        "detached",
        "entry",
        "final",
        "first",
        "last",
        "length",
        "mends",
        "rest",
        "spaced",
    )

    def __init__(
        self,
        entry: Entry,
        rest: "Reading | None",
        cost: int,
        last: int,
        final: Entry,
        mends: bool,
        spaced: bool,
        length: int,
    ) -> None:
        self.entry = entry
        self.rest = rest
        self.cost = cost
        self.first = entry.enter
        self.last = last
        self.final = final
        # Whether it has a fault or adds a space anywhere, and whether it adds one after the first entry.
        self.mends = mends
        self.spaced = spaced
        self.length = length
        self.detached = False
        # What `Reader.alone` has found it to cost.
        self.alone = UNPRICED

    def after_host(self, step: int, detached: bool) -> "Reading":
        """The reading with the step from what it is attached to. `detached` puts a space between them."""
        copy = Reading(
            self.entry,
            self.rest,
            self.cost + step,
            self.last,
            self.final,
            self.mends or detached,
            self.spaced,
            self.length,
        )
        copy.first, copy.detached = NO_STEP, detached
        return copy

    def attached_to(self, host: Entry | None) -> Entry | None:
        """The word's host, unless this reading begins afresh after it."""
        return host if self.first == NO_STEP else None

    @property
    def entries(self) -> list[Entry]:
        entries = []
        reading: Reading | None = self
        while reading is not None:
            entries.append(reading.entry)
            reading = reading.rest
        return entries

    @property
    def spaces(self) -> list[int]:
        """The indexes of the entries before which it adds a space."""
        spaces = [0] if self.detached else []
        reading: Reading | None = self
        index = 0
        while reading is not None and reading.mends:
            index += 1
            if reading.spaced:
                spaces.append(index)
            reading = reading.rest
        return spaces

    @property
    def has_fault(self) -> bool:
        return self.mends and any(entry.fault for entry in self.entries)

    @property
    def analysis(self) -> str:
        return "+".join([entry.analysis for entry in self.entries])

    @property
    def guessed(self) -> bool:
        return isinstance(self.entry, Guess)


class Guess(Entry):
    """A word that is in no dictionary."""

    __slots__ = ()


def only(entry: Entry) -> Reading:
    return Reading(entry, None, entry.cost, entry.leave, entry, False, False, len(entry.surface))


def linked(entry: Entry, rest: Reading | None, cost: int, spaced: bool) -> Reading:
    """The reading that begins with an entry. `spaced` puts a space after it."""
    mends, length = spaced or entry.fault != 0, len(entry.surface)
    if rest is None:
        return Reading(entry, None, cost, entry.leave, entry, mends, False, length)
    return Reading(
        entry, rest, cost, rest.last, rest.final, mends or rest.mends, spaced, length + rest.length
    )
