"""Lines as editors count them: they end in LF, CRLF or CR, and in nothing else."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from sys import maxsize

from eojeol.regex import match, regex

NEWLINE = r"(?:\r\n?+|\n)"
LINE_END = rf"(?:{NEWLINE}|\Z)"
_BLANK_LINES = regex(rf"(?:[^\S\r\n]*+{LINE_END})*+")
_LINE = regex(rf"([^\r\n]*+){LINE_END}")


def line_at(source: str, start: int, end: int = maxsize) -> tuple[int, int]:
    """Where the text of the line ends, and where the next line starts."""
    found = _LINE.match(source, start, end)
    assert found is not None
    return found.end(1), found.end()


def line_start(source: str, offset: int, floor: int = 0) -> int:
    start = max(source.rfind("\n", floor, offset) + 1, floor)
    return max(source.rfind("\r", start, offset) + 1, start)


def lines(source: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """The start and the end of each line's text."""
    while start < end:
        found = match(_LINE, source, start, end)
        yield found.span(1)
        start = found.end()


def skip_blank_lines(source: str, start: int, end: int | None = None) -> int:
    return match(_BLANK_LINES, source, start, end).end()


def skip_verbatim(source: str, at: int, closes: Callable[[str], bool]) -> tuple[int, bool]:
    """Skips past a closing line, or a blank one, which keeps blocks short. Says whether it was closed."""
    while at < len(source):
        start, (end, at) = at, line_at(source, at)
        text = source[start:end].rstrip()
        if closes(text):
            return at, True
        if not text:
            break
    return at, False


def newline_of(text: str) -> str:
    """The line end that a text uses."""
    found = re.search(NEWLINE, text)
    return found[0] if found else "\n"


def split_lines(text: str) -> list[str]:
    return [text[start:end] for start, end in lines(text, 0, len(text))]


def split_after_lf(text: str) -> list[str]:
    """Lines as git and ispell count them, each with its end."""
    return re.findall(r"[^\n]*\n|[^\n]+", text)


def starts_of_lines(text: str) -> list[int]:
    return [0, *(found.end() for found in re.finditer(NEWLINE, text))]


def locate(starts: Sequence[int], offset: int) -> tuple[int, int]:
    """The line and the column in code points, both from 1."""
    line = bisect_right(starts, offset)
    return line, offset - starts[line - 1] + 1
