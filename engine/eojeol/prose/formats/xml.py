"""XML. The messages of Android, .resx, XLIFF and Qt are prose, and any other text is data.

The state is the name of the element that holds a message at this place, if any does.
"""

import re
from collections.abc import Iterator
from html import unescape

from eojeol.prose.assembly import unsafe
from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.formats.messages import escapes, read_message
from eojeol.prose.lines import NEWLINE, skip_blank_lines
from eojeol.prose.marks import HIDDEN, Mark
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.tags import CODE_ELEMENTS, RAW_ELEMENTS, attributes, closing_tag
from eojeol.regex import regex

_TOKEN = regex(
    rf"""(?P<comment><!--[\s\S]*?(?:-->|\Z))
    | <[!?](?!\[CDATA)[^<>]*+>?
    | <(?P<closing>/?)(?P<name>[^\s<>/!]++)(?:"[^"<]*+"|'[^'<]*+'|[^<>])*+>?
    | (?P<newline>[ \t]*+{NEWLINE}) | [ \t]++(?=<)
    | (?P<text>(?:<!\[CDATA\[[\s\S]*?(?:\]\]>|\Z)|[^<\r\n]++|{NEWLINE}(?![ \t]*+[<\r\n]))++) | <""",
    re.VERBOSE,
)
_MESSAGE_IN = {
    "plurals": "item",
    "string-array": "item",
    "data": "value",
    "trans-unit": "target",
    "segment": "target",
    "message": "translation",
}
_NOT_SHOWN = regex(
    r"""translat(?:able|e)=["'](?:false|no)|\s(?:mime)?type=["'](?!unfinished)|name=["'](?:&gt;|>|\w*[vV]alues["'])"""
)
_NAMED = regex(r"\sname\s*+=")
_CODE = (
    CODE_ELEMENTS - {"svg"} | RAW_ELEMENTS | {"programlisting", "screen", "literal", "filename", "command"}
)
_KEYS = frozenset(("name", "id", "key", "ref", "href", "src", "class", "type"))
_MARKUP = regex(
    rf"""(?P<placeholder><xliff:g[^<>]*+>[^<]*+</xliff:g>) | <!\[CDATA\[ | \]\]>
    | (?P<entity>&(?:\#\d{{1,7}}|\#x[0-9A-Fa-f]{{1,6}}|\w++);) | (?P<newline>{NEWLINE}[ \t]*+)
    | (?P<escape>\\(?:u[0-9A-Fa-f]{{4}}|[nt"'@?\\]))""",
    re.VERBOSE,
)


def scan(source: str, at: int, state: str | None) -> Iterator[ScannedBlock]:
    holder = state or ""
    while at < len(source):
        start = at
        found: list[Passage] = []
        comments: list[Span] = []
        while (token := _TOKEN.match(source, at)) and not token["newline"]:
            at, name = token.end(), token["name"]
            if token["comment"]:
                comments.append(token.span())
            elif token["text"]:
                # Reading takes in the character before, which at the start of a block is not its own.
                found += unsafe(_read(source, token.start(), at, joined=token.start() > start))
            elif name and token["closing"]:
                holder = "" if name in _MESSAGE_IN else holder
            elif name:
                found += _attributes(token)
                if token[0].endswith("/>"):
                    continue
                is_shown = not _NOT_SHOWN.search(token[0])
                is_android = name == "item" or (name == "string" and bool(_NAMED.search(token[0])))
                if name in _MESSAGE_IN:
                    is_plain_data = name == "data" and not _NAMED.search(token[0])
                    holder = _MESSAGE_IN[name] if is_shown and not is_plain_data else ""
                elif name == holder or name in _CODE or (is_android and name == "string"):
                    closer = closing_tag(name).search(source, at)
                    inside, (end, at) = at, closer.span() if closer else (len(source), len(source))
                    passages = [] if name in _CODE else _read(source, inside, end, is_android=is_android)
                    found += passages if is_shown else unsafe(passages)
        at = skip_blank_lines(source, token.end()) if token else len(source)
        yield at, holder, found, comments


def _attributes(tag: re.Match[str]) -> list[Passage]:
    if tag[0].isascii():
        return []
    values = [span for name, *span in attributes(tag.string, *tag.span()) if name.split(":")[-1] not in _KEYS]
    return unsafe(passage for start, end in values for passage in _read(tag.string, start, end))


def _read(
    source: str, start: int, end: int, *, is_android: bool = False, joined: bool = True
) -> list[Passage]:
    marks: list[Mark] = []
    for markup in _MARKUP.finditer(source, start, end):
        if markup.lastgroup == "escape":
            marks += escapes(source, *markup.span()) if is_android else ()
        elif markup.lastgroup == "newline":
            marks += [(*markup.span(), " ")] if is_android else []
        elif markup.lastgroup == "entity":
            character = unescape(markup[0])
            marks.append((*markup.span(), character if len(character) == 1 else OPAQUE))
        else:
            marks.append((*markup.span(), OPAQUE if markup.lastgroup else HIDDEN))
    return read_message(source, start, end, marks, joined=joined)
