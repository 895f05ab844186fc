"""`ignore-patterns`: text that is not prose. RE2 matches them, since it never backtracks."""

import re
import time
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Any

from eojeol.errors import Bilingual, EojeolError
from eojeol.hangul import compose
from eojeol.house.choices import shown
from eojeol.pending import Pending
from eojeol.prose.block import Span
from eojeol.prose.passage import Passage

LARGEST_PROGRAM = 10_000
"""A search takes at most the length of the text times the size of the pattern, so both have a limit."""
LONGEST_PIECE = 16_384
REST_OF_LINE = 1000
SECONDS_AT_ONCE = 1.0
"""Each of many searches may still read to the end of the piece. An ordinary pattern takes milliseconds."""

_CHANGING = re.compile("\r\n?|[^\r\u0300-\u036f\u1160-\u11ff][\u0300-\u036f\u1160-\u11ff]+|[\ud800-\udfff]")
_LINE_END = re.compile("[\r\n]")


def compile_pattern(pattern: str) -> Any:
    import re2

    options = re2.Options()
    options.log_errors = False
    options.never_capture = True
    options.max_mem = 2 << 20
    try:
        compiled = re2.compile("(?m)" + compose(pattern), options)
        if compiled.programsize <= LARGEST_PROGRAM:
            return compiled
        cause = "pattern too large"
    except (re2.error, UnicodeError) as error:
        reason = error.args[0]
        cause = (reason.decode(errors="replace") if isinstance(reason, bytes) else str(error)).split(":")[0]
    raise EojeolError(
        Bilingual(
            f"{shown(pattern)} is not a valid pattern ({cause}); RE2 has no look-around or back-references",
            f"올바른 패턴이 아닙니다({cause}): {shown(pattern)}. 전후방 탐색과 역참조는 쓸 수 없습니다",
        )
    )


class IgnoredText:
    """Drops the findings that touch a match, be it in a passage's prose or in the lines of its source."""

    def __init__(self, patterns: Iterable[str]) -> None:
        self._patterns = {pattern: compile_pattern(pattern) for pattern in patterns}

    def outside(self, findings: Sequence[Pending], passage: Passage, source: str) -> list[Pending]:
        """`findings` have offsets into the source."""
        if not findings:
            return []
        start, end = _whole_lines(source, passage.starts[0], passage.ends[-1])
        lines, origins = _normalized(source[start:end])
        spans = [(start + origins[first], start + origins[last]) for first, last in self._matches(lines)]
        if passage.text != lines:
            prose = re.sub("[\ud800-\udfff]", "\ufffd", passage.text)
            spans += [(passage.starts[first], passage.ends[last - 1]) for first, last in self._matches(prose)]
        spans.sort()
        reach = list(accumulate((last for _, last in spans), max, initial=0))
        return [finding for finding in findings if reach[bisect_left(spans, (finding.end,))] <= finding.start]

    def _matches(self, text: str) -> Iterator[Span]:
        for pattern, compiled in self._patterns.items():
            for start in range(0, len(text), LONGEST_PIECE):
                deadline = time.thread_time() + SECONDS_AT_ONCE
                for match in compiled.finditer(text[start : start + LONGEST_PIECE]):
                    if match.end() > match.start():
                        yield start + match.start(), start + match.end()
                    if time.thread_time() > deadline:
                        del self._patterns[pattern]
                        raise EojeolError(
                            Bilingual(
                                f"ignore-patterns: {shown(pattern)} takes too long; make it simpler",
                                f"ignore-patterns: 너무 오래 걸리는 패턴입니다: {shown(pattern)}",
                            )
                        )


def _whole_lines(source: str, start: int, end: int) -> Span:
    earliest = max(0, start - REST_OF_LINE)
    first = max(earliest, *(source.rfind(mark, earliest, start) + 1 for mark in "\r\n"))
    line_end = _LINE_END.search(source, end, end + REST_OF_LINE)
    return first, line_end.start() if line_end else min(len(source), end + REST_OF_LINE)


def _normalized(text: str) -> tuple[str, list[int]]:
    """The text composed and with plain line ends, and where each of its places came from."""
    parts, origins, done = [], [], 0
    for found in _CHANGING.finditer(text):
        plain = "\n" if found[0][0] == "\r" else compose(found[0]).encode(errors="replace").decode()
        parts += [text[done : found.start()], plain]
        origins += [*range(done, found.start()), *[found.start()] * len(plain)]
        done = found.end()
    return "".join(parts) + text[done:], [*origins, *range(done, len(text) + 1)]
