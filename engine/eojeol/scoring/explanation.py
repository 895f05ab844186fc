"""Says why a word was reported, or why not: each edit that was weighed, and what each feature added."""

from dataclasses import dataclass, replace

from eojeol.checks.candidate import Candidate
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.prose.passage import Passage
from eojeol.prose.placement import source_span
from eojeol.scoring.contests import Contest, doubt_of
from eojeol.scoring.decision import UNKNOWN
from eojeol.scoring.settling import Settler, document_features
from eojeol.scoring.usage import Usage
from eojeol.scoring.weights import BIAS, CARELESSNESS, Weights, odds_of


@dataclass(frozen=True, slots=True)
class Contribution:
    """What one feature adds to a score, in nats."""

    feature: str
    value: float
    weight: float


@dataclass(frozen=True, slots=True)
class WeighedEdit:
    """One candidate. Its contributions, the largest first, add up to its score."""

    rule: str
    written: str
    suggestion: str | None
    """None stands for an error that no check can mend."""
    score: float
    """The log odds against the text as written."""
    probability: float
    contributions: tuple[Contribution, ...]


@dataclass(frozen=True, slots=True)
class Explanation:
    """One word, or several that were weighed together. `start` and `end` are offsets into the source."""

    start: int
    end: int
    text: str
    reading: str
    """The likeliest morphemes of the words as written. A guess begins with ?."""
    outcome: str
    """`certain`, `underlined`, `hint` or `passed`, by the scorer alone: settings may yet hide a finding."""
    confidence: float
    """The probability of an error; 0 where no check proposed an edit."""
    underline_threshold: float
    certain_threshold: float
    edits: tuple[WeighedEdit, ...]
    """The best first."""


class Explainer:
    """Explains the passages of one document. `carelessness` is its writer's."""

    def __init__(self, weights: Weights, settler: Settler, usage: Usage, carelessness: float) -> None:
        self._weights = weights
        self._settler = settler
        self._usage = usage
        self._carelessness = carelessness

    def explanations(
        self, parsed: ParsedPassage, contests: list[Contest], passage: Passage
    ) -> list[Explanation]:
        """For every word of a passage."""
        found: list[Explanation] = []
        place = 0
        for contest in contests:
            found += self._unquestioned(parsed, passage, place, contest.start)
            found.append(self._of_contest(contest, parsed, passage))
            place = contest.end
        return [*found, *self._unquestioned(parsed, passage, place, len(passage.text))]

    def _unquestioned(
        self, parsed: ParsedPassage, passage: Passage, start: int, end: int
    ) -> list[Explanation]:
        words = [parsed.words[index] for index in parsed.words_within(start, end)]
        return [self._passed(parsed, passage, word.start, word.end) for word in words]

    def _passed(self, parsed: ParsedPassage, passage: Passage, start: int, end: int) -> Explanation:
        low, high = source_span(passage, start, end)
        return Explanation(
            start=low,
            end=high,
            text=passage.text[start:end],
            reading=_reading(parsed, start, end),
            outcome="passed",
            confidence=0.0,
            underline_threshold=round(self._weights.underline, 3),
            certain_threshold=self._weights.certain,
            edits=(),
        )

    def _of_contest(self, contest: Contest, parsed: ParsedPassage, passage: Passage) -> Explanation:
        weights, doubt = self._weights, doubt_of(contest, parsed.text)
        doubt.is_sure = contest.is_sure(weights)
        decision = self._settler.decision(doubt, self._usage, self._carelessness)
        for rival in contest.rivals:
            if contest.text_with(rival, parsed.text) is not None:
                rival.features |= document_features(rival.stems, self._usage)
                rival.features[CARELESSNESS] = self._carelessness
                rival.score = weights.score(rival.family, rival.features)
        odds = sum(odds_of(rival.score) for rival in contest.rivals)
        confidence = weights.confidence(odds)
        edits = [_weighed(rival, parsed.text, confidence / odds, weights) for rival in contest.rivals]
        outcome = "passed"
        if decision is not None and decision.underlined:
            outcome = "certain" if decision.sureness >= weights.certain else "underlined"
        elif decision is not None and (decision.is_likely or any(r.rule == UNKNOWN for r in doubt.rivals)):
            outcome = "hint"
        return replace(
            self._passed(parsed, passage, contest.start, contest.end),
            outcome=outcome,
            confidence=confidence,
            edits=tuple(sorted(edits, key=lambda edit: -edit.score)),
        )


def _weighed(candidate: Candidate, text: str, probability_per_odds: float, weights: Weights) -> WeighedEdit:
    family = candidate.family
    parts = [
        Contribution(name, value, weights.total(family, {name: value}))
        for name, value in candidate.features.items()
    ]
    parts.append(Contribution(BIAS, 1.0, weights.score(family, {})))
    return WeighedEdit(
        rule=candidate.rule,
        written=text[candidate.start : candidate.end],
        suggestion=candidate.text,
        score=candidate.score,
        probability=probability_per_odds * odds_of(candidate.score),
        contributions=tuple(
            sorted((part for part in parts if part.weight), key=lambda part: -abs(part.weight))
        ),
    )


def _reading(parsed: ParsedPassage, start: int, end: int) -> str:
    readings = (parsed.as_written(index, index)[1][0] for index in parsed.words_within(start, end))
    return " ".join("?" * reading.guessed + reading.analysis for reading in readings)
