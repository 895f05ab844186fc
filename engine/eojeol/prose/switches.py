"""The comments that switch checking off, or only some rules: for a line, a region or the file."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace

from eojeol.prose.assembly import excerpt
from eojeol.prose.block import Span
from eojeol.prose.lines import line_at, line_start, skip_blank_lines
from eojeol.prose.passage import Passage
from eojeol.regex import regex

Rules = frozenset[str]
NONE: Rules = frozenset()
SWITCH_SIGN = "eojeol:"
_EVERY = "*"
_SWITCH = regex(r"eojeol:[ \t]*+(ignore-next-line|ignore-file|ignore|off|on)(?!-?\w)(?:\[([^\[\]\r\n]*+)\])?")


class Switches:
    """Follows the switches from block to block."""

    def __init__(self, source: str, off: Rules = NONE, next_line: Rules = NONE) -> None:
        self.source = source
        self.off = off
        self.next_line = next_line
        """What is ignored on the next line that is not blank, which lies in a later block."""

    def apply(
        self, start: int, end: int, passages: Sequence[Passage], comments: Sequence[Span]
    ) -> tuple[Sequence[Passage], bool]:
        """What is left of a block's passages, and whether the block switches off the whole file."""
        source = self.source
        switches = [found for comment in comments for found in _SWITCH.finditer(source, *comment)]
        if not (switches or self.off or self.next_line):
            return passages, False
        by_line: dict[Span, Rules] = {}
        regions: list[tuple[int, int, Rules]] = []
        pending, self.next_line = self.next_line, NONE
        first_line = self._line_from(start, end)
        self._ignore_line(first_line, pending, by_line)
        if first_line and first_line[1] == end < len(source) and source[end - 1] not in "\r\n":
            # The line goes on in the next block.
            self.next_line = pending
        off_since, line, following, ignores_file = start, (start, start), None, False
        for switch in switches:
            if switch.start() >= line[1]:
                line = line_start(source, switch.start(), line[1]), line_at(source, switch.end())[1]
                following = self._line_from(line[1], end)
            kind, rules = switch[1], frozenset((switch[2] or "").replace(",", " ").split() or [_EVERY])
            if kind == "ignore":
                self._ignore_line(line, rules, by_line)
            elif kind == "ignore-next-line":
                # Several of these may stand one above the other.
                self._ignore_line(following, rules | (by_line.get(line, NONE) - {_EVERY}), by_line)
            elif kind == "ignore-file" and _EVERY in rules:
                ignores_file = True
            else:
                at = switch.end() if kind == "on" else switch.start()
                regions.append((off_since, at, self.off))
                off_since = at
                self.off = self.off | rules if kind != "on" else NONE if _EVERY in rules else self.off - rules
        spans = [*regions, (off_since, end, self.off), *((*span, rules) for span, rules in by_line.items())]
        heard = _gaps(start, end, [(first, last) for first, last, rules in spans if _EVERY in rules])
        left = [piece for passage in passages for piece in _within(passage, heard)]
        if named := [span for span in spans if span[2] and _EVERY not in span[2] and span[0] < span[1]]:
            left = [replace(passage, ignored_rules=named) for passage in left]
        return left, ignores_file

    def _line_from(self, at: int, end: int) -> Span | None:
        """The next line that is not blank, if the block has one."""
        at = skip_blank_lines(self.source, at, end)
        return (at, line_at(self.source, at, end)[1]) if at < end else None

    def _ignore_line(self, line: Span | None, rules: Rules, by_line: dict[Span, Rules]) -> None:
        if line is None:
            self.next_line |= rules
        else:
            by_line[line] = by_line.get(line, NONE) | rules


def switch_reaches_back(source: str, offset: int) -> int | None:
    """The start of the line that `offset` lies within, if a switch further on in it may act on all of it."""
    if offset and source[offset - 1] not in "\r\n":
        sign = source.find(SWITCH_SIGN, offset)
        if sign >= 0 and (start := line_start(source, sign)) < offset:
            return start
    return None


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
