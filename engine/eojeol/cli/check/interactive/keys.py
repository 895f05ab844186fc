"""Reads single keys from the terminal."""

import os
import re
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress

ENTER, END_OF_INPUT = "\n", "\x04"
# An arrow key sends ESC [ A, and that must not count as the key A.
_KEY = re.compile(r"\x1b(?:\[[0-?]*[ -/]*[@-~]|O.|.)?|.", re.DOTALL)
_UNDER_THE_HANGUL = str.maketrans(
    "ㅂㅈㄷㄱㅅㅛㅕㅑㅐㅔㅁㄴㅇㄹㅎㅗㅓㅏㅣㅋㅌㅊㅍㅠㅜㅡ\r", "qwertyuiopasdfghjklzxcvbnm\n"
)
"""A writer's keyboard is likely to be in Korean mode, with the usual two-set layout."""


class Keyboard:
    def __init__(self) -> None:
        self._pressed: deque[str] = deque()

    def key(self) -> str:
        while not self._pressed:
            self._pressed += _KEY.findall(_read_keys() or END_OF_INPUT)
        return self._pressed.popleft().translate(_UNDER_THE_HANGUL).lower()

    def line(self, prompt: str) -> str:
        """A line that the user may edit."""
        with suppress(ImportError):
            import readline  # noqa: F401  With it, input() erases a Hangul syllable whole.
        with _mode(by_key=False), suppress(EOFError, UnicodeError):
            return input(prompt)
        return ""

    @contextmanager
    def listening(self) -> Iterator[None]:
        """Keys come as they are pressed, and are not echoed."""
        with _mode(by_key=True):
            yield


if sys.platform == "win32":
    import msvcrt

    def _read_keys() -> str:
        key = msvcrt.getwch()
        if key == "\x03":
            raise KeyboardInterrupt
        if key in "\0\xe0":
            msvcrt.getwch()  # The second half of an arrow or a function key.
            return "\x1b"
        return END_OF_INPUT if key == "\uffff" else key

    @contextmanager
    def _mode(*, by_key: bool) -> Iterator[None]:
        yield

else:
    import termios

    def _read_keys() -> str:
        return os.read(sys.stdin.fileno(), 1024).decode(errors="replace")

    @contextmanager
    def _mode(*, by_key: bool) -> Iterator[None]:
        before = termios.tcgetattr(sys.stdin)
        *flags, local, input_speed, output_speed, characters = termios.tcgetattr(sys.stdin)
        by_line = termios.ICANON | termios.ECHO
        characters[termios.VMIN], characters[termios.VTIME] = 1, 0
        local = local & ~by_line if by_key else local | by_line
        termios.tcsetattr(
            sys.stdin, termios.TCSADRAIN, [*flags, local, input_speed, output_speed, characters]
        )
        try:
            yield
        finally:
            with suppress(termios.error):  # The terminal may have been closed.
                termios.tcsetattr(sys.stdin, termios.TCSADRAIN, before)
