# cython: wraparound=False, cdivision=True
"""The cheapest readings of one word, by a Viterbi search over every morpheme that fits.

A reading's cost is the sum of its entries' costs and of the connection costs between them. The same
search proposes spaces: given a price, a reading may end its word at any place and begin another.

The search runs from the end of the word. So a dead end costs almost nothing, the readings of an
ending such as 에서는 are found once and shared by every word that has it, and one search serves
whatever the word turns out to be attached to.

It works on numbers, from the flat trie to the `Chart`. Only a reading that is asked for becomes objects.
What the flat trie lacks is listed beside it: the user's words, or all of a pack that has no such trie.
"""

from array import array
from collections.abc import Callable, Sequence
from threading import Lock
from typing import Final

from eojeol.lexicon.flat_layout import COST, ENTER, FAULT, LEAVE, LEFT, NOWHERE, RIGHT, ROOT
from eojeol.lexicon.flat_trie import FlatTrie
from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import EDGE, Entry
from eojeol.model.bigrams import ANYTHING, Bigrams
from eojeol.morphology.chart import THE_END, Chart
from eojeol.morphology.endings import EMPTY_KEY, Endings
from eojeol.morphology.reading import Reading, linked

MOST_REMEMBERED: Final = 7 << 13
"""How large the chart may grow with the endings, before all are forgotten."""
CACHED_ENTRIES: Final = 4093
CACHED_REMOVALS: Final = 32749
ENDLESS: Final = 1 << 60

Steps = Callable[[int], Sequence[Entry]]
"""The entries that begin at a place in the text."""

_UNREACHED: Final = -1
_TO_BE_READ: Final = -2


class Lattice:
    def __init__(self, lexicon: Lexicon, space_price: int = 0, steps: Steps | None = None) -> None:
        """No spaces are proposed without a price. `steps`, if given, is asked instead of the dictionary."""
        self._lexicon = lexicon
        self._chart = Chart(lexicon, Bigrams(lexicon.pack), space_price)
        self._adds_spaces = space_price != 0
        self._steps = steps
        self._trie = lexicon.flat_trie if steps is None else None
        self._first_only = lexicon.first_only
        # A search works in the one chart, and threads may share a checker.
        self._lock = Lock()
        self._forget()
        self._cached_numbers = array("q", bytes(8 * CACHED_ENTRIES))
        self._cached_entries: list[Entry | None] = [None] * CACHED_ENTRIES
        self._make_room(0)
        # Up to `_top`, the surfaces that wait to be extended: a first entry, and where it begins and ends.
        self._stack = array("q", [0] * 3)
        self._top = 0
        # By place, the entries that begin there and are not the flat trie's.
        self._listed: dict[int, Sequence[Entry]] = {}
        self._removed = lexicon.removed
        # How many of those it knows of, and the entries last seen: as ~entry if they are hidden.
        self._removals = 0
        self._seen = array("q", [0])

    def readings(self, text: str, openings: Sequence[Entry] = ()) -> list[Reading]:
        """The best readings of all of `text`, whatever their first entries ask to follow.

        `openings` are further entries for the start of the text.
        """
        with self._lock:
            self._search(text, openings)
            found = []
            row = self._firsts[0]
            while row < self._ends[0]:
                found.append(self._reading(row))
                row = self._chart.next_row(row)
            self._forget_if_full()
            return found

    def likeliest(
        self, text: str, openings: Sequence[Entry], lead: int, limit: int = ENDLESS
    ) -> list[Reading]:
        """Those of `readings` that matter for a word of its own, or none if all cost more than `limit`.

        They cost less than `lead` more than its best reading as written. Or they cannot begin a word, mend
        nothing and are cheaper than that one.
        """
        with self._lock:
            self._search(text, openings)
            chart, starts = self._chart, self._chart.followers(EDGE)
            best = best_as_written = ENDLESS
            row = self._firsts[0]
            while row < self._ends[0]:
                if _has(starts, chart.left_of(row)):
                    cost = chart.cost_between(ANYTHING, row)
                    best = min(best, cost)
                    if not chart.mends(row):
                        best_as_written = min(best_as_written, cost)
                row = chart.next_row(row)
            found: list[Reading] = []
            row = self._firsts[0]
            while row < self._ends[0] and best <= limit:
                if _has(starts, chart.left_of(row)):
                    if chart.cost_between(ANYTHING, row) < best_as_written + lead:
                        found.append(self._reading(row))
                elif not chart.mends(row) and chart.cost_of(row) < best_as_written:
                    found.append(self._reading(row))
                row = chart.next_row(row)
            self._forget_if_full()
            return found

    def cheapest(self, text: str, most: int, may_mend: bool) -> list[Reading]:
        """A few of `readings` that are a word of their own, the cheapest first."""
        with self._lock:
            self._search(text, ())
            chart, starts = self._chart, self._chart.followers(EDGE)
            ranked = []
            row = self._firsts[0]
            while row < self._ends[0]:
                if _has(starts, chart.left_of(row)) and (may_mend or not chart.mends(row)):
                    ranked.append((chart.cost_between(ANYTHING, row), row))
                row = chart.next_row(row)
            ranked.sort()
            return [self._reading(row) for _, row in ranked[:most]]

    def continues(self, ending: str) -> bool:
        """Whether any reading could end in this text."""
        with self._lock:
            self._search(ending, ())
            return not ending or self._firsts[0] < self._ends[0]

    def _search(self, text: str, openings: Sequence[Entry]) -> None:
        """Leaves the rows of each place from `_firsts[place]` to `_ends[place]`."""
        self._tidy()
        self._text, size = text, len(text)
        if not 64 <= len(self._firsts) - size <= 1024:
            self._make_room(size)
        key = EMPTY_KEY if self._steps is None else 0
        for place in range(size - 1, -1, -1):
            key = self._endings.key_before(ord(text[place]), key) if place else 0
            self._firsts[place], self._ends[place], self._keys[place] = _UNREACHED, _UNREACHED, key
        self._firsts[size], self._ends[size] = THE_END, self._chart.next_row(THE_END) if size else THE_END
        if size:
            self._firsts[0] = _TO_BE_READ
        if self._listed:
            self._listed = {}
        lists, self._top = self._trie is None or self._lexicon.has_additions, 0
        for place in range(size):
            if self._firsts[place] == _UNREACHED or self._recalls(place):
                continue
            if self._trie is not None:
                self._walk(self._trie, place)
            if lists:
                self._list(place)
            if not place:
                for entry in openings:
                    self._reach(len(entry.surface))
        for place in range(size - 1, -1, -1):
            if self._firsts[place] == _TO_BE_READ:
                self._read(place, openings)

    def _list(self, place: int) -> None:
        entries = self._lexicon.listed_at(self._text, place) if self._steps is None else self._steps(place)
        if entries:
            self._listed[place] = entries
            for entry in entries:
                self._reach(place + len(entry.surface))

    def _read(self, place: int, openings: Sequence[Entry]) -> None:
        """Ties go by the order of the rows: the shortest entries first, and the pack's before the user's."""
        first = self._chart.size
        step = top = self._top
        while step and self._stack[step - 2] == place:
            step -= 3
        self._top = step
        if self._listed and place in self._listed:
            for entry in self._listed[place]:
                step = self._extend_stacked(step, top, place + len(entry.surface))
                if not _has(self._first_only_at(place), entry.left):
                    self._extend_other(entry, place)
        self._extend_stacked(step, top, len(self._text))
        if not place:
            for entry in openings:
                self._extend_other(entry, place)
        self._firsts[place], self._ends[place] = first, self._chart.size
        if self._keys[place]:
            self._kept_rows, self._kept_others = self._chart.size, len(self._others)
            self._endings.remember(self._keys[place], first, self._chart.size)

    def _walk(self, trie: FlatTrie, place: int) -> None:
        """Stacks the surfaces of the flat trie that begin here."""
        text, first_only = self._text, self._first_only_at(place)
        node, end = ROOT, place
        while end < len(text):
            node = trie.child(node, text, end)
            if node == NOWHERE:
                break
            end += trie.width_of(node)
            entry = trie.first_entry(node)
            while entry != NOWHERE and _has(first_only, trie.records[trie.record_of(entry) + LEFT]):
                entry = trie.next_entry(entry)
            if entry != NOWHERE:
                top = self._top
                if top == len(self._stack):
                    self._stack = array("q", bytes(self._stack) * 2)
                self._stack[top], self._stack[top + 1], self._stack[top + 2] = entry, place, end
                self._top = top + 3
                self._reach(end)

    def _extend_stacked(self, step: int, top: int, last_end: int) -> int:
        """Takes the surfaces from `step` on that end no later than `last_end`, and gives the next step."""
        chart, trie = self._chart, self._trie
        while trie is not None and step < top and self._stack[step + 2] <= last_end:
            entry, place, end = self._stack[step], self._stack[step + 1], self._stack[step + 2]
            first_only, length = self._first_only_at(place), len(self._text) - place
            first_rest, end_of_rests = self._firsts[end], self._ends[end]
            while first_rest < end_of_rests and entry != NOWHERE:
                at = trie.record_of(entry)
                left = trie.records[at + LEFT]
                if not (_has(first_only, left) or (self._removals and self._is_hidden(entry, place, end))):
                    chart.begin(entry, left, trie.records[at + ENTER], length)
                    chart.extend(
                        trie.records[at + RIGHT],
                        trie.records[at + LEAVE],
                        trie.records[at + COST],
                        trie.records[at + FAULT] != 0,
                        first_rest,
                        end_of_rests,
                    )
                entry = trie.next_entry(entry)
            step += 3
        return step

    def _is_hidden(self, entry: int, start: int, end: int) -> bool:
        slot = entry % CACHED_REMOVALS
        if self._seen[slot] != entry and self._seen[slot] != ~entry:
            self._seen[slot] = ~entry if self._lexicon.hides(self._entry(entry, start, end)) else entry
        return self._seen[slot] != entry

    def _extend_other(self, entry: Entry, place: int) -> None:
        end = place + len(entry.surface)
        if self._firsts[end] < self._ends[end]:
            self._chart.begin(~len(self._others), entry.left, entry.enter, len(self._text) - place)
            self._others.append(entry)
            self._chart.extend(
                entry.right, entry.leave, entry.cost, entry.fault != 0, self._firsts[end], self._ends[end]
            )

    def _first_only_at(self, place: int) -> bytes:
        """The left classes that cannot stand here."""
        return b"" if place == 0 or self._adds_spaces else self._first_only

    def _reach(self, place: int) -> None:
        if self._firsts[place] == _UNREACHED:
            self._firsts[place] = _TO_BE_READ

    def _recalls(self, place: int) -> bool:
        slot = self._endings.slot_of(self._keys[place])
        if slot >= 0:
            self._firsts[place], self._ends[place] = (
                self._endings.first_row(slot),
                self._endings.end_row(slot),
            )
        return slot >= 0

    def _make_room(self, letters: int) -> None:
        zeros = bytes(8 * (letters + 128))
        self._firsts, self._ends = array("q", zeros), array("q", zeros)
        self._keys, self._path = array("q", zeros), array("q", zeros)

    def _forget(self) -> None:
        self._endings = Endings()
        # The chart names an entry of the flat trie by its cell, and any other by ~index in this list.
        self._others: list[Entry] = []
        # The readings that were made of the chart's rows, by the rows' numbers.
        self._made: list[Reading | None] = []
        self._chart.clear()
        # Beyond these lies what only the last text needed.
        self._kept_rows, self._kept_others = self._chart.size, 0

    def _forget_if_full(self) -> None:
        """An endless word leaves a chart of many megabytes, which must not wait for the next search."""
        if self._chart.size > MOST_REMEMBERED:
            self._forget()

    def _tidy(self) -> None:
        if self._removals != len(self._removed):
            self._removals, self._seen = len(self._removed), array("q", bytes(8 * CACHED_REMOVALS))
            self._forget()
        self._forget_if_full()
        self._chart.drop_from(self._kept_rows)
        if len(self._others) > self._kept_others:
            del self._others[self._kept_others :]
        if len(self._made) > self._chart.number_of(self._kept_rows):
            del self._made[self._chart.number_of(self._kept_rows) :]

    def _reading(self, row: int) -> Reading:
        chart, made, size = self._chart, self._made, len(self._text)
        while len(made) <= chart.number_of(row):
            made.append(None)
        unmade = 0
        while row != THE_END and made[chart.number_of(row)] is None:
            self._path[unmade] = row
            unmade += 1
            row = chart.rest_of(row)
        reading = made[chart.number_of(row)]
        for index in range(unmade - 1, -1, -1):
            row = self._path[index]
            start, end = size - chart.length_of(row), size - chart.length_of(chart.rest_of(row))
            entry = self._entry(chart.entry_of(row), start, end)
            reading = linked(entry, reading, chart.cost_of(row), chart.is_spaced(row))
            made[chart.number_of(row)] = reading
        assert reading is not None
        return reading

    def _entry(self, number: int, start: int, end: int) -> Entry:
        if number < 0:
            return self._others[~number]
        slot = number % CACHED_ENTRIES
        entry = self._cached_entries[slot]
        if entry is None or self._cached_numbers[slot] != number:
            assert self._trie is not None
            entry = self._cached_entries[slot] = self._trie.entry(number, self._text[start:end])
            self._cached_numbers[slot] = number
        return entry


def _has(row: bytes, left: int) -> bool:
    return left < len(row) and row[left] != 0
