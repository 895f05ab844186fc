"""Shows untrusted text on a terminal or in a log: its width, its colour, and no command of its own."""

import os
import re
import sys
import unicodedata
from functools import cache
from typing import TextIO

from eojeol.regex import regex

_UNSAFE = regex("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
# GitHub Actions, Azure Pipelines and TeamCity obey ##[…], ##vso[…] and ##teamcity[…] anywhere in a line.
# GitHub Actions also obeys a line that begins with ::name::.
_LOG_COMMAND = regex(r"(?<=#)#(?=(?i:vso|teamcity)?\[)")
_LINE_COMMAND = regex(r"^([^\S\n]*):(?=:.*::)", re.MULTILINE)
_RAW_BYTES = regex("[\udc80-\udcff]+")
_STYLES = {"bold": "1", "dim": "2", "red": "31", "green": "32", "yellow": "33", "blue": "34", "cyan": "36"}


def printable(text: str) -> str:
    """The text with each character that could move the cursor or forge a line spelled out."""
    if not text.isprintable():
        text = _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], decoded(text))
    return _LOG_COMMAND.sub(r"\\x23", text) if "##" in text else text


def printable_line(line: str) -> str:
    """A whole line of output, made printable but for the tabs between its columns."""
    return defused("\t".join(map(printable, line.split("\t"))))


def defused(lines: str, number_sign: str = "\\x23", colon: str = "\\x3a") -> str:
    """Whole lines in which no CI runner finds a command. One character of each is written as given."""
    if "##" in lines:
        lines = _LOG_COMMAND.sub(lambda _: number_sign, lines)
    return _LINE_COMMAND.sub(lambda found: found[1] + colon, lines) if "::" in lines else lines


def decoded(name: str) -> str:
    """A file name or an argument as its owner reads it, where the locale could not decode it."""
    if not name.isprintable() and _RAW_BYTES.search(name):
        for encoding in ("utf-8", "cp949"):
            try:
                return name.encode("utf-8", "surrogateescape").decode(encoding)
            except UnicodeError:
                continue
    return name


def width(text: str) -> int:
    """The number of terminal cells that printable, composed text fills."""
    return sum(map(cells, text))


@cache
def cells(character: str) -> int:
    if character.isascii():
        return 1
    if unicodedata.category(character) in ("Mn", "Me", "Cf") or "\u1160" <= character <= "\u11ff":
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def wants_color(choice: str, stream: TextIO) -> bool:
    # Asking is what makes a Windows console ready, so it comes first.
    is_ready = takes_escapes(stream)
    return choice == "always" or (choice == "auto" and is_ready and not os.environ.get("NO_COLOR"))


def is_terminal(stream: TextIO | None) -> bool:
    if stream is None or not stream.isatty():
        return False
    if sys.platform == "win32":
        from eojeol.cli.windows import is_console

        return is_console(stream.fileno())
    return True


def takes_escapes(stream: TextIO) -> bool:
    if not stream.isatty() or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":
        from eojeol.cli.windows import enable_escapes

        return enable_escapes(stream.fileno())
    return True


def paint(text: str, style: str, color: bool) -> str:
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if color and text else text
