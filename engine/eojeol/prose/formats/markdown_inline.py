"""The inside of a Markdown or MDX paragraph."""

import re
from collections.abc import Sequence
from string import punctuation

from eojeol.prose.assembly import inside
from eojeol.prose.emphasis import EmphasisParser
from eojeol.prose.escaping import NO_LIST_NUMBER, PUNCTUATION, Escape, as_entity, backslashed, in_attribute
from eojeol.prose.inline import HAS_HANGUL, CodeSpanParser, handles
from eojeol.prose.lines import NEWLINE
from eojeol.prose.marks import CUT, HIDDEN, OPENING, Mark
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.tags import TagParser
from eojeol.regex import compiled, match, regex

_MATH = regex(r"\$\$[^$]++\$\$|\$(?!\s)(?:[^$\\`]|\\.)++(?<!\s)\$(?!\d)")
_FOOTNOTE = regex(r"\[\^[^\s\[\]]++\]")
_TARGET = regex(
    r"""\( \s*+ (?: <[^<>\r\n]*+> | (?: \{\{[^{}()]*+\}\} | \\. | [^\s()] | \([^\s()]*+\) )*+ )
    (?: \s++ (?: "[^"]*+" | '[^']*+' | \([^()]*+\) ) )? \s*+ \)""",
    re.VERBOSE,
)
_FILE_WITH_SPACES = regex(r"\([^()\r\n]*\.[A-Za-z]++(?:#[^()\r\n]*+)?\)")
_TITLE = regex(r"""\s(["'])([^"'\[<]*+)\1\s*+\)$""")
_NESTED = regex(r"[\[<]")
_LABEL = regex(r"\[[^\[\]]*+\](?!\()")
_WIKI_LINK = regex(r"\[\[[^\[\]\r\n]++\]\](?!\()")
_ATTRIBUTES = regex(r"\{(?::|[#.](?=\w))[^{}\r\n]*+\}")
_EXPRESSION_COMMENT = regex(r"\{/\*[^{}]*?\*/\}")
_EXPRESSION = regex(r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}")
ALWAYS_CLOSED = ("highlight", "codeblock", "mermaid", "plantuml", "graphviz", "comment")
_TEMPLATE_CODE = "|".join((*ALWAYS_CLOSED, "code", "katex", "math", "latex", "chart"))
TEMPLATE_BLOCK = rf"""\{{(?:%-?|\{{[<%])[ ]*+(?P<template_name>{_TEMPLATE_CODE})(?![\w-])
    (?![^{{}}]*?(?:/[>%]\}}\}}|\b(?:file|src|source|path)=))"""
"""Opens a Liquid or Hugo block that holds code. One that names a file has no end."""
_TEMPLATE_BLOCK = regex(TEMPLATE_BLOCK, re.VERBOSE)
_SIGN = r"[\\`*\[\]~|${}]|_(?![^\W_])|(?<![^\W_])_|(?<=\{)%|!(?=\[)|(?<=\])[(:]|(?<=\s)\#|(?<=\[)\^"
_BLOCK_SIGN = r"[-+=:>\#]|[!?]{3}"
_ESCAPES = (
    # Emphasis cannot end between punctuation and a letter, nor begin there: **C++**는.
    Escape(rf"{PUNCTUATION}[*_~]++\w|(?:(?<=\w[*~])|(?<=\w[*~]{{2}})|(?<=\w\*{{3}})){PUNCTUATION}", None),
    Escape(r"<|&(?=\#?\w++;)|\\\|", as_entity),
    Escape(_SIGN, backslashed),
    Escape(_BLOCK_SIGN, backslashed, opening=True),
    NO_LIST_NUMBER,
)
_ESCAPES_IN_HTML = tuple(escape._replace(form=escape.form and as_entity) for escape in _ESCAPES)
"""A block of HTML shows a backslash."""


def template_end(name: str) -> str:
    return rf"\{{%-?[ ]*+end{name}[ ]*+-?%\}}|\{{\{{[<%][ ]*+/[ ]*+{name}[ ]*+[>%]\}}\}}"


class MarkdownParser(TagParser, CodeSpanParser, EmphasisParser):
    """Knows links, images, math, footnotes, table cells and template tags."""

    continuation = regex(rf"{NEWLINE}[ \t>]*+")
    in_table = False

    def begin(self, start: int, end: int) -> None:
        super().begin(start, end)
        self._brackets: list[int] = []
        self._link_end = -1

    def read(self, start: int, end: int, known: Sequence[Mark] = ()) -> list[Passage]:
        self.escaping = (_ESCAPES_IN_HTML if self.source.startswith("<", start) else _ESCAPES,)
        return super().read(start, end, known)

    def line_break(self, at: int) -> int:
        if self.source.endswith("  ", self.start, at):
            end = match(self.continuation, self.source, at, self.end).end()
            return self.mark(self.back_over(" \t", at), end, CUT)
        return super().line_break(at)

    def backslash(self, at: int) -> int:
        following = self.after(at + 1)
        if following in "\r\n":
            return self.mark(at, match(self.continuation, self.source, at + 1, self.end).end(), CUT)
        if following in punctuation:
            return self.mark(at, at + 2, following)
        return super().backslash(at)

    @handles("|")
    def cell_border(self, at: int) -> int:
        return self.mark(at, at + 1, CUT) if self.in_table else at + 1

    @handles("$")
    def math(self, at: int) -> int:
        found = self.at(_MATH, at)
        return self.mark(at, found.end(), OPAQUE) if found else self.placeholder(at)

    @handles("{")
    def brace(self, at: int) -> int:
        if found := self.at(_EXPRESSION_COMMENT, at):
            return self.comment(at, found.end())
        template = self.at(_TEMPLATE_BLOCK, at)
        if template and (closer := self.find(compiled(template_end(template["template_name"])), at)):
            return self.mark(at, closer.end(), OPAQUE)
        if found := self.at(_ATTRIBUTES, at):
            return self.mark(at, found.end(), CUT if self.before(at).isspace() else HIDDEN)
        return self.expression(at)

    def expression(self, at: int) -> int:
        return self.placeholder(at)

    @handles("_~")
    def other_emphasis(self, at: int) -> int:
        return self.emphasis(at)

    @handles("[")
    def open_bracket(self, at: int) -> int:
        if found := self.at(_FOOTNOTE, at):
            return self.mark(at, found.end(), OPAQUE if self.before(at).isspace() else HIDDEN)
        if found := self.at(_WIKI_LINK, at):
            # Wikis disagree on which side of a | names the page, so neither side is prose.
            return self.mark(at, found.end(), OPAQUE)
        self._brackets.append(at)
        return at + 1

    @handles("]")
    def close_bracket(self, at: int) -> int:
        if not self._brackets:
            return at + 1
        start = self._brackets.pop()
        label = self.at(_LABEL, at + 1)
        target = label or self.at(_TARGET, at + 1) or self.at(_FILE_WITH_SPACES, at + 1)
        if not target:
            return at + 1
        if self.before(start) == "!" and self.before(start - 1) != "\\":
            self.asides += self._image_text(start + 1, at, target)
            # It sorts before the marks inside the image, which `finish` then drops.
            self.openers.append((start - 1, target.end(), OPAQUE))
            return self.mark(target.end(), target.end(), HIDDEN)
        if label and HAS_HANGUL.search(label[0]):
            # Only the rest of the document could tell a link from [속보][단독], so the brackets stay.
            return self.mark(*label.span(), OPAQUE)
        # Two links that touch are still two words, and a link with no text still stands between two.
        seen = CUT if start == self._link_end else OPAQUE if start + 1 == at else OPENING
        self.openers.append((start, start + 1, seen))
        self._link_end = target.end()
        return self.mark(at, target.end(), HIDDEN)

    def _image_text(self, start: int, end: int, target: re.Match[str]) -> list[Passage]:
        """Its description and its title, unless the description is a label or has images of its own."""
        if target[0] == "[]" or _NESTED.search(self.source, start, end):
            return []
        parser = type(self)(self.source)
        found = parser.read(start, end)
        if title := _TITLE.search(self.source, *target.span()):
            found += inside(parser.read(*title.span(2)), in_attribute(title[1]))
        return found


class MdxParser(MarkdownParser):
    """Also knows JavaScript expressions."""

    def expression(self, at: int) -> int:
        found = self.at(_EXPRESSION, at)
        return self.mark(at, found.end(), OPAQUE) if found else at + 1
