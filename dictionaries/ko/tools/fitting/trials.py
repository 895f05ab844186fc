"""Turns a document into trials: sets of rival candidates, with those that are right marked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from eojeol.checks.candidate import Candidate
from eojeol.korean import KoreanChecker
from eojeol.prose import passages
from eojeol.prose.passage import Passage
from eojeol.prose.placement import source_span, source_suggestion
from eojeol.scoring.contests import clusters_of
from eojeol.scoring.settling import document_features
from eojeol.scoring.usage import Usage
from fitting.documents import Document, Edit, Line
from fitting.labels import RIGHT, UNSURE, verdict_on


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


def trials_of(document: Document, checker: KoreanChecker) -> list[Trial]:
    usage = Usage("\n\n".join(line.text for line in (*document.lines, *document.around)))
    found = [(line, passage) for line in document.lines for passage in passages(line.text, "markdown")]
    trials = []
    for (line, passage), parsed in zip(
        found, checker.weighed([passage for _, passage in found]), strict=True
    ):
        for candidate in parsed.candidates:
            if stems := candidate.stems:
                candidate.features |= document_features((stems.written, stems.meant, stems.is_by_ear), usage)
        for cluster in clusters_of(parsed.candidates):
            is_unread = document.source in ("edited", "set-aside", "fair", "sampled")
            edits = _labelled(cluster, passage, line) if is_unread else line.edits
            for candidates, right, kind in _judged(cluster, passage, line.text, edits):
                if kind != "unscored" and (kind or document.source not in ("injected", "sampled")):
                    known = kind or ("none" if document.source == "example" else "")
                    trials.append(
                        Trial(document.name, document.source, line, passage.text, candidates, right, known)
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
        right = [edit.kind != "none" and _mends(c, passage, source, edits) for c in rivals]
        if not any(right) and edit.kind != "none":
            right = [c.text is None for c in rivals]
        yield rivals, right, edit.kind
    for rest in clusters_of(untouched):
        yield rest, [False] * len(rest), ""


def _mends(candidate: Candidate, passage: Passage, source: str, edits: Sequence[Edit]) -> bool:
    if candidate.text is None:
        return False
    span = source_span(passage, candidate.start, candidate.end)
    fixed = (
        source[: span[0]]
        + source_suggestion(passage, source, candidate.start, candidate.end, candidate.text)
        + source[span[1] :]
    )
    wanted = source
    for edit in sorted((edit for edit in edits if _overlaps(span, edit)), reverse=True):
        wanted = wanted[: edit.start] + edit.right + wanted[edit.end :]
    return fixed == wanted


def _overlaps(span: tuple[int, int], edit: Edit) -> bool:
    return span[0] < edit.end and edit.start < span[1]
