"""What every format has."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from eojeol.cli.check.documents import InputFile
from eojeol.cli.check.tally import Tally
from eojeol.finding import Finding
from eojeol.hangul import compose
from eojeol.prose import OPAQUE


class Located(NamedTuple):
    """A finding in a file. Lines and columns start at 1, columns count code points, the end is exclusive."""

    document: InputFile
    finding: Finding
    line: int
    column: int
    end_line: int
    end_column: int


def located(document: InputFile, findings: Sequence[Finding]) -> Iterator[Located]:
    if findings:
        locate = document.locator()
        for finding in findings:
            yield Located(document, finding, *locate(finding.start), *locate(finding.end))


class Format:
    separator = ""
    """What stands between two findings."""
    opens_with_totals = False
    """Whether the opening must wait until every file is checked."""

    def __init__(self, color: bool) -> None:
        self.color = color

    def opening(self, tally: Tally) -> str:
        return ""

    def closing(self, tally: Tally) -> str:
        return ""

    def render(self, document: InputFile, findings: Sequence[Finding]) -> str:
        return self.separator.join(map(self.entry, located(document, findings)))

    def entry(self, found: Located) -> str:
        raise NotImplementedError


def fixes_to_show(finding: Finding) -> tuple[str, ...]:
    """The suggestions as a person reads them, with none of the source's markup. Code or a link stays."""
    if finding.prose_suggestions and OPAQUE not in finding.prose:
        return finding.prose_suggestions
    return tuple(map(compose, finding.suggestions))


def annotation(found: Located) -> str:
    """All that a code host shows of a finding. It cannot open a word processor's file, so that is quoted."""
    finding, document = found.finding, found.document
    fixes = ", ".join(fixes_to_show(finding))
    message = f"{finding.message} → {fixes}" if fixes else finding.message
    if document.paragraphs:
        return f"{message}\n{document.label(found.line)}: {document.paragraphs[found.line - 1].text}"
    return message
