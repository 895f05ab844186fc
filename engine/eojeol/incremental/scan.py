"""One slice of a check. It changes nothing, so it can run on another thread and be thrown away."""

import time
from operator import attrgetter

from eojeol.checker import Checker
from eojeol.incremental.results import Plan, Slice
from eojeol.prose import Passage, blocks
from eojeol.prose.switches import switch_reaches_back
from eojeol.workspace import Workspace

SLICE_SECONDS = 0.03
"""About the most work that an edit makes useless, and the longest that another document waits."""
BATCH_CHARACTERS = 1500
"""Passages are checked together, which is far quicker. So many take about half of a slice."""


def scan(source: str, syntax: str, workspace: Workspace, plan: Plan, seconds: float = SLICE_SECONDS) -> Slice:
    start = plan.restart.offset
    if (line_start := switch_reaches_back(source, start)) is not None:
        return Slice(start, is_last=False, stale_from=line_start)
    result, size = Slice(start), 0
    batch: list[Passage] = []
    try:
        checker = workspace.checker
        deadline = time.monotonic() + seconds
        try:
            for block in blocks(source, syntax, start, plan.restart.state):
                result.blocks.append(block)
                batch += block.passages
                size += sum(len(passage.text) for passage in block.passages)
                if size >= BATCH_CHARACTERS:
                    _check(batch, source, checker, result)
                    batch, size = [], 0
                if block.end > plan.due_from and (time.monotonic() >= deadline or plan.rejoins(block)):
                    result.is_last = False
                    break
        finally:
            _check(batch, source, checker, result)
    except Exception as fault:  # without a dictionary or a scanner, the rest cannot be checked
        result.faults.append(fault)
    result.findings.sort(key=attrgetter("start"))
    return result


def _check(batch: list[Passage], source: str, checker: Checker, result: Slice) -> None:
    """A fault costs only the passage that it arises in."""
    try:
        result.findings += checker.pending_in(batch, source) if batch else []
    except Exception as fault:
        if len(batch) == 1:
            result.faults.append(fault)
        else:
            for passage in batch:
                _check([passage], source, checker, result)
