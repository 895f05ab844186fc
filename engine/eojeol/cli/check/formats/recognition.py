"""Knows a report of ours by its text, so that `--output` replaces nothing else."""

import os
import re

from eojeol.regex import regex

_SAMPLE = 65536
_COLOUR = regex(r"\x1b\[\d+m")
_OPENINGS = {
    "text": r".{1,4096}?:\d+:\d+: (?:(?:error|warning|info|hint)\[[a-z-]+\] .*\n.* \| |\S+ = .*: )",
    "json": r'\{"path": ".*", "line": \d+, "column": \d+, "end_line": ',
    "sarif": r'\{"\$schema": "[^"]*", "version": "[^"]*", "runs": \[\{"tool": \{"driver": \{"name": "eojeol"',
    "github": r"::\w+ file=.*,title=eojeol \(",
    "gitlab": r'\[\n(?:\]\n\Z|\{"check_name": "[^"]*", "description": )',
    "junit": r'<\?xml [^>]*>\n<testsuites name="eojeol">',
    "html": r"<!DOCTYPE html>\n<!-- eojeol: ignore-file -->\n(?s:.{0,400})Content-Security-Policy",
    "statistics": r' +\S+ +--fix  \S+\n|\{"rule": "[^"]*", "code": "[^"]*", "count": ',
    "list-unknown": r"(?:.*  # \d+(?: \(.*\?\))?\n)+\Z",
}
_PATCH = r'(?:::stop-commands::\w+\n)?--- "?a/.*\n\+\+\+ "?b/'
"""Anyone may have made a patch, so only another replaces it."""


def may_be_replaced(path: str, *, by_a_patch: bool) -> bool:
    """Whether a file is missing, empty or an earlier report."""
    if not os.path.isfile(path):
        return True
    with open(path, "rb") as file:
        data = file.read(_SAMPLE)
    # Only whole lines, but for a report that is one long line.
    data = data[: data.rfind(b"\n") + 1] if len(data) == _SAMPLE and b"\n" in data else data
    text = _COLOUR.sub("", data.decode(errors="replace").replace("\r\n", "\n"))
    openings = [*_OPENINGS.values(), *[_PATCH] * by_a_patch]
    return not data.strip() or any(re.match(opening, text) for opening in openings)
