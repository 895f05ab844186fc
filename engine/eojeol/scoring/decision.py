"""The one decision: from the odds of a place's rival edits to an underline, a hint or nothing."""

from collections.abc import Sequence
from typing import Final, NamedTuple

from eojeol.checks.candidate import CLASH, SLIP, SLIP_FOR_A_WORD, is_of_a_rule
from eojeol.pending import Doubt, Rival
from eojeol.rules import listed_rules, rule_named
from eojeol.scoring.weights import Weights, odds_of

UNKNOWN: Final = "unknown-word"
CONFUSION: Final = "confusion"
LEAST_FOR_A_GOOD_WORD: Final = 0.2
"""Any word could be meant for another, so with less confidence than this it does not get even a hint."""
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
    underlined: bool
    is_likely: bool
    """Whether it would be underlined in a text full of errors. Then it is at least a hint."""
    sureness: float
    """That the text is wrong and the first suggestion mends it, by the rules that may be trusted to say so.
    It is 0 for an edit that may not be made unseen, and the same however careful the writer."""


def decide(doubt: Doubt, scores: Sequence[float], weights: Weights, carelessness: float = 0.0) -> Decision:
    """`scores` are those of the doubt's rivals. `carelessness` is the writer's, from 0 to 1."""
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
    winner = offered[0] if offered else speakers[""]
    is_an_error = winner.rule != UNKNOWN
    sureness = 0.0
    if offered and may_be_certain(doubt, winner, weights):
        agreeing = [number for number, rival in enumerate(doubt.rivals) if rival.word == winner.word]
        trusted = sum([odds[number] for number in agreeing if weights.trusts(doubt.rivals[number].rule)])
        if trusted:
            # The search for slips is never certain by itself, but bears out a known error.
            slips = [n for n in agreeing if doubt.rivals[n].family == SLIP]
            trusted += sum([odds[n] for n in slips if not weights.trusts(doubt.rivals[n].rule)])
            rest = total - by_word[winner.word]
            rules = [doubt.rivals[number].rule for number in agreeing]
            sureness = weights.sureness(trusted + rest, rules) * trusted / (trusted + rest)
    for_this_writer = _odds_for(carelessness, doubt, scores, weights)
    confidence = weights.confidence(for_this_writer)
    is_a_good_word = winner.family == SLIP_FOR_A_WORD or rule_named(winner.rule).code == CONFUSION
    underlined = is_an_error and weights.underlines(for_this_writer)
    is_worth_a_hint = underlined or confidence >= LEAST_FOR_A_GOOD_WORD or not is_a_good_word
    return Decision(
        winner=winner,
        offered=offered,
        confidence=confidence,
        underlined=underlined,
        is_likely=is_an_error
        and is_worth_a_hint
        and weights.underlines(_odds_for(1.0, doubt, scores, weights)),
        sureness=sureness,
    )


def _odds_for(carelessness: float, doubt: Doubt, scores: Sequence[float], weights: Weights) -> float:
    total = doubt.elsewhere
    for number, rival in enumerate(doubt.rivals):
        total += weights.odds(scores[number], rival.family, carelessness)
    return total


def _eloquence(rival: Rival) -> int:
    """A rule for the very context says most; then a clash, a known error's reason, and last a slip."""
    if is_of_a_rule(rival.family):
        return 2 if rival.family == CLASH else 3
    return int(rival.reasons[0].message is not None)


def may_be_certain(doubt: Doubt, winner: Rival, weights: Weights) -> bool:
    """Letters are changed unseen only for a known error, and never where spaces alone would also do."""
    agreeing = [rival for rival in doubt.rivals if rival.word == winner.word]
    if not all(rival.may_be_unseen for rival in agreeing):
        return False
    if any(rule_named(reason.rule).severity in ("info", "hint") for reason in winner.reasons):
        return False
    if moves_only_spaces(doubt.word, winner.word):
        return True
    return any(_is_automatic(rival.rule) for rival in agreeing) and not any(
        moves_only_spaces(doubt.word, rival.word) and weights.underlines(odds_of(rival.score))
        for rival in doubt.rivals
    )


def _is_automatic(rule: str) -> bool:
    return rule in listed_rules() and listed_rules()[rule].automatic


def moves_only_spaces(written: str, meant: str) -> bool:
    return written.replace(" ", "") == meant.replace(" ", "")
