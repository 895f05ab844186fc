"""What is known about a document: its blocks, which of them are stale, and their findings.

An edit marks the blocks it touches as stale and shifts the rest. A scan starts a little before the
first stale block and goes on until it meets an old block's end in the same scanner state, from where
nothing can differ. So a keystroke costs a few blocks, and an opened code fence costs all it swallows.

New nouns or settings only make blocks outdated. Their findings still stand where they should, so they
stay in use until each block's turn comes: a writer who adds one noun after another never waits.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from eojeol.incremental.change import TextChange
from eojeol.incremental.offsets import Offsets
from eojeol.pending import Pending
from eojeol.prose import LOOKAHEAD, Block

_FRESH, _STALE, _OUTDATED, _IGNORES_FILE = range(4)
_ENDS_AHEAD = 8


@dataclass(frozen=True, slots=True)
class Restart:
    """A place from which scanning can go on."""

    offset: int
    state: Hashable


@dataclass(frozen=True, slots=True)
class Plan:
    """What to scan next: from `restart`, past `due_from`, and no further than a block that rejoins."""

    restart: Restart
    due_from: int
    known_ends: Mapping[int, Hashable]
    """The scanner's state at the ends of some old blocks that lie ahead."""

    def rejoins(self, block: Block) -> bool:
        return block.end in self.known_ends and self.known_ends[block.end] == block.state


@dataclass(slots=True)
class Slice:
    """The blocks that one turn of a check has read from `start` on, and what it found in them."""

    start: int
    blocks: list[Block] = field(default_factory=list)
    findings: list[Pending] = field(default_factory=list)
    faults: list[Exception] = field(default_factory=list)
    is_last: bool = True
    """Whether there is nothing to check after these blocks."""
    stale_from: int | None = None
    """An earlier place, if the text from there has to be read first."""


class Results:
    """The blocks of one document and their findings, kept in step with its edits."""

    def __init__(self, length: int) -> None:
        # Three columns, a row per block. The last block reaches one past the text, so that every
        # offset lies in a block, in an empty text too.
        self._ends = Offsets([length + 1])
        self._states: list[Hashable] = [None]
        self._marks = bytearray([_STALE])
        # Two columns, a row per finding. Only the first is kept up to date as the text moves.
        self._finding_starts = Offsets()
        self._findings: list[Pending] = []
        self._paused_at: int | None = None

    def copy(self) -> "Results":
        twin = Results(0)
        twin._ends, twin._states, twin._marks = Offsets(self._ends), self._states.copy(), self._marks.copy()
        twin._finding_starts, twin._findings = Offsets(self._finding_starts), self._findings.copy()
        return twin

    @property
    def complete(self) -> bool:
        return _STALE not in self._marks and _OUTDATED not in self._marks

    @property
    def share_done(self) -> float:
        if _STALE in self._marks:
            return self._restart(self._marks.index(_STALE)).offset / self._ends[len(self._ends) - 1]
        return 1 - self._marks.count(_OUTDATED) / len(self._marks)

    def findings(self) -> Iterator[Pending]:
        """In order of position, and only those that hold for the present text."""
        if _IGNORES_FILE in self._marks:
            return
        any_stale = _STALE in self._marks
        for start, finding in zip(self._finding_starts, self._findings, strict=True):
            if not any_stale or self._marks[self._index_at(start)] != _STALE:
                yield finding.at(start)

    def restart_before(self, offset: int) -> Restart | None:
        """The start of the block that holds `offset`, unless that block is stale."""
        index = self._index_at(offset)
        return None if self._marks[index] == _STALE else self._restart(index)

    def note_edit(self, edit: TextChange) -> None:
        first, last = self._index_at(max(edit.start - 1, 0)), self._index_at(edit.old_end)
        start, end = self._restart(first).offset, self._ends[last]
        self._replace_findings(start, end, [], edit.shift)
        self._ends.splice(first, last + 1, [end + edit.shift], edit.shift)
        del self._states[first:last]
        self._marks[first : last + 1] = [_STALE]
        self._paused_at = None

    def note_new_checker(self) -> None:
        self._marks = self._marks.replace(bytes([_FRESH]), bytes([_OUTDATED]))

    def plan(self, focus: int) -> Plan:
        """Stale blocks come first, then the outdated ones from the offset `focus` on, then the rest."""
        if _STALE in self._marks:
            return self._plan_stale(self._marks.index(_STALE))
        index = self._marks.find(_OUTDATED, self._index_at(focus))
        return self._plan_outdated(index if index >= 0 else self._marks.index(_OUTDATED))

    def record(self, scanned: Slice) -> None:
        if scanned.stale_from is not None:
            self.note_edit(TextChange(scanned.stale_from, scanned.start, scanned.start))
        if scanned.blocks:
            self._record_blocks(scanned.blocks, scanned.findings)
        if scanned.is_last:
            self._record_end(scanned.blocks[-1].end if scanned.blocks else scanned.start)

    def _record_blocks(self, blocks: Sequence[Block], findings: list[Pending]) -> None:
        """Takes a run of newly scanned blocks, and all their findings."""
        start, end = blocks[0].start, blocks[-1].end
        first, stop = self._index_at(start), self._index_at(end)
        if self._restart(stop) != Restart(end, blocks[-1].state):
            self._marks[stop] = _STALE
            self._paused_at = end
        self._replace_findings(start, end, findings)
        self._ends.splice(first, stop, [block.end for block in blocks])
        self._states[first:stop] = [block.state for block in blocks]
        self._marks[first:stop] = [_IGNORES_FILE if block.ignores_file else _FRESH for block in blocks]

    def _record_end(self, start: int) -> None:
        """Takes note that there is nothing to find from `start` on."""
        first, stop = self._index_at(start), len(self._ends) - 1
        self._replace_findings(start, self._ends[stop], [])
        self._ends.splice(first, stop, [])
        del self._states[first:stop]
        self._marks[first:] = [_FRESH]

    def _plan_outdated(self, index: int) -> Plan:
        restart = self._restart(index)
        last = self._marks.find(_FRESH, index) - 1
        return Plan(restart, restart.offset, {self._ends[last]: self._states[last]} if last >= 0 else {})

    def _plan_stale(self, index: int) -> Plan:
        due_from = self._restart(index).offset
        ahead = range(index, min(index + _ENDS_AHEAD, len(self._ends)))
        return Plan(
            self._restart(index if due_from == self._paused_at else max(index - LOOKAHEAD, 0)),
            due_from,
            {self._ends[row]: self._states[row] for row in ahead},
        )

    def _index_at(self, offset: int) -> int:
        return self._ends.count_below(offset + 1)

    def _restart(self, index: int) -> Restart:
        return Restart(self._ends[index - 1], self._states[index - 1]) if index else Restart(0, None)

    def _replace_findings(self, start: int, end: int, findings: list[Pending], shift: int = 0) -> None:
        first, stop = self._finding_starts.count_below(start), self._finding_starts.count_below(end)
        self._finding_starts.splice(first, stop, [finding.start for finding in findings], shift)
        self._findings[first:stop] = findings
