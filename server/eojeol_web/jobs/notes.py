"""What the page shows of a finding. Findings that are alike share one note, which is sent once."""

from collections.abc import Hashable
from operator import attrgetter

from eojeol.finding import Finding
from eojeol.prose import OPAQUE, replacement
from eojeol.rules import catalog
from eojeol.workspace import Workspace
from eojeol_web.utf16 import length_of

NoteKey = tuple[Hashable, ...]
_EXAMPLES = 2
_shown_fields = attrgetter("rule", "severity", "message", "suggestions", "certain", "safe", "term")


def key_of(finding: Finding, text: str) -> NoteKey:
    return text[finding.start : finding.end], _shown_fields(finding)


def note_of(finding: Finding, text: str, workspace: Workspace) -> dict[str, object]:
    written = text[finding.start : finding.end]
    is_readable = finding.prose and len(finding.prose_suggestions) == len(finding.suggestions)
    marked, *shown = (
        (finding.prose, *finding.prose_suggestions) if is_readable else (written, *finding.suggestions)
    )
    rule = catalog().get(finding.rule)
    return {
        "length": length_of(written),
        "code": finding.code,
        "rule": finding.rule,
        "hint": not finding.underlined,
        "certain": finding.certain and (finding.safe or bool(workspace.settings.unsafe_fixes)),
        "message": finding.message,
        "marked": marked.replace(OPAQUE, "…"),
        "suggestions": [
            {"shown": seen.replace(OPAQUE, "…"), "text": replacement(written, suggestion)}
            for seen, suggestion in zip(shown, finding.suggestions, strict=True)
        ],
        "word": _word_to_add(finding, workspace),
        "explanation": rule.explanation[workspace.settings.language] if rule else "",
        "examples": rule.examples[:_EXAMPLES] if rule else (),
    }


def _word_to_add(finding: Finding, workspace: Workspace) -> dict[str, str] | None:
    """A noun where one would end the finding, since its particles are then still checked."""
    if finding.term:
        return {"kind": "noun", "text": finding.term}
    phrase = workspace.checker.phrase_to_allow(finding)
    return {"kind": "allow", "text": phrase} if phrase else None
