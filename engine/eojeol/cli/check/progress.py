"""A line on standard error that counts files. It shows only on a terminal, once a job has proved long."""

import os
import sys
import time

from eojeol.cli.terminal import printable, takes_escapes, width

_DELAY, _INTERVAL = 0.5, 0.1


class Progress:
    def __init__(self) -> None:
        self._next = time.monotonic() + _DELAY if takes_escapes(sys.stderr) else float("inf")
        self._shown = False

    def show(self, count: int, path: str) -> None:
        if time.monotonic() < self._next:
            return
        self._next, self._shown = time.monotonic() + _INTERVAL, True
        # A line that wrapped could not be erased.
        room = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
        line = f"[{count:,}] {printable(path)}"[:room]
        while width(line) > room:
            line = line[:-1]
        print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._shown:
            self._shown = False
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

    close = clear
