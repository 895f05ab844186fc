"""A pool of processes that can be stopped at any moment, under every start method.

The standard pools share one queue and its locks, so a worker that is stopped while it writes leaves the rest
waiting for ever. Here each worker has a pipe to itself, never hears Ctrl-C, and is simply killed at the end.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from multiprocessing.connection import wait
from typing import Any

from eojeol.cli.language import say
from eojeol.cli.running import tune_process
from eojeol.cli.signals import end_at_once
from eojeol.errors import EojeolError

_MOST_WORKERS = 61  # Windows waits on no more handles at once.
_Pipe = Any
"""Its class differs from system to system."""


@dataclass
class Task:
    """A call to a method of a worker's object, and its answer once that has come."""

    method: str
    arguments: tuple[object, ...]
    answer: tuple[Any, Exception | None] | None = None


class Pool:
    """Workers that each hold an object, `make(argument)`. One is started when a task finds none idle."""

    def __init__(self, most: int, make: Callable[[Any], object], argument: object) -> None:
        self.size = min(most, _MOST_WORKERS)
        self._recipe = make, argument
        self._workers: list[multiprocessing.Process] = []
        self._idle: list[_Pipe] = []
        self._busy: dict[_Pipe, Task] = {}
        self._waiting: deque[Task] = deque()

    def submit(self, method: str, *arguments: object) -> Task:
        task = Task(method, arguments)
        self._waiting.append(task)
        self._exchange(timeout=0)
        return task

    def result(self, task: Task) -> Any:
        while task.answer is None:
            # On Windows, Ctrl-C does not end a wait.
            self._exchange(timeout=0.2)
        value, error = task.answer
        if error:
            raise error
        return value

    def close(self) -> None:
        for worker in self._workers:
            worker.kill()
        for worker in self._workers:
            worker.join()
        for pipe in (*self._idle, *self._busy):
            pipe.close()

    def _exchange(self, timeout: float) -> None:
        """Takes in the answers that are ready, and hands out tasks."""
        try:
            for pipe in self._ready(timeout):
                self._busy.pop(pipe).answer = pipe.recv()
                self._idle.append(pipe)
            while self._waiting and (self._idle or len(self._workers) < self.size):
                pipe, task = self._idle.pop() if self._idle else self._start(), self._waiting.popleft()
                self._busy[pipe] = task
                pipe.send((task.method, task.arguments))
        except (EOFError, OSError):
            raise EojeolError(
                say(
                    "a worker process was killed or could not start; if memory is short, try --jobs 1",
                    "작업 프로세스가 중단되었습니다. 메모리가 부족하면 --jobs 1을 쓰세요",
                )
            ) from None

    def _ready(self, timeout: float) -> list[_Pipe]:
        return wait(list(self._busy), timeout) if self._busy else []

    def _start(self) -> _Pipe:
        ours, theirs = multiprocessing.Pipe()
        worker = multiprocessing.Process(target=_serve, args=(theirs, *self._recipe), daemon=True)
        with theirs, _ctrl_c_ignored():
            worker.start()
            self._workers.append(worker)
        return ours


@contextmanager
def _ctrl_c_ignored() -> Iterator[None]:
    """A worker inherits this from its first instruction, long before it could ask for it."""
    if sys.platform == "win32":
        from eojeol.cli.windows import ctrl_c_ignored

        with ctrl_c_ignored():
            yield
    elif threading.current_thread() is threading.main_thread():
        # Blocked as well, so that a Ctrl-C in the meantime is kept for this process.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, handler)
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    else:
        yield


def _serve(pipe: _Pipe, make: Callable[[Any], object], argument: object) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    end_at_once()
    tune_process()
    try:
        threading.Thread(target=_exit_with_parent, daemon=True).start()
        held = make(argument)
        while True:
            pipe.send(_answer(held, *pipe.recv()))
    except (EOFError, OSError, MemoryError, RuntimeError):
        os._exit(1)  # The parent is gone, or will say that this worker is.


def _answer(held: object, method: str, arguments: tuple[object, ...]) -> tuple[object, Exception | None]:
    try:
        return getattr(held, method)(*arguments), None
    except (EojeolError, MemoryError) as error:
        return None, error
    except Exception as error:
        import traceback

        error.add_note(f"In a worker process:\n{traceback.format_exc()}")
        return None, error


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
