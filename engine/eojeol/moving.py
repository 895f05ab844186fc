"""Moves a finding along its text. An editor does that to every finding after the cursor at each keystroke."""

from dataclasses import fields, make_dataclass
from operator import attrgetter
from typing import Any

from eojeol.finding import Finding

_NAMES = [field.name for field in fields(Finding)]
_all_but_the_span = attrgetter(*_NAMES[2:])
_Thawed = make_dataclass("_Thawed", _NAMES, slots=True, repr=False, eq=False)
"""Laid out as a Finding is. Being frozen makes that about three times as slow to fill."""


def moved(finding: Finding, start: int) -> Finding:
    if start == finding.start:
        return finding
    copy: Any = _Thawed(start, start + finding.end - finding.start, *_all_but_the_span(finding))
    copy.__class__ = Finding
    return copy  # type: ignore[no-any-return]
