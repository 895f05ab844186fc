"""The one step that needs a whole document: its words and its writer decide what a passage left in doubt."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from math import log
from typing import Final

from eojeol.checks.candidate import Features
from eojeol.finding import Finding
from eojeol.messages import worded
from eojeol.moving import moved
from eojeol.pending import Doubt, Outcome, Pending, Rival, Stems
from eojeol.rules import Rule, listed_rules, rule_named
from eojeol.scoring.decision import UNKNOWN, Decision, decide
from eojeol.scoring.usage import Usage
from eojeol.scoring.weights import Weights, carelessness_of

USES_OF_MEANT: Final = "document-uses-meant"
USES_OF_WRITTEN: Final = "document-repeats-written"
USES_BY_EAR: Final = "document-repeats-by-ear"
USES_OF_A_NAME: Final = 4
"""A word that a document has so often, and oftener than the word that it could be a slip for, is meant."""
EVEN_CHANCE: Final = 0.5
OFF: Final = "off"
_NOT_SURE: Final = {
    "ko": "확실하지 않으니 문맥을 살펴보세요.",
    "en": "This is not certain; see whether it fits.",
}
LevelOf = Callable[[Rule], str | None]
"""The severity that settings give a rule, or "off"; None where they say nothing."""


def document_features(stems: Stems | None, usage: Usage) -> Features:
    """How often the document has the written word again, and the word meant."""
    features: Features = {}
    if stems is None:
        return features
    own_uses, uses = _uses(stems, usage)
    if uses > 0:
        features[USES_OF_MEANT] = log(1 + uses)
    if own_uses > 1:
        features[USES_BY_EAR if stems.is_by_ear else USES_OF_WRITTEN] = log(own_uses)
    return features


def _uses(stems: Stems, usage: Usage) -> tuple[int, int]:
    written, meant = stems.written, stems.meant
    own_uses, uses = usage.of(written), usage.of(meant) if meant else 0
    # One stem may be the beginning of the other: 메시 and 메시지.
    if meant.startswith(written):
        own_uses -= uses
    elif meant and written.startswith(meant):
        uses -= own_uses
    return own_uses, uses


def could_be_shown(doubt: Doubt, weights: Weights) -> bool:
    """With all the support that a document can give."""
    odds = doubt.elsewhere
    for rival in doubt.rivals:
        if rival.rule == UNKNOWN:
            return True
        support = weights.most(rival.family, USES_OF_MEANT) if rival.stems else 0.0
        odds += weights.odds(rival.score + support, rival.family, 1.0)
    return weights.underlines(odds)


class Settler:
    """Makes findings of what is pending, in one language and by one team's severities."""

    def __init__(self, weights: Weights, language: str, level_of: LevelOf) -> None:
        self._weights = weights
        self._language = language
        self._level_of = level_of
        # Stands for these settings among a doubt's grounds.
        self._token = object()

    def settled(self, pending: Iterable[Pending], usage: Usage) -> list[Finding]:
        items = list(pending)
        # A document with nothing in doubt is spared the count of its words.
        is_in_doubt = any(isinstance(item.matter, Doubt) for item in items)
        carelessness = self.carelessness(items, usage) if is_in_doubt else 0.0
        found: list[Finding] = []
        # For each listed misspelling: where in `found` it is, and whether a fix there could be applied.
        places: dict[str, list[tuple[int, bool]]] = {}
        for start, end, matter in items:
            if isinstance(matter, Finding):
                found += self._at_its_level(moved(matter, start))
            elif outcome := self._outcome(matter, start, end, usage, carelessness):
                if outcome.lemma:
                    places.setdefault(outcome.lemma, []).append((len(found), outcome.is_fit))
                found.append(outcome.finding)
        for uses in places.values():
            _fix_all_or_none(found, uses)
        return found

    def carelessness(self, pending: list[Pending], usage: Usage) -> float:
        sure = len([item for item in pending if isinstance(item.matter, Doubt) and item.matter.is_sure])
        return carelessness_of(sure, usage.words)

    def decision(self, doubt: Doubt, usage: Usage, carelessness: float) -> Decision | None:
        """None where the document shows the word to be a name."""
        rivals = [rival for rival in doubt.rivals if not self._is_a_name(rival, doubt, usage)]
        if not rivals:
            return None
        scores = [r.score + self._weights.total(r.family, document_features(r.stems, usage)) for r in rivals]
        return decide(Doubt(doubt.word, tuple(rivals), doubt.elsewhere), scores, self._weights, carelessness)

    def as_a_hint(self, item: Pending) -> Finding:
        """For a place that has to be shown whatever its odds."""
        assert isinstance(item.matter, Doubt)
        decision = decide(item.matter, [rival.score for rival in item.matter.rivals], self._weights)
        return self._finding(item.matter, decision._replace(underlined=False), item.start, item.end, "hint")

    def _is_a_name(self, rival: Rival, doubt: Doubt, usage: Usage) -> bool:
        if rival.stems is None or (rival.stems.is_by_ear and doubt.is_sure):
            return False
        own_uses, uses = _uses(rival.stems, usage)
        is_asked_for = rival.rule == UNKNOWN and self._level_of(listed_rules()[UNKNOWN]) is not None
        return own_uses >= USES_OF_A_NAME and own_uses > uses and not is_asked_for

    def _outcome(
        self, doubt: Doubt, start: int, end: int, usage: Usage, carelessness: float
    ) -> Outcome | None:
        uses = [usage.of(stem) for rival in doubt.rivals if rival.stems for stem in rival.stems[:2] if stem]
        grounds = self._token, carelessness, uses
        outcome = doubt.outcome
        if doubt.grounds != grounds:
            outcome = self._decided(doubt, start, end, usage, carelessness)
        elif outcome is not None and outcome.finding.start != start:
            outcome = Outcome(moved(outcome.finding, start), outcome.lemma, outcome.is_fit)
        doubt.grounds, doubt.outcome = grounds, outcome
        return outcome

    def _decided(
        self, doubt: Doubt, start: int, end: int, usage: Usage, carelessness: float
    ) -> Outcome | None:
        decision = self.decision(doubt, usage, carelessness)
        if decision is None:
            return None
        unknown = [r for r in doubt.rivals if r.rule == UNKNOWN and not self._is_a_name(r, doubt, usage)]
        asked_for = self._level_of(listed_rules()[UNKNOWN]) not in (None, OFF)
        if unknown and not decision.underlined and (asked_for or not decision.is_likely):
            decision = decision._replace(winner=unknown[0], is_likely=False)
        elif not decision.is_likely:
            return None
        rule = rule_named(decision.winner.rule)
        level = self._level_of(rule) or rule.severity
        if level == OFF or not doubt.ignored.isdisjoint((rule.id, rule.code, rule.group)):
            return None
        severity = level if decision.underlined or rule.id == UNKNOWN else "hint"
        finding = self._finding(doubt, decision, start, end, severity)
        if unknown and not (decision.underlined or finding.term):
            finding = replace(finding, term=unknown[0].term)
        is_fit = decision.underlined and decision.sureness > EVEN_CHANCE
        return Outcome(finding, decision.winner.lemma if decision.underlined else "", is_fit)

    def _finding(self, doubt: Doubt, decision: Decision, start: int, end: int, severity: str) -> Finding:
        winner, language = decision.winner, self._language
        rule = rule_named(winner.rule)
        sentences = [
            worded((reason.message or rule_named(reason.rule).message)[language], reason.wrong, reason.right)
            for reason in winner.reasons
        ]
        if rule.otherwise and (not decision.underlined or rule.severity == "hint"):
            sentences.append(rule.otherwise[language])
        elif decision.is_likely and not decision.underlined:
            sentences.append(_NOT_SURE[language])
        offered = [rival for rival in decision.offered if rival.suggestion]
        is_sure = decision.underlined and decision.sureness >= self._weights.certain
        return Finding(
            start=start,
            end=end,
            code=rule.code,
            severity=severity,
            message=" ".join(sentences),
            suggestions=tuple([rival.suggestion for rival in offered]),
            certain=is_sure and winner.suggestion != "",
            term=winner.term,
            rule=rule.id,
            confidence=min(1.0, max(0.001, round(decision.confidence, 3))),
            safe=doubt.safe,
            prose=doubt.word,
            prose_suggestions=tuple([rival.word for rival in offered]),
        )

    def _at_its_level(self, finding: Finding) -> list[Finding]:
        level = self._level_of(rule_named(finding.rule)) if finding.rule else None
        if level is None or level == finding.severity:
            return [finding]
        return [] if level == OFF else [replace(finding, severity=level)]


def _fix_all_or_none(findings: list[Finding], uses: list[tuple[int, bool]]) -> None:
    """A text that ends up with both spellings is worse than one that keeps the wrong one.

    Where a listed misspelling is certain once, it is the same error wherever else it is likely.
    """
    certain = all(is_fit for _, is_fit in uses) and any(findings[index].certain for index, _ in uses)
    for index, _ in uses:
        if findings[index].certain != certain and findings[index].suggestions:
            findings[index] = replace(findings[index], certain=certain)
