"""What the checks share whose findings are exact, and so are not weighed."""

from eojeol.checks.candidate import ADVICE, Candidate


def advice(rule: str, start: int, end: int, text: str | None) -> Candidate:
    """It has no features: every place that matches is shown, at the rule's severity."""
    return Candidate(rule=rule, family=ADVICE, start=start, end=end, text=text, features={})
