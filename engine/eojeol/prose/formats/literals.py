"""The prose inside a comment or a string: its paragraphs, less code examples, escapes and tags."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from eojeol.prose.block import Span
from eojeol.prose.emphasis import EmphasisParser
from eojeol.prose.formats.commented_code import code_end
from eojeol.prose.formats.text import BULLET
from eojeol.prose.inline import CodeSpanParser, handles
from eojeol.prose.lines import NEWLINE, lines
from eojeol.prose.marks import CUT, HANGUL, HIDDEN, Mark
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.tags import TagParser
from eojeol.regex import compiled, match, regex

_ESCAPE = regex(
    r"""\\(?: u(?P<code>[0-9A-Fa-f]{4}) | u\{(?P<braced>[0-9A-Fa-f]{1,5})\}
    | U(?P<long>000[0-9A-Fa-f]{5}|[0-9A-Fa-f]{4})
    | (?P<itself>["'`$/]) | (?P<line_end>\r\n?|\n)
    | (?:033|x1[bB]|e)\[[0-9;]*+m | x[0-9A-Fa-f]{2} | [0-7]{1,3} | N\{[A-Za-z -]++\} | [!-~] )""",
    re.VERBOSE,
)
_LINE_START = regex(
    rf"(?P<fence>```|~~~|</?pre>)|(?P<session>>>> |@example\b)"
    rf"|(?P<tag>@(?:param|arg|property|throws)\s++(?:\{{[^{{}}]*+\}}\s*+)?[!-~]*+"
    rf"|[@\\][a-z]{{2,}}\b|:[a-z][\w ]*+:)"
    rf"|{BULLET}|[\w.]++(?: ?\([!-'*-~ ]*+\))?: "
)
_CODE_DIRECTIVE = regex(r"\.\. (?:code|math)[a-z-]*+::")
_CHARACTER_CLASS = regex(r"\[[^\[\]\s]*?[가ㄱㅏ]-[힣힝ㅎㅣ]|\\u[Aa][Cc]00-")
_STARTS_IN_HANGUL = regex(rf"[{HANGUL}]|\\[uU][A-Da-d]")
_REFERENCE_END = regex(r"__?(?![A-Za-z0-9])")
_LINK_TARGET = regex(r"\([^\s()]++\)")
_ESCAPED_SPACE = regex(rf"\\\\? (?=[{HANGUL}])")
_LETTER = regex(r"[^\W\d_]")


class LiteralParser(TagParser, CodeSpanParser, EmphasisParser):
    """Reads strings that have no escapes."""

    escaping = ()  # Only the caller knows what encloses the text.

    def __init__(self, source: str, prefix: str = "", may_be_rst: bool = False) -> None:
        """`prefix` is what each line of a comment may begin with."""
        super().__init__(source)
        self.closes_only_before_space = may_be_rst
        prefix = rf"[ \t]*+(?:{prefix})?[ \t]*+"
        self._prefix, self.continuation = compiled(prefix), re.compile(NEWLINE + prefix)

    @handles("|\t")
    def column_border(self, at: int) -> int:
        return self.mark(at, at + 1, CUT)

    def code_span(self, at: int) -> int:
        """Sphinx needs the space after ``a literal``, a :role:`name` and a `link`_."""
        marked = len(self.marks)
        end = super().code_span(at)
        if len(self.marks) == marked:
            return end
        if link := self.at(_REFERENCE_END, end):
            return self.keep_space(self.mark(*link.span(), HIDDEN))
        is_rst = self.closes_only_before_space or self.before(at) == ":" or self.after(at + 1) == "`"
        return self.keep_space(end) if is_rst else end

    @handles("_", before=r"_?\s")
    def reference(self, at: int) -> int:
        """Sphinx also needs the space after a name_ and a [1]_."""
        end = match(_REFERENCE_END, self.source, at).end()
        return self.keep_space(end) if self.closes_only_before_space else end

    @handles("]", before=r"\(")
    def link_target(self, at: int) -> int:
        target = self.at(_LINK_TARGET, at + 1)
        return self.mark(*target.span(), OPAQUE) if target else at + 1

    def backslash(self, at: int) -> int:
        joiner = self.at(_ESCAPED_SPACE, at)
        return self.mark(*joiner.span(), OPAQUE) if joiner else self.escape(at)

    def escape(self, at: int) -> int:
        return super().backslash(at)

    def read_all(
        self, start: int, end: int, known: Sequence[Mark] = (), quoted: bool = False
    ) -> list[Passage]:
        """Like `read`, for a span that may hold several paragraphs."""
        if not _LETTER.search(self.source, start, end) or _CHARACTER_CLASS.search(self.source, start, end):
            return []
        found: list[Passage] = []
        for first, last in self._paragraphs(start, end, known):
            marks = known[bisect_left(known, (first,)) : bisect_left(known, (last,))]
            if quoted and first == start and _STARTS_IN_HANGUL.match(self.source, start):
                # A string may be shown right after something else, as in name + "을 고르세요".
                first, marks = start - 1, [(start - 1, start, OPAQUE), *marks]
            found += self.read(first, last, marks)
        self.comments.clear()
        return found

    def prose_start(self, start: int, end: int) -> int:
        """Where in the text of a line its prose starts. It is asked of each line in turn."""
        return start

    def _paragraphs(self, start: int, end: int, known: Sequence[Mark]) -> Iterator[Span]:
        source = self.source
        first = last = -1
        fenced = in_session = False
        literal_below = -1  # the indent of a line that has announced a literal block
        for line_start, line_end in lines(source, start, end):
            before = bisect_left(known, (line_start,))
            if before and known[before - 1][1] >= line_start:
                # Code inside the string has run over from an earlier line.
                last = line_end
                continue
            text = match(self._prefix, source, line_start, line_end).end()
            if text < line_end and 0 <= literal_below < text - line_start and first < 0:
                continue
            prose = self.prose_start(text, line_end)
            if prose > text and first >= 0:
                yield first, last
                first = -1
            if text < line_end:
                announces = source.endswith("::", text, line_end) or _CODE_DIRECTIVE.match(source, text)
                literal_below = text - line_start if announces else -1
            opening = _LINE_START.match(source, text, line_end)
            kind = opening and opening.lastgroup
            if first >= 0 and (opening or text == line_end):
                yield first, last
                first = -1
            fenced ^= kind == "fence"
            in_session = text < line_end and (kind == "session" or (in_session and kind != "tag"))
            if prose < line_end and not (fenced or in_session or kind == "fence"):
                if first < 0:
                    first = opening.end() if opening and kind == "tag" and not known else prose
                last = line_end
        if first >= 0:
            yield first, last


class CommentParser(LiteralParser):
    """Reads comments, less the code that they switch off."""

    def read_all(
        self, start: int, end: int, known: Sequence[Mark] = (), quoted: bool = False
    ) -> list[Passage]:
        self._code_above = ""
        return super().read_all(start, end, known, quoted)

    def prose_start(self, start: int, end: int) -> int:
        line = self.source[start:end]
        length = code_end(line, self._code_above)
        self._code_above = line[:length]
        return start + length


class StringParser(LiteralParser):
    """Reads strings that have escapes."""

    def escape(self, at: int) -> int:
        escape = self.at(_ESCAPE, at)
        if not escape:
            return at + 1
        kind = escape.lastgroup
        if kind in ("code", "braced", "long"):
            character = chr(int(escape[kind], 16))
            seen = OPAQUE if "\ud800" <= character <= "\udfff" else CUT if character < " " else character
        elif kind == "itself":
            seen = escape[kind]
        else:
            # A colour code is no more seen than a line end that is escaped.
            seen = HIDDEN if kind == "line_end" or "[" in escape[0][2:] else CUT
        return self.mark(at, escape.end(), seen)
