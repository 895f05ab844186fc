"""Moves a finding along its text. An editor does that to every finding after the cursor at each keystroke."""

from dataclasses import fields
from operator import attrgetter

from eojeol.finding import Finding

_all_but_the_span = attrgetter(*[field.name for field in fields(Finding)][2:])


def moved(finding: Finding, start: int) -> Finding:
    if start == finding.start:
        return finding
    return Finding(start, start + finding.end - finding.start, *_all_but_the_span(finding))
