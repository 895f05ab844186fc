"""The block structure of Org. The state is what ends the lines being skipped."""

import re
from collections.abc import Iterator
from functools import partial

from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.formats.org_inline import OrgParser
from eojeol.prose.lines import line_at, skip_blank_lines, skip_verbatim
from eojeol.prose.passage import Passage
from eojeol.regex import match, regex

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
            closer = (
                closer
                or (
                    f"#+end_{line[kind]}" if kind == "verbatim" else rf"\end{{{line['environment']}}}"
                ).lower()
            )
            at, is_closed = skip_verbatim(source, line.start(), partial(_closes, closer))
            closer = "" if is_closed else closer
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


def _closes(closer: str, line: str) -> bool:
    text = line.lstrip().lower()
    return text == closer or (closer[0] == "\\" and text.endswith(closer))
