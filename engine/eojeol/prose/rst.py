"""reStructuredText. The state is the indent of a paragraph that has announced a literal block, or -1."""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import CUT, HIDDEN, OPENING
from eojeol.prose.block import Stretch
from eojeol.prose.emphasis import EmphasisReader
from eojeol.prose.inline import handles
from eojeol.prose.lines import line_at, skip_blank_lines
from eojeol.prose.passage import OPAQUE
from eojeol.prose.regex import match, regex

_VERBATIM = (
    "code|code-block|sourcecode|literalinclude|parsed-literal|math|raw|toctree|doctest|testcode|testoutput"
)
_DRAWN = "graphviz|digraph|mermaid|plot|uml|ipython|productionlist|index|autosummary"
_TITLED = (
    "note|warning|tip|hint|important|caution|attention|danger|error|admonition|seealso|topic|sidebar|rubric"
)
_END = r"[ \t]*+(?![^\r\n])"
_LINE = regex(
    rf"""(?P<indent>[ \t]*+)
    (?: (?P<blank>(?![^\r\n]))
      | (?P<verbatim>\.\.[ ]++(?:{_VERBATIM}|{_DRAWN})::)
      | (?P<titled>\.\.[ ]++(?:(?:{_TITLED}|[a-z-]*?table)::|\[[^\s\]]++\]))
      | (?P<directive>\.\.[ ]++(?:\|[^|\r\n]++\|[ ]++)?[\w.:+-]+?::(?!\S))
      | (?P<comment>\.\.(?!\S))
      | (?P<rule>(?P<mark>[!-/:-@\[-`{{-~])(?:(?P=mark){{2,}}+[-= ]*+|(?<=\+)[-=][-=+]++|(?<=[=-])[=-]){_END})
      | (?P<session>>>>[ ])
      | (?P<option>:(?:name|class|ref|target|label|file|download|figclass):(?!\S))
      | (?P<item>(?:[-*+•|]|(?:[0-9]++|\#)[.)]|\([0-9]++\)|:[^:`\r\n]++:)(?:[ \t]++|(?!\S)))++
    )?""",
    re.VERBOSE,
)
_LITERAL = regex(r"``((?:[^`]|`(?!`))++)``")
_ROLE = regex(r":[a-z][a-z:-]{0,40}:(?=`)")
_INTERPRETED = regex(r"`(?P<text>[^`<]*+)(?P<target><[^`<>]*+>)?`(?P<link>_{0,2})")
_SUBSTITUTION = regex(r"\|[^\s|][^|\r\n]*+(?<!\s)\|_{0,2}")
_FOOTNOTE = regex(r"\[[^\s\[\]]++\]_")


class _RstReader(EmphasisReader):
    closes_only_before_space = True

    def backslash(self, at: int) -> int:
        # An escaped space is how a particle is joined to markup: **이름**\ 을.
        following = self.after(at + 1)
        if following in "\r\n":
            return self.mark(at, match(self.continuation, self.source, at + 1, self.end).end(), HIDDEN)
        if following.isalnum() and following.isascii():
            return super().backslash(at)
        return self.mark(at, min(at + 2, self.end), following.strip())

    def url(self, at: int) -> int:
        role = self.at(_ROLE, at)
        return self._interpreted(at, role.end()) if role else super().url(at)

    @handles("`")
    def backtick(self, at: int) -> int:
        literal = self.at(_LITERAL, at)
        return self._close(at, literal.end(), OPAQUE + literal[1]) if literal else self._interpreted(at, at)

    def _interpreted(self, start: int, at: int) -> int:
        found = self.at(_INTERPRETED, at)
        if not found:
            return at + 1
        text = found["text"].rstrip()
        if not text or not (found["link"] or found["target"]):
            return self._close(start, found.end(), OPAQUE + text)
        self.mark(start, at + 1, OPENING)
        for line_end in self.continuation.finditer(self.source, at, at + 1 + len(text)):
            self.mark(*line_end.span(), "\n")
        return self._close(at + 1 + len(text), found.end(), HIDDEN)

    def _close(self, start: int, end: int, seen: str) -> int:
        return self.keep_space(self.mark(start, end, seen))

    @handles("|")
    def bar(self, at: int) -> int:
        found = self.at(_SUBSTITUTION, at)
        return self._close(at, found.end(), OPAQUE) if found else self.mark(at, at + 1, CUT)

    @handles("[")
    def footnote(self, at: int) -> int:
        found = self.at(_FOOTNOTE, at)
        return self._close(at, found.end(), OPAQUE) if found else at + 1


def scan(source: str, at: int, state: int | None) -> Iterator[Stretch]:
    reader = _RstReader(source)
    literal_below = -1 if state is None else state
    while at < len(source):
        line = match(_LINE, source, at)
        kind, indent = line.lastgroup, len(line["indent"].expandtabs())
        end, at = line_at(source, at)
        found, comments = [], []
        if kind == "blank" or 0 <= literal_below < indent:
            pass
        elif kind in ("verbatim", "comment"):
            # A lone ".." is an empty comment, and a switch takes no indented text with it.
            text = source[line.end() : end].strip()
            literal_below = -1 if kind == "comment" and (not text or text.startswith("eojeol:")) else indent
            comments = [(line.end(), end)]
        elif kind in ("directive", "rule", "option"):
            literal_below = -1
        else:
            end, at = _paragraph_end(source, end, at, kind, indent)
            if kind != "session":
                found = reader.read(line.end(), end)
            announces = source[line.end() : end].rstrip().endswith("::")
            literal_below = (indent + len(line["item"] or "")) if announces else -1
        at = skip_blank_lines(source, at)
        yield at, literal_below, found, comments


def _paragraph_end(source: str, end: int, at: int, kind: str | None, indent: int) -> tuple[int, int]:
    while (line := match(_LINE, source, at)).lastgroup != "blank":
        # A line that is indented further defines the one above, unless that began an item.
        goes_on = line.lastgroup == "indent" and (
            kind != "indent" or len(line["indent"].expandtabs()) == indent
        )
        if not goes_on and kind != "session":
            break
        end, at = line_at(source, at)
    return end, at
