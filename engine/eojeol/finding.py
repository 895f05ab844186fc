"""What a check reports."""

from dataclasses import dataclass

CODES = ("extra-space", "missing-space", "spelling", "particle", "confusion", "malformed", "unknown-word")
SEVERITIES = ("error", "warning", "info", "hint")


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

    @property
    def underlined(self) -> bool:
        return self.severity != "hint"
