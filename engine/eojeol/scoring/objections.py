"""What a rule knows against an edit counts against it whichever check proposes it."""

from eojeol.checks.candidate import OBJECTION, Candidate
from eojeol.checks.parsed_passage import ParsedPassage


def heed_objections(passage: ParsedPassage) -> None:
    """Turns the objections among the candidates into a feature of the others."""
    objections = [c for c in passage.candidates if c.family == OBJECTION or "cue-against" in c.features]
    if not objections:
        return
    passage.candidates = [candidate for candidate in passage.candidates if candidate.family != OBJECTION]
    for candidate in passage.candidates:
        if "cue-against" not in candidate.features and any(
            _are_alike(candidate, objection, passage.text) for objection in objections
        ):
            candidate.features["a-rule-objects"] = 1.0
            candidate.is_arguable = True


def _are_alike(one: Candidate, other: Candidate, text: str) -> bool:
    if one.text is None or other.text is None or one.end <= other.start or other.end <= one.start:
        return False
    start, end = min(one.start, other.start), max(one.end, other.end)
    return (
        text[start : one.start] + one.text + text[one.end : end]
        == text[start : other.start] + other.text + text[other.end : end]
    )
