"""`--statistics`: how many findings each rule has, in place of the findings."""

from collections.abc import Iterator, Sequence

from eojeol.cli.check.documents import InputFile
from eojeol.cli.check.formats.base import Format, Located
from eojeol.cli.check.formats.json_lines import json_line
from eojeol.cli.check.tally import Tally
from eojeol.cli.language import say
from eojeol.cli.terminal import paint, width
from eojeol.rules import catalog

_COLUMN = 9


class Statistics(Format):
    def render(self, document: InputFile, findings: Sequence[Located]) -> str:
        return ""

    def closing(self, tally: Tally) -> str:
        rows = [
            _row(f"{count:,}", f"{fixable:,}", f"{rule} ({code})")
            for rule, code, count, fixable in _by_rule(tally)
        ]
        heading = _row(say("count", "건수"), "--fix", say("rule", "규칙"))
        return "\n".join([paint(heading, "dim", self.color), *rows, ""]) if rows else ""


class JsonStatistics(Statistics):
    def closing(self, tally: Tally) -> str:
        names = ("rule", "code", "count", "fixable")
        return "".join(json_line(dict(zip(names, row, strict=True))) + "\n" for row in _by_rule(tally))


def _by_rule(tally: Tally) -> Iterator[tuple[str, str, int, int]]:
    for rule, count in tally.commonest("found"):
        yield rule, catalog()[rule].code if rule in catalog() else rule, count, tally.by_rule["fixable", rule]


def _row(count: str, fixable: str, rule: str) -> str:
    return "".join(" " * (_COLUMN - width(figure)) + figure for figure in (count, fixable)) + f"  {rule}"
