"""Gettext catalogues. A block is an entry, and the pieces of a wrapped string are joined."""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import unsafe
from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.formats.messages import escapes, read_markdown_message, read_message
from eojeol.prose.lines import NEWLINE, line_at, skip_blank_lines
from eojeol.prose.marks import OPENING, Mark
from eojeol.prose.passage import Passage
from eojeol.regex import regex

_INSIDE = r'(?:[^"\\\r\n]++|\\[^\r\n])*+'
_STRING = regex(rf'"({_INSIDE})"?')
_FIELD = regex(
    rf"[ \t]*+(?P<keyword>msg[a-z_]++)(?:\[\d++\])?[ \t]*+"
    rf'(?P<strings>"{_INSIDE}"?(?:[ \t]*+{NEWLINE}?[ \t]*+"{_INSIDE}"?)*+)'
)
_TRANSLATION = regex(r"[ \t]*+msgstr")
_FROM_MARKDOWN = regex(r"#:[^\r\n]*?\.(?:md|markdown)\b|#,[^\r\n]*?markdown-text")


def scan(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    while at < len(source):
        found: list[Passage] = []
        comments: list[Span] = []
        is_markdown = is_header = ends = False
        while not ends:
            field = _FIELD.match(source, at)
            end, next_line = line_at(source, field.end() if field else at)
            if not field:
                comments.append((at, end))
                is_markdown = is_markdown or bool(_FROM_MARKDOWN.match(source, at))
            elif field["keyword"] == "msgid":
                is_header = not field["strings"].strip('"')
                # The program looks its message up by this text.
                found += unsafe(_read(field, is_markdown))
            elif field["keyword"] == "msgstr" and not is_header:
                found += _read(field, is_markdown)
            at = skip_blank_lines(source, next_line)
            is_last = field and field["keyword"] == "msgstr" and not _TRANSLATION.match(source, at)
            ends = bool(is_last) or at == len(source) or (at > next_line and not field)
        yield at, None, found, comments


def _read(field: re.Match[str], is_markdown: bool) -> list[Passage]:
    source = field.string
    marks: list[Mark] = []
    start = end = field.start("strings") + 1
    for string in _STRING.finditer(source, *field.span("strings")):
        if string.start(1) > start:
            marks.append((end, string.start(1), OPENING))
        marks += escapes(source, *string.span(1))
        end = string.end(1)
    return (read_markdown_message if is_markdown else read_message)(source, start, end, marks)
