"""The one step that needs a whole document: its own words decide what a passage alone left in doubt."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import log

from eojeol.finding import Doubt, Finding, Rival
from eojeol.scoring.usage import Usage

USES_OF_A_TERM = 3
"""A document that has the same unknown word this often means it."""
SUPPORT, MOST_SUPPORT = 130, 300
"""What a correction gains in technical text, by the logarithm of the document's uses of it."""
DEFENCE, MOST_DEFENCE = 300, 600
"""What a real word gains against any correction, by the logarithm of its own uses."""
MOST_SUGGESTIONS = 5
RUNNER_UP = 600

Wording = Callable[[str, str, str], str]
"""Gives the message of a key, for a wrong word and a right one."""


def settled(findings: list[Finding], usage: Usage, wording: Wording) -> Iterator[Finding]:
    weighed = [
        found
        for finding in findings
        if (found := finding if finding.doubt is None else _weighed(finding, finding.doubt, usage, wording))
    ]
    uses = Counter(finding.term.rstrip("-") for finding in weighed if finding.term)
    for finding in weighed:
        term = finding.term.rstrip("-")
        if term and uses[term] >= USES_OF_A_TERM and finding.code != "unknown-word":
            message = wording("unknown", term, "")
            yield replace(finding, code="unknown-word", severity="hint", message=message, certain=False)
        else:
            yield finding


def offered(rivals: Sequence[Rival], gains: list[int]) -> tuple[str, ...]:
    """The suggestions that are worth showing, the best first."""
    ranked = sorted(range(len(gains)), key=lambda number: -gains[number])[:MOST_SUGGESTIONS]
    return tuple(
        rivals[number].suggestion for number in ranked if gains[number] > gains[ranked[0]] - RUNNER_UP
    )


def _weighed(finding: Finding, doubt: Doubt, usage: Usage, wording: Wording) -> Finding | None:
    gains = [rival.gain + _support(rival, doubt, usage) for rival in doubt.rivals]
    gain = max(gains)
    if gain <= 0:
        return None if doubt.is_a_word else replace(finding, doubt=None)
    best = doubt.rivals[gains.index(gain)]
    return Finding(
        finding.start,
        finding.end,
        "spelling",
        "warning",
        wording(best.message, doubt.word, best.word),
        offered(doubt.rivals, gains),
        finding.certain and best is doubt.rivals[0],
        best.term,
    )


def _support(rival: Rival, doubt: Doubt, usage: Usage) -> int:
    if not rival.stem or not (doubt.register or doubt.is_a_word):
        return 0
    uses, own_uses = usage.of(rival.stem), usage.of(rival.own_stem)
    # One stem may be the beginning of the other: 메시 and 메시지.
    if rival.stem.startswith(rival.own_stem):
        own_uses -= uses
    elif rival.own_stem.startswith(rival.stem):
        uses -= own_uses
    support = min(MOST_SUPPORT, SUPPORT * log(1 + uses)) * doubt.register / 100
    defence = min(MOST_DEFENCE, DEFENCE * log(max(1, own_uses))) if doubt.is_a_word else 0
    return int(support - defence)
