"""For programs: one JSON object a line."""

import json

from eojeol.cli.check.documents import InputFile
from eojeol.cli.check.formats.base import Format, Located
from eojeol.cli.terminal import decoded, defused
from eojeol.finding import Finding
from eojeol.hangul import compose
from eojeol.regex import regex

_LEFT_RAW = regex("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_ENCODER = json.JSONEncoder(ensure_ascii=False)


def json_line(value: object) -> str:
    """JSON on one line for any reader: json itself would leave U+2028 and the C1 controls as they are."""
    text = _ENCODER.encode(value)
    if not text.isprintable():
        text = _LEFT_RAW.sub(lambda found: f"\\u{ord(found[0]):04x}", text)
    return defused(text, number_sign="\\u0023")


def confidence_of(finding: Finding) -> float:
    """To four significant digits, so that it never becomes 0."""
    return float(f"{finding.confidence:.4g}")


def place_fields(document: InputFile, *place: int) -> dict[str, object]:
    names = ("line", "column", "end_line", "end_column")
    return {"path": decoded(document.name), **dict(zip(names, place, strict=True))}


class JsonLines(Format):
    def entry(self, found: Located) -> str:
        return json_line(self.fields(found)) + "\n"

    def fields(self, found: Located) -> dict[str, object]:
        finding, paragraphs = found.finding, found.document.paragraphs
        fields = place_fields(found.document, *found[2:6]) | {
            "code": finding.code,
            "severity": finding.severity,
            "message": finding.message,
            "suggestions": [compose(suggestion) for suggestion in finding.suggestions],
            "rule": finding.rule,
            "confidence": confidence_of(finding),
            "certain": finding.certain,
            "fixable": found.fixable,
        }
        if paragraphs:
            part, text, place = paragraphs[found.line - 1]
            fields |= {"paragraph": found.line, "part": part, "text": text}
            if place:
                fields["place"] = place
        return fields
