"""What a check reports."""

from dataclasses import dataclass, field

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
)
SEVERITIES = ("error", "warning", "info", "hint")
DEFAULT_SEVERITIES = dict.fromkeys(CODES, "warning") | {
    "malformed": "error",
    "unknown-word": "hint",
    "colloquial": "info",
    "style": "info",
}


@dataclass(frozen=True, slots=True)
class Rival:
    """A word that may have been meant."""

    word: str
    suggestion: str
    """The word as the source would have it, with any markup."""
    gain: int
    """By how much it beats the written word, on the evidence of the passage."""
    message: str
    """A key of messages.tsv."""
    term: str
    stem: str
    own_stem: str
    """The beginnings of the two words that tell them apart, or nothing if they differ only in an ending."""


@dataclass(frozen=True, slots=True)
class Doubt:
    """What `Checker.settle` needs to weigh a misspelling against the rest of the document."""

    word: str
    is_a_word: bool
    register: int
    rivals: tuple[Rival, ...]
    """The best first."""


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

    @property
    def underlined(self) -> bool:
        return self.severity != "hint"
