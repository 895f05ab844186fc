"""The ways `eojeol check` prints findings. No file name or text can break out of any of them."""

import json
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from eojeol.cli.running import version
from eojeol.cli.terminal import decoded, paint, printable, width
from eojeol.finding import Finding
from eojeol.hangul import compose
from eojeol.prose.lines import LineTable


class Located(NamedTuple):
    """A finding in a file. Lines and columns start at 1, columns count code points, the end is exclusive."""

    path: str
    text: str
    finding: Finding
    line: int
    column: int
    end_line: int
    end_column: int


class Format:
    separator = ""
    """What stands between two findings."""

    def __init__(self, color: bool) -> None:
        self.color = color

    def opening(self) -> str:
        return ""

    def closing(self, errors: Sequence[str]) -> str:
        return ""

    def render(self, path: str, text: str, findings: Sequence[Finding]) -> str:
        locate = LineTable(text if findings else "").locate
        return self.separator.join(
            self.entry(Located(path, text, finding, *locate(finding.start), *locate(finding.end)))
            for finding in findings
        )

    def entry(self, found: Located) -> str:
        raise NotImplementedError


class Text(Format):
    _CONTEXT = 30
    _STYLES = (("error", "red"), ("warning", "yellow"), ("info", "blue"), ("hint", "dim"))

    def entry(self, found: Located) -> str:
        finding, color = found.finding, self.color
        style = dict(self._STYLES)[finding.severity]
        place = paint(f"{printable(found.path)}:{found.line}:{found.column}:", "bold", color)
        label = paint(f"{finding.severity}[{finding.code}]", style, color)
        before, word, after = self._excerpt(found)
        carets = " " * width(before) + paint("^" * max(width(word), 1), style, color)
        fixes = paint(", ".join(map(_shown, finding.suggestions)), "green", color)
        number = f"{found.line:>4}"
        return (
            f"{place} {label} {_shown(finding.message)}\n"
            f"{paint(f'{number} |', 'dim', color)} {before}{paint(word, style, color)}{after}\n"
            f"{paint(' ' * len(number) + ' |', 'dim', color)} {carets}{fixes and ' → ' + fixes}\n"
        )

    def _excerpt(self, found: Located) -> tuple[str, str, str]:
        """The marked text, and as much of its line on either side as fits without wrapping."""
        start, end = found.finding.start, found.finding.end
        reach = 4 * self._CONTEXT  # A decomposed syllable takes up to three code points.
        before = _shown(found.text[start - min(found.column - 1, reach) : start]).lstrip()
        after = _shown(re.split("[\r\n]", found.text[end : end + reach], maxsplit=1)[0]).rstrip()
        if width(before) > self._CONTEXT:
            before = "..." + self._fitting(before[::-1])[::-1]
        if width(after) > self._CONTEXT:
            after = self._fitting(after) + "..."
        return before, _shown(found.text[start:end]), after

    def _fitting(self, text: str) -> str:
        room = self._CONTEXT
        for at, character in enumerate(text):
            if (room := room - width(character)) < 0:
                return text[:at]
        return text


def _shown(text: str) -> str:
    return printable(re.sub(r"\r\n|[\t\r\n\xa0\u3000]", " ", compose(text)))


def _json(value: object) -> str:
    """JSON on one line for any reader: json itself would leave U+2028 and the C1 controls as they are."""
    text = json.dumps(value, ensure_ascii=False)
    return re.sub(
        "[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]", lambda found: f"\\u{ord(found[0]):04x}", text
    )


class JsonLines(Format):
    def entry(self, found: Located) -> str:
        finding = found.finding
        fields = {
            "path": decoded(found.path),
            "line": found.line,
            "column": found.column,
            "end_line": found.end_line,
            "end_column": found.end_column,
            "code": finding.code,
            "severity": finding.severity,
            "message": finding.message,
            "suggestions": [compose(suggestion) for suggestion in finding.suggestions],
        }
        return _json(fields) + "\n"


def _with_fixes(finding: Finding) -> str:
    fixes = compose(", ".join(finding.suggestions))
    return f"{finding.message} → {fixes}" if fixes else finding.message


def _relative(path: str) -> str:
    """Code hosts place a finding by its path from the checkout, which is where a pipeline runs."""
    return Path(path.removeprefix(os.path.join(os.getcwd(), ""))).as_posix()


class GitHub(Format):
    """Workflow commands, which GitHub Actions turns into annotations."""

    _ESCAPES = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
    _PROPERTY_ESCAPES = _ESCAPES | str.maketrans({":": "%3A", ",": "%2C"})

    def entry(self, found: Located) -> str:
        finding = found.finding
        level = finding.severity if finding.severity in ("error", "warning") else "notice"
        place = f"file={_relative(found.path).translate(self._PROPERTY_ESCAPES)}"
        place += f",line={found.line},endLine={found.end_line}"
        # GitHub takes columns only within one line, and its last column is inclusive.
        if found.line == found.end_line:
            place += f",col={found.column},endColumn={max(found.end_column - 1, found.column)}"
        message = _with_fixes(finding).translate(self._ESCAPES)
        return f"::{level} {printable(place)},title=eojeol ({finding.code})::{printable(message)}\n"


class Sarif(Format):
    """SARIF 2.1.0, written as results come so that none is kept in memory."""

    separator = ","
    _RULES = (
        ("extra-space", "An eojeol is split by a space."),
        ("missing-space", "Eojeols are run together."),
        ("spelling", "A word is misspelled."),
        ("particle", "A particle has the wrong form for the word before it."),
        ("confusion", "A real word stands where another is meant."),
        ("malformed", "A stray jamo or a broken syllable."),
        ("unknown-word", "A word is in no dictionary, and has no likely fix."),
    )

    def opening(self) -> str:
        rules = [{"id": code, "shortDescription": {"text": text}} for code, text in self._RULES]
        tool = _json({"driver": {"name": "eojeol", "version": version(), "rules": rules}})
        return (
            '{"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", '
            f'"runs": [{{"tool": {tool}, "columnKind": "unicodeCodePoints", '
            '"newlineSequences": ["\\r\\n", "\\n", "\\r"], "results": ['
        )

    def closing(self, errors: Sequence[str]) -> str:
        notifications = [{"level": "error", "message": self._message(decoded(error))} for error in errors]
        invocation = {"executionSuccessful": not errors, "toolExecutionNotifications": notifications}
        return f'\n], "invocations": [{_json(invocation)}]}}]}}\n'

    def entry(self, found: Located) -> str:
        from urllib.parse import quote

        finding, path = found.finding, _relative(found.path)
        artifact = {"uri": Path(path).as_uri() if os.path.isabs(path) else quote(os.fsencode(path))}
        region = {
            "startLine": found.line,
            "startColumn": found.column,
            "endLine": found.end_line,
            "endColumn": found.end_column,
        }
        result: dict[str, Any] = {
            "ruleId": finding.code,
            "level": finding.severity if finding.severity in ("error", "warning") else "note",
            "message": self._message(_with_fixes(finding)),
            "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": region}}],
        }
        for suggestion in dict.fromkeys(finding.suggestions):
            change = {"deletedRegion": region, "insertedContent": {"text": suggestion}}
            fix = {"artifactChanges": [{"artifactLocation": artifact, "replacements": [change]}]}
            result.setdefault("fixes", []).append(fix)
        return "\n" + _json(result)

    @staticmethod
    def _message(text: str) -> dict[str, str]:
        """In a SARIF message, brackets make a link and braces a placeholder."""
        return {"text": re.sub(r"[\[\]]", r"\\\g<0>", text).replace("{", "{{").replace("}", "}}")}


FORMATS = {"text": Text, "json": JsonLines, "sarif": Sarif, "github": GitHub}
