"""Typst, in which markup and code nest in each other.

The state is the stack of what is open: a bracket of code, a [content block], a bracket in the text, a
statement, or the expression after a #. The scanner marks all markup itself, since only it knows the mode.
"""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import in_order, inside, unsafe
from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.escaping import DOUBLE_QUOTED, NO_LIST_NUMBER, Escape, backslashed
from eojeol.prose.formats.literals import StringParser
from eojeol.prose.inline import HAS_HANGUL, InlineParser
from eojeol.prose.lines import NEWLINE, skip_blank_lines
from eojeol.prose.marks import CUT, HIDDEN, OPENING, Mark
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.splicing import carried, spliced
from eojeol.regex import match, regex

_CODE, _CONTENT, _BRACKET, _STATEMENT, _EXPRESSION = "([tse"
_DEEPEST = 100

_ANYWHERE = rf"""(?P<comment>//[^\r\n]*+) | (?P<block_comment>/\*)
    | (?P<raw>``(?!`) | (?P<ticks>`++)(?P<code>[\s\S]*?)(?:(?P=ticks)|\Z))
    | (?P<math>\$(?:[^$\\"]++|\\[\s\S]?|"[^"$]*+"|")*+\$?)
    | (?P<newline>{NEWLINE}) | (?P<open>\[) | (?P<close>\])"""
_NAME = r"[^\W\d][\w-]*+"
_IN_MARKUP = regex(
    rf"""(?P<url>https?://[^\s<>\[\]"]*+) | {_ANYWHERE}
    | (?P<escape>\\u\{{[0-9A-Fa-f]{{1,5}}\}}|\\\S) | (?P<break>\\|<\w[\w:.-]*+>) | (?P<space>~)
    | (?P<reference>@\w(?:[\w-]++|[:.](?=\w))*+)
    | (?P<statement>\#(?:let|set|show|import|include|if|for|while|context|return)(?![\w-]))
    | (?P<expression>\#(?:{_NAME}|(?=[(\[{{"])))
    | (?P<emphasis>(?<![A-Za-z0-9])[*_]|[*_](?![A-Za-z0-9]))""",
    re.VERBOSE,
)
_IN_CODE = regex(
    rf"""{_ANYWHERE} | "(?P<string>(?:[^"\\]++|\\[\s\S]?)*+)"?
    | (?P<enter>[({{]) | (?P<leave>[)}}]) | (?P<stop>;)""",
    re.VERBOSE,
)
_FIELDS = regex(rf"(?:\.{_NAME})*+")
_COMMENT_BRACKET = regex(r"/\*|\*/")
_MARKER = r"[ \t]*+(?:=++|[-+/]|\d++\.)[ \t]"
_LINE_MARKER = regex(f"\ufeff?{_MARKER}")
_NEW_BLOCK = regex(rf"{_MARKER}|[^\S\r\n]*+(?![^\r\n])")
_NOTE = regex(
    rf"""\#(?: cite\(<[^<>()\s]++>\) | footnote\[(?P<text>
        (?: [^\[\]\\`\r\n] | \\[^\r\n] | `[^`\r\n]*+` | \[[^\[\]\r\n]*+\] | {NEWLINE}(?=[ \t]*+[^\W\d]) )*+
    )\] ) (?![(\[;]|\.[^\W\d])""",
    re.VERBOSE,
)
_ESCAPES = (
    Escape(r"[\\*_`$\#@<\[\]~]|/(?=[/*])|(?<=[/*])/|-(?=[-?\d])|\.(?=\.\.)|(?<=[\])])[(.;]", backslashed),
    Escape("[-+=/]", backslashed, opening=True),
    NO_LIST_NUMBER,
)


def scan(source: str, at: int, state: str | None) -> Iterator[ScannedBlock]:
    scanner = _Scanner(source, state or "")
    while at < len(source):
        end = scanner.block(at)
        found = in_order(scanner.parser.read(at, end, scanner.marks) + scanner.asides)
        at = skip_blank_lines(source, end)
        yield at, scanner.stack, found, scanner.comments


class _TextParser(InlineParser):
    """Reads what the scanner has left: line breaks and placeholders."""

    escaping = (_ESCAPES,)


class _Scanner:
    """Marks one block after another."""

    def __init__(self, source: str, stack: str) -> None:
        self.source, self.stack = source, stack
        self.parser, self._string_parser = _TextParser(source), StringParser(source)

    @property
    def _in_code(self) -> bool:
        return self.stack[-1:] in (_CODE, _STATEMENT, _EXPRESSION)

    def block(self, at: int) -> int:
        source = self.source
        self.marks: list[Mark] = []
        self.asides: list[Passage] = []
        self.comments: list[Span] = []
        self._emphasised: set[str] = set()
        self._start = self._code_start = at
        self.parser.begin(at, len(source))
        marker = None if self._in_code else _LINE_MARKER.match(source, at)
        if marker:
            at = self._mark(*marker.span(), CUT)
        while token := (_IN_CODE if self._in_code else _IN_MARKUP).search(source, at):
            if token.lastgroup != "newline":
                at = self._code(token) if self._in_code else self._markup(token)
                continue
            at = token.end()
            if self._in_code or (marker and "=" in marker[0]) or _NEW_BLOCK.match(source, at):
                break
        else:
            at = len(source)
        if self._in_code:
            self._mark(self._code_start, at, CUT)
            self.stack = self.stack.rstrip(_STATEMENT + _EXPRESSION)
        return at

    def _mark(self, start: int, end: int, seen: str) -> int:
        self.marks.append((start, end, seen))
        return end

    def _push(self, kind: str) -> None:
        self.stack = self.stack[: _DEEPEST - 1] + kind

    def _with_space(self, start: int, end: int) -> int:
        """A name would take in a particle that is joined to it, and a call may make a block of its own."""
        return self._mark(start, self.parser.space_after(end), OPAQUE)

    def _comment(self, token: re.Match[str]) -> int:
        depth, end = 0, token.end()
        if token.lastgroup == "block_comment":
            end = len(self.source)
            for bracket in _COMMENT_BRACKET.finditer(self.source, token.start()):
                depth += 1 if bracket[0] == "/*" else -1
                if not depth:
                    end = bracket.end()
                    break
        self.comments.append((token.start(), end))
        return end

    def _markup(self, token: re.Match[str]) -> int:
        kind, (start, end) = token.lastgroup, token.span()
        if kind in ("comment", "block_comment"):
            return self._mark(start, self._comment(token), CUT)
        if kind in ("url", "reference") or (kind == "math" and token[0][1:2].isspace()):
            return self._with_space(start, end)
        if kind == "emphasis":
            return self._emphasis(start)
        if kind == "expression" and self._follows_a_word(start) and (note := _NOTE.match(self.source, start)):
            return self._note(note)
        if kind in ("statement", "expression"):
            self._code_start = start
            self._push(_STATEMENT if kind == "statement" else _EXPRESSION)
            return self._after_operand(end) if kind == "expression" and end > start + 1 else end
        if kind == "open":
            self._push(_BRACKET)
            return end
        if kind == "close":
            was_content, self.stack = self.stack.endswith(_CONTENT), self.stack[:-1]
            if was_content:
                self._code_start = self._mark(start, start, CUT)
            return self._after_operand(end)
        if kind == "escape":
            character = chr(int(token[0][3:-1], 16)) if len(token[0]) > 2 else token[0][1]
            return self._mark(start, end, character if character.isprintable() else OPAQUE)
        if kind == "raw":
            return self._mark(
                start, end, CUT if len(token["ticks"] or "") > 2 else OPAQUE + (token["code"] or "")
            )
        return self._mark(start, end, {"math": OPAQUE, "space": " "}.get(kind or "", CUT))

    def _follows_a_word(self, at: int) -> bool:
        return at > self._start and self.source[at - 1].isalnum()

    def _note(self, note: re.Match[str]) -> int:
        """A particle after the mark of a footnote or a citation belongs to the word before the mark."""
        for text in spliced(self.source, *note.span("text"), ()):
            self.asides += (carried(p, text) for _, _, found, _ in scan(text.text, 0, None) for p in found)
        return self._mark(*note.span(), HIDDEN)

    def _emphasis(self, at: int) -> int:
        """Older versions of Typst see no emphasis inside a word, so the spaces around it stay."""
        sign = self.source[at]
        self._emphasised ^= {sign}
        if sign in self._emphasised:
            if (
                at == self._start
                or not self.source[at - 1].isspace()
                or not HAS_HANGUL.match(self.source, at + 1)
            ):
                return self._mark(at, at + 1, OPENING)
        elif self.parser.space_after(at + 1) == at + 1:
            return self._mark(at, at + 1, HIDDEN)
        return self._with_space(self._mark(at, at, CUT), at + 1)

    def _code(self, token: re.Match[str]) -> int:
        kind, (start, end) = token.lastgroup, token.span()
        if kind in ("comment", "block_comment"):
            return self._comment(token)
        if kind == "enter":
            self._push(_CODE)
            return end
        if kind == "open":
            self._push(_CONTENT)
            return self._mark(self._code_start, end, CUT)
        if kind == "string":
            passages = self._string_parser.read_all(*token.span(kind), quoted=True)
            self.asides += unsafe(inside(passages, DOUBLE_QUOTED))
        elif kind == "leave" and self.stack.endswith(_CODE):
            self.stack = self.stack[:-1]
        elif kind in ("stop", "close") and self.stack.endswith(_STATEMENT):
            self.stack = self.stack[:-1]
            return self._mark(self._code_start, end if kind == "stop" else start, CUT)
        return self._after_operand(end)

    def _after_operand(self, at: int) -> int:
        """Ends the expression after a #, unless a field or a call goes on with it."""
        if not self.stack.endswith(_EXPRESSION):
            return at
        at = match(_FIELDS, self.source, at).end()
        if self.source.startswith(("(", "["), at):
            return at
        self.stack = self.stack[:-1]
        return self._with_space(self._code_start, at + self.source.startswith(";", at))
