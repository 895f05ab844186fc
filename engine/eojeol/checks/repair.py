"""A change that a check proposes for a stretch of a passage."""

from collections.abc import Mapping
from dataclasses import dataclass

from eojeol.finding import Doubt


@dataclass(frozen=True, slots=True)
class Wording:
    wording: Mapping[str, str]
    """By language."""
    wrong: str = ""
    right: str = ""


@dataclass(frozen=True, slots=True)
class Repair:
    start: int
    end: int
    gain: int
    """Of two repairs that overlap, the one with more is reported."""
    code: str
    message: Wording
    suggestions: tuple[str, ...] = ()
    certain: bool = False
    term: str = ""
    severity: str = ""
    """Only where it differs from the code's own."""
    doubt: Doubt | None = None
