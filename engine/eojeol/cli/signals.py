"""Lets a command tidy up when it is told to end: the terminal's echo, a temporary file, its workers."""

import os
import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_ENDING = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGQUIT") if hasattr(signal, name)]


class _Ended(BaseException):
    """Like KeyboardInterrupt, for the other signals."""


@contextmanager
def tidy_ending() -> Iterator[None]:
    """Such a signal unwinds the block, and only then ends the process."""
    received: list[int] = []

    def unwind(number: int, _: object) -> None:
        # A closing terminal sends its signal twice, and the second must not cut the tidying short.
        if not received:
            received.append(number)
            raise _Ended

    heard = []
    with suppress(ValueError):  # Only the main thread hears signals.
        # One that is ignored, as under nohup, stays so.
        for number in (each for each in _ENDING if signal.getsignal(each) == signal.SIG_DFL):
            signal.signal(number, unwind)
            heard.append(number)
    try:
        yield
    finally:
        for number in heard:
            signal.signal(number, signal.SIG_DFL)
        if received:
            os.kill(os.getpid(), received[0])


def end_at_once() -> None:
    """For a worker that was forked inside the block. It has nothing to tidy."""
    for number in _ENDING:
        if callable(signal.getsignal(number)):
            signal.signal(number, signal.SIG_DFL)
