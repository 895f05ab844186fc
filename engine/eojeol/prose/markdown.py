"""The block structure of Markdown and MDX: CommonMark, tables, front matter, math and admonitions.

Markdown libraries parse a whole document and give no positions inside a paragraph; this scanner can
start at any block. Its state is the open containers, each a block quote or the indent of a list item,
and the open code fence.
"""

import re
from collections.abc import Iterator

from eojeol.prose.block import Stretch
from eojeol.prose.lines import LINE_END, NEWLINE, line_at, lines, skip_blank_lines
from eojeol.prose.markdown_inline import MarkdownReader, MdxReader
from eojeol.prose.passage import Passage
from eojeol.prose.regex import match, regex
from eojeol.prose.tags import RAW_ELEMENTS

Containers = tuple[int, ...]
State = tuple[Containers, str]
_TOP: State = ((), "")
_QUOTE = 0
_DEEPEST = 32

_ORDINARY = r"[^\s>#`~*+_=<$|:!\[\\0-9-]"
_ORDINARY_LINES = regex(rf"{_ORDINARY}[^\r\n]*+(?:{NEWLINE}{_ORDINARY}[^\r\n]*+)*+")
_INDENT = regex(r"[ \t]*+")
_BLANK = regex(rf"[^\S\r\n]*+{LINE_END}")
_REST_BLANK = r"[ \t]*+(?![^\r\n])"
_RULE = rf"(?:(?:\*[ \t]*+){{3,}}+|(?:-[ \t]*+){{3,}}+|(?:_[ \t]*+){{3,}}+){_REST_BLANK}"
_OPENER = regex(
    rf"""(?P<rule>{_RULE})
    | (?P<quote>>)
    | (?P<item>[-+*]|[0-9]{{1,9}}[.)])(?![^ \t\r\n])
    | (?P<heading>\#{{1,6}})(?![^ \t\r\n])
    | (?P<fence>`{{3,}}+(?![^\r\n`]*+`)|~{{3,}}+)
    | (?P<math>\$\$(?![^\r\n$]*+\$))
    | (?P<environment>\\begin\{{[A-Za-z]++\*?\}})
    | (?P<comment><!--|\{{/\*)
    | <(?P<raw>(?i:{"|".join(sorted(RAW_ELEMENTS))}))(?![^\s>])
    | (?P<row>\|)
    | (?P<note>\[\^[^\s\[\]]++\]:)
    | (?P<definition>\[[^\[\]\r\n]++\]:[ \t]*+(?:<[^<>\r\n]*+>|[!-~]\S*+)
        (?:[ \t]++["'(][^\r\n]*+)?{_REST_BLANK})
    | (?P<admonition>(?:!!!|\?\?\?\+?)[ \t]++[A-Za-z-]++)
    | (?P<directive>:{{3,}}+[ \t]*+[A-Za-z-]*+)""",
    re.VERBOSE,
)
_FENCE = regex(rf"(?:`++|~++){_REST_BLANK}")
_CODE_LINES = regex(rf"(?:[ \t]*+[^\s`~][^\r\n]*+{NEWLINE})*+")
_UNDERLINE = regex(rf"(?:=++|-++){_REST_BLANK}")
_DELIMITER_ROW = regex(rf"\|?[ \t]*+:?-++:?[ \t]*+\|[-:| \t]*+{_REST_BLANK}")
_EMPTY_ITEM = regex(rf"[ \t]*+{NEWLINE}(?=[ \t]*+[\r\n])")
_TASK = regex(r"(?:\[[ xX]\][ \t]++)?")
_MODULE_LINE = regex(r"(?:import|export)\s")
_FRONT_MATTER = regex(
    rf"\ufeff?(---|\+\+\+)[ \t]*+{NEWLINE}(?=(?:#[^\r\n]*+{NEWLINE})?[\w\"'][^\r\n:=]*+(?::\s|=))"
)


def scan(source: str, start: int, state: State | None) -> Iterator[Stretch]:
    return _Scanner(MarkdownReader(source)).scan(start, state)


def scan_mdx(source: str, start: int, state: State | None) -> Iterator[Stretch]:
    return _Scanner(MdxReader(source)).scan(start, state)


class _Scanner:
    def __init__(self, reader: MarkdownReader) -> None:
        self.reader = reader
        self.source = reader.source
        self.mdx = isinstance(reader, MdxReader)
        self.containers, self.fence = _TOP

    def scan(self, at: int, state: State | None) -> Iterator[Stretch]:
        source = self.source
        if state is None and (opening := _FRONT_MATTER.match(source, at)):
            stretch = _front_matter(source, opening)
            at = stretch[0]
            yield stretch
        elif state is None and source.startswith("\ufeff", at):
            at += 1
            if at == len(source):
                yield at, _TOP, (), ()
        self.containers, self.fence = state or _TOP
        while at < len(source):
            end, found = self._block(at)
            at = skip_blank_lines(source, end)
            if at > end and _QUOTE in self.containers:
                self.containers, self.fence = self.containers[: self.containers.index(_QUOTE)], ""
            yield at, (self.containers, self.fence), found, self.reader.take_comments()

    def _enter(self, at: int) -> tuple[int, int, int, int]:
        """Passes the prefixes of the open containers on a line.

        Returns how many of them go on, where the text starts, its column, and the last one's column.
        """
        source = self.source
        at, column = self._indent(at, 0)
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
        if kind in ("rule", "definition"):
            return next_line, []
        if kind == "fence":
            self.fence = opener[0]
            return self._fenced(next_line), []
        if kind == "row":
            return next_line, self._row(start, text_end)
        if kind in ("heading", "admonition", "directive"):
            if kind == "admonition" and len(self.containers) < _DEEPEST:
                self.containers += (indent + 4,)
            return next_line, self.reader.read(match(_INDENT, source, inside).end(), text_end)
        if kind in ("math", "environment", "comment", "raw"):
            return self._verbatim(opener)
        return self._paragraph(start)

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
        """Skips math, a comment or a raw element, and reads the rest of the line that it ends on."""
        source, kind = self.source, opener.lastgroup
        if kind == "comment":
            pattern = "-->" if opener[0] == "<!--" else r"\*/\s*+\}"
        elif kind == "raw":
            pattern = rf"(?i)</{opener['raw']}>"
        elif kind == "environment":
            pattern = re.escape(opener[0].replace("begin", "end", 1))
        else:
            # A blank line ends math too, so that a stray $$ does not hide the rest of the document.
            pattern = rf"\$\$|(?={NEWLINE}[ \t>]*+[\r\n])"
        closer = re.compile(pattern).search(source, opener.end())
        end = closer.end() if closer else len(source)
        if kind == "comment":
            self.reader.comments.append((opener.start(), end))
        text_end, next_line = line_at(source, end)
        return next_line, self.reader.read(end, text_end)

    def _row(self, start: int, end: int) -> list[Passage]:
        self.reader.in_table = True
        cells = self.reader.read(start, end)
        self.reader.in_table = False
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
        return at, self.reader.read(start, end)

    @staticmethod
    def _interrupts(opener: re.Match[str], same_container: bool) -> bool:
        # A wrapped line that starts with "2024. " is no list, but "2. " is one to whoever wrote it.
        return not (same_container and opener.lastgroup == "item" and len(opener[0]) > 3)


def _front_matter(source: str, opening: re.Match[str]) -> Stretch:
    """The values of YAML or TOML front matter are prose, and its keys are not."""
    from eojeol.prose.syntaxes import scanner_for

    fence = r"---|\.\.\." if opening[1] == "---" else r"\+\+\+"
    closer = re.compile(rf"(?<=[\r\n])(?:{fence})[ \t]*+{LINE_END}").search(source, opening.end())
    inside, end = closer.span() if closer else (len(source), len(source))
    scanner = scanner_for("yaml" if opening[1] == "---" else "toml")
    stretches = list(scanner(source[:inside], opening.end(), None))
    return (
        end,
        _TOP,
        [passage for _, _, found, _ in stretches for passage in found],
        [comment for *_, comments in stretches for comment in comments],
    )
