"""Sorts a passage's scored candidates into contests: the rival edits for one place.

Rivals share one probability with the text as written, whose score is 0. So the odds that the place is
wrong are the sum of their odds, and each edit's part of that sum is the chance that it is the right one.
"""

from typing import Final

from eojeol.checks.candidate import Candidate, is_of_a_rule
from eojeol.pending import Doubt, Rival
from eojeol.scoring.weights import Weights, odds_of

SURE: Final = 0.95
CLOSE: Final = 4.0
"""An edit to another word is offered too, if it is within so many nats of the best."""


class Contest:
    """The candidates that overlap the best one, which comes first, and the text that a finding would mark."""

    def __init__(self, rivals: list[Candidate]) -> None:
        best = rivals[0]
        self.rivals = rivals
        self.start, self.end = best.start, best.end
        self.odds = sum([odds_of(rival.score) for rival in rivals])
        for rival in rivals:
            if (rival.low, rival.high) != (rival.start, rival.end) and rival.score > best.score - CLOSE:
                self.start, self.end = min(self.start, rival.start), max(self.end, rival.end)

    def text_with(self, rival: Candidate, text: str) -> str | None:
        """The marked text with a rival's edit. None if that reaches beyond it; empty if it has none."""
        if rival.start < self.start or self.end < rival.end:
            return None
        return (
            ""
            if rival.text is None
            else text[self.start : rival.start] + rival.text + text[rival.end : self.end]
        )

    def odds_for(self, carelessness: float, weights: Weights) -> float:
        return sum([weights.odds(rival.score, rival.family, carelessness) for rival in self.rivals])

    def is_likely(self, weights: Weights) -> bool:
        """Whether it would be underlined for a careless writer."""
        return weights.underlines(self.odds_for(1.0, weights))

    def is_sure(self, weights: Weights) -> bool:
        """Whether the dictionary alone shows an error here. A rule's hit says less of a writer."""
        odds = [odds_of(r.score) for r in self.rivals if r.text is not None and not is_of_a_rule(r.family)]
        return weights.confidence(sum(odds)) >= SURE


def doubt_of(contest: Contest, text: str) -> Doubt:
    rivals: list[Rival] = []
    elsewhere = 0.0
    for candidate in contest.rivals:
        word = contest.text_with(candidate, text)
        if word is None:
            elsewhere += odds_of(candidate.score)
            continue
        rivals.append(
            Rival(
                word=word,
                suggestion=word,
                score=candidate.score,
                family=candidate.family,
                reasons=candidate.reasons_in(text),
                term=candidate.term,
                lemma=candidate.lemma,
                stems=candidate.stems,
                may_be_unseen=candidate.is_rechecked and not candidate.is_arguable,
            )
        )
    return Doubt(text[contest.start : contest.end], tuple(rivals), elsewhere)


def contests_of(candidates: list[Candidate], weights: Weights) -> list[Contest]:
    """In the order of the text, none overlapping another."""
    found: list[Contest] = []
    for cluster in clusters_of(candidates):
        cluster.sort(key=_rank)
        while cluster:
            best = cluster[0]
            contest = Contest([c for c in cluster if c.low < best.high and best.low < c.high])
            if contest.is_likely(weights) or len(contest.rivals) == len(
                [c for c in contest.rivals if _spans(c, best)]
            ):
                found.append(contest)
                low, high = min(best.low, contest.start), max(best.high, contest.end)
                cluster = [c for c in cluster if c.low >= high or low >= c.high]
            else:
                # A wide edit that fails must not hide a hint on one of its words.
                del cluster[0]
    found.sort(key=_start)
    return found


def clusters_of(candidates: list[Candidate]) -> list[list[Candidate]]:
    """The candidates that are linked by overlaps."""
    clusters: list[list[Candidate]] = []
    high = -1
    for candidate in sorted(candidates, key=_low):
        if candidate.low >= high:
            clusters.append([])
        clusters[-1].append(candidate)
        high = max(high, candidate.high)
    return clusters


def _spans(one: Candidate, other: Candidate) -> bool:
    """Whether `one` covers all of `other`."""
    return one.low <= other.low and other.high <= one.high


def _rank(candidate: Candidate) -> float:
    return -candidate.score


def _low(candidate: Candidate) -> int:
    return candidate.low


def _start(contest: Contest) -> int:
    return contest.start
