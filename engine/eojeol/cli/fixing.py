"""Shows fixes as a diff."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import groupby
from typing import Any

from eojeol.cli.terminal import paint, printable


def unified_diff(path: str, old: str, new: str, *, for_terminal: bool, color: bool) -> str:
    """A patch for `git apply`. On a terminal its control characters are spelled out instead."""
    name = printable(path).lstrip("/")
    lines = [paint(f"--- a/{name}", "bold", color), paint(f"+++ b/{name}", "bold", color)]
    for line in _hunks(_lines(old), _lines(new)):
        text = line.removesuffix("\n")
        if for_terminal:
            text = printable(text.removesuffix("\r").expandtabs())
        style = {"-": "red", "+": "green", "@": "cyan"}.get(line[0])
        lines.append(paint(text, style, color) if style else text)
        if not line.endswith("\n"):
            lines.append("\\ No newline at end of file")
    return "\n".join(lines) + "\n"


def _lines(text: str) -> list[str]:
    return re.findall(r"[^\n]*\n|[^\n]+", text)


class _LineForLine(SequenceMatcher[str]):
    """Fixes rarely join lines, and then no search is needed, which would take quadratic time."""

    def __init__(self, old: list[str], new: list[str]) -> None:
        super().__init__()
        self._same = map(str.__eq__, old, new)

    def get_opcodes(self) -> list[Any]:
        opcodes, start = [], 0
        for same, run in groupby(self._same):
            end = start + len(list(run))
            opcodes.append(("equal" if same else "replace", start, end, start, end))
            start = end
        return opcodes


def _hunks(old: list[str], new: list[str]) -> Iterator[str]:
    matcher = _LineForLine(old, new) if len(old) == len(new) else SequenceMatcher(None, old, new)
    for group in matcher.get_grouped_opcodes():
        (_, old_start, _, start, _), (_, _, old_end, _, end) = group[0], group[-1]
        yield f"@@ -{old_start + 1},{old_end - old_start} +{start + 1},{end - start} @@\n"
        for kind, old_start, old_end, start, end in group:
            yield from ((" " if kind == "equal" else "-") + line for line in old[old_start:old_end])
            if kind != "equal":
                yield from ("+" + line for line in new[start:end])
