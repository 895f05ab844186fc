"""Turns a document into trials: sets of rival candidates, with those that are right marked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from eojeol.checks.candidate import ADVICE, Candidate
from eojeol.hangul import decompose
from eojeol.prose import passages
from eojeol.prose.passage import Passage
from eojeol.prose.placement import source_span, source_suggestion
from eojeol.scoring.contests import clusters_of
from eojeol.scoring.doubt_finder import DoubtFinder
from eojeol.scoring.settling import document_features
from eojeol.scoring.usage import Usage
from eojeol.scoring.weights import USUAL, carelessness_of
from fitting.documents import Document, Edit, Line
from fitting.labels import RIGHT, UNSURE, verdict_on

UNREAD = ("edited", "set-aside", "fair", "sampled", "alarm")
READ_IN_FULL = ("example", "lookalike")
ONLY_AT_THEIR_EDITS = ("injected", "spoilt", "sampled", "alarm")
FIXED_CARELESSNESS = {"alarm": 0.8, "spoilt": 0.8, "injected": 0.2}
"""A case's hits stand for those in unedited text, and an injected error for a careful writer's rare slip."""


@dataclass
class Trial:
    """The candidates for one place."""

    document: str
    source: str
    line: Line
    text: str
    """The passage that the candidates' offsets are in."""
    candidates: list[Candidate]
    right: list[bool]
    kind: str
    """That of the error here; `none` where the text is known to be right; empty where nothing is known."""
    weight: float = 1.0
    sure_errors: "Tally | None" = None

    @property
    def carelessness(self) -> float:
        if self.source in FIXED_CARELESSNESS:
            return FIXED_CARELESSNESS[self.source]
        tally = self.sure_errors
        return USUAL if tally is None or tally.count is None else carelessness_of(tally.count, tally.words)


class Tally:
    """Shared by the trials of a document, to count its sure errors once they have scores."""

    def __init__(self, words: int) -> None:
        self.words = words
        self.count: int | None = None


def trials_of(document: Document, checker: DoubtFinder) -> list[Trial]:
    usage = Usage("\n\n".join(line.text for line in (*document.lines, *document.around)))
    found = [(line, passage) for line in document.lines for passage in passages(line.text, "markdown")]
    trials, tally = [], Tally(usage.words)
    for (line, passage), parsed in zip(
        found, checker.weighed([passage for _, passage in found]), strict=True
    ):
        for candidate in parsed.candidates:
            candidate.features |= document_features(candidate.stems, usage)
            # The fit takes each edit as it is proposed.
            candidate.is_rechecked = True
        for cluster in clusters_of([c for c in parsed.candidates if c.family != ADVICE]):
            edits = (_labelled(cluster, passage, line) if document.source in UNREAD else []) or line.edits
            for candidates, right, kind in _judged(cluster, passage, line.text, edits):
                if kind != "unscored" and (kind or document.source not in ONLY_AT_THEIR_EDITS):
                    known = kind or ("none" if document.source in READ_IN_FULL else "")
                    trials.append(
                        Trial(
                            document=document.name,
                            source=document.source,
                            line=line,
                            text=parsed.text,
                            candidates=candidates,
                            right=right,
                            kind="" if kind == "alarm" else known,
                            weight=document.weight,
                            sure_errors=tally,
                        )
                    )
    return trials


def _labelled(cluster: list[Candidate], passage: Passage, line: Line) -> list[Edit]:
    """The widest labelled text among a cluster's, as an edit."""
    for candidate in sorted(cluster, key=lambda c: c.start - c.end):
        written = passage.text[candidate.start : candidate.end]
        if verdict := verdict_on(written, line.text):
            start, end = source_span(passage, candidate.start, candidate.end)
            if verdict in (RIGHT, UNSURE):
                return [Edit(start, end, line.text[start:end], "none" if verdict == RIGHT else "unscored")]
            return [
                Edit(
                    start,
                    end,
                    source_suggestion(passage, line.text, candidate.start, candidate.end, verdict),
                    "labelled",
                )
            ]
    return []


def _judged(
    cluster: list[Candidate], passage: Passage, source: str, edits: Sequence[Edit]
) -> Iterator[tuple[list[Candidate], list[bool], str]]:
    untouched = list(cluster)
    for edit in edits:
        rivals = [c for c in cluster if _overlaps(source_span(passage, c.low, c.high), edit)]
        if not rivals:
            continue
        untouched = [c for c in untouched if c not in rivals]
        right = [False] * len(rivals)
        if edit.kind not in ("none", "alarm"):
            # A step on the way will do where no edit goes all the way, since the next is found in its place.
            ways = [_way_left(c, passage, source, edits) for c in rivals]
            best = min([way for way in ways if way is not None], default=None)
            right = [
                way == best if best is not None else c.text is None
                for c, way in zip(rivals, ways, strict=True)
            ]
        yield rivals, right, edit.kind
    for rest in clusters_of(untouched):
        yield rest, [False] * len(rest), ""


def _way_left(candidate: Candidate, passage: Passage, source: str, edits: Sequence[Edit]) -> int | None:
    """How many letters and spaces are still wrong after the edit. None unless all that it does is right."""
    if candidate.text is None:
        return None
    span = source_span(passage, candidate.start, candidate.end)
    fixed = (
        source[: span[0]]
        + source_suggestion(passage, source, candidate.start, candidate.end, candidate.text)
        + source[span[1] :]
    )
    wanted = source
    for edit in sorted((edit for edit in edits if _overlaps(span, edit)), reverse=True):
        wanted = wanted[: edit.start] + edit.right + wanted[edit.end :]
    if fixed == wanted:
        return 0
    left = _distance(fixed, wanted)
    return left if _distance(source, fixed) + left == _distance(source, wanted) > left else None


def _distance(first: str, second: str) -> int:
    """In letters and spaces that are added or taken away."""
    head = _alike(first, second)
    tail = _alike(first[head:][::-1], second[head:][::-1])
    one, other = (decompose(text[head : len(text) - tail]) for text in (first, second))
    shared = [0] * (len(other) + 1)
    for letter in one:
        row = [0]
        for place, another in enumerate(other):
            row.append(shared[place] + 1 if letter == another else max(row[-1], shared[place + 1]))
        shared = row
    return len(one) + len(other) - 2 * shared[-1]


def _alike(first: str, second: str) -> int:
    """How many characters both begin with."""
    pairs = enumerate(zip(first, second, strict=False))
    return next((place for place, (one, other) in pairs if one != other), min(len(first), len(second)))


def _overlaps(span: tuple[int, int], edit: Edit) -> bool:
    return span[0] < edit.end and edit.start < span[1]
