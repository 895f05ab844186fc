"""The one decision: from the odds of a place's rival edits to an underline, a hint or nothing."""

from collections.abc import Sequence
from typing import Final, NamedTuple

from eojeol.checks.candidate import Candidate
from eojeol.finding import Doubt, Finding, Rival
from eojeol.messages import worded
from eojeol.rules import rule_named
from eojeol.scoring.contests import Contest, odds_of
from eojeol.scoring.weights import Weights

UNKNOWN: Final = "unknown-word"
MOST_SUGGESTIONS: Final = 5
LEAST_SHARE: Final = 0.02
"""A suggestion with a smaller part of the best one's odds is not worth a line in a menu."""


class Decision(NamedTuple):
    """What is made of one place."""

    winner: Rival
    """The rival whose rule and message the finding has."""
    offered: tuple[Rival, ...]
    confidence: float
    """That the text is wrong."""
    fix_confidence: float
    """That the text is wrong, and the first suggestion mends it."""
    underlined: bool
    certain: bool


def doubt_of(contest: Contest, text: str) -> Doubt:
    """A contest apart from its place in the text, so that it outlasts edits elsewhere."""
    start, end = contest.start, contest.end
    rivals: list[Rival] = []
    elsewhere = 0.0
    for candidate in contest.rivals:
        if start <= candidate.start and candidate.end <= end:
            rivals.append(_rival(candidate, text, start, end))
        else:
            elsewhere += odds_of(candidate.score)
    return Doubt(text[start:end], tuple(rivals), elsewhere)


def _rival(candidate: Candidate, text: str, start: int, end: int) -> Rival:
    stems = candidate.stems
    word = (
        ""
        if candidate.text is None
        else text[start : candidate.start] + candidate.text + text[candidate.end : end]
    )
    return Rival(
        word=word,
        suggestion=word,
        score=candidate.score,
        family=candidate.family,
        rule=candidate.rule,
        message=candidate.message,
        wrong=candidate.wrong or text[candidate.start : candidate.end],
        right=candidate.right or (candidate.text or text[candidate.start : candidate.end]).strip(),
        term=candidate.term,
        lemma=candidate.lemma,
        stems=None if stems is None else (stems.written, stems.meant, stems.is_by_ear),
        is_arguable=candidate.is_arguable,
    )


def decide(doubt: Doubt, scores: Sequence[float], weights: Weights) -> Decision | None:
    """`scores` are those of the doubt's rivals. None if there is nothing to report."""
    odds = [odds_of(score) for score in scores]
    total = sum(odds) + doubt.elsewhere
    # Checks that propose the same edit add their odds. The one that says most speaks for them.
    by_word: dict[str, float] = {}
    speakers: dict[str, Rival] = {}
    for _, number in sorted([(-score, number) for number, score in enumerate(scores)]):
        rival = doubt.rivals[number]
        by_word[rival.word] = by_word.get(rival.word, 0.0) + odds[number]
        if rival.word not in speakers or _eloquence(rival) > _eloquence(speakers[rival.word]):
            speakers[rival.word] = rival
    words = [word for _, word in sorted([(-share, word) for word, share in by_word.items() if word])]
    offered = tuple(
        [speakers[w] for w in words[:MOST_SUGGESTIONS] if by_word[w] >= LEAST_SHARE * by_word[words[0]]]
    )
    confidence = weights.confidence(total)
    winner = offered[0] if offered else speakers[""]
    if confidence < weights.underline or winner.rule == UNKNOWN:
        unknown = [rival for rival in doubt.rivals if rival.rule == UNKNOWN]
        return Decision(unknown[0], offered, confidence, 0.0, False, False) if unknown else None
    fix_confidence = confidence * by_word[winner.word] / total if offered else 0.0
    certain = fix_confidence >= weights.certain and may_be_certain(doubt, winner, weights)
    return Decision(winner, offered, confidence, fix_confidence, True, certain)


def _eloquence(rival: Rival) -> int:
    """A rule for the very context says more than a known error's reason, and that more than a slip."""
    return 2 if rival.family in ("context-rule", "sentence-rule") else int(rival.message is not None)


def may_be_certain(doubt: Doubt, winner: Rival, weights: Weights) -> bool:
    """Letters are changed unseen only for a known error, and never where spaces alone would also do."""
    if "\n" in doubt.word or winner.is_arguable or rule_named(winner.rule).severity == "info":
        return False
    if _moves_only_spaces(doubt, winner):
        return True
    rivals = doubt.rivals
    return any(
        rival.word == winner.word and rule_named(rival.rule).automatic for rival in rivals
    ) and not any(
        _moves_only_spaces(doubt, rival) and weights.confidence(odds_of(rival.score)) >= weights.underline
        for rival in rivals
    )


def _moves_only_spaces(doubt: Doubt, rival: Rival) -> bool:
    return rival.word.replace(" ", "") == doubt.word.replace(" ", "")


def finding_of(decision: Decision, place: Finding, language: str) -> Finding:
    """`place` gives the span, and what is known of the source there."""
    winner = decision.winner
    rule = rule_named(winner.rule)
    term = winner.term
    return Finding(
        start=place.start,
        end=place.end,
        code=rule.code,
        severity=rule.severity,
        message=worded((winner.message or rule.message)[language], winner.wrong, winner.right),
        suggestions=tuple([rival.suggestion for rival in decision.offered]),
        certain=decision.certain,
        term=term,
        rule=rule.id,
        confidence=min(1.0, max(0.001, round(decision.confidence, 3))),
        safe=place.safe,
        prose=place.prose,
        prose_suggestions=tuple([rival.word for rival in decision.offered]),
    )
