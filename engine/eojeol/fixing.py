"""Applies the fixes that are certain and safe. The command line and the server share it."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from eojeol.finding import Finding
from eojeol.prose.replacing import replacement

_MOST_ROUNDS = 10

IsLinked = Callable[[str], bool]
"""Takes the anchor of a heading, and says whether another file links to it."""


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
    syntax: str,
    unsafe: bool = False,
    is_linked: IsLinked | None = None,
) -> Fixed:
    """Fixes a text. `find` gives the findings of each new version.

    One fix can uncover another, so this goes on until none is left, and fixing again changes nothing.
    If fixes keep undoing each other they were not certain after all, and the text stays as it was.
    """
    fixed, count, remaining = text, 0, findings
    for _ in range(_MOST_ROUNDS):
        chosen = applicable(fixed, remaining, syntax=syntax, unsafe=unsafe, is_linked=is_linked)
        if not chosen:
            break
        fixed, count = _applied(fixed, chosen), count + len(chosen)
        remaining = find(fixed)
    else:
        fixed, count, remaining = text, 0, findings
    held = [] if unsafe else held_back(fixed, remaining, syntax=syntax, is_linked=is_linked)
    return Fixed(fixed, count, remaining, len(held))


def applicable(
    text: str,
    findings: Sequence[Finding],
    *,
    syntax: str,
    unsafe: bool = False,
    is_linked: IsLinked | None = None,
) -> list[Finding]:
    """The findings whose first suggestion one round of fixing applies. None overlaps another."""
    return [finding for finding, safe in _harmless(text, findings, syntax, is_linked) if safe or unsafe]


def held_back(
    text: str, findings: Sequence[Finding], *, syntax: str, is_linked: IsLinked | None = None
) -> list[Finding]:
    """The findings whose fix is certain, but is applied only with `unsafe`."""
    return [finding for finding, safe in _harmless(text, findings, syntax, is_linked) if not safe]


def _harmless(
    text: str, findings: Sequence[Finding], syntax: str, is_linked: IsLinked | None
) -> Iterator[tuple[Finding, bool]]:
    """The certain fixes that are not known to break a link or a table, and whether each is safe."""
    certain = [f for f in findings if f.certain and f.suggestions and _new(text, f) != text[f.start : f.end]]
    if not certain:
        return
    from eojeol.prose.pins import Pin, pins, width

    ahead = sorted(pins(text, syntax), key=lambda pin: -pin.start)
    touched: list[Pin] = []
    reached = 0
    for finding in sorted(certain, key=lambda finding: finding.start):
        if finding.start < reached:
            continue
        while ahead and ahead[-1].start < finding.end:
            touched.append(ahead.pop())
        touched = [pin for pin in touched if pin.end > finding.start]
        touched = [pin for pin in touched if not pin.anchor or (is_linked and is_linked(pin.anchor))]
        growth = width(_new(text, finding)) - width(text[finding.start : finding.end]) if touched else 0
        if any(pin.certain and (pin.room is None or growth > pin.room) for pin in touched):
            continue
        touched = [
            pin if pin.room is None else pin._replace(room=pin.room - max(growth, 0)) for pin in touched
        ]
        reached = finding.end
        yield finding, finding.safe and all(pin.certain for pin in touched)


def _new(text: str, finding: Finding) -> str:
    return replacement(text[finding.start : finding.end], finding.suggestions[0])


def _applied(text: str, findings: list[Finding]) -> str:
    parts: list[str] = []
    at = 0
    for finding in findings:
        parts += text[at : finding.start], _new(text, finding)
        at = finding.end
    return "".join(parts) + text[at:]
