"""Ren'Py scripts. Dialogue and the choices of a menu are messages, and all else is read as Python is.

The state is the indent of the statement whose block is code, or -1, and the text that is translated next.
"""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import as_messages, inside
from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.escaping import Escape, backslashed, doubled
from eojeol.prose.formats.code import CodeScanner
from eojeol.prose.inline import InlineParser, handles
from eojeol.prose.lines import line_at, skip_blank_lines
from eojeol.prose.marks import CUT, HIDDEN, OPENING
from eojeol.prose.passage import OPAQUE, Passage, Translation
from eojeol.regex import match, regex

_STATEMENTS = (
    "call|camera|default|define|elif|else|hide|if|image|init|jump|label|layeredimage|menu|pause|play|python"
    "|queue|return|scene|screen|set|show|stop|style|transform|translate|voice|while|window|with"
)
_SAY = regex(
    rf"""(?:\#[ ])? (?!(?:{_STATEMENTS})\b)
    (?P<who> (?:"[^"\r\n]*+"|'[^'\r\n]*+')[ \t]++(?=["']) | (?:[-@\w.]++[ \t]*+)*+ )
    (?P<quote>"{{3}}|'{{3}}|["']) (?P<text>(?:(?!(?P=quote))[^\\]|\\[\s\S]?)*+) (?P=quote)?""",
    re.VERBOSE,
)
_SCRIPT_BLOCK = regex(r"(?:label|menu|if|elif|else|while)\b|translate[ ]++\w++[ ]++(?!python\b|style\b)")
_INDENT = regex(r"[ \t\ufeff]*+")
_VARIABLE = r"(?<!\[)\[(?:[^\[\]\r\n]|\[[^\[\]\r\n]*+\])++\]"
_INTERPOLATION = regex(_VARIABLE)
_TAG = regex(r"\{(?P<closing>/?)(?P<name>\#|[a-z]*+)[^{}\r\n]*+\}")
_SEEN = {"p": CUT, "space": CUT, "vspace": CUT, "image": OPAQUE, "w": HIDDEN, "nw": HIDDEN, "#": HIDDEN}
_UP_TO_THE_TRANSLATOR = regex(r"\{/?(?:font|size|k|cps|w|p|nw|fast|r[bt]|space)(?:=[^{}]*+)?\}")
"""Tags for the typeface and the pace, which differ by language."""
_RUBY_END = regex(r"\{/rt\}")


class _DialogueParser(InlineParser):
    """Knows [interpolation], {text tags} and escapes."""

    escaping = ((Escape(r"\[", doubled),),)

    @handles("[")
    def interpolation(self, at: int) -> int:
        if self.after(at + 1) == "[":
            return self.mark(at, at + 2, "[")
        found = self.at(_INTERPOLATION, at)
        return self.mark(*found.span(), OPAQUE) if found else at + 1

    @handles("{")
    def text_tag(self, at: int) -> int:
        if self.after(at + 1) == "{":
            return self.mark(at, at + 2, "{")
        tag = self.at(_TAG, at)
        if not tag:
            return at + 1
        if tag["name"] == "rt" and (end := self.find(_RUBY_END, tag.end())):
            return self.mark(at, end.end(), HIDDEN)
        return self.mark(*tag.span(), HIDDEN if tag["closing"] else _SEEN.get(tag["name"], OPENING))

    def backslash(self, at: int) -> int:
        following = self.after(at + 1)
        return (
            self.mark(at, at + 2, following if following in "\"'\\%" else CUT)
            if at + 1 < self.end
            else at + 1
        )


def scan(source: str, at: int, state: tuple[int, str] | None) -> Iterator[ScannedBlock]:
    parser, python = _DialogueParser(source), CodeScanner(source, "python", 0)
    code_below, original = state or (-1, "")
    while at < len(source):
        found: list[Passage] = []
        comments: list[Span] = []
        start = match(_INDENT, source, at).end()
        indent, is_comment = start - at, source.startswith("#", start)
        in_code = 0 <= code_below < indent
        say = (
            None
            if in_code
            else _SAY.match(source, start, line_at(source, start)[0] if is_comment else len(source))
        )
        if say:
            span, text, start = say.span("text"), _UP_TO_THE_TRANSLATOR.sub("", say["text"]), say.end()
            if is_comment or say["who"].strip() == "old":
                original = text
            else:
                translation = Translation(text, (original,), *span, _VARIABLE) if original else None
                quoted = inside(parser.read(*span), (Escape(rf"\\|{say['quote'][0]}", backslashed),))
                found, original = as_messages(quoted, translation), ""
        if not (in_code or is_comment):
            code_below = -1 if say or _SCRIPT_BLOCK.match(source, start) else indent
        python.end, next_line = line_at(source, start)
        for _, _, passages, notes in python.scan(start):
            found += passages
            comments += notes
        at = skip_blank_lines(source, next_line)
        yield at, (code_below, original), found, comments
