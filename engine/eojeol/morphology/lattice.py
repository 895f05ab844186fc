# cython: wraparound=False
"""The cheapest readings of one word, by a Viterbi search over every morpheme that fits.

A reading's cost is the sum of its entries' costs and of the connection costs between them. The same
search proposes spaces: given a price, a reading may end its word at any place and begin another.

The search runs from the end of the word. So a dead end costs almost nothing, the readings of an
ending such as 에서는 are found once and shared by every word that has it, and one search serves
whatever the word turns out to be attached to.

It works on numbers, from the flat trie to the `Chart`. Only a reading that is asked for becomes objects.
"""

from array import array
from collections.abc import Callable, Sequence
from typing import Final

from eojeol.lexicon.flat_layout import COST, ENTER, FAULT, LEAVE, LEFT, NOWHERE, RIGHT, ROOT
from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import EDGE, Entry
from eojeol.model.bigrams import ANYTHING, Bigrams
from eojeol.morphology.chart import THE_END, Chart
from eojeol.morphology.reading import Reading, linked

LONGEST_REMEMBERED: Final = 14
MOST_REMEMBERED: Final = 1 << 18
"""How large the chart may grow with the endings, before all are forgotten."""
REMEMBERED_ENDINGS: Final = 10_000
CACHED_ENTRIES: Final = 8000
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
        self._first_only = lexicon.first_only
        # The rows of each remembered ending, and where the last of them ends.
        self._endings: dict[str, tuple[int, int]] = {}
        self._kept_rows = self._chart.size
        # The chart names an entry of the flat trie by its cell, and any other by ~index in this list.
        self._others: list[Entry] = []
        self._kept_others = 0
        self._entries: dict[int, Entry] = {}
        self._made: dict[int, Reading] = {}
        self._make_room(64)

    def readings(self, text: str, openings: Sequence[Entry] = ()) -> list[Reading]:
        """The best readings of all of `text`, whatever their first entries ask to follow.

        `openings` are further entries for the start of the text.
        """
        self._search(text, openings)
        found = []
        row = self._firsts[0]
        while row < self._ends[0]:
            found.append(self._reading(row))
            row = self._chart.next_row(row)
        return found

    def likeliest(self, text: str, openings: Sequence[Entry], lead: int, limit: int) -> list[Reading]:
        """Those of `readings` that matter for a word of its own, and none if none costs less than `limit`.

        They cost less than `lead` more than its best reading as written. Or they cannot begin a word, mend
        nothing and are cheaper than that one.
        """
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
        return found

    def continues(self, ending: str) -> bool:
        """Whether any reading could end in this text."""
        known = self._endings.get(ending)
        if known is not None:
            return known[0] < known[1]
        self._search(ending, ())
        return not ending or self._firsts[0] < self._ends[0]

    def _search(self, text: str, openings: Sequence[Entry]) -> None:
        """Leaves the rows of each place from `_firsts[place]` to `_ends[place]`."""
        self._tidy()
        self._text, size = text, len(text)
        if not 64 <= len(self._firsts) - size <= 1024:
            self._make_room(size)
        for place in range(size):
            self._firsts[place], self._ends[place] = _UNREACHED, _UNREACHED
        self._firsts[size], self._ends[size] = THE_END, self._chart.next_row(THE_END) if size else THE_END
        if size:
            self._firsts[0] = _TO_BE_READ
        # Where the flat trie does not have all that begins at a place: the surfaces, and other entries.
        surfaces: dict[int, list[str]] = {}
        given: dict[int, Sequence[Entry]] = {0: openings} if openings else {}
        self._trie = self._lexicon.flat_trie
        is_all_flat = self._trie is not None and not self._lexicon.has_additions
        for place in range(size):
            if self._firsts[place] == _UNREACHED or self._recalls(place):
                continue
            if self._steps is not None:
                given[place] = list(self._steps(place))
            elif is_all_flat or self._lexicon.is_flat_at(text, place):
                self._walk(place, False)
            else:
                surfaces[place] = self._lexicon.surfaces_at(text, place)
                for surface in surfaces[place]:
                    self._reach(place + len(surface))
            if given and place in given:
                for entry in given[place]:
                    self._reach(place + len(entry.surface))
        for place in range(size - 1, -1, -1):
            if self._firsts[place] == _TO_BE_READ:
                self._read(place, surfaces, given)

    def _read(self, place: int, surfaces: dict[int, list[str]], given: dict[int, Sequence[Entry]]) -> None:
        first = self._chart.size
        if surfaces and place in surfaces:
            for surface in surfaces[place]:
                end = place + len(surface)
                if self._firsts[end] < self._ends[end]:
                    for entry in self._lexicon.entries(surface):
                        if self._may_stand(place, entry.left):
                            self._extend_other(entry, place)
        elif self._steps is None:
            self._walk(place, True)
        if given and place in given:
            for entry in given[place]:
                self._extend_other(entry, place)
        self._firsts[place], self._ends[place] = first, self._chart.size
        if self._is_remembered(place):
            self._endings[self._text[place:]] = first, self._chart.size
            self._kept_rows, self._kept_others = self._chart.size, len(self._others)

    def _walk(self, place: int, extends: bool) -> None:
        """Through the entries of the flat trie that begin here: to mark where they end, or to extend them."""
        trie, text, chart = self._trie, self._text, self._chart
        assert trie is not None
        node, end = ROOT, place
        while end < len(text):
            node = trie.child(node, text, end)
            if node == NOWHERE:
                return
            end += trie.width_of(node)
            if extends and self._firsts[end] == self._ends[end]:
                continue
            entry = trie.first_entry(node)
            while entry != NOWHERE:
                at = trie.record_of(entry)
                if self._may_stand(place, trie.records[at + LEFT]):
                    if not extends:
                        self._reach(end)
                        break
                    chart.begin(entry, trie.records[at + LEFT], trie.records[at + ENTER], len(text) - place)
                    chart.extend(
                        trie.records[at + RIGHT],
                        trie.records[at + LEAVE],
                        trie.records[at + COST],
                        trie.records[at + FAULT] != 0,
                        self._firsts[end],
                        self._ends[end],
                    )
                entry = trie.next_entry(entry)

    def _extend_other(self, entry: Entry, place: int) -> None:
        end = place + len(entry.surface)
        if self._firsts[end] < self._ends[end]:
            self._chart.begin(~len(self._others), entry.left, entry.enter, len(self._text) - place)
            self._others.append(entry)
            self._chart.extend(
                entry.right, entry.leave, entry.cost, entry.fault != 0, self._firsts[end], self._ends[end]
            )

    def _may_stand(self, place: int, left: int) -> bool:
        return place == 0 or self._adds_spaces or not _has(self._first_only, left)

    def _reach(self, place: int) -> None:
        if self._firsts[place] == _UNREACHED:
            self._firsts[place] = _TO_BE_READ

    def _is_remembered(self, place: int) -> bool:
        return place > 0 and len(self._text) - place <= LONGEST_REMEMBERED and self._steps is None

    def _recalls(self, place: int) -> bool:
        known = self._endings.get(self._text[place:]) if self._is_remembered(place) else None
        if known is not None:
            self._firsts[place], self._ends[place] = known
        return known is not None

    def _make_room(self, letters: int) -> None:
        self._firsts = array("q", bytes(8 * (letters + 128)))
        self._ends = array("q", bytes(8 * (letters + 128)))

    def _tidy(self) -> None:
        """Drops what only the last text needed."""
        if self._chart.size > MOST_REMEMBERED or len(self._endings) > REMEMBERED_ENDINGS:
            self._chart.clear()
            self._endings.clear()
            self._made.clear()
            self._kept_rows, self._kept_others = self._chart.size, 0
        self._chart.drop_from(self._kept_rows)
        if len(self._others) > self._kept_others:
            del self._others[self._kept_others :]
        self._made_now: dict[int, Reading] = {}

    def _reading(self, row: int) -> Reading:
        chart, text = self._chart, self._text
        unmade = [row]
        row = chart.rest_of(row)
        reading = None
        while chart.length_of(row):
            reading = (self._made if row < self._kept_rows else self._made_now).get(row)
            if reading is not None:
                break
            unmade.append(row)
            row = chart.rest_of(row)
        for index in range(len(unmade) - 1, -1, -1):
            row = unmade[index]
            start, end = len(text) - chart.length_of(row), len(text) - chart.length_of(chart.rest_of(row))
            entry = self._entry(chart.entry_of(row), start, end)
            reading = linked(entry, reading, chart.cost_of(row), chart.is_spaced(row))
            if index:
                (self._made if row < self._kept_rows else self._made_now)[row] = reading
        assert reading is not None
        return reading

    def _entry(self, number: int, start: int, end: int) -> Entry:
        if number < 0:
            return self._others[~number]
        entry = self._entries.get(number)
        if entry is None:
            assert self._trie is not None
            if len(self._entries) >= CACHED_ENTRIES:
                self._entries.clear()
            entry = self._entries[number] = self._trie.entry(number, self._text[start:end])
        return entry


def _has(row: bytes, left: int) -> bool:
    return left < len(row) and row[left] != 0
