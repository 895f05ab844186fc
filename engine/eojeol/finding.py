"""What a check reports."""

from dataclasses import dataclass, field
from typing import NamedTuple

SPACING_CODES = ("extra-space", "missing-space")
CODES = (
    "extra-space",
    "missing-space",
    "spelling",
    "particle",
    "confusion",
    "malformed",
    "unknown-word",
    "colloquial",
    "style",
    "term",
    "placeholder",
)
SEVERITIES = ("error", "warning", "info", "hint")
DEFAULT_SEVERITIES = dict.fromkeys(CODES, "warning") | {
    "malformed": "error",
    "unknown-word": "hint",
    "colloquial": "info",
    "style": "info",
    "placeholder": "hint",
}


class Variant(NamedTuple):
    """Internal: one of several right ways to write something, reported where the document prefers another."""

    group: str
    form: str
    most_share: float = 0.5
    """The largest share of the group's uses at which this form is reported. At 0 it is only counted."""


@dataclass(frozen=True, slots=True)
class Finding:
    """One problem in a text. `start` and `end` count code points, and `end` is exclusive."""

    start: int
    end: int
    code: str
    severity: str
    message: str
    suggestions: tuple[str, ...] = ()
    """Replacements for exactly `text[start:end]`, the best first."""
    certain: bool = False
    """Whether the first suggestion is safe to apply unseen."""
    term: str = ""
    """The unknown noun without its particle, where adding it to a dictionary would end the finding."""
    doubt: object = field(default=None, compare=False, repr=False)
    """Internal: on a finding of `Checker.check_passage`, what the document may yet change. Else None."""
    rule: str = ""
    """The stable id of the rule that found it, such as `particle-apart`."""
    confidence: float = 1.0
    """The probability that this is a true error: above 0, and at most 1."""
    safe: bool = True
    """False where a program may depend on the text, as on a string in source code."""
    prose: str = field(default="", compare=False, repr=False)
    prose_suggestions: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """The marked text and the suggestions as a reader sees them: composed, and with no markup or escapes."""
    variant: Variant | None = field(default=None, compare=False, repr=False)

    @property
    def underlined(self) -> bool:
        return self.severity != "hint"
