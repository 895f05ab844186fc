"""Says why a word was reported, or why not: each edit that was weighed, and what each feature added."""

from collections.abc import Iterator
from dataclasses import dataclass

from eojeol.checks.candidate import Candidate
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.prose.passage import Passage
from eojeol.prose.placement import source_span
from eojeol.scoring.contests import Contest, contests_of, odds_of
from eojeol.scoring.decision import decide, doubt_of
from eojeol.scoring.settling import document_features
from eojeol.scoring.usage import Usage
from eojeol.scoring.weights import BIAS, Weights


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


def explanations(
    parsed: ParsedPassage, passage: Passage, usage: Usage, weights: Weights
) -> list[Explanation]:
    """For every word of a passage whose candidates have been scored."""
    contests = contests_of(parsed.candidates, lambda odds: weights.confidence(odds) >= weights.underline)
    found: list[Explanation] = []
    place = 0
    for contest in contests:
        found += _unquestioned(parsed, passage, weights, place, contest.start)
        found.append(_of_contest(contest, parsed, passage, usage, weights))
        place = contest.end
    return [*found, *_unquestioned(parsed, passage, weights, place, len(passage.text))]


def _unquestioned(
    parsed: ParsedPassage, passage: Passage, weights: Weights, start: int, end: int
) -> Iterator[Explanation]:
    for index in parsed.words_within(start, end):
        word = parsed.words[index]
        low, high = source_span(passage, word.start, word.end)
        yield Explanation(
            start=low,
            end=high,
            text=word.text,
            reading=_reading(parsed, word.start, word.end),
            outcome="passed",
            confidence=0.0,
            underline_threshold=weights.underline,
            certain_threshold=weights.certain,
            edits=(),
        )


def _of_contest(
    contest: Contest, parsed: ParsedPassage, passage: Passage, usage: Usage, weights: Weights
) -> Explanation:
    for rival in contest.rivals:
        stems = rival.stems
        if stems is not None and contest.start <= rival.start and rival.end <= contest.end:
            rival.features |= document_features((stems.written, stems.meant, stems.is_by_ear), usage)
            rival.score = weights.score(rival.family, rival.features)
    doubt = doubt_of(contest, passage.text)
    decision = decide(doubt, [rival.score for rival in doubt.rivals], weights)
    odds = sum(odds_of(rival.score) for rival in contest.rivals)
    confidence = weights.confidence(odds)
    edits = [_weighed(rival, passage.text, confidence / odds, weights) for rival in contest.rivals]
    low, high = source_span(passage, contest.start, contest.end)
    return Explanation(
        start=low,
        end=high,
        text=doubt.word,
        reading=_reading(parsed, contest.start, contest.end),
        outcome="passed"
        if decision is None
        else "certain"
        if decision.certain
        else "underlined"
        if decision.underlined
        else "hint",
        confidence=confidence,
        underline_threshold=weights.underline,
        certain_threshold=weights.certain,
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
