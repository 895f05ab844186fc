"""For a terminal: each finding with its line, and carets under the word."""

import re

from eojeol.cli.check.formats.base import Format, Located, fixes_to_show
from eojeol.cli.terminal import cells, defused, paint, printable, width
from eojeol.hangul import compose
from eojeol.prose import OPAQUE

_CONTEXT = 30
"""The cells of text on either side of the word."""
_STYLES = {"error": "red", "warning": "yellow", "info": "blue", "hint": "dim"}


class TextFormat(Format):
    def entry(self, found: Located) -> str:
        finding, color = found.finding, self.color
        each = [paint(shown(fix), "green", color) for fix in fixes_to_show(finding)]
        if found.fixable:
            each[0] += paint(" [--fix]", "dim", color)
        fixes = ", ".join(each)
        return defused(f"{self.heading(found)}\n{self.excerpt(found)}{fixes and ' → ' + fixes}\n")

    def heading(self, found: Located) -> str:
        finding, color = found.finding, self.color
        place = paint(f"{printable(found.document.name)}:{found.line}:{found.column}:", "bold", color)
        label = paint(f"{finding.severity}[{finding.code}]", _STYLES[finding.severity], color)
        rule = paint(f" [{finding.rule}]", "dim", color) if finding.rule else ""
        return f"{place} {label} {shown(finding.message)}{rule}"

    def excerpt(self, found: Located) -> str:
        """Two lines, with no end to the second."""
        style, color = _STYLES[found.finding.severity], self.color
        before, word, after = _around(found)
        carets = " " * width(before) + paint("^" * max(width(word), 1), style, color)
        margin = f"{found.document.label(found.line):>4}"
        return (
            f"{paint(f'{margin} |', 'dim', color)} {before}{paint(word, style, color)}{after}\n"
            f"{paint(' ' * width(margin) + ' |', 'dim', color)} {carets}"
        )


def shown(text: str) -> str:
    """Any text, on one line."""
    return printable(re.sub(r"\r\n|[\t\r\n\xa0\u3000]", " ", compose(text))).replace(OPAQUE, "□")


def _around(found: Located) -> tuple[str, str, str]:
    """The marked text, and as much of its line on either side as fits without wrapping."""
    text, start, end = found.document.text, found.finding.start, found.finding.end
    reach = 4 * _CONTEXT  # A decomposed syllable takes up to three code points.
    before = shown(text[start - min(found.column - 1, reach) : start]).lstrip()
    after = shown(re.split("[\r\n]", text[end : end + reach], maxsplit=1)[0]).rstrip()
    if width(before) > _CONTEXT:
        before = "..." + _fitting(before[::-1])[::-1]
    if width(after) > _CONTEXT:
        after = _fitting(after) + "..."
    return before, shown(text[start:end]), after


def _fitting(text: str) -> str:
    room = _CONTEXT
    for at, character in enumerate(text):
        if (room := room - cells(character)) < 0:
            return text[:at]
    return text
