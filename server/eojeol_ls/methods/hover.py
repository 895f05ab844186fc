"""Hover: what a diagnostic leaves unsaid about a finding, or the morphemes of a word that is right."""

import re
from bisect import bisect_right
from collections.abc import Iterator

from lsprotocol import types

from eojeol.finding import Finding
from eojeol.rules import catalog
from eojeol_ls.diagnostics import capped, takes_links
from eojeol_ls.document import Document
from eojeol_ls.morphemes import described
from eojeol_ls.phrases import Phrase
from eojeol_ls.readable import readable
from eojeol_ls.rule_pages import rule_summary
from eojeol_ls.scheduler import PATIENCE_SECONDS
from eojeol_ls.server import Server

_SYLLABLE = re.compile("[가-힣]")
_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
_CONTEXT = 100
"""How many characters on either side help to choose among an eojeol's readings."""


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_HOVER)(hover)


async def hover(server: Server, params: types.HoverParams) -> types.Hover | None:
    document = server.documents.get(params.text_document.uri)
    if not document or not await server.scheduler.catch_up(document, PATIENCE_SECONDS):
        return None
    offset = document.text.offset_at(params.position)
    findings = document.findings()
    if here := [finding for finding in findings if finding.start <= offset < finding.end]:
        shown = capped(document, findings)
        span = here[0].start, here[0].end
        text = "\n\n".join(
            line for each in here for line in _about(server, document, each, is_shown=each in shown)
        )
    elif document.settings.hover_morphemes and (analysis := _right_word_at(document, offset, findings)):
        span, text = analysis
    else:
        return None
    return types.Hover(_contents(server, text), document.text.range_of(*span)) if text else None


def _about(server: Server, document: Document, finding: Finding, *, is_shown: bool) -> Iterator[str]:
    if not is_shown:
        yield finding.message
    if suggestions := ", ".join(filter(None, readable(document, finding).suggestions)):
        yield Phrase.SUGGESTIONS(document.language, suggestions=suggestions)
    if rule := catalog().get(finding.rule):
        # An editor that links to the rule's page shows the diagnostic, with its reason, in this same box.
        is_told = takes_links(server) or rule.explanation[document.language] in finding.message
        yield rule_summary(rule, document.language, with_reason=not is_told)


def _right_word_at(
    document: Document, offset: int, findings: list[Finding]
) -> tuple[tuple[int, int], str] | None:
    """The span of the Korean eojeol at `offset`, and its morphemes. A wrong one has only a forced reading."""
    if not (passage := document.passage_at(offset)):
        return None
    checker = document.workspace.checker
    index = bisect_right(passage.starts, offset) - 1
    base = max(index - _CONTEXT, 0)
    for eojeol in checker.analyze(passage.text[base : index + _CONTEXT]):
        if eojeol.start <= index - base < eojeol.end and _SYLLABLE.search(eojeol.surface):
            start, end = passage.starts[base + eojeol.start], passage.ends[base + eojeol.end - 1]
            is_marked = any(finding.start < end and start < finding.end for finding in findings)
            # A word whose finding has been silenced is still not right.
            if offset < end and not is_marked and checker.accepts(eojeol.surface):
                return (start, end), described(eojeol.morphemes, document.language)
    return None


def _contents(server: Server, text: str) -> types.MarkupContent:
    """Plain text wherever the editor takes it, because all of this quotes the document."""
    formats = server.capability("textDocument.hover.contentFormat")
    if isinstance(formats, list) and "markdown" in formats and "plaintext" not in formats:
        escaped = _PUNCTUATION.sub(r"\\\g<0>", text)
        return types.MarkupContent(types.MarkupKind.Markdown, re.sub("\n+", "\n\n", escaped))
    return types.MarkupContent(types.MarkupKind.PlainText, text)
