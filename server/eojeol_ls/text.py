"""A document's text and line table: the one place where positions and offsets are converted.

pygls has its own, but it also breaks lines at U+2028 and form feeds, which LSP does not, and it
splits the whole text again for each conversion.
"""

import codecs
import re
from typing import NamedTuple

from lsprotocol.types import Position, Range

from eojeol.incremental.change import TextChange
from eojeol.incremental.offsets import Offsets
from eojeol.prose.lines import NEWLINE, starts_of_lines

_ORIGIN = 0, 0, 0
"""An offset, with its line and column."""
_LINE_END = re.compile(NEWLINE)
_CODEC_AND_UNIT = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Replacement(NamedTuple):
    """A change that is yet to be made: `text` is to stand where `start:end` does."""

    start: int
    end: int
    text: str


class Text:
    """A document's characters, addressed by offsets here and by lines and columns in the editor."""

    def __init__(self, source: str, position_encoding: str) -> None:
        self.source = source
        self.utf8_size = _utf8_size(source)
        codec, self._unit = _CODEC_AND_UNIT[position_encoding]
        self._encode = codecs.getencoder(codec)
        self._line_starts = Offsets(starts_of_lines(source))
        # Findings are converted in order, so on a very long line each goes on from the one before.
        self._last = _ORIGIN

    @property
    def line_count(self) -> int:
        return len(self._line_starts)

    def offset_at(self, position: Position) -> int:
        """A position past the end of its line or of the text, or inside a character, falls back."""
        if position.line >= self.line_count:
            return len(self.source)
        start = self._line_starts[position.line]
        is_last = position.line + 1 == self.line_count
        line_end = len(self.source) if is_last else self._line_starts[position.line + 1]
        line = self.source[start : min(line_end, start + position.character)].rstrip("\r\n")
        low, high, units = 0, len(line), position.character
        while low < high:
            middle = (low + high + 1) // 2
            if (width := self._width(line[low:middle])) <= units:
                low, units = middle, units - width
            else:
                high = middle - 1
        return start + low

    def line_and_column_at(self, offset: int) -> tuple[int, int]:
        line = self._line_starts.count_below(offset + 1) - 1
        start, last_line, column = self._last
        if line != last_line or offset < start:
            start, column = self._line_starts[line], 0
        column += self._width(self.source[start:offset])
        self._last = offset, line, column
        return line, column

    def position_at(self, offset: int) -> Position:
        return Position(*self.line_and_column_at(offset))

    def range_of(self, start: int, end: int) -> Range:
        return Range(self.position_at(start), self.position_at(end))

    def span_of(self, range_: Range) -> tuple[int, int]:
        start, end = sorted((self.offset_at(range_.start), self.offset_at(range_.end)))
        return start, end

    def replace(self, start: int, end: int, inserted: str) -> TextChange:
        """Returns only what really changed, since some editors resend a whole line or the whole text."""
        removed = self.source[start:end]
        head = _common_prefix_length(removed, inserted)
        tail = _common_prefix_length(removed[head:][::-1], inserted[head:][::-1])
        edit = TextChange(start + head, end - tail, start + len(inserted) - tail)

        self.source = "".join((self.source[:start], inserted, self.source[end:]))
        self.utf8_size += _utf8_size(inserted) - _utf8_size(removed)
        self._last = _ORIGIN
        self._update_line_starts(edit)
        return edit

    def _update_line_starts(self, edit: TextChange) -> None:
        # One character more on each side, because an edit can part or join a CR and an LF.
        matches = _LINE_END.finditer(self.source, max(edit.start - 1, 0), edit.new_end + 1)
        starts = [match.end() for match in matches if match.end() <= edit.new_end]
        first = self._line_starts.count_below(max(edit.start, 1))
        stop = self._line_starts.count_below(edit.old_end + 1)
        self._line_starts.splice(first, stop, starts, edit.shift)

    def _width(self, text: str) -> int:
        return len(self._encode(text, "surrogatepass")[0]) // self._unit


def _utf8_size(text: str) -> int:
    return len(text.encode("utf-8", "surrogatepass"))


def _common_prefix_length(one: str, other: str) -> int:
    low, high = 0, min(len(one), len(other))
    while low < high:
        middle = (low + high + 1) // 2
        if one[low:middle] == other[low:middle]:
            low = middle
        else:
            high = middle - 1
    return low
