"""The comments and strings of source code, and the text of JSX.

A lexer library would have to start from the top after each edit, and names every token; this finds
only what can hold prose. Blocks end at line ends in plain code, so there is no state to carry.
"""

import re
from collections.abc import Iterator
from functools import cache

from eojeol.prose.assembly import HIDDEN, Mark
from eojeol.prose.block import Scanner, Span, Stretch
from eojeol.prose.languages import LANGUAGES, Language, Quote, string_tokens
from eojeol.prose.lines import NEWLINE, skip_blank_lines
from eojeol.prose.literals import LiteralReader, StringReader
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.regex import match, regex

_DEEPEST = 50
_TRIGGER = regex(r"""[\r\n"'`#/<\\]""")
_TRIGGER_OR_BRACKET = regex(r"""[\r\n"'`#/<\\(){}]""")
_COMMENT_BRACKET = regex(r"/\*|\*/")
_COMMENT_END = regex(r"\*/")
_REGEX = regex(r"/(?:[^\\/\[\r\n]|\\[^\r\n]|\[(?:[^\\\]\r\n]|\\[^\r\n])*+\]?)*+/?")
_BEFORE_EXPRESSION = (*"(,=:[!&|?{;", "=>", "return", "case", "yield")
_ELEMENT = regex(r"<(?:>|[A-Za-z][\w.:-]*+(?![\w.:-])(?![ \t]*+,|[ \t]++extends\b))")
_IN_TAG = regex(r"""/?>|\{|"[^"]*+"?|'[^']*+'?|//[^\r\n]*+|[;()=](?<!\w=)""")
_IN_CHILDREN = regex(r"[<>{}]|;[\r\n](?<!&nbsp;.)(?<!&[lg]t;.)(?<!&quot;.)", re.DOTALL)
_CLOSING_TAG = regex(r"</[\w.:-]*+\s*+>?")
_LINE_BREAKS = regex(r"(?:[ \t]*+[\r\n]\s*+)?")


def scanner(syntax: str) -> Scanner:
    return lambda source, start, _: CodeScanner(source, syntax, len(source)).scan(start)


@cache
def _tokens(language: Language) -> re.Pattern[str]:
    line = rf"{language.line_comment}[^\r\n]*+"
    tokens = [f"(?P<line>{line})", *(f"(?P<q{n}>{quote.opener})" for n, quote in enumerate(language.quotes))]
    if language.block_comments:
        tokens.append(r"(?P<block>/\*)")
    if language.skipped:
        tokens.insert(0, f"(?P<skipped>{language.skipped})")
    return re.compile("|".join(tokens))


class CodeScanner:
    def __init__(self, source: str, syntax: str, end: int) -> None:
        self.source, self.end = source, end
        self.language = language = LANGUAGES[syntax]
        self.found: list[Passage] = []
        self.comments: list[Span] = []
        self._token = _tokens(language).match
        self._more_comment = re.compile(rf"(?:{NEWLINE}[ \t]*+{language.line_comment}[^\r\n]*+)*+")
        self._key_end = re.compile(language.keys or "(?!)")
        self._line_reader = LiteralReader(source, "//++!?" if language.line_comment == "//" else "#++")
        self._block_reader = LiteralReader(source, r"\*++(?!\w)|\*|!")
        self._raw_reader, self._string_reader = LiteralReader(source), StringReader(source)
        self._floor = self._depth = 0

    def scan(self, at: int) -> Iterator[Stretch]:
        while at < self.end:
            self.found, self.comments, self._floor = [], [], at
            at = skip_blank_lines(self.source, self._lines(at), self.end)
            yield at, None, sorted(self.found, key=lambda passage: passage.starts[0]), self.comments

    def _lines(self, at: int) -> int:
        """Reads on to the end of the first line that has prose or that a blank line follows."""
        source = self.source
        while found := _TRIGGER.search(source, at, self.end):
            at = found.start()
            if found[0] not in "\r\n":
                at = self._anything(at)
                continue
            next_line = at + 1 + source.startswith("\r\n", at, self.end)
            if self.found or self.comments or source.startswith(("\r", "\n"), next_line):
                return next_line
            at = next_line
        return self.end

    def _anything(self, at: int, comments: bool = True) -> int:
        """Reads the token that starts here, if one does."""
        token = self._token(self.source, at, self.end)
        kind = token and token.lastgroup
        if not token or not kind:
            return self._script_literal(at) if self.language.script else at + 1
        if kind == "line":
            return self._line_comment(token) if comments else at + 1
        if kind == "block":
            return self._block_comment(at)
        if kind == "skipped":
            return token.end()
        return self._string(token, self.language.quotes[int(kind[1:])])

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
        self.found += self._line_reader.read_all(start, end)
        return end

    def _block_comment(self, start: int) -> int:
        brackets = _COMMENT_BRACKET if self.language.nested_comments else _COMMENT_END
        depth, inside_end, end = 1, self.end, self.end
        for bracket in brackets.finditer(self.source, start + 2, self.end):
            depth += 1 if bracket[0] == "/*" else -1
            if not depth:
                inside_end, end = bracket.span()
                break
        self.comments.append((start, end))
        self.found += self._block_reader.read_all(start + 2, inside_end)
        return end

    def _string(self, opener: re.Match[str], quote: Quote) -> int:
        inside = opener.end()
        known: list[Mark] = []
        opened_with = next((group for group in opener.groups()[opener.lastindex :] if group is not None), "")
        search = string_tokens(quote, opened_with).search
        at, inside_end, end = inside, self.end, self.end
        while token := search(self.source, at, self.end):
            at = token.end()
            if token.lastgroup == "code":
                at = self._embedded(at, quote.multiline)
                known.append((token.start(), at, OPAQUE))
            elif token.lastgroup:
                inside_end, end = token.start(), at if token.lastgroup == "closer" else token.start()
                break
        if not self._key_end.match(self.source, end, self.end):
            reader = self._raw_reader if quote.raw else self._string_reader
            self.found += reader.read_all(inside, inside_end, known, quoted=True)
        return end

    def _embedded(self, at: int, multiline: bool = True) -> int:
        """Reads code inside a string or an element, from after its opening bracket to its end."""
        if self._depth >= _DEEPEST:
            return at
        self._depth += 1
        brackets = 1
        while brackets and (found := _TRIGGER_OR_BRACKET.search(self.source, at, self.end)):
            if found[0] in "\r\n" and not multiline:
                at = found.start()
                break
            if found[0] in "(){}\r\n":
                brackets += (found[0] in "({") - (found[0] in ")}")
                at = found.end()
            else:
                at = self._anything(found.start(), comments=self.language.script)
        else:
            at = self.end if brackets else at
        self._depth -= 1
        return at

    def _script_literal(self, at: int) -> int:
        """A regular expression or a JSX element, which can only stand where an expression starts."""
        character = self.source[at]
        if character not in "/<":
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
                at = self._embedded(at)
            elif token[0][0] in "\"'":
                self.found += self._raw_reader.read_all(start + 1, at - 1)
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
            at = self._embedded(token.end())
            is_space = source.startswith(('{" "}', "{' '}"), token.start())
            seen = " " if is_space else HIDDEN if source.startswith("{/*", token.start()) else OPAQUE
            at = match(_LINE_BREAKS, source, at, self.end).end()
            known.append((token.start(), at, seen))
        if not token:
            return self.end
        if token[0] == "<":
            self.found += self._raw_reader.read(start, token.start(), known)
        return token.start()
