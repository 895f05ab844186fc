"""Hover: the reason for a finding, and the morphemes of an eojeol."""

import re
from bisect import bisect_right

from lsprotocol import types

from eojeol.prose import OPAQUE, Passage, blocks
from eojeol_ls.document import Document
from eojeol_ls.phrases import Phrase
from eojeol_ls.scheduler import PATIENCE_SECONDS
from eojeol_ls.server import Server

_SYLLABLE = re.compile("[가-힣]")
_CONTEXT = 100
"""How many characters on either side help to choose among an eojeol's readings."""


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_HOVER)(hover)


async def hover(server: Server, params: types.HoverParams) -> types.Hover | None:
    document = server.documents.get(params.text_document.uri)
    if not document or not await server.scheduler.catch_up(document, PATIENCE_SECONDS):
        return None
    offset = document.text.offset_at(params.position)
    findings = [finding for finding in document.findings() if finding.start <= offset < finding.end]
    spans = [(finding.start, finding.end) for finding in findings]
    paragraphs = []
    for finding in findings:
        paragraphs.append(finding.message)
        if any(finding.suggestions):
            paragraphs.append(
                Phrase.SUGGESTIONS(document.language, suggestions=", ".join(finding.suggestions))
            )
    if document.settings.hover_morphemes and (analysis := _analysis_at(document, offset)):
        spans.append(analysis[0])
        paragraphs.append(analysis[1])
    if not paragraphs:
        return None
    # Plain text, because all of this quotes the document.
    contents = types.MarkupContent(types.MarkupKind.PlainText, "\n\n".join(paragraphs))
    return types.Hover(contents, document.text.range_of(*spans[0]))


def _analysis_at(document: Document, offset: int) -> tuple[tuple[int, int], str] | None:
    """The span of the Korean eojeol at `offset`, and its morphemes."""
    if not (passage := _passage_at(document, offset)):
        return None
    index = bisect_right(passage.starts, offset) - 1
    base = max(index - _CONTEXT, 0)
    for eojeol in document.workspace.checker.analyze(passage.text[base : index + _CONTEXT]):
        if eojeol.start <= index - base < eojeol.end and _SYLLABLE.search(eojeol.surface):
            span = passage.starts[base + eojeol.start], passage.ends[base + eojeol.end - 1]
            return (span, eojeol.morphemes.replace(OPAQUE, "…")) if offset < span[1] else None
    return None


def _passage_at(document: Document, offset: int) -> Passage | None:
    if document.skipped or not (restart := document.results.restart_before(offset)):
        return None
    block = next(blocks(document.text.source, document.syntax, restart.offset, restart.state), None)
    # From the last, because an HTML attribute's passage lies within its paragraph's.
    passages = reversed(block.passages if block else ())
    return next((passage for passage in passages if passage.starts[0] <= offset < passage.ends[-1]), None)
