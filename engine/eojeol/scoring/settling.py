"""The one step that needs a whole document: its own words decide what a passage alone left in doubt."""

from dataclasses import replace
from math import log
from typing import Final, NamedTuple
from weakref import WeakKeyDictionary

from eojeol.checks.candidate import Features
from eojeol.finding import Doubt, Finding
from eojeol.moving import moved
from eojeol.scoring.contests import odds_of
from eojeol.scoring.decision import decide, finding_of, may_be_certain
from eojeol.scoring.usage import Usage
from eojeol.scoring.weights import Weights

USES_OF_MEANT: Final = "document-uses-meant"
USES_OF_WRITTEN: Final = "document-repeats-written"
USES_BY_EAR: Final = "document-repeats-by-ear"
EVEN_CHANCE: Final = 0.5


class _Outcome(NamedTuple):
    """How a doubt was settled. That holds for as long as the document has its stems as often."""

    doubt: Doubt
    stems: tuple[str, ...]
    uses: list[int]
    finding: Finding | None
    lemma: str
    is_fit: bool


_last_outcomes: Final[WeakKeyDictionary[Usage, dict[int, _Outcome]]] = WeakKeyDictionary()
"""By the identity of the doubt. An editor settles a whole document at every keystroke."""


def document_features(stems: tuple[str, str, bool] | None, usage: Usage) -> Features:
    """How often the document has the written word again, and the word meant."""
    features: Features = {}
    if stems is None:
        return features
    written, meant, is_by_ear = stems
    own_uses, uses = usage.of(written), usage.of(meant) if meant else 0
    # One stem may be the beginning of the other: 메시 and 메시지.
    if meant.startswith(written):
        own_uses -= uses
    elif meant and written.startswith(meant):
        uses -= own_uses
    if uses > 0:
        features[USES_OF_MEANT] = log(1 + uses)
    if own_uses > 1:
        features[USES_BY_EAR if is_by_ear else USES_OF_WRITTEN] = log(own_uses)
    return features


def is_open(doubt: Doubt) -> bool:
    """Whether the rest of the document has any say."""
    return any(rival.stems is not None or rival.lemma for rival in doubt.rivals)


def could_be_underlined(doubt: Doubt, weights: Weights) -> bool:
    """With all the support that a document can give."""
    odds = doubt.elsewhere
    for rival in doubt.rivals:
        odds += odds_of(
            rival.score + (0.0 if rival.stems is None else weights.most(rival.family, USES_OF_MEANT))
        )
    return weights.confidence(odds) >= weights.underline


def settled(findings: list[Finding], usage: Usage, weights: Weights, language: str) -> list[Finding]:
    result: list[Finding] = []
    # For each listed misspelling: where in `result` it is, and whether a fix there could be applied.
    places: dict[str, list[tuple[int, bool]]] = {}
    earlier = _last_outcomes.get(usage, {})
    outcomes = _last_outcomes[usage] = {}
    for finding in findings:
        doubt = finding.doubt
        if doubt is None:
            result.append(finding)
            continue
        outcome = earlier.get(id(doubt))
        if outcome is None or outcome.uses != list(map(usage.of, outcome.stems)):
            outcome = _outcome(finding, doubt, usage=usage, weights=weights, language=language)
        outcomes[id(doubt)] = outcome
        if (decided := outcome.finding) is None:
            continue
        if outcome.lemma:
            places.setdefault(outcome.lemma, []).append((len(result), outcome.is_fit))
        result.append(moved(decided, finding.start))
    for uses in places.values():
        _fix_all_or_none(result, uses, weights)
    return result


def _outcome(finding: Finding, doubt: Doubt, *, usage: Usage, weights: Weights, language: str) -> _Outcome:
    stems = tuple({stem for r in doubt.rivals if r.stems for stem in r.stems[:2] if stem})
    uses = list(map(usage.of, stems))
    scores = [r.score + weights.total(r.family, document_features(r.stems, usage)) for r in doubt.rivals]
    decision = decide(doubt, scores, weights)
    if decision is None:
        return _Outcome(doubt, stems, uses, finding=None, lemma="", is_fit=False)
    is_fit = decision.fix_confidence > EVEN_CHANCE and may_be_certain(doubt, decision.winner, weights)
    decided = finding_of(decision, finding, language)
    return _Outcome(doubt, stems, uses, finding=decided, lemma=decision.winner.lemma, is_fit=is_fit)


def _fix_all_or_none(findings: list[Finding], uses: list[tuple[int, bool]], weights: Weights) -> None:
    """A text that ends up with both spellings is worse than one that keeps the wrong one.

    Where a listed misspelling is certain once, it is the same error wherever else it is likely.
    """
    certain = all(is_fit for _, is_fit in uses) and any(findings[index].certain for index, _ in uses)
    for index, _ in uses:
        finding = findings[index]
        if finding.certain != certain:
            confidence = max(finding.confidence, weights.certain) if certain else finding.confidence
            findings[index] = replace(finding, certain=certain, confidence=confidence)
