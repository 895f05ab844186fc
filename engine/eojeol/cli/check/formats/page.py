"""One HTML page for people who use no terminal. It has no script, and loads nothing."""

import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import count
from pathlib import Path

from eojeol.cli.check.documents import InputFile
from eojeol.cli.check.formats.base import Format, Located, fixes_to_show
from eojeol.cli.check.tally import Tally
from eojeol.cli.language import current, say
from eojeol.cli.terminal import defused, printable
from eojeol.finding import Finding
from eojeol.hangul import compose
from eojeol.house.choices import SEVERITIES_IN_KOREAN
from eojeol.prose import OPAQUE
from eojeol.prose.lines import split_lines
from eojeol.rules import catalog

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_CONTEXT = 2
"""The lines that stay in sight on either side of a finding."""
_FOLDED_FROM = 4
_FOLD = re.compile(r'<details class="fold"><summary>([^<]*)</summary>.*?</details>', re.DOTALL)
_WHOLE_UP_TO = 300_000
"""In characters of the page."""


class Page(Format):
    def gathered(self, parts: Iterable[str]) -> Iterable[str]:
        """Only a small run keeps the lines that are folded away."""
        whole = list(parts)
        if sum(map(len, whole)) <= _WHOLE_UP_TO:
            return whole
        return (_FOLD.sub(r'<p class="gap">\1</p>', part) for part in whole)

    def opening(self, tally: Tally) -> str:
        title = say("Spelling and spacing report", "맞춤법 검사 결과")
        *notes, summary = tally.closing_lines()
        rules = tally.commonest("found")
        style = Path(__file__).with_name("page.css").read_text("utf-8")
        return _inert(
            # The comment keeps a later run from checking this page.
            f'<!DOCTYPE html>\n<!-- eojeol: ignore-file -->\n<html lang="{current()}">\n<head>\n'
            '<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n<title>{title}</title>\n'
            f"<style>\n{style}{''.join(_filter(rule) for rule, _ in rules)}</style>\n</head>\n<body>\n"
            f'<header>\n<h1>{title}</h1>\n<p class="summary">{_text(summary)}</p>\n'
            + "".join(f'<p class="failure">{_text(error)}</p>\n' for error in tally.errors)
            + "".join(f'<p class="aside">{_text(note)}</p>\n' for note in notes)
            + (_counts(rules) if rules else "")
            + "</header>\n<main>\n"
        )

    def closing(self, tally: Tally) -> str:
        return "</main>\n</body>\n</html>\n"

    def render(self, document: InputFile, findings: Sequence[Located]) -> str:
        if not findings:
            return ""
        total = say(f"{len(findings):,}", f"{len(findings):,}건")
        heading = f'<h2>{escape(printable(document.name))} <span class="total">{total}</span></h2>'
        rows = "".join(_Rows(document).around(list(findings)))
        return _inert(f'<details class="file" open><summary>{heading}</summary>\n{rows}</details>\n')


class _Rows:
    """The lines of a document, each with the notes on it."""

    def __init__(self, document: InputFile) -> None:
        self._document = document
        self._starts = [*document.line_starts(), len(document.text)]
        self._numbers = count(1)

    def around(self, findings: list[Located]) -> Iterator[str]:
        line = 1
        for group in _sharing_lines(findings):
            yield from self._plain(line, group[0].line, is_after=line > 1, is_before=True)
            line = max(found.end_line for found in group) + 1
            yield self._marked(group, line)
        ends_in_a_break = self._starts[-2] == self._starts[-1]
        yield from self._plain(line, len(self._starts) - ends_in_a_break, is_after=True, is_before=False)

    def _plain(self, first: int, end: int, *, is_after: bool, is_before: bool) -> Iterator[str]:
        """Lines with no finding. Those that are far from one are folded away."""
        low, high = first + _CONTEXT * is_after, end - _CONTEXT * is_before
        rows = [
            self._row(line, _text(self._between(line, line + 1).rstrip("\r\n"))) for line in range(first, end)
        ]
        if high - low < _FOLDED_FROM:
            yield from rows
            return
        hidden = f"{high - low:,}"
        if self._document.paragraphs:
            label = say(f"{hidden} paragraphs with no finding", f"문제없는 문단 {hidden}개")
        else:
            label = say(f"{hidden} lines with no finding", f"문제없는 {hidden}줄")
        yield from rows[: low - first]
        yield f'<details class="fold"><summary>{label}</summary>\n'
        yield from rows[low - first : high - first]
        yield "</details>\n"
        yield from rows[high - first :]

    def _between(self, line: int, end_line: int) -> str:
        return self._document.text[self._starts[line - 1] : self._starts[end_line - 1]]

    def _marked(self, group: list[Located], end_line: int) -> str:
        text, at = self._document.text, self._starts[group[0].line - 1]
        pieces: list[str] = []
        notes = []
        for finding in (found.finding for found in group):
            number, start, end = next(self._numbers), max(finding.start, at), max(finding.end, at)
            rule = escape(finding.rule or finding.code)
            kind = f'class="{finding.severity}" data-rule="{rule}" data-number="{number}"'
            mark = f'<mark {kind} title="{_text(finding.message)}">{_text(text[start:end])}</mark>'
            pieces += _text(text[at:start]), mark
            notes.append(f"<li {kind}>{_note(finding, text[finding.start : finding.end])}</li>")
            at = end
        pieces.append(_text(text[at : self._starts[end_line - 1]].rstrip("\r\n")))
        return self._row(group[0].line, "".join(pieces), f'<ul class="notes">{"".join(notes)}</ul>')

    def _row(self, line: int, content: str, notes: str = "") -> str:
        place = f'<span class="place">{escape(self._document.label(line))}</span>'
        return f'<div class="row">{place}<p lang="ko">{content}</p>{notes}</div>\n'


def _sharing_lines(findings: list[Located]) -> list[list[Located]]:
    groups: list[list[Located]] = []
    last_line = 0
    for found in findings:
        if found.line > last_line:
            groups.append([])
        groups[-1].append(found)
        last_line = max(last_line, found.end_line)
    return groups


def _note(finding: Finding, marked: str) -> str:
    fixes = ", ".join(f"<b>{_text(fix)}</b>" for fix in fixes_to_show(finding))
    written = finding.prose if finding.prose and OPAQUE not in finding.prose else marked
    rule, severity = escape(finding.rule or finding.code), finding.severity
    return (
        f'<span class="change" lang="ko">{_text(written)}{fixes and " → " + fixes}</span><br>'
        f'<span class="reason">{_text(finding.message)}</span> '
        f'<a href="#rule-{rule}">{say(severity, SEVERITIES_IN_KOREAN[severity])} · {rule}</a>'
    )


def _counts(rules: list[tuple[str, int]]) -> str:
    known = catalog()
    headings = say("Rule|Count|What it finds", "규칙|건수|설명").split("|")
    rows = (
        f'<tr id="rule-{escape(rule)}"><th scope="row">'
        f'<label><input type="checkbox" value="{escape(rule)}" checked> '
        f"{escape(rule)}</label></th><td>{total:,}</td>"
        f"<td>{_text(known[rule].explanation[current()]) if rule in known else ''}</td></tr>\n"
        for rule, total in rules
    )
    caption = say("Counts by rule (untick one to hide it)", "규칙별 건수 (체크를 풀면 그 규칙을 숨깁니다)")
    head = "".join(f'<th scope="col">{heading}</th>' for heading in headings)
    table = f"<table>\n<tr>{head}</tr>\n{''.join(rows)}</table>"
    return f'<details class="rules" open><summary>{caption}</summary>\n<div>{table}</div></details>\n'


def _filter(rule: str) -> str:
    """Hides the findings of a rule whose box is unticked."""
    name = "".join(character if character.isalnum() else f"\\{ord(character):06x}" for character in rule)
    selector = f'body:has([value="{name}"]:not(:checked)) [data-rule="{name}"]'
    return f"{selector} {{ --hidden: none; --mark: transparent }}\n"


def _text(text: str) -> str:
    """Users' text as text. Its line breaks and tabs stay, and any other control character is spelled out."""
    lines = ("\t".join(map(printable, line.split("\t"))) for line in split_lines(compose(text) + "\n"))
    return escape("\n".join(lines)).replace(OPAQUE, "□")


def _inert(html: str) -> str:
    return defused(html, number_sign="&#35;", colon="&#58;")
