"""Findings as the protocol's diagnostics."""

from lsprotocol.types import Diagnostic, DiagnosticSeverity

from eojeol.finding import Finding
from eojeol_ls.document import Document
from eojeol_ls.phrases import Phrase

SOURCE = "eojeol"
_SEVERITIES = {
    "error": DiagnosticSeverity.Error,
    "warning": DiagnosticSeverity.Warning,
    "info": DiagnosticSeverity.Information,
    "hint": DiagnosticSeverity.Hint,
}


def diagnostic_for(document: Document, finding: Finding) -> Diagnostic:
    return Diagnostic(
        range=document.text.range_of(finding.start, finding.end),
        message=finding.message,
        severity=_SEVERITIES[finding.severity],
        code=finding.code,
        source=SOURCE,
    )


def capped_diagnostics(document: Document, findings: list[Finding]) -> list[Diagnostic]:
    """Thousands freeze an editor. Hints go first, then the end; a note stands at the first one left out."""
    limit = document.settings.max_diagnostics
    if len(findings) <= limit:
        return [diagnostic_for(document, finding) for finding in findings]
    *shown, left_out = sorted(findings, key=lambda finding: not finding.underlined)[:limit]
    shown.sort(key=lambda finding: finding.start)
    message = Phrase.TOO_MANY(document.language, shown=len(shown), total=len(findings))
    note = Finding(left_out.start, left_out.end, "too-many", "info", message)
    return [diagnostic_for(document, finding) for finding in (*shown, note)]
