"""Spreads a large job over processes, and gives the outcomes back in order.

Small files go out in batches, and a large one is shared out passage by passage. Only a few batches are
under way at a time, so memory does not grow with the number of files.
"""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager, suppress

from eojeol.cli.examining import Examiner, Options, Outcome
from eojeol.cli.streams import STDIN
from eojeol.cli.walking import Target
from eojeol.errors import EojeolError
from eojeol.finding import Finding

_MOST_WORKERS = 61  # Windows allows no more.
_BATCH_BYTES = 16_000
_BATCH_FILES = 32
_BATCHES_PER_WORKER = 8
_SHARED_FROM_BYTES = 200_000


class _Interruption:
    """Makes a worker give up its tasks, while it still hands each outcome over whole."""

    def __init__(self) -> None:
        self._has_arrived = self._is_working = False

    def arrive(self, *_: object) -> None:
        self._has_arrived = True
        if self._is_working:
            self._is_working = False
            raise KeyboardInterrupt

    @contextmanager
    def allowed(self) -> Iterator[None]:
        try:
            self._is_working = True
            if self._has_arrived:
                raise KeyboardInterrupt
            yield
        finally:
            self._is_working = False


_examiner: Examiner
_interruption = _Interruption()


def examine_in_parallel(
    examiner: Examiner, targets: Iterable[Target], jobs: int
) -> Iterator[tuple[Target, Outcome | None]]:
    jobs = min(jobs, _MOST_WORKERS)
    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(examiner.options,))
    under_way: deque[tuple[list[Target], Future[list[Outcome | None]] | None]] = deque()

    def find_together(text: str, syntax: str, folder: str) -> list[Finding]:
        shares = [pool.submit(_find_share, text, syntax, folder, share, jobs) for share in range(jobs)]
        findings = sorted(
            (found for share in shares for found in share.result()), key=lambda found: found.start
        )
        return examiner.workspace_of(folder).checker.settle(findings, text)

    def oldest() -> Iterator[tuple[Target, Outcome | None]]:
        batch, future = under_way.popleft()
        outcomes = future.result() if future else [examiner.examine(batch[0], find_together)]
        return zip(batch, outcomes, strict=True)

    try:
        _start(pool)
        for batch in _batches(targets):
            under_way.append((batch, None if _stays_here(batch[0]) else pool.submit(_examine, batch)))
            if len(under_way) >= jobs * _BATCHES_PER_WORKER:
                yield from oldest()
        while under_way:
            yield from oldest()
    except BrokenExecutor:
        raise EojeolError("a worker process was killed; if memory is short, try --jobs 1") from None
    finally:
        # A worker killed while it sends a result would leave the pool waiting for the rest for ever.
        for worker in multiprocessing.active_children():
            if worker.pid is not None:
                with suppress(ProcessLookupError):
                    os.kill(worker.pid, signal.SIGINT)
        pool.shutdown(cancel_futures=True)


def _start(pool: ProcessPoolExecutor) -> None:
    """Ignores Ctrl-C meanwhile, since a worker that it hit while starting would print a traceback."""
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        pool.submit(int)
    finally:
        signal.signal(signal.SIGINT, handler)


def _stays_here(target: Target) -> bool:
    # A worker cannot count on having our standard input, or the pipe of a shell's <(...).
    return target.size >= _SHARED_FROM_BYTES or target.path == STDIN or target.path.startswith("/dev/")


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


def _start_worker(options: Options) -> None:
    global _examiner
    signal.signal(signal.SIGINT, _interruption.arrive)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    _examiner = Examiner(options)


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _examine(batch: list[Target]) -> list[Outcome | None]:
    with _interruption.allowed():
        return [_examiner.examine(target) for target in batch]


def _find_share(text: str, syntax: str, folder: str, share: int, shares: int) -> list[Finding]:
    with _interruption.allowed():
        return _examiner.find_share(text, syntax, folder, share, shares)
