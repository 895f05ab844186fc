"""Shows fixes as a diff."""

import os
import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import groupby
from typing import Any

from eojeol.cli.terminal import decoded, defused, paint, printable
from eojeol.prose.lines import split_after_lf


def unified_diff(path: str, old: str, new: str, *, for_terminal: bool, color: bool) -> str:
    """A patch for `git apply`. On a terminal its control characters are spelled out instead."""
    lines = [
        paint(f"{sign} {_named(side + path)}", "bold", color) for sign, side in (("---", "a/"), ("+++", "b/"))
    ]
    for line in _hunks(split_after_lf(old), split_after_lf(new)):
        text = line.removesuffix("\n")
        if for_terminal:
            text = printable(text.removesuffix("\r").expandtabs())
        style = {"-": "red", "+": "green", "@": "cyan"}.get(line[0])
        lines.append(paint(text, style, color) if style else text)
        if not line.endswith("\n"):
            lines.append("\\ No newline at end of file")
    return _shielded("\n".join(lines) + "\n")


def _named(path: str) -> str:
    """A name as git writes it: in quotes if it has odd characters, and with a tab to end one with spaces."""
    name = decoded(path)
    if printable(name) == name and name.encode() == os.fsencode(path) and not {'"', "\\"} & set(name):
        return name + "\t" * (" " in name)
    octets = (
        chr(octet) if re.match(rb"[\w ./-]", bytes([octet])) else f"\\{octet:03o}"
        for octet in os.fsencode(path)
    )
    return f'"{"".join(octets)}"'


def _shielded(patch: str) -> str:
    """A patch must keep its text, so GitHub's runner is told to obey none of it. git skips these lines."""
    if defused(lines := patch.replace("\r", "\n")) == lines:
        return patch
    from hashlib import sha256

    token = sha256(patch.encode(errors="replace")).hexdigest()
    return f"::stop-commands::{token}\n{patch}::{token}::\n"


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
