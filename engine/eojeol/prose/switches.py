"""The comments that switch checking off: for their line, the next line, a region or the file."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from eojeol.prose.assembly import excerpt
from eojeol.prose.block import Span
from eojeol.prose.lines import line_at, line_start, skip_blank_lines
from eojeol.prose.passage import Passage
from eojeol.prose.regex import regex

_SWITCH = regex(r"eojeol:[ \t]*+(ignore-next-line|ignore-file|ignore|off|on)(?!-?\w)")


class Switches:
    """Follows the switches from block to block."""

    def __init__(self, source: str, off: bool = False, next_line: bool = False) -> None:
        self.source = source
        self.off = off
        self.next_line = next_line
        """Whether the next line that is not blank, which lies in a later block, is ignored."""

    def apply(
        self, start: int, end: int, passages: Sequence[Passage], comments: Sequence[Span]
    ) -> tuple[Sequence[Passage], bool]:
        """What is left of a block's passages, and whether the block switches off the whole file."""
        source = self.source
        switches = [found for comment in comments for found in _SWITCH.finditer(source, *comment)]
        if not (switches or self.off or self.next_line):
            return passages, False
        silent = self._next_line(start, end) if self.next_line else []
        off_since = line = next_line = start
        done: set[str] = set()
        for switch in switches:
            if switch.start() >= next_line:
                line, next_line = (
                    line_start(source, switch.start(), next_line),
                    line_at(source, switch.end())[1],
                )
                done = set()
            kind = switch[1]
            if kind == "ignore":
                silent.append((line, next_line))
            elif kind == "ignore-next-line" and kind not in done:
                silent += self._next_line(next_line, end)
            elif kind == "off" and not self.off:
                self.off, off_since = True, switch.start()
            elif kind == "on" and self.off:
                self.off = False
                silent.append((off_since, switch.end()))
            done.add(kind)
        if self.off:
            silent.append((off_since, end))
        heard = _gaps(start, end, silent)
        left = [piece for passage in passages for piece in _within(passage, heard)]
        return left, any(switch[1] == "ignore-file" for switch in switches)

    def _next_line(self, at: int, end: int) -> list[Span]:
        at = skip_blank_lines(self.source, at, end)
        self.next_line = at >= end
        return [] if self.next_line else [(at, line_at(self.source, at)[1])]


def _gaps(start: int, end: int, spans: list[Span]) -> list[Span]:
    gaps = []
    for first, last in [*sorted(spans), (end, end)]:
        if start < first:
            gaps.append((start, first))
        start = max(start, last)
    return gaps


def _within(passage: Passage, spans: list[Span]) -> list[Passage]:
    pieces = []
    for at in range(bisect_right(spans, passage.starts[0], key=lambda span: span[1]), len(spans)):
        start, end = spans[at]
        if start >= passage.ends[-1]:
            break
        pieces += excerpt(passage, bisect_left(passage.starts, start), bisect_right(passage.ends, end))
    return pieces
