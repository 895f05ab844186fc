"""The inside of an AsciiDoc paragraph.

A single *, _, #, ` or + is markup only at the edge of a word, so the spaces around it must stay.
"""

import re
from string import ascii_lowercase

from eojeol.prose.emphasis import PairParser
from eojeol.prose.escaping import PUNCTUATION, Escape, as_entity
from eojeol.prose.inline import handles
from eojeol.prose.marks import CUT, HIDDEN, OPENING
from eojeol.prose.passage import OPAQUE
from eojeol.regex import compiled, regex

_WITH_TEXT = frozenset(("link", "xref", "mailto", "http", "https", "ftp", "file", "irc"))
_MACRO = regex(r":(?P<target>[^\s\[\]:][^\s\[\]]{0,500}+|)\[(?P<text>(?:[^\[\]\\]++|\\.|\[[^\[\]]*+\])*+)\]")
_LINK_ATTRIBUTES = regex(r"\^$|,[ ]*+[a-z]++=")
_CROSS_REFERENCE = regex(r"<<(?P<target>[^<>,]++)(?:,[ ]*+(?P<text>[^<>]*+))?>>")
_UNSEEN = regex(r"\[\[\[?[^\[\]]++\]\]\]?|\(\(\([^()]*+\)\)\)|\[[^\[\]\r\n]*+\](?=[#*_`+])")
_RAISED = regex(r"\^[^\s^]++\^|~[^\s~]++~")
_TERM_END = regex(r"(?::{2,4}|;;)(?!\S)")
_HARD_BREAK = regex(r"\+(?![^\r\n])")
_QUOTATION_MARKS = {'"`': "“", '`"': "”", "'`": "‘", "`'": "’"}
# What a backslash does depends on the rest of the line, but Asciidoctor passes any entity on.
_ESCAPES = (
    Escape(r"[\\*_`\#+^~{}\[\]|=]|&(?=\#?\w++;)|\((?=\(|(?:C|R|TM)\))|-(?=[->])|<(?=[-<])", as_entity),
    Escape(r"([:;$>])\1|(?<=:):|\.\.\.", as_entity),
    Escape(rf"{PUNCTUATION}|\w++[.)](?!\S)", as_entity, opening=True),
)


class AsciidocParser(PairParser):
    """Knows formatting marks, passthroughs, macros and cross references."""

    escaping = (_ESCAPES,)

    @handles("*_#")
    def formatting(self, at: int) -> int:
        sign = self.source[at]
        if self.after(at + 1) == sign:
            return self.pair(at, sign * 2, opens=True, closes=True, needs_spaces=False)
        before, after = self.before(at), self.after(at + 1)
        opens = not before.isalnum() and before not in ";:}" and not after.isspace()
        return self.pair(at, sign, opens=opens, closes=not before.isspace() and not after.isalnum())

    @handles("`+")
    def literal(self, at: int) -> int:
        sign = self.source[at]
        if sign == "`" and self.after(at + 1) in "\"'" and not self.before(at).isspace():
            return self.keep_space(self.mark(at, at + 2, _QUOTATION_MARKS[self.source[at : at + 2]]))
        if self.before(at).isspace() and self.at(_HARD_BREAK, at):
            return self.mark(at, at + 1, CUT)
        width = next(width for width in (3, 2, 1) if self.source.startswith(sign * width, at, self.end))
        inside = at + width
        if self.after(inside).isspace() or (sign == "+" and self.before(at).isalnum()):
            return inside
        # A writer who joins a particle to `code` still means code, whatever Asciidoctor makes of it.
        pattern = rf"(?<=\S){re.escape(sign * width)}" if width == 1 else re.escape(sign * width)
        if not (closer := self.find(compiled(pattern), inside + 1)):
            return inside
        end = self.mark(at, closer.end(), OPAQUE + self.source[inside : closer.start()].strip("+"))
        return self.keep_space(end) if width == 1 else end

    @handles("\"'", before="`")
    def opening_quote(self, at: int) -> int:
        closer = self.find(compiled("`" + self.source[at]), at + 2)
        return self.mark(at, at + 2, _QUOTATION_MARKS[self.source[at : at + 2]]) if closer else at + 1

    @handles("$", before=r"\$")
    def passthrough(self, at: int) -> int:
        closer = self.find(compiled(r"\$\$"), at + 2)
        return self.mark(at, closer.end(), OPAQUE) if closer else at + 2

    @handles("^~")
    def raised(self, at: int) -> int:
        found = self.at(_RAISED, at)
        return self.mark(*found.span(), OPAQUE) if found else at + 1

    @handles(":;")
    def macro(self, at: int) -> int:
        if term_end := self.at(_TERM_END, at):
            return self.mark(*term_end.span(), CUT)
        start = self.back_over(ascii_lowercase, at)
        macro = self.at(_MACRO, at) if start < at else None
        if not macro:
            return self.url(at)
        name, (text, text_end) = self.source[start:at], macro.span("text")
        if name == "footnote":
            self.asides += type(self)(self.source).read(text, text_end)
            return self.mark(start, macro.end(), OPAQUE if self.before(start).isspace() else HIDDEN)
        if name not in _WITH_TEXT or text == text_end:
            return self.mark(start, macro.end(), OPAQUE)
        attributes = _LINK_ATTRIBUTES.search(self.source, text, text_end)
        return self.link(start, (text, attributes.start() if attributes else text_end), macro.end())

    @handles("<", before="<")
    def cross_reference(self, at: int) -> int:
        found = self.at(_CROSS_REFERENCE, at)
        if not found:
            return at + 2
        if not found["text"]:
            return self.mark(*found.span(), OPAQUE)
        return self.link(at, found.span("text"), found.end())

    @handles("[(")
    def unseen(self, at: int) -> int:
        found = self.at(_UNSEEN, at)
        return self.mark(*found.span(), OPENING) if found else at + 1

    @handles("|")
    def cell_border(self, at: int) -> int:
        return self.mark(at, at + 1, CUT)

    def backslash(self, at: int) -> int:
        following = self.after(at + 1)
        return self.mark(at, at + 2, following) if following in "*_#`+{|" else super().backslash(at)
