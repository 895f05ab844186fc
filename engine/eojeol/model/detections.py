"""What the detector says of each word of a passage, as plain numbers."""

import re
from collections.abc import Sequence
from typing import Any, Final

from eojeol.model.detector import MEANT_PARTICLE, REPLACED, SPACE_MISSING, SPACE_STRAY, WRONG_PARTICLE, logits

_RUN: Final = re.compile("[가-힣]+")
_TWO_RUNS: Final = re.compile("[가-힣][^가-힣]+[가-힣]")
SILENT: Final = -20.0
"""The log odds of a word that the detector was not asked about."""


class Detections:
    """Log odds of each kind of error, by the index of a word."""

    def __init__(self, rows: Any, text: str, starts: list[int]) -> None:
        """`rows` has one for each run of syllables, or is None. `starts` are those of the words."""
        self.is_silent = rows is None
        self._rows = rows
        columns: list[list[float]] = [[SILENT] * len(starts)] * MEANT_PARTICLE
        if rows is not None:
            if len(rows) != len(starts):
                # A word with a stray letter is several runs, or none.
                places = {run.start(): number for number, run in enumerate(_RUN.finditer(text))}
                self._rows = rows[[places.get(start, 0) for start in starts]]
            columns = self._rows[:, :MEANT_PARTICLE].T.tolist()
        self.replaced = columns[REPLACED]
        self.space_missing = columns[SPACE_MISSING]
        self.space_stray = columns[SPACE_STRAY]
        self.wrong_particle = columns[WRONG_PARTICLE]

    def meant_particles(self, index: int) -> list[float]:
        """For each of `particles()`, the log odds that it was meant."""
        odds: list[float] = self._rows[index, MEANT_PARTICLE:].tolist()
        return odds


def detected(texts: Sequence[str]) -> list[Any]:
    """The rows for each text. A single word has no context to misfit, and is spared the wait for NumPy."""
    wanted = [number for number, text in enumerate(texts) if _TWO_RUNS.search(text)]
    rows: list[Any] = [None] * len(texts)
    if wanted:
        for number, found in zip(wanted, logits([texts[number] for number in wanted]), strict=True):
            # Rounded, so that the last digits, which differ between processors, decide nothing.
            rows[number] = found.astype(float).round(2)
    return rows
