"""The page beside a copy: what was changed, as the original had it, and what is left in the copy."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from eojeol.cli.check.documents import InputFile
from eojeol.cli.check.formats.base import located
from eojeol.cli.check.formats.page import Page
from eojeol.cli.check.outcome import Outcome
from eojeol.cli.check.tally import Tally
from eojeol.cli.language import say
from eojeol.finding import Finding

_Section = tuple[InputFile, Sequence[Finding]]


def tally_of(name: str, fixed: Sequence[Finding], left: Sequence[Finding]) -> Tally:
    underlined = sum(finding.underlined for finding in left)
    counts = {"underlined": underlined, "hints": len(left) - underlined, "fixed": len(fixed)}
    rules = Counter(("found", finding.rule or finding.code) for finding in (*fixed, *left))
    tally = Tally()
    tally.add(Outcome(name, counts=counts, by_rule=rules))
    return tally


def page_of(tally: Tally, changed: _Section, left: _Section) -> str:
    original, fixed = changed
    as_made = [replace(f, suggestions=f.suggestions[:1], prose_suggestions=()) for f in fixed]
    page = Page(color=False)
    sections = [
        page.render(document._replace(name=f"{document.name}: {title}"), list(located(document, findings)))
        for title, (document, findings) in (
            (say("changed in the copy", "교정본에서 고친 곳"), (original, as_made)),
            (say("left for you", "직접 살펴볼 곳"), left),
        )
    ]
    return "".join((page.opening(tally), *page.gathered(sections), page.closing(tally)))
