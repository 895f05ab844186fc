"""GitLab's Code Quality report, which a merge request shows beside its changes."""

from collections import Counter
from collections.abc import Sequence
from hashlib import sha256

from eojeol.cli.check.documents import InputFile
from eojeol.cli.check.files.paths import in_repository
from eojeol.cli.check.formats.base import Format, Located, annotation
from eojeol.cli.check.formats.json_lines import json_line
from eojeol.cli.check.tally import Tally
from eojeol.cli.terminal import decoded
from eojeol.hangul import compose

_SEVERITIES = {"error": "major", "warning": "minor", "info": "info", "hint": "info"}


class GitLab(Format):
    separator = ","

    def opening(self, tally: Tally) -> str:
        return "["

    def closing(self, tally: Tally) -> str:
        return "\n]\n"

    def render(self, document: InputFile, findings: Sequence[Located]) -> str:
        path = decoded(in_repository(document.name)) if findings else ""
        seen: Counter[tuple[str, str]] = Counter()
        issues = []
        for found in findings:
            finding = found.finding
            kind = finding.rule or finding.code, compose(document.text[finding.start : finding.end])
            seen[kind] += 1
            issue = {
                "check_name": kind[0],
                "description": annotation(found),
                # GitLab tells new findings from old ones by this, so a line that only moves must keep it.
                "fingerprint": sha256(ascii((path, kind, seen[kind])).encode()).hexdigest()[:32],
                "severity": _SEVERITIES[finding.severity],
                "location": {"path": path, "lines": {"begin": 1 if document.paragraphs else found.line}},
            }
            issues.append("\n" + json_line(issue))
        return self.separator.join(issues)
