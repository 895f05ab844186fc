"""What the checks of style share."""

from eojeol.checks.candidate import ADVICE, Candidate
from eojeol.checks.word_lists import listed_words


def advice(rule: str, start: int, end: int, text: str) -> Candidate:
    """It has no features: whoever switches a rule on wants to see every place that it matches."""
    return Candidate(rule=rule, family=ADVICE, start=start, end=end, text=text, features={})


def replacements(section: str) -> dict[str, str]:
    """The `written=better` items of a section of lists/style.txt."""
    return {
        old: new for item in sorted(listed_words("style", section)) for old, _, new in [item.partition("=")]
    }
