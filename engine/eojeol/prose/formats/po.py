"""Gettext catalogues. A block is an entry, and the pieces of a wrapped string are joined."""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import as_messages, inside, unsafe
from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.escaping import DOUBLE_QUOTED, FORMATTED
from eojeol.prose.formats.messages import escapes, read_markdown_message, read_message
from eojeol.prose.lines import NEWLINE, line_at, skip_blank_lines
from eojeol.prose.marks import OPENING, Mark
from eojeol.prose.passage import Passage, Translation
from eojeol.regex import regex

_INSIDE = r'(?:[^"\\\r\n]++|\\[^\r\n])*+'
_STRING = regex(rf'"({_INSIDE})"?')
_FIELD = regex(
    rf"[ \t]*+(?P<keyword>msg[a-z_]++)(?:\[\d++\])?[ \t]*+"
    rf'(?P<strings>"{_INSIDE}"?(?:[ \t]*+{NEWLINE}?[ \t]*+"{_INSIDE}"?)*+)'
)
_TRANSLATION = regex(r"[ \t]*+msgstr")
_FROM_MARKDOWN = regex(r"#:[^\r\n]*?\.(?:md|markdown)\b|#,[^\r\n]*?markdown-text")
_HEADER = {"msgid": ""}
_NOT_COMPARED = regex(r"#,[^\r\n]*?(?:fuzzy|no-[a-z-]+?-format)")


def scan(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    while at < len(source):
        found: list[Passage] = []
        comments: list[Span] = []
        keys: dict[str, str] = {}
        is_markdown = is_exempt = ends = False
        while not ends:
            field = _FIELD.match(source, at)
            keyword = field["keyword"] if field else ""
            start, (end, next_line) = at, line_at(source, field.end() if field else at)
            at = skip_blank_lines(source, next_line)
            is_last = keyword == "msgstr" and not _TRANSLATION.match(source, at)
            if not field:
                comments.append((start, end))
                is_markdown = is_markdown or bool(_FROM_MARKDOWN.match(source, start))
                is_exempt = is_exempt or bool(_NOT_COMPARED.match(source, start))
            elif keyword != "msgstr":
                keys[keyword] = _joined(field)
                if keyword != "msgctxt":
                    # The program looks its message up by this text.
                    found += unsafe(inside(_read(field, is_markdown), FORMATTED))
            elif keys != _HEADER:
                originals = tuple(keys[name] for name in ("msgid", "msgid_plural") if keys.get(name))
                # The last form, which is the only one in Korean, stands for any number.
                translation = Translation(
                    _joined(field), originals[-1:] if is_last else originals, *field.span("strings")
                )
                found += as_messages(
                    _read(field, is_markdown), translation if originals and not is_exempt else None
                )
            ends = is_last or at == len(source) or (at > next_line and not field)
        yield at, None, found, comments


def _joined(field: re.Match[str]) -> str:
    return "".join(_STRING.findall(field["strings"]))


def _read(field: re.Match[str], is_markdown: bool) -> list[Passage]:
    source = field.string
    marks: list[Mark] = []
    start = end = field.start("strings") + 1
    for string in _STRING.finditer(source, *field.span("strings")):
        if string.start(1) > start:
            marks.append((end, string.start(1), OPENING))
        marks += escapes(source, *string.span(1))
        end = string.end(1)
    return inside(
        (read_markdown_message if is_markdown else read_message)(source, start, end, marks), DOUBLE_QUOTED
    )
