"""JUnit's XML, which most CI servers show: a suite for each file, and a test for each finding."""

import re
from collections import Counter
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from eojeol.cli.check.documents import InputFile
from eojeol.cli.check.files.paths import in_repository
from eojeol.cli.check.formats.base import Format, Located, annotation
from eojeol.cli.check.tally import Tally
from eojeol.cli.terminal import defused, printable


class _Test(NamedTuple):
    name: str
    result: str = ""
    """The element that says it did not pass: failure, skipped or error."""
    kind: str = ""
    message: str = ""


class JUnit(Format):
    def opening(self, tally: Tally) -> str:
        return '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="eojeol">\n'

    def closing(self, tally: Tally) -> str:
        errors = [_Test(error, "error", "eojeol", error) for error in tally.errors]
        return (_suite("eojeol", errors) if errors else "") + "</testsuites>\n"

    def render(self, document: InputFile, findings: Sequence[Located]) -> str:
        path = in_repository(document.name)
        tests = [
            _Test(
                name=f"{path}:{found.line}:{found.column} {found.finding.rule or found.finding.code}",
                result="failure" if found.fails else "skipped",
                kind=found.finding.severity,
                message=annotation(found),
            )
            for found in findings
        ]
        return _suite(path, tests or [_Test(path)])


def _suite(name: str, tests: list[_Test]) -> str:
    counts = Counter(test.result for test in tests)
    lines = [
        f'<testsuite name="{_text(name)}" tests="{len(tests)}" failures="{counts["failure"]}" '
        f'errors="{counts["error"]}" skipped="{counts["skipped"]}">'
    ]
    for test, result, kind, message in tests:
        told = result and f'<{result} type="{kind}" message="{_text(message)}">{_text(message)}</{result}>'
        lines.append(f'<testcase classname="{_text(name)}" name="{_text(test)}">{told}</testcase>')
    return defused("\n".join([*lines, "</testsuite>\n"]), number_sign="&#35;", colon="&#58;")


def _text(text: str) -> str:
    return re.sub("[\ufffe\uffff]", "\ufffd", escape(printable(text.replace("\n", " "))))
