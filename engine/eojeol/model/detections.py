"""What the detector says of each word of a passage, as plain numbers."""

from array import array
from collections.abc import Sequence
from typing import Final

from eojeol.hangul import run_starts
from eojeol.model.detector_layout import MEANT_PARTICLE, REPLACED, SPACE_MISSING, SPACE_STRAY, WRONG_PARTICLE

SILENT: Final = -20.0
"""The log odds of a word that the detector was not asked about."""


class Table:
    """The detector's rows for some passages, one after another: one for each run of syllables."""

    def __init__(self, cells: "array[float]", columns: int) -> None:
        self.cells = cells
        self.columns = columns
        # The columns that are read of every word.
        self.flags: list[list[float]] = [cells[n::columns].tolist() for n in range(MEANT_PARTICLE)]


class Rows:
    """Those of one passage."""

    def __init__(self, table: Table, first: int, count: int) -> None:
        self.table = table
        self.first = first
        self.count = count


class Detections:
    """Log odds of each kind of error, by the index of a word."""

    def __init__(self, rows: Rows | None, text: str, starts: list[int]) -> None:
        """`starts` are those of the words."""
        self.is_silent = rows is None
        self._rows = rows or _NO_ROWS
        self._runs: list[int] | None = None
        if rows is not None and rows.count != len(starts):
            # A word with a stray letter is several runs, or none.
            places = {start: number for number, start in enumerate(run_starts(text))}
            self._runs = [places.get(start, 0) for start in starts]

    def replaced(self, index: int) -> float:
        return self._flag(index, REPLACED)

    def space_missing(self, index: int) -> float:
        return self._flag(index, SPACE_MISSING)

    def space_stray(self, index: int) -> float:
        return self._flag(index, SPACE_STRAY)

    def wrong_particle(self, index: int) -> float:
        return self._flag(index, WRONG_PARTICLE)

    def meant_particles(self, index: int) -> list[float]:
        """For each of `particles()`, the log odds that it was meant."""
        table, row = self._rows.table, self._row(index)
        return table.cells[row * table.columns + MEANT_PARTICLE : (row + 1) * table.columns].tolist()

    def _flag(self, index: int, column: int) -> float:
        return SILENT if self.is_silent else self._rows.table.flags[column][self._row(index)]

    def _row(self, index: int) -> int:
        return self._rows.first + (index if self._runs is None else self._runs[index])


_NO_ROWS: Final = Rows(Table(array("d"), 1), 0, 0)


def detected(texts: Sequence[str]) -> list[Rows | None]:
    """The rows for each text. A single word has no context to misfit, and is spared the detector's start."""
    counts = [len(run_starts(text)) for text in texts]
    wanted = [text for text, count in zip(texts, counts, strict=True) if count > 1]
    if not wanted:
        return [None] * len(texts)
    from eojeol.model.detector import detector

    table = Table(detector().table(wanted)[0], detector().columns)
    rows: list[Rows | None] = []
    first = 0
    for count in counts:
        rows.append(Rows(table, first, count) if count > 1 else None)
        first += count if count > 1 else 0
    return rows
