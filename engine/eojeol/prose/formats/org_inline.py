"""The inside of an Org paragraph. Its emphasis counts only between spaces or punctuation."""

import re
from string import ascii_letters

from eojeol.prose.emphasis import PairParser
from eojeol.prose.escaping import NO_LIST_NUMBER, Escape
from eojeol.prose.inline import handles
from eojeol.prose.marks import CUT, HIDDEN
from eojeol.prose.passage import OPAQUE
from eojeol.regex import compiled, regex

_MAY_PRECEDE = "-({'\"[|\u200b*/_+"
_MAY_FOLLOW = "-.,;:!?')}[]\"\\|\u200b*/_+"
_LINK = regex(r"\[\[(?:[^\[\]\\]++|\\.)++\](?:\[(?P<text>[^\[\]]++)\])?\]")
_FOOTNOTE = regex(r"\[fn:[^\s:\[\]]*+(?::(?P<text>(?:[^\[\]]++|\[[^\[\]]*+\])*+))?\]")
_OBJECT = regex(
    r"""\[cite[:/][^\[\]]*+\] | [\[<]\d{4}-\d\d-\d\d[^\[\]<>]*+[\]>] | <<<?[^<>]++>>>? | <[a-z]++:[^<>]++>
    | @@[a-z]++:[^@]*+@@ | \{\{\{[^{}]++\}\}\}""",
    re.VERBOSE,
)
_INLINE_CODE = regex(r"_[^\s\[{(_]{1,40}+(?:\[[^\[\]]*+\])?(?:\{[^{}]*+\}|\([^()]*+\))")
_MATH = regex(r"\$\$[^$]++\$\$|\$(?!\s)[^$]++(?<!\s)\$(?![A-Za-z0-9])")
_ENTITY = regex(r"\\[A-Za-z]++(?:\{[^{}]*+\})*+")
# Org has no escapes, so a sign is written only where it can neither open nor close anything.
_ESCAPES = (
    Escape(r"[\\\[\]{}|$^_]|(?<![\w+])[*/=~+]|[*/=~](?!\w)|\++(?!\w)[^\r\n+]++\+", None),
    Escape(r"<(?=\S)|@@|(?<!\S):|(?<=[:\]]):|-(?=-)|\.\.\.", None),
    Escape(r"[-*+:\#%]", None, opening=True),
    NO_LIST_NUMBER,
)


class OrgParser(PairParser):
    """Knows emphasis, verbatim text, links, footnotes, math and the other objects."""

    escaping = (_ESCAPES,)

    def _may_open(self, at: int) -> bool:
        before = self.before(at)
        return (before.isspace() or before in _MAY_PRECEDE) and not self.after(at + 1).isspace()

    @handles("*/_+")
    def emphasis(self, at: int) -> int:
        if self.source.endswith(("src", "call"), self.start, at) and (code := self.at(_INLINE_CODE, at)):
            return self.mark(self.back_over(ascii_letters, at), code.end(), OPAQUE)
        after = self.after(at + 1)
        closes = not self.before(at).isspace() and (after.isspace() or after in _MAY_FOLLOW)
        return self.pair(at, self.source[at], opens=self._may_open(at), closes=closes)

    @handles("=~")
    def verbatim(self, at: int) -> int:
        # A writer who joins a particle to =code= still means code, whatever Org makes of it.
        closing = compiled(rf"(?<=\S){self.source[at]}(?![A-Za-z0-9=~])")
        if not self._may_open(at) or not (closer := self.find(closing, at + 2)):
            return at + 1
        return self.keep_space(self.mark(at, closer.end(), OPAQUE + self.source[at + 1 : closer.start()]))

    @handles("[<@{")
    def bracket(self, at: int) -> int:
        if (link := self.at(_LINK, at)) and link["text"]:
            return self.link(at, link.span("text"), link.end())
        if footnote := self.at(_FOOTNOTE, at):
            if footnote["text"]:
                self.asides += OrgParser(self.source).read(*footnote.span("text"))
            return self.mark(*footnote.span(), OPAQUE if self.before(at).isspace() else HIDDEN)
        if found := link or self.at(_OBJECT, at):
            return self.mark(*found.span(), OPAQUE)
        return self.email(at) if self.source[at] == "@" else self.placeholder(at)

    @handles("$")
    def math(self, at: int) -> int:
        found = self.at(_MATH, at)
        return self.opaque_with_space(*found.span()) if found else self.placeholder(at)

    @handles("|")
    def cell_border(self, at: int) -> int:
        return self.mark(at, at + 1, CUT)

    @handles(":", before="[/:]")
    def url(self, at: int) -> int:
        is_term_end = self.before(at).isspace() and self.source.startswith(":: ", at, self.end)
        return self.mark(at, at + 2, CUT) if is_term_end else super().url(at)

    def backslash(self, at: int) -> int:
        following = self.after(at + 1)
        if following in "([" and (
            closer := self.find(compiled(r"\\\)" if following == "(" else r"\\\]"), at)
        ):
            return self.mark(at, closer.end(), OPAQUE)
        if following == "\\":
            return self.mark(at, at + 2, CUT)
        entity = self.at(_ENTITY, at)
        return self.opaque_with_space(*entity.span()) if entity else at + 1
