"""Tells the lines that a text has gained from those that it had. A line that has only moved is not new."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence

from eojeol.finding import Finding
from eojeol.hangul import compose
from eojeol.prose.lines import split_lines, starts_of_lines

_CONTEXTS = ((1, 1), (1, 0), (0, 1), (0, 0))
"""How many lines before and after must match too. Among equal lines, neighbours tell which was there."""


def on_new_lines(findings: Sequence[Finding], text: str, earlier: str) -> list[Finding]:
    new, starts = new_lines(text, earlier), starts_of_lines(text)
    return [
        finding
        for finding in findings
        if not new.isdisjoint(
            range(bisect_right(starts, finding.start), bisect_right(starts, finding.end - 1) + 1)
        )
    ]


def new_lines(text: str, earlier: str) -> set[int]:
    """Their numbers, from 1. Line ends and normal forms make no difference."""
    numbers, lines = _written_lines(text)
    _, old_lines = _written_lines(earlier)
    unmatched, unused = set(range(1, len(lines) - 1)), set(range(1, len(old_lines) - 1))
    for before, after in _CONTEXTS:
        places = defaultdict(list)
        for at in sorted(unused):
            places[tuple(old_lines[at - before : at + after + 1])].append(at)
        for at in sorted(unmatched):
            if twins := places.get(tuple(lines[at - before : at + after + 1])):
                unused.remove(twins.pop())
                unmatched.remove(at)
    return {numbers[at - 1] for at in unmatched}


def _written_lines(text: str) -> tuple[list[int], list[str]]:
    """The numbers of the lines that are not blank, and those lines between two empty ones."""
    written = {number: line for number, line in enumerate(split_lines(compose(text)), 1) if line.strip()}
    return list(written), ["", *written.values(), ""]
