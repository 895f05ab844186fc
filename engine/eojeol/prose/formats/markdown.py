"""The block structure of Markdown and MDX: CommonMark, tables, front matter, math and admonitions.

Markdown libraries parse a whole document and give no positions inside a paragraph; this scanner can
start at any block. Its state is the open containers, each a block quote or the indent of a list item,
the open code fence, and the fences of the open MyST directives, whose bodies are prose.
"""

import re
from collections.abc import Iterator

from eojeol.prose.block import ScannedBlock
from eojeol.prose.formats.markdown_inline import (
    ALWAYS_CLOSED,
    TEMPLATE_BLOCK,
    MarkdownParser,
    MdxParser,
    template_end,
)
from eojeol.prose.lines import LINE_END, NEWLINE, line_at, lines, skip_blank_lines
from eojeol.prose.passage import Passage
from eojeol.prose.tags import DIAGRAM, RAW_ELEMENTS
from eojeol.regex import compiled, match, regex

Containers = tuple[int, ...]
State = tuple[Containers, str, tuple[str, ...]]
_TOP: State = ((), "", ())
_QUOTE = 0
_DEEPEST = 32

_ORDINARY = r"[^\s>#`~*+_=<$|:!{(\[\\0-9-]"
_ORDINARY_LINES = regex(rf"{_ORDINARY}[^\r\n]*+(?:{NEWLINE}{_ORDINARY}[^\r\n]*+)*+")
# Most blocks: lines that open nothing, the first of them not in ASCII, and then blank lines.
_PLAIN_PARAGRAPH = regex(
    rf"([^\0-\x7f\s][^\r\n]*+(?:{NEWLINE}{_ORDINARY}[^\r\n]*+)*+){LINE_END}(?:[^\S\r\n]*+{LINE_END})++"
)
_INDENT = regex(r"[ \t]*+")
_BLANK = regex(rf"[^\S\r\n]*+{LINE_END}")
_BEFORE_BLANK_LINE = rf"(?={NEWLINE}[ \t>]*+[\r\n])"
_REST_BLANK = r"[ \t]*+(?![^\r\n])"
_RULE = rf"(?:(?:\*[ \t]*+){{3,}}+|(?:-[ \t]*+){{3,}}+|(?:_[ \t]*+){{3,}}+){_REST_BLANK}"
_OPENER = regex(
    rf"""(?P<rule>{_RULE})
    | (?P<quote>>)
    | (?P<item>[-+*]|[0-9]{{1,9}}[.)])(?![^ \t\r\n])
    | (?P<heading>\#{{1,6}})(?![^ \t\r\n])
    | (?P<fence>`{{3,}}+(?![^\r\n`]*+`)|~{{3,}}+|:{{3,}}+(?=\{{[a-z][\w:-]*+\}}))
    | (?P<template>{TEMPLATE_BLOCK})
    | (?P<diagram><div{DIAGRAM})
    | (?P<math>\$\$(?![^\r\n$]*+\$))
    | (?P<environment>\\begin\{{[A-Za-z]++\*?\}})
    | (?P<comment><!--|\{{/\*)
    | <(?P<raw>(?i:{"|".join(sorted(RAW_ELEMENTS))}))(?![^\s>])
    | (?P<row>\|)
    | (?P<note>\[\^[^\s\[\]]++\]:)
    | (?P<definition>\[[^\[\]\r\n]++\]:[ \t]*+(?:<[^<>\r\n]*+>|\S++)
        (?:[ \t]++["'(][^\r\n]*+)?{_REST_BLANK})
    | (?P<target>\([^()\r\n]++\)={_REST_BLANK})
    | (?P<abbreviation>\*\[[^\[\]\r\n]++\]:)
    | (?P<admonition>(?:!!!|\?\?\?\+?)[ \t]++[A-Za-z-]++|===[!+]{{0,2}}(?=[ \t]++"))
    | (?P<directive>:{{3,}}+[ \t]*+[A-Za-z-]*+)""",
    re.VERBOSE,
)
_FENCE = regex(rf"(?:`++|~++|:++){_REST_BLANK}")
_CODE_LINES = regex(rf"(?:[ \t]*+[^\s`~:][^\r\n]*+{NEWLINE})*+")
_UNDERLINE = regex(rf"(?:=++|-++){_REST_BLANK}")
_DELIMITER_ROW = regex(rf"\|?[ \t]*+:?-++:?[ \t]*+\|[-:| \t]*+{_REST_BLANK}")
_EMPTY_ITEM = regex(rf"[ \t]*+{NEWLINE}(?=[ \t]*+[\r\n])")
_TASK = regex(r"(?:\[[ xX]\][ \t]++)?")
_MODULE_LINE = regex(r"(?:import|export)\s")
_FRONT_MATTER = regex(
    rf"\ufeff?(---|\+\+\+)[ \t]*+{NEWLINE}"
    rf"(?=(?:#[^\r\n]*+{NEWLINE}|{NEWLINE}(?=[a-z]++ ?[:=]))?(?:[\w\"'][^\r\n:=]*+(?::\s|=)|\[[a-z]++\]\s))"
)
_MYST_NAME = regex(r"\{([a-z][\w:-]*+)\}")
_MYST_OPTIONS = regex(rf"(?:[ \t]*+:[\w-]++:(?!\S)[^\r\n]*+{LINE_END})*+")
_MYST_TITLED = frozenset(
    """admonition attention caution danger error hint important note seealso tip warning card dropdown
    epigraph exercise grid grid-item grid-item-card list-table margin sidebar
    tab-item tab-set table topic""".split()  # noqa: SIM905
)
_MYST_UNTITLED = frozenset(
    ("figure", "div", "only", "solution", "versionadded", "versionchanged", "deprecated")
)


def scan(source: str, start: int, state: State | None) -> Iterator[ScannedBlock]:
    return _Scanner(MarkdownParser(source)).scan(start, state)


def scan_mdx(source: str, start: int, state: State | None) -> Iterator[ScannedBlock]:
    return _Scanner(MdxParser(source)).scan(start, state)


class _Scanner:
    """Goes through the blocks of one document."""

    def __init__(self, parser: MarkdownParser) -> None:
        self.parser = parser
        self.source = parser.source
        self.mdx = isinstance(parser, MdxParser)
        self.containers, self.fence, self.directives = _TOP

    def scan(self, at: int, state: State | None) -> Iterator[ScannedBlock]:
        source = self.source
        if state is None and (opening := _FRONT_MATTER.match(source, at)):
            from eojeol.prose.formats.front_matter import front_matter

            at, values, comments = front_matter(source, opening.end(), opening[1])
            yield at, _TOP, values, comments
        elif state is None and source.startswith("\ufeff", at):
            at += 1
            if at == len(source):
                yield at, _TOP, (), ()
        self.containers, self.fence, self.directives = state or _TOP
        while at < len(source):
            if not (self.containers or self.fence) and (plain := _PLAIN_PARAGRAPH.match(source, at)):
                at, found = plain.end(), self.parser.read(*plain.span(1))
                yield at, ((), "", self.directives), found, self.parser.take_comments()
                continue
            end, found = self._block(at)
            at = skip_blank_lines(source, end)
            if at > end and _QUOTE in self.containers:
                self.containers, self.fence = self.containers[: self.containers.index(_QUOTE)], ""
            yield at, (self.containers, self.fence, self.directives), found, self.parser.take_comments()

    def _enter(self, at: int) -> tuple[int, int, int, int]:
        """Passes the prefixes of the open containers on a line.

        Returns how many of them go on, where the text starts, its column, and the last one's column.
        """
        source = self.source
        at, column = self._indent(at, 0)
        if not self.containers:
            return 0, at, column, 0
        margin = 0
        for depth, width in enumerate(self.containers):
            if width == _QUOTE:
                if not source.startswith(">", at) or column - margin > 3:
                    return depth, at, column, margin
                at, column, margin = self._pass_quote(at, column)
            elif column - margin >= width:
                margin += width
            elif not _BLANK.match(source, at):
                return depth, at, column, margin
        return len(self.containers), at, column, margin

    def _indent(self, at: int, column: int) -> tuple[int, int]:
        if not self.source.startswith((" ", "\t"), at):
            return at, column
        blanks = match(_INDENT, self.source, at)[0]
        if "\t" not in blanks:
            return at + len(blanks), column + len(blanks)
        return at + len(blanks), len((" " * (column % 4) + blanks).expandtabs(4)) + column - column % 4

    def _pass_quote(self, at: int, column: int) -> tuple[int, int, int]:
        at, text_column = self._indent(at + 1, column + 1)
        return at, text_column, min(column + 2, text_column)

    def _block(self, at: int) -> tuple[int, list[Passage]]:
        """Opens the containers that start on this line, and reads the leaf block inside them."""
        source = self.source
        if self.fence and (end := self._fenced(at)) > at:
            return end, []
        if not self.containers and source[at] >= "\u1100" and not source[at].isspace():
            return self._paragraph(at)
        depth, at, column, margin = self._enter(at)
        self.containers = self.containers[:depth]
        while True:
            if _BLANK.match(source, at) or (column - margin > 3 and not self.mdx):
                return line_at(source, at)[1], []
            opener = _OPENER.match(source, at)
            kind = opener and opener.lastgroup
            if not opener or kind not in ("quote", "item", "note") or len(self.containers) >= _DEEPEST:
                return self._leaf(opener, column - margin) if opener else self._paragraph(at)
            if kind == "quote":
                at, column, margin = self._pass_quote(at, column)
                self.containers += (_QUOTE,)
                continue
            if empty := _EMPTY_ITEM.match(source, opener.end()):
                return empty.end(), []
            marker_end = column + len(opener[0])
            at, column = self._indent(opener.end(), marker_end)
            inner = marker_end + 1 if column - marker_end > 4 or _BLANK.match(source, at) else column
            self.containers += (4 if kind == "note" else inner - margin,)
            at, margin = match(_TASK, source, at).end(), inner

    def _leaf(self, opener: re.Match[str], indent: int) -> tuple[int, list[Passage]]:
        source, kind = self.source, opener.lastgroup
        start, inside = opener.span()
        text_end, next_line = line_at(source, inside)
        if kind in ("rule", "definition", "target"):
            return next_line, []
        if kind == "fence":
            return self._fence(opener, text_end, next_line)
        if kind == "directive" and self._closes_directive(start):
            return next_line, []
        if kind == "row":
            return next_line, self._row(start, text_end)
        if kind in ("heading", "admonition", "directive", "abbreviation"):
            if kind == "admonition" and len(self.containers) < _DEEPEST:
                self.containers += (indent + 4,)
            return next_line, self.parser.read(match(_INDENT, source, inside).end(), text_end)
        if kind in ("math", "environment", "comment", "raw", "template", "diagram"):
            return self._verbatim(opener)
        return self._paragraph(start)

    def _fence(self, opener: re.Match[str], text_end: int, next_line: int) -> tuple[int, list[Passage]]:
        if self._closes_directive(opener.start()):
            return next_line, []
        myst = _MYST_NAME.match(self.source, opener.end())
        if (
            myst
            and (myst[1] in _MYST_TITLED or myst[1] in _MYST_UNTITLED)
            and len(self.directives) < _DEEPEST
        ):
            self.directives += (opener[0],)
            title = self.parser.read(myst.end(), text_end) if myst[1] in _MYST_TITLED else []
            return match(_MYST_OPTIONS, self.source, next_line).end(), title
        self.fence = opener[0]
        return self._fenced(next_line), []

    def _closes_directive(self, at: int) -> bool:
        if (
            self.directives
            and self.source.startswith(self.directives[-1], at)
            and _FENCE.match(self.source, at)
        ):
            self.directives = self.directives[:-1]
            return True
        return False

    def _fenced(self, at: int) -> int:
        """Skips fenced code up to its closing fence, or up to a blank line, which keeps blocks short."""
        source, fence = self.source, self.fence
        while at < len(source):
            if not self.containers:
                at = match(_CODE_LINES, source, at).end()
            depth, text, column, margin = self._enter(at)
            if depth < len(self.containers):
                self.fence = ""
                break
            at = line_at(source, text)[1]
            if _BLANK.match(source, text):
                break
            if (
                (column - margin < 4 or self.mdx)
                and source.startswith(fence, text)
                and _FENCE.match(source, text)
            ):
                self.fence = ""
                break
        return at

    def _verbatim(self, opener: re.Match[str]) -> tuple[int, list[Passage]]:
        """Skips math, a comment or code in tags, and reads the rest of the line that it ends on."""
        source, kind = self.source, opener.lastgroup
        if kind == "comment":
            pattern = "-->" if opener[0] == "<!--" else r"\*/\s*+\}"
        elif kind in ("raw", "diagram"):
            pattern = rf"(?i)</{opener['raw'] or 'div'}>"
        elif kind == "template":
            name = opener["template_name"]
            pattern = template_end(name) + ("" if name in ALWAYS_CLOSED else f"|{_BEFORE_BLANK_LINE}")
        elif kind == "environment":
            pattern = re.escape(opener[0].replace("begin", "end", 1))
        else:
            # A blank line ends math too, so that a stray $$ does not hide the rest of the document.
            pattern = rf"\$\$|{_BEFORE_BLANK_LINE}"
        closer = compiled(pattern).search(source, opener.end())
        end = closer.end() if closer else len(source)
        if kind == "comment":
            self.parser.comments.append((opener.start(), end))
        text_end, next_line = line_at(source, end)
        return next_line, self.parser.read(end, text_end)

    def _row(self, start: int, end: int) -> list[Passage]:
        self.parser.in_table = True
        cells = self.parser.read(start, end)
        self.parser.in_table = False
        return cells

    def _paragraph(self, start: int) -> tuple[int, list[Passage]]:
        source = self.source
        ordinary = _ORDINARY_LINES.match(source, start)
        end, at = line_at(source, ordinary.end() if ordinary else start)
        is_module = self.mdx and not self.containers and _MODULE_LINE.match(source, start)
        is_table = False
        while not _BLANK.match(source, at):
            depth, text, column, margin = self._enter(at)
            goes_on = depth == len(self.containers)
            if _BLANK.match(source, text):
                break
            if _DELIMITER_ROW.match(source, text):
                is_table = True
            elif (column - margin < 4 or self.mdx) and not is_module:
                if goes_on and _UNDERLINE.match(source, text):
                    at = line_at(source, text)[1]
                    break
                if (opener := _OPENER.match(source, text)) and self._interrupts(opener, goes_on):
                    break
            end, at = line_at(source, text)
        if is_module:
            return at, []
        if is_table:
            return at, [cell for line in lines(source, start, end) for cell in self._row(*line)]
        return at, self.parser.read(start, end)

    @staticmethod
    def _interrupts(opener: re.Match[str], same_container: bool) -> bool:
        # A wrapped line that starts with "2024. " is no list, but "2. " is one to whoever wrote it.
        return not (same_container and opener.lastgroup == "item" and len(opener[0]) > 3)
