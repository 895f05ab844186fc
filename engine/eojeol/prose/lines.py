"""Lines as editors count them: they end in LF, CRLF or CR, and in nothing else."""

import re
from bisect import bisect_right
from collections.abc import Iterator

from eojeol.prose.regex import match, regex

NEWLINE = r"(?:\r\n?+|\n)"
LINE_END = rf"(?:{NEWLINE}|\Z)"
_BLANK_LINES = regex(rf"(?:[^\S\r\n]*+{LINE_END})*+")
_LINE = regex(rf"([^\r\n]*+){LINE_END}")


def line_at(source: str, start: int) -> tuple[int, int]:
    """Where the text of the line ends, and where the next line starts."""
    found = _LINE.match(source, start)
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


def newline_of(text: str) -> str:
    """The line end that a text uses."""
    found = re.search(NEWLINE, text)
    return found[0] if found else "\n"


def split_lines(text: str) -> list[str]:
    return [text[start:end] for start, end in lines(text, 0, len(text))]


class LineTable:
    """Finds the line of an offset."""

    def __init__(self, text: str) -> None:
        self.starts = [0, *(found.end() for found in re.finditer(NEWLINE, text))]

    def locate(self, offset: int) -> tuple[int, int]:
        """The line and the column in code points, both from 1."""
        line = bisect_right(self.starts, offset)
        return line, offset - self.starts[line - 1] + 1
