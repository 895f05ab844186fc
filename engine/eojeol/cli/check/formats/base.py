"""What every format has."""

from collections.abc import Collection, Iterable, Iterator, Sequence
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
    fixable: bool
    """Whether --fix would apply its first suggestion."""
    fails: bool
    """Whether it fails the run."""


def located(
    document: InputFile,
    findings: Sequence[Finding],
    *,
    fixable: Sequence[Finding] = (),
    failing: Collection[str] = (),
) -> Iterator[Located]:
    """`failing` are severities."""
    if findings:
        locate, fixed = document.locator(), {(f.start, f.end, f.rule) for f in fixable}
        for finding in findings:
            yield Located(
                document,
                finding,
                *locate(finding.start),
                *locate(finding.end),
                fixable=(finding.start, finding.end, finding.rule) in fixed,
                fails=finding.severity in failing,
            )


class Format:
    separator = ""
    """What stands between two findings."""

    def __init__(self, color: bool) -> None:
        self.color = color

    def gathered(self, parts: Iterable[str]) -> Iterable[str]:
        """What is printed of the files' reports. A format whose opening has totals waits here for all."""
        return parts

    def opening(self, tally: Tally) -> str:
        return ""

    def closing(self, tally: Tally) -> str:
        return ""

    def render(self, document: InputFile, findings: Sequence[Located]) -> str:
        return self.separator.join(map(self.entry, findings))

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
