"""Applies the fixes that are certain. The command line and the server share it."""

from collections.abc import Callable, Sequence

from eojeol.finding import Finding
from eojeol.prose.replacing import replacement

_MOST_ROUNDS = 10


def fix(
    text: str, findings: Sequence[Finding], find: Callable[[str], list[Finding]]
) -> tuple[str, int, Sequence[Finding]]:
    """The fixed text, the number of fixes and the findings that remain.

    One fix can uncover another, so this goes on until none is left, and fixing again changes nothing.
    If fixes keep undoing each other they were not certain after all, and the text stays as it was.
    """
    fixed, count, remaining = text, 0, findings
    for _ in range(_MOST_ROUNDS):
        fixed, applied = _apply(fixed, remaining)
        if not applied:
            return fixed, count, remaining
        count += applied
        remaining = find(fixed)
    return text, 0, findings


def _apply(text: str, findings: Sequence[Finding]) -> tuple[str, int]:
    parts, at = [], 0
    for finding in findings:
        if finding.certain and finding.suggestions and finding.start >= at:
            old = text[finding.start : finding.end]
            if (new := replacement(old, finding.suggestions[0])) != old:
                parts.append(text[at : finding.start] + new)
                at = finding.end
    return "".join(parts) + text[at:], len(parts)
