"""The block structure of Org. The state is what ends the lines being skipped."""

import re
from collections.abc import Iterator

from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.lines import line_at, skip_blank_lines
from eojeol.prose.org_inline import OrgParser
from eojeol.prose.passage import Passage
from eojeol.prose.regex import match, regex

_LINE = regex(
    r"""\ufeff?(?: (?P<heading>\*++[ ]++(?:(?:TODO|DONE|NEXT|WAIT|COMMENT)[ ]++)?(?:\[\#\w\][ ]*+)?)
    | [ \t]*+ (?: (?P<blank>[^\S\r\n]*+(?![^\r\n]))
      | (?i:\#\+begin_(?P<verbatim>src|example|export|comment)\b)
      | \\begin\{(?P<environment>[A-Za-z]++\*?)\}
      | (?P<shown>(?i:\#\+(?:title|subtitle|caption|description):))
      | (?P<comment>\#(?!\S))
      | (?P<skipped>\#\+ | :(?:[^\s:]++:)?(?!\S) | (?:SCHEDULED|DEADLINE|CLOSED|CLOCK):
        | -{5} | \+-[-+] | %%\()
      | (?P<row>(?=\|))
      | (?P<item>(?:[-+*]|\d++[.)])[ \t]++(?:\[[ X-]\][ ])? | \[fn:[^\s\]]++\])
      | (?P<text>) ))""",
    re.VERBOSE,
)
_TAGS = regex(r"(?<=[ \t]):(?:[^\s:]++:)++[ \t]*+$")


def scan(source: str, at: int, state: str | None) -> Iterator[ScannedBlock]:
    parser = OrgParser(source)
    closer = state or ""
    while at < len(source):
        found: list[Passage] = []
        comments: list[Span] = []
        line = match(_LINE, source, at)
        kind, start = line.lastgroup, line.end()
        end, at = line_at(source, start)
        if closer or kind in ("verbatim", "environment"):
            closer = closer or (
                f"#+end_{line[kind]}" if kind == "verbatim" else rf"\end{{{line['environment']}}}"
            )
            at, closer = _skipped(source, line.start(), closer.lower())
        elif kind == "comment":
            comments.append((start, end))
        elif kind in ("heading", "shown"):
            tags = _TAGS.search(source, start, end)
            found = parser.read(start, tags.start() if tags else end)
        elif kind == "row":
            found = parser.read(start, end)
            # A comment between two rows would part the table, so it is one block.
            while (line := match(_LINE, source, at)).lastgroup == "row":
                end, at = line_at(source, at)
                found += parser.read(line.end(), end)
        elif kind in ("item", "text"):
            while match(_LINE, source, at).lastgroup == "text":
                end, at = line_at(source, at)
            found = parser.read(start, end)
        at = skip_blank_lines(source, at)
        yield at, closer, found, comments


def _skipped(source: str, at: int, closer: str) -> tuple[int, str]:
    """Skips up to the closing line, or up to a blank line, which keeps blocks short."""
    while at < len(source):
        start, (end, at) = at, line_at(source, at)
        text = source[start:end].strip().lower()
        if text == closer or (closer[0] == "\\" and text.endswith(closer)):
            return at, ""
        if not text:
            break
    return at, closer
