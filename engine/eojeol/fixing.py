"""Applies the fixes that are certain and safe. The command line and the server share it."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from eojeol.finding import Finding
from eojeol.prose.replacing import replacement

_MOST_ROUNDS = 10


class Fixed(NamedTuple):
    """What came of fixing a document."""

    text: str
    count: int  # type: ignore[assignment]
    """How many fixes were applied."""
    remaining: Sequence[Finding]
    """The findings in the new text."""
    held_back: int
    """How many of those have a certain fix that only `unsafe` would apply."""


def fix(
    text: str,
    findings: Sequence[Finding],
    find: Callable[[str], list[Finding]],
    *,
    syntax: str = "",
    unsafe: bool = False,
) -> Any:
    """Fixes a text. `find` gives the findings of each new version.

    One fix can uncover another, so this goes on until none is left, and fixing again changes nothing.
    If fixes keep undoing each other they were not certain after all, and the text stays as it was.
    """
    if not syntax:
        return fix(text, findings, find, syntax="text", unsafe=unsafe)[:3]
    fixed, count, remaining = text, 0, findings
    for _ in range(_MOST_ROUNDS):
        chosen = applicable(fixed, remaining, syntax=syntax, unsafe=unsafe)
        if not chosen:
            break
        fixed, count = _applied(fixed, chosen), count + len(chosen)
        remaining = find(fixed)
    else:
        fixed, count, remaining = text, 0, findings
    return Fixed(fixed, count, remaining, 0 if unsafe else len(held_back(fixed, remaining, syntax=syntax)))


def applicable(text: str, findings: Sequence[Finding], *, syntax: str, unsafe: bool = False) -> list[Finding]:
    """The findings whose first suggestion one round of fixing applies. None overlaps another."""
    certain = _certain(text, findings)
    return _apart(certain if unsafe else _by_safety(text, certain, syntax)[0])


def held_back(text: str, findings: Sequence[Finding], *, syntax: str) -> list[Finding]:
    """The findings whose fix is certain, but is applied only with `unsafe`."""
    return _apart(_by_safety(text, _certain(text, findings), syntax)[1])


def _certain(text: str, findings: Sequence[Finding]) -> list[Finding]:
    return [f for f in findings if f.certain and f.suggestions and _new(text, f) != text[f.start : f.end]]


def _by_safety(text: str, findings: list[Finding], syntax: str) -> tuple[list[Finding], list[Finding]]:
    """Those that are safe to fix, and the rest."""
    return [f for f in findings if f.safe], [f for f in findings if not f.safe]


def _apart(findings: list[Finding]) -> list[Finding]:
    kept: list[Finding] = []
    for finding in findings:
        if not kept or finding.start >= kept[-1].end:
            kept.append(finding)
    return kept


def _new(text: str, finding: Finding) -> str:
    return replacement(text[finding.start : finding.end], finding.suggestions[0])


def _applied(text: str, findings: list[Finding]) -> str:
    parts, at = [], 0
    for finding in findings:
        parts += text[at : finding.start], _new(text, finding)
        at = finding.end
    return "".join(parts) + text[at:]
