"""Findings as the protocol's diagnostics."""

from lsprotocol.types import DiagnosticSeverity

from eojeol.finding import Finding
from eojeol_ls.connection import Connection
from eojeol_ls.document import Document
from eojeol_ls.phrases import Phrase
from eojeol_ls.rule_pages import rule_link

SOURCE = "eojeol"
_SEVERITIES = {
    "error": DiagnosticSeverity.Error,
    "warning": DiagnosticSeverity.Warning,
    "info": DiagnosticSeverity.Information,
    "hint": DiagnosticSeverity.Hint,
}


def takes_links(connection: Connection) -> bool:
    return connection.supports("textDocument.publishDiagnostics.codeDescriptionSupport")


def diagnostics_for(connection: Connection, document: Document, findings: list[Finding]) -> list[object]:
    """As plain JSON. Every keystroke sends them all again, and lsprotocol's classes would double its cost."""
    language, linked = document.language, takes_links(connection)

    def position(offset: int) -> object:
        line, character = document.text.line_and_column_at(offset)
        return {"line": line, "character": character}

    def diagnostic(finding: Finding) -> object:
        fields = {
            "range": {"start": position(finding.start), "end": position(finding.end)},
            "message": finding.message,
            "severity": _SEVERITIES[finding.severity],
            "code": finding.code,
            "source": SOURCE,
        }
        if linked and (link := rule_link(finding.rule, language)):
            fields["codeDescription"] = {"href": link}
        return fields

    return [diagnostic(finding) for finding in findings]


def capped(document: Document, findings: list[Finding]) -> list[Finding]:
    """Thousands freeze an editor. Hints go first, then the end; a note stands at the first one left out."""
    limit = document.settings.max_diagnostics
    if len(findings) <= limit:
        return findings
    *shown, left_out = sorted(findings, key=lambda finding: not finding.underlined)[:limit]
    shown.sort(key=lambda finding: finding.start)
    message = Phrase.TOO_MANY(document.language, shown=len(shown), total=len(findings))
    return [*shown, Finding(left_out.start, left_out.end, "too-many", "info", message)]
