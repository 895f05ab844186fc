"""The comments and strings of source code, and the text of JSX.

A lexer library would have to start from the top after each edit, and names every token; this finds
only what can hold prose. Blocks end in plain code, so the only state is that the top is past.
"""

import re
from collections.abc import Iterator
from functools import cache

from eojeol.prose.assembly import as_messages, in_order, inside, unsafe
from eojeol.prose.block import ScannedBlock, Scanner, Span
from eojeol.prose.escaping import ENTITIES, FORMATTED, Escape, in_attribute
from eojeol.prose.formats.languages import LANGUAGES, Language, Quote, string_escapes, string_tokens
from eojeol.prose.formats.literals import CommentParser, LiteralParser, StringParser
from eojeol.prose.lines import NEWLINE, line_at, skip_blank_lines
from eojeol.prose.marks import HIDDEN, Mark
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.switches import SWITCH_SIGN
from eojeol.prose.tags import HTML_TEXT, PROSE_ATTRIBUTES
from eojeol.regex import compiled, match, regex

_DEEPEST = 50
_LONG_LINE = 1000
_SIGNS = "\r\n\"'`#/<\\"
_RAW_PREFIXES = tuple(r + other for r in "rR" for other in ("", *"bBfFtT"))
# Directives, and the expected output of a test.
_FOR_A_TOOL = regex(
    r"//go:|//[ ]?(?:Unordered o|O)utput:|\#!/|sourceMappingURL|-- name:|\bCHECK(?:-[A-Z]++)?:|//~|@\w++\("
)
_ENDS_STATEMENT = regex(r"[ \t]*+(?:#[^\r\n]*+)?(?![^\r\n])\s*+(?![)\]},.%+\"'])")
_REGEX = regex(r"/(?:[^\\/\[\r\n]|\\[^\r\n]|\[(?:[^\\\]\r\n]|\\[^\r\n])*+\]?)*+/?")
_BEFORE_EXPRESSION = (*"(,=:[!&|?{;~", "=>", "return", "case", "yield", "when")
_ELEMENT = regex(r"<(?:>|[A-Za-z][\w.:-]*+(?![\w.:-])(?![ \t]*+,|[ \t]++extends\b))")
_IN_TAG = regex(r"""/?>|\{|"[^"]*+"?|'[^']*+'?|//[^\r\n]*+|[;()=](?<!\w=)""")
_IN_CHILDREN = regex(r"[<>{}]|;[\r\n](?<!&nbsp;.)(?<!&[lg]t;.)(?<!&quot;.)", re.DOTALL)
_SHOWN_ATTRIBUTES = tuple(f"{blank}{name}=" for name in PROSE_ATTRIBUTES for blank in " \t\n")
_CLOSING_TAG = regex(r"</[\w.:-]*+\s*+>?")
_LINE_BREAKS = regex(r"(?:[ \t]*+[\r\n]\s*+)?")
# A backslash joins lines in C, and begins an escape even in a comment of Java's.
_IN_COMMENT = (
    Escape(r"\\|\*/|/\*|(?<=\*)/|(?<=/)\*|\][\]=]|(?<=[\]=])\]|\?>|(?<=\?)>", None),
    Escape(r"=|\[[\[=]", None, opening=True),
)


def scanner(syntax: str) -> Scanner:
    return lambda source, start, state: CodeScanner(source, syntax, len(source)).scan(start, at_top=not state)


@cache
def _tokens(language: Language) -> re.Pattern[str]:
    tokens = [f"(?P<skipped>{language.skipped})"] if language.skipped else []
    if language.block_comment:
        tokens.append(f"(?P<block>{language.block_comment.opener})")
    tokens.append(f"(?P<line>{_line_comment(language)})")
    tokens += (f"(?P<q{n}>{quote.opener})" for n, quote in enumerate(language.quotes))
    return compiled("|".join(tokens))


def _line_comment(language: Language) -> str:
    return language.line_comment + (r"(?:[^\r\n?]++|\?(?!>))*+" if language.template else r"[^\r\n]*+")


def _opened_with(opener: re.Match[str]) -> str:
    return next((group for group in opener.groups()[opener.lastindex :] if group is not None), "")


class CodeScanner:
    """Goes through the code that ends at `end`, and looks back no further than `floor`."""

    def __init__(self, source: str, syntax: str, end: int, floor: int = 0) -> None:
        self.source, self.end = source, end
        self.language = language = LANGUAGES[syntax]
        self.found: list[Passage] = []
        self.comments: list[Span] = []
        self._token = _tokens(language).match
        signs = re.escape(_SIGNS + language.signs)
        self._sign, self._sign_or_bracket = compiled(f"[{signs}]"), compiled(f"[{signs}(){{}}]")
        no_block = f"(?!{language.block_comment.opener})" if language.block_comment else ""
        self._more_comment = compiled(rf"(?:{NEWLINE}[ \t]*+{no_block}{_line_comment(language)})*+")
        self._key_end = compiled(language.keys or "(?!)")
        self._line_parser = CommentParser(
            source, rf"{language.line_comment}(?:(?<=/)/*+!?|(?<=#)#*+|-*+)", may_be_rst=language.docstrings
        )
        self._block_parser = CommentParser(source, r"\*++(?!\w)|\*|!")
        self._raw_parser, self._string_parser = LiteralParser(source), StringParser(source)
        self._docstring_parser = StringParser(source, may_be_rst=True)
        self._floor, self._depth = floor, 0
        # Of the line that `_may_cut` last saw. A switch may act on all of its line.
        self._line_end, self._has_a_switch = -1, False

    def scan(self, at: int, at_top: bool = False) -> Iterator[ScannedBlock]:
        while at < self.end:
            self.found, self.comments, self._floor = [], [], at
            if at_top and self.language.template:
                at, at_top = self._quoted(at, at, self.language.template), False
            at = skip_blank_lines(self.source, self._lines(at), self.end)
            yield at, True, in_order(self.found), self.comments

    def _lines(self, at: int) -> int:
        """Reads on to the end of the first line that has prose or that a blank line follows."""
        source = self.source
        while found := self._sign.search(source, at, self.end):
            at = found.start()
            if found[0] not in "\r\n":
                if self.found and found[0] == '"' and self._may_cut(at):
                    return at
                at = self._anything(at)
                continue
            next_line = at + 1 + source.startswith("\r\n", at, self.end)
            ends = self.found or self.comments or source.startswith(("\r", "\n"), next_line)
            if ends and not source.endswith("\\", self._floor, at):
                return next_line
            at = next_line
        return self.end

    def _may_cut(self, at: int) -> bool:
        """Whether a block may end here, before a string and far from the end of its line."""
        if not self.language.may_be_one_line:
            return False
        if at > self._line_end:
            self._line_end = line_at(self.source, at)[0]
            self._has_a_switch = self.source.find(SWITCH_SIGN, self._floor, self._line_end) >= 0
        return self._line_end - at > _LONG_LINE and not self._has_a_switch

    def _anything(self, at: int, comments: bool = True) -> int:
        """Reads the token that starts here, if one does."""
        token = self._token(self.source, at, self.end)
        kind = token and token.lastgroup
        if not token or not kind:
            return self._script_literal(at) if self.language.regex_literals else at + 1
        if kind == "line":
            return self._line_comment(token) if comments else at + 1
        if kind == "block" and self.language.block_comment:
            return self._block_comment(token, self.language.block_comment)
        if kind == "skipped":
            return token.end()
        return self._quoted(*token.span(), self.language.quotes[int(kind[1:])], _opened_with(token))

    def _code_before(self, at: int) -> tuple[int, str]:
        """Where the code before a token ends, and its last few characters."""
        while at > self._floor and self.source[at - 1].isspace():
            at -= 1
        return at, self.source[max(at - 12, self._floor) : at]

    def _line_comment(self, token: re.Match[str]) -> int:
        start, end = token.span()
        code_end = self._code_before(start)[0]
        if code_end == self._floor or re.search("[\r\n]", self.source[code_end:start]):
            end = match(self._more_comment, self.source, end, self.end).end()
        self.comments.append((start, end))
        self._comment(self._line_parser, start, end)
        return end

    def _comment(self, parser: LiteralParser, start: int, end: int) -> None:
        passages = inside(parser.read_all(start, end), _IN_COMMENT)
        self.found += (
            unsafe(passages) if passages and _FOR_A_TOOL.search(self.source, start, end) else passages
        )

    def _block_comment(self, opener: re.Match[str], comment: Quote) -> int:
        closer = comment.closer.format(_opened_with(opener))
        brackets = compiled(f"({comment.opener})|{closer}" if self.language.nested_comments else closer)
        depth, inside_end, end = 1, self.end, self.end
        for bracket in brackets.finditer(self.source, opener.end(), self.end):
            depth += 1 if bracket.lastindex else -1
            if not depth:
                inside_end, end = bracket.span()
                break
        self.comments.append((opener.start(), end))
        self._comment(self._block_parser, opener.end(), inside_end)
        return end

    def _quoted(self, start: int, first: int, quote: Quote, opened_with: str = "") -> int:
        known: list[Mark] = []
        search = string_tokens(quote, opened_with).search
        at, inside_end, end = first, self.end, self.end
        while token := search(self.source, at, self.end):
            at = token.end()
            if token.lastgroup == "code":
                at = self.embedded(at, quote.multiline)
                known.append((token.start(), at, OPAQUE))
            elif token.lastgroup:
                inside_end, end = token.start(), at if token.lastgroup == "closer" else token.start()
                break
        if self._key_end.match(self.source, end, self.end):
            return end
        language = self.language
        is_raw = language.docstrings and self.source.endswith(_RAW_PREFIXES, self._floor, start)
        escapes = string_escapes(quote, self.source[inside_end:end].strip(), is_raw)
        if language.docstrings and not quote.interpolation and self._is_a_statement(start, end):
            self.found += inside(self._docstring_parser.read_all(first, inside_end), escapes)
            return end
        parser = self._raw_parser if quote.raw else self._string_parser
        passages = parser.read_all(first, inside_end, known, quoted=first > start)
        if language.messages:
            self.found += as_messages(inside(passages, escapes))
        else:
            self.found += unsafe(inside(passages, *([escapes] if language.is_data else [FORMATTED, escapes])))
        return end

    def _is_a_statement(self, start: int, end: int) -> bool:
        """Whether a string in three quotes stands alone, as a docstring does."""
        source = self.source
        if self._depth or not source.startswith(source[start] * 3, start):
            return False
        start -= source.endswith(("r", "R", "u", "U"), self._floor, start)
        code_end, code = self._code_before(start)
        begins_line = not code or any(newline in source[code_end:start] for newline in "\r\n")
        is_operand = code.endswith(tuple("([{,=+%\\")) or not _ENDS_STATEMENT.match(source, end, self.end)
        return begins_line and not is_operand

    def embedded(self, at: int, multiline: bool = True) -> int:
        """Reads code inside a string or an element, from after its opening bracket to its end."""
        if self._depth >= _DEEPEST:
            return at
        self._depth += 1
        brackets = 1
        while brackets and (found := self._sign_or_bracket.search(self.source, at, self.end)):
            if found[0] in "\r\n" and not multiline:
                at = found.start()
                break
            if found[0] in "(){}\r\n":
                brackets += (found[0] in "({") - (found[0] in ")}")
                at = found.end()
            else:
                at = self._anything(found.start(), comments=self.language.jsx)
        else:
            at = self.end if brackets else at
        self._depth -= 1
        return at

    def _script_literal(self, at: int) -> int:
        """A regular expression or a JSX element, which can only stand where an expression starts."""
        character = self.source[at]
        if character != "/" and not (character == "<" and self.language.jsx):
            return at + 1
        code = self._code_before(at)[1]
        if code and not code.endswith(_BEFORE_EXPRESSION):
            return at + 1
        if character == "/":
            return match(_REGEX, self.source, at, self.end).end()
        return self._element(at) if _ELEMENT.match(self.source, at, self.end) else at + 1

    def _element(self, at: int) -> int:
        """Reads a JSX element. It gives up where it proves to be something else, such as a type."""
        source = self.source
        depth = 0
        while True:
            if closing := _CLOSING_TAG.match(source, at, self.end):
                tag_start, at, depth = at, closing.end(), depth - 1
            else:
                tag_start = at
                at, ending = self._opening_tag(at + 1)
                if not ending:
                    return at
                depth += ending == ">"
            if depth <= 0:
                return at
            # What follows </b> or <Name /> is joined to it, even across a line end.
            joined = closing or (source.endswith("/>", 0, at) and not source.startswith("<br", tag_start))
            at = self._children(at, bool(joined))
            if not source.startswith("<", at, self.end):
                return at

    def _opening_tag(self, at: int) -> tuple[int, str]:
        """Reads the attributes, and returns the tag's end and how it ends: >, /> or not at all."""
        while token := _IN_TAG.search(self.source, at, self.end):
            start, at = token.span()
            if token[0] == "{":
                at = self.embedded(at)
            elif token[0][0] in "\"'":
                passages = inside(
                    self._raw_parser.read_all(start + 1, at - 1), ENTITIES, in_attribute(token[0][0])
                )
                is_shown = self.source.endswith(_SHOWN_ATTRIBUTES, 0, start)
                self.found += passages if is_shown else unsafe(passages)
            elif token[0].startswith("//"):
                self.comments.append((start, at))
            else:
                return (at, token[0]) if token[0].endswith(">") else (start, "")
        return self.end, ""

    def _children(self, start: int, joined: bool) -> int:
        """Reads text and {code} up to the next tag."""
        source = self.source
        known: list[Mark] = []
        if joined:
            start, text = start - 1, match(_LINE_BREAKS, source, start, self.end).end()
            known.append((start, text, OPAQUE))
        at = start + joined
        while (token := _IN_CHILDREN.search(source, at, self.end)) and token[0] == "{":
            at = self.embedded(token.end())
            is_space = source.startswith(('{" "}', "{' '}"), token.start())
            seen = " " if is_space else HIDDEN if source.startswith("{/*", token.start()) else OPAQUE
            at = match(_LINE_BREAKS, source, at, self.end).end()
            known.append((token.start(), at, seen))
        if not token:
            return self.end
        if token[0] == "<":
            self.found += inside(self._raw_parser.read(start, token.start(), known), HTML_TEXT)
        return token.start()
