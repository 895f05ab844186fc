"""Shows untrusted text on a terminal: its width, its colour, and no control character of its own."""

import os
import re
import sys
import time
import unicodedata
from typing import TextIO

_UNSAFE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_RAW_BYTES = re.compile("[\udc80-\udcff]+")
_STYLES = {"bold": "1", "dim": "2", "red": "31", "green": "32", "yellow": "33", "blue": "34", "cyan": "36"}


def printable(text: str) -> str:
    """The text with each character that could move the cursor or forge a line spelled out."""
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], decoded(text))


def decoded(name: str) -> str:
    """A file name or an argument as its owner reads it, where the locale could not decode it."""
    if _RAW_BYTES.search(name):
        for encoding in ("utf-8", "cp949"):
            try:
                return name.encode("utf-8", "surrogateescape").decode(encoding)
            except UnicodeError:
                continue
    return name


def width(text: str) -> int:
    """The number of terminal cells that printable, composed text fills."""
    return sum(map(_cells, text))


def _cells(character: str) -> int:
    if character.isascii():
        return 1
    if unicodedata.category(character) in ("Mn", "Me", "Cf") or "\u1160" <= character <= "\u11ff":
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def wants_color(choice: str, stream: TextIO) -> bool:
    if choice != "auto":
        return choice == "always"
    return not os.environ.get("NO_COLOR") and _is_capable(stream)


def _is_capable(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def paint(text: str, style: str, color: bool) -> str:
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if color and text else text


class Progress:
    """A line on standard error that counts files. It shows only on a terminal, once a job has proved long."""

    _DELAY, _INTERVAL = 0.5, 0.1

    def __init__(self) -> None:
        self._next = time.monotonic() + self._DELAY if _is_capable(sys.stderr) else float("inf")
        self._shown = False

    def show(self, count: int, path: str) -> None:
        if time.monotonic() < self._next:
            return
        self._next, self._shown = time.monotonic() + self._INTERVAL, True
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
