"""What a check reports."""

from collections.abc import Mapping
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


class Rival(NamedTuple):
    """Internal: one of the edits that were weighed for a finding. It is a candidate without its features."""

    word: str
    """What would replace the marked prose; empty for an error that no check can mend."""
    suggestion: str
    """The same as the source would have it, with any markup."""
    score: float
    family: str
    rule: str
    message: Mapping[str, str] | None
    wrong: str
    right: str
    term: str
    lemma: str
    stems: tuple[str, str, bool] | None
    is_arguable: bool


class Doubt(NamedTuple):
    """Internal: what `Checker.settle` needs to weigh a finding against the rest of the document."""

    word: str
    rivals: tuple[Rival, ...]
    elsewhere: float
    """The odds of the edits that reach beyond the marked text."""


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
    doubt: Doubt | None = field(default=None, compare=False, repr=False)
    """Internal: what the rest of the document may yet change. None once the finding is settled."""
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
