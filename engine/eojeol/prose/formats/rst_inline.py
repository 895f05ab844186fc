"""The inside of a reStructuredText paragraph."""

from eojeol.prose.emphasis import EmphasisParser
from eojeol.prose.escaping import PUNCTUATION, Escape, backslashed
from eojeol.prose.inline import handles
from eojeol.prose.marks import CUT, HIDDEN
from eojeol.prose.passage import OPAQUE
from eojeol.regex import match, regex

_LITERAL = regex(r"``((?:[^`]|`(?!`))++)``")
_ROLE = regex(r":[a-z][a-z:-]{0,40}:(?=`)")
_INTERPRETED = regex(r"`(?P<text>[^`<]*+)(?P<target><[^`<>]*+>)?`(?P<link>_{0,2})")
_SUBSTITUTION = regex(r"\|[^\s|][^|\r\n]*+(?<!\s)\|_{0,2}")
_FOOTNOTE = regex(r"\[[^\s\[\]]++\]_")
_ESCAPES = (
    Escape(r"[\\*`|<]|_(?![^\W_])|:(?=[:`])|(?<=[:\s`]):", backslashed),
    Escape(PUNCTUATION, backslashed, opening=True),
    Escape(r"(?:[0-9]++|[A-Za-z]|[IVXivx]++)[.)](?!\S)", backslashed, opening=True),
)


class RoleParser(EmphasisParser):
    """Knows literals, roles and references, which Sphinx also reads in docstrings and catalogues."""

    @handles(":", before="[a-z/]")
    def url(self, at: int) -> int:
        role = self.at(_ROLE, at)
        return self._interpreted(at, role.end()) if role else super().url(at)

    @handles("`")
    def backtick(self, at: int) -> int:
        literal = self.at(_LITERAL, at)
        return self.close(at, literal.end(), OPAQUE + literal[1]) if literal else self._interpreted(at, at)

    def _interpreted(self, start: int, at: int) -> int:
        found = self.at(_INTERPRETED, at)
        if not found:
            return at + 1
        text = found["text"].rstrip()
        # Without a target of its own, the text of a `link`_ is the name that finds one.
        if not text or not (found["link"] == "__" or found["target"]):
            return self.close(start, found.end(), OPAQUE + text)
        self.open(start, at + 1, needs_space=True)
        for line_end in self.continuation.finditer(self.source, at, at + 1 + len(text)):
            self.mark(*line_end.span(), "\n")
        return self.close(at + 1 + len(text), found.end(), HIDDEN)

    def close(self, start: int, end: int, seen: str) -> int:
        return self.keep_space(self.mark(start, end, seen))


class RstParser(RoleParser):
    """Also knows escapes, substitutions, footnotes and one-word references."""

    closes_only_before_space = True
    escaping = (_ESCAPES,)

    def backslash(self, at: int) -> int:
        # An escaped space is how a particle is joined to markup: **이름**\ 을.
        following = self.after(at + 1)
        if following in "\r\n":
            return self.mark(at, match(self.continuation, self.source, at + 1, self.end).end(), HIDDEN)
        if following.isalnum() and following.isascii():
            return super().backslash(at)
        return self.mark(at, min(at + 2, self.end), following.strip())

    @handles("_", before=r"_?(?!\w)")
    def reference(self, at: int) -> int:
        start = at
        floor = self.marks[-1][1] if self.marks else self.start
        while start > floor and (self.source[start - 1].isalnum() or self.source[start - 1] in "-."):
            start -= 1
        return self.close(start, at + 1 + (self.after(at + 1) == "_"), OPAQUE) if start < at else at + 1

    @handles("|")
    def bar(self, at: int) -> int:
        found = self.at(_SUBSTITUTION, at)
        return self.close(at, found.end(), OPAQUE) if found else self.mark(at, at + 1, CUT)

    @handles("[")
    def footnote(self, at: int) -> int:
        found = self.at(_FOOTNOTE, at)
        return self.close(at, found.end(), OPAQUE) if found else at + 1
