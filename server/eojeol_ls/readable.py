"""A finding's words as a reader sees them, for titles and hover."""

from typing import NamedTuple

from eojeol.finding import Finding
from eojeol.prose import OPAQUE
from eojeol_ls.document import Document


class Readable(NamedTuple):
    """The marked text and the suggestions, with no markup."""

    marked: str
    suggestions: tuple[str, ...]


def readable(document: Document, finding: Finding) -> Readable:
    if not finding.prose or len(finding.prose_suggestions) != len(finding.suggestions):
        return Readable(document.text.source[finding.start : finding.end], finding.suggestions)
    hidden = _hidden_words(document, finding) if OPAQUE in finding.prose else []

    def filled(prose: str) -> str:
        for word in hidden:
            prose = prose.replace(OPAQUE, word, 1)
        return prose.replace(OPAQUE, "…")

    return Readable(filled(finding.prose), tuple(map(filled, finding.prose_suggestions)))


def _hidden_words(document: Document, finding: Finding) -> list[str]:
    """The code spans, URLs and formulas within a finding."""
    if not (passage := document.passage_at(finding.start)):
        return []
    return [
        passage.code.get(index) or document.text.source[passage.starts[index] : passage.ends[index]]
        for index, character in enumerate(passage.text)
        if character == OPAQUE and finding.start <= passage.starts[index] < finding.end
    ]
