"""SARIF 2.1.0, written as results come so that none is kept in memory."""

import os
import re
from functools import lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

from eojeol.cli.check.files.paths import in_repository
from eojeol.cli.check.formats.base import Format, Located, annotation
from eojeol.cli.check.formats.json_lines import confidence_of, json_line
from eojeol.cli.check.tally import Tally
from eojeol.cli.running import version
from eojeol.cli.terminal import decoded

_CODES = {
    "extra-space": "An eojeol is split by a space.",
    "missing-space": "Eojeols are run together.",
    "spelling": "A word is misspelled.",
    "particle": "A particle has the wrong form for the word before it.",
    "confusion": "A real word stands where another is meant.",
    "malformed": "A stray jamo or a broken syllable.",
    "unknown-word": "A word is in no dictionary, and has no likely fix.",
    "colloquial": "A spoken form stands for the standard one.",
    "style": "The wording could be plainer or more consistent.",
    "term": "A term is not written as the project writes it.",
    "placeholder": "A message mishandles a placeholder or a tag.",
}
"""SARIF's rules are our codes: a code host follows an alert by that id."""


class Sarif(Format):
    separator = ","

    def __init__(self, color: bool) -> None:
        super().__init__(color)
        self._uri_of = lru_cache(maxsize=1)(_uri)

    def opening(self, tally: Tally) -> str:
        rules = [{"id": code, "shortDescription": {"text": text}} for code, text in _CODES.items()]
        tool = json_line({"driver": {"name": "eojeol", "version": version(), "rules": rules}})
        return (
            '{"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", '
            f'"runs": [{{"tool": {tool}, "columnKind": "unicodeCodePoints", '
            '"newlineSequences": ["\\r\\n", "\\n", "\\r"], "results": ['
        )

    def closing(self, tally: Tally) -> str:
        notifications = [{"level": "error", "message": _message(decoded(error))} for error in tally.errors]
        invocation = {"executionSuccessful": not tally.errors, "toolExecutionNotifications": notifications}
        return f'\n], "invocations": [{json_line(invocation)}]}}]}}\n'

    def entry(self, found: Located) -> str:
        finding, artifact = found.finding, {"uri": self._uri_of(found.document.name)}
        result: dict[str, Any] = {
            "ruleId": finding.code,
            "level": finding.severity if finding.severity in ("error", "warning") else "note",
            "message": _message(annotation(found)),
            "properties": {"rule": finding.rule, "confidence": confidence_of(finding)},
        }
        if found.document.paragraphs:
            # Lines mean nothing in a ZIP archive, and no program should patch one by them.
            paragraph = {"name": found.document.label(found.line), "kind": "element"}
            result["locations"] = [
                {"physicalLocation": {"artifactLocation": artifact}, "logicalLocations": [paragraph]}
            ]
            return "\n" + json_line(result)
        region = {
            "startLine": found.line,
            "startColumn": found.column,
            "endLine": found.end_line,
            "endColumn": found.end_column,
        }
        result["locations"] = [{"physicalLocation": {"artifactLocation": artifact, "region": region}}]
        for suggestion in dict.fromkeys(finding.suggestions):
            change = {"deletedRegion": region, "insertedContent": {"text": suggestion}}
            fix = {"artifactChanges": [{"artifactLocation": artifact, "replacements": [change]}]}
            result.setdefault("fixes", []).append(fix)
        return "\n" + json_line(result)


def _uri(path: str) -> str:
    name = in_repository(path)
    return Path(name).as_uri() if os.path.isabs(name) else quote(os.fsencode(name))


def _message(text: str) -> dict[str, str]:
    """In a SARIF message, brackets make a link and braces a placeholder."""
    return {"text": re.sub(r"[\[\]]", r"\\\g<0>", text).replace("{", "{{").replace("}", "}}")}
