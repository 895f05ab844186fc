"""One slice of a check. It changes nothing, so it can run on another thread and be thrown away."""

import time
from dataclasses import dataclass, field
from operator import attrgetter

from eojeol.incremental.results import Plan
from eojeol.pending import Pending
from eojeol.prose import Block, blocks
from eojeol.workspace import Workspace

SLICE_SECONDS = 0.03
"""About the most work that an edit makes useless, and the longest that another document waits."""


@dataclass(slots=True)
class Slice:
    """The blocks that one turn of a check has read, and what it found in them."""

    blocks: list[Block] = field(default_factory=list)
    findings: list[Pending] = field(default_factory=list)
    faults: list[Exception] = field(default_factory=list)
    is_last: bool = True
    """Whether there is nothing to check after these blocks."""


def scan(source: str, syntax: str, workspace: Workspace, plan: Plan, seconds: float = SLICE_SECONDS) -> Slice:
    result = Slice()
    try:
        checker = workspace.checker
        deadline = time.monotonic() + seconds
        for block in blocks(source, syntax, plan.restart.offset, plan.restart.state):
            result.blocks.append(block)
            for passage in block.passages:
                try:
                    result.findings += checker.pending_in([passage], source)
                except Exception as fault:  # costs this passage only
                    result.faults.append(fault)
            if block.end > plan.due_from and (time.monotonic() >= deadline or plan.rejoins(block)):
                result.is_last = False
                break
    except Exception as fault:  # without a dictionary or a scanner, the rest cannot be checked
        result.faults.append(fault)
    result.findings.sort(key=attrgetter("start"))
    return result
