"""Java's .properties files: message catalogues, or settings."""

import re
from collections.abc import Callable, Iterator

from eojeol.prose.assembly import as_messages, inside, unsafe
from eojeol.prose.block import ScannedBlock
from eojeol.prose.escaping import Escape, backslashed, doubled
from eojeol.prose.formats.messages import escapes, read_message
from eojeol.prose.lines import NEWLINE, line_at, skip_blank_lines
from eojeol.prose.marks import OPENING, Mark
from eojeol.prose.passage import Passage
from eojeol.regex import match, regex

_CONTINUATION = rf"\\{NEWLINE}[ \t\f]*+"
_ENTRY = regex(
    rf"""[ \t\f\ufeff]*+ (?: [\#!]++(?P<comment>[^\r\n]*+)
    | (?:[^\s=:\\]++|{_CONTINUATION}|\\.)*+ [ \t\f]*+[=:]?[ \t\f]*+
      (?P<value>(?:[^\r\n\\]++|{_CONTINUATION}|\\.?)*+) )""",
    re.VERBOSE,
)
_CONTINUATION_OR_ESCAPE = regex(rf"({_CONTINUATION})|\\.")
_ESCAPES = (Escape(r"\\", backslashed), Escape("[=:]", backslashed, opening=True))
_ARGUMENT = regex(r"\{\d")
_IN_MESSAGE_FORMAT = (Escape("'", doubled),)


def scan(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    return _scan(source, at, as_messages)


def scan_data(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    return _scan(source, at, unsafe)


def _scan(
    source: str, at: int, as_values: Callable[[list[Passage]], list[Passage]]
) -> Iterator[ScannedBlock]:
    while at < len(source):
        entry = match(_ENTRY, source, at)
        is_comment = entry.lastgroup == "comment"
        start, end = entry.span("comment" if is_comment else "value")
        found = read_message(source, start, end, _marks(source, start, end)) if at < start < end else []
        at = skip_blank_lines(source, line_at(source, end)[1])
        if _ARGUMENT.search(source, start, end):
            found = inside(found, _IN_MESSAGE_FORMAT)
        yield (
            at,
            None,
            found if is_comment else as_values(inside(found, _ESCAPES)),
            [(start, end)] * is_comment,
        )


def _marks(source: str, start: int, end: int) -> list[Mark]:
    # A new space goes before a continuation, since the next line's indent does not count.
    tokens = _CONTINUATION_OR_ESCAPE.finditer(source, start, end)
    return sorted([*escapes(source, start, end), *((*token.span(), OPENING) for token in tokens if token[1])])
