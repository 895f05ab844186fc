"""Gets each file examined in the cheapest way, and gives the outcomes back in order.

A file needs no checking if its findings are in the cache. The others are checked here, unless they come to
enough work for a pool. Small files then go out in batches, and a large one is shared out passage by passage.
Only a few batches are under way at a time, so memory does not grow with the number of files.
"""

from collections import deque
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from itertools import chain

from eojeol.cli.check.examining import Examiner
from eojeol.cli.check.files.walking import Target
from eojeol.cli.check.outcome import Outcome
from eojeol.finding import Finding

_POOL_FROM_BYTES = 100_000
"""With less to check, starting processes costs more than it saves."""
_LOOKAHEAD_FILES = 500
_BATCH_BYTES = 16_000
_BATCH_FILES = 32
_BATCHES_PER_WORKER = 8
_SHARED_FROM_BYTES = 200_000

Examined = Generator[tuple[Target, Outcome], None, None]


def examine_all(examiner: Examiner, targets: Iterator[Target], jobs: int) -> Examined:
    ahead: list[tuple[Target, Outcome | None]] = []
    unchecked_bytes = 0
    for target in targets:
        outcome = examiner.recall(target) if jobs > 1 else examiner.examine(target)
        if outcome and not ahead:
            yield target, outcome
            continue
        ahead.append((target, outcome))
        unchecked_bytes += 0 if outcome else target.size
        if unchecked_bytes >= _POOL_FROM_BYTES:
            yield from _in_a_pool(examiner, chain((target for target, _ in ahead), targets), jobs)
            return
        if len(ahead) >= _LOOKAHEAD_FILES:
            yield from _here(examiner, ahead)
            ahead, unchecked_bytes = [], 0
    yield from _here(examiner, ahead)


def _here(examiner: Examiner, ahead: list[tuple[Target, Outcome | None]]) -> Examined:
    return ((target, outcome or examiner.examine(target)) for target, outcome in ahead)


def _in_a_pool(examiner: Examiner, targets: Iterable[Target], jobs: int) -> Examined:
    from eojeol.cli.check.pool import Pool, Task

    pool = Pool(jobs, Examiner, examiner.options)
    under_way: deque[tuple[list[Target], Task | None]] = deque()

    def find_together(text: str, syntax: str, name: str) -> list[Finding]:
        shares = [pool.submit("find_share", text, syntax, name, at, pool.size) for at in range(pool.size)]
        findings = sorted(chain.from_iterable(map(pool.result, shares)), key=lambda found: found.start)
        return examiner.workspace_for(name).checker.settle(findings, text)

    def oldest() -> Iterator[tuple[Target, Outcome]]:
        batch, task = under_way.popleft()
        outcomes = pool.result(task) if task else [examiner.examine(batch[0], find_together)]
        return zip(batch, outcomes, strict=True)

    with closing(pool):
        for batch in _batches(targets):
            under_way.append((batch, None if _stays_here(batch[0]) else pool.submit("examine_each", batch)))
            if len(under_way) >= pool.size * _BATCHES_PER_WORKER:
                yield from oldest()
        while under_way:
            yield from oldest()


def _stays_here(target: Target) -> bool:
    # A worker cannot count on having our standard input, or the pipe of a shell's <(...).
    return target.size >= _SHARED_FROM_BYTES or target.is_stream


def _batches(targets: Iterable[Target]) -> Iterator[list[Target]]:
    batch: list[Target] = []
    for target in targets:
        full = len(batch) >= _BATCH_FILES or sum(member.size for member in batch) >= _BATCH_BYTES
        if batch and (full or _stays_here(target) or _stays_here(batch[0])):
            yield batch
            batch = []
        batch.append(target)
    if batch:
        yield batch
