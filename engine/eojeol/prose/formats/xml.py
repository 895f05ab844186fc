"""XML. The messages of Android, .resx, XLIFF and Qt are prose, and any other text is data.

In a file that is declared a catalogue, that other text is prose too.
"""

import re
from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

from eojeol.prose.assembly import as_messages, inside, unsafe
from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.escaping import ENTITIES, Escape, backslashed, in_attribute
from eojeol.prose.formats.messages import escapes, read_message
from eojeol.prose.lines import NEWLINE, skip_blank_lines
from eojeol.prose.marks import HIDDEN, Mark
from eojeol.prose.passage import OPAQUE, Passage, Translation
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
_UNTRANSLATABLE = r"""\stranslat(?:able|e)=["'](?:false|no)"""
_NOT_SHOWN = regex(
    rf"""{_UNTRANSLATABLE}|\s(?:mime)?type=["'](?!unfinished)|name=["'](?:&gt;|>|\w*[vV]alues["'])"""
)
_NAMED = regex(r"\sname\s*+=")
_CODE = (
    CODE_ELEMENTS - {"svg"} | RAW_ELEMENTS | {"programlisting", "screen", "literal", "filename", "command"}
)
_KEYS = frozenset(("name", "id", "key", "ref", "href", "src", "class", "type"))
# XLIFF keeps the original's own markup in these elements.
_NOT_TEXT = rf"""(?:xliff:g|ph|bpt|ept|it|ut)(?=[\s>])|mrk(?=[^<>]*?(?:{_UNTRANSLATABLE}|["']protected))"""
_MARKUP = regex(
    rf"""(?P<placeholder><(?P<element>{_NOT_TEXT})(?:[^<>/]|/(?!>))*+>[^<]*+</(?P=element)>)
    | <!\[CDATA\[ | \]\]>
    | (?P<entity>&(?:\#\d{{1,7}}|\#x[0-9A-Fa-f]{{1,6}}|\w++);) | (?P<newline>{NEWLINE}[ \t]*+)
    | (?P<escape>\\(?:u[0-9A-Fa-f]{{4}}|[nt"'@?\\]))""",
    re.VERBOSE,
)
_NOT_TO_TRANSLATE = regex(_UNTRANSLATABLE)
_PLURAL_FORM = regex("</?numerusform[^<>]*+>")
_GROUPS = ("file", "group", "unit")
_IN_ANDROID = (Escape(r"""["'\\]""", backslashed), Escape("[@?]", backslashed, opening=True))
_WHOLE_CDATA = regex(r"\s*+<!\[CDATA\[(?:[^\]]++|\](?!\]>))*+\]\]>\s*+")
_IN_CDATA = (Escape(r"\][\]>]|(?<=\])[\]>]", None),)
_BESIDE_CDATA = (Escape(r"[&<>\]]", None),)


class _State(NamedTuple):
    """What the elements around a place say of the text there."""

    holder: str = ""
    """The name of the element that holds a message, if any does."""
    original: str = ""
    """The source text of that message."""
    locked: int = 0
    """How deep it lies in an XLIFF group that is not to be translated."""


def scan(source: str, at: int, state: _State | None) -> Iterator[ScannedBlock]:
    return _Scanner(source, state or _State(), is_catalogue=False).scan(at)


def scan_messages(source: str, at: int, state: _State | None) -> Iterator[ScannedBlock]:
    return _Scanner(source, state or _State(), is_catalogue=True).scan(at)


class _Scanner:
    """Goes through the lines of one document."""

    def __init__(self, source: str, state: _State, *, is_catalogue: bool) -> None:
        self.source, self.state, self.is_catalogue = source, state, is_catalogue
        self.found: list[Passage] = []

    def scan(self, at: int) -> Iterator[ScannedBlock]:
        source = self.source
        while at < len(source):
            start, self.found = at, []
            comments: list[Span] = []
            while (token := _TOKEN.match(source, at)) and not token["newline"]:
                at = token.end()
                if token["comment"]:
                    comments.append(token.span())
                elif token["text"]:
                    # Reading takes in the character before, which at the start of a block is not its own.
                    self._add_data(_read(source, token.start(), at, joined=token.start() > start))
                elif token["closing"]:
                    self._close(token["name"])
                elif token["name"]:
                    self._add_data(_attributes(token))
                    at = at if token[0].endswith("/>") else self._open(token)
            at = skip_blank_lines(source, token.end()) if token else len(source)
            yield at, self.state, self.found, comments

    def _add_data(self, passages: list[Passage]) -> None:
        self.found += (
            as_messages(passages) if self.is_catalogue and not self.state.locked else unsafe(passages)
        )

    def _close(self, name: str) -> None:
        if name in _MESSAGE_IN:
            self.state = _State(locked=self.state.locked)
        elif name in _GROUPS and self.state.locked:
            self.state = _State(locked=self.state.locked - 1)

    def _open(self, tag: re.Match[str]) -> int:
        """Reads the whole element if it is a message, its source text or code. Returns where to go on."""
        source, name, (holder, original, locked) = self.source, tag["name"], self.state
        is_shown = not locked and not (_NOT_TO_TRANSLATE if self.is_catalogue else _NOT_SHOWN).search(tag[0])
        is_android = name == "item" or (name == "string" and bool(_NAMED.search(tag[0])))
        if name in _GROUPS and (locked or _NOT_TO_TRANSLATE.search(tag[0])):
            self.state = _State(locked=locked + 1)
        elif name in _MESSAGE_IN:
            is_plain_data = name == "data" and not _NAMED.search(tag[0])
            self.state = _State(_MESSAGE_IN[name] if is_shown and not is_plain_data else "", "", locked)
        is_original = name == "source" and holder in ("target", "translation")
        is_message = name == holder or (is_android and name == "string")
        if not (is_message or is_original or name in _CODE or (self.is_catalogue and not is_shown)):
            return tag.end()
        closer = closing_tag(name).search(source, tag.end())
        start, (end, after) = tag.end(), closer.span() if closer else (len(source), len(source))
        passages = [] if name in _CODE else _read(source, start, end, is_android=is_android)
        if is_original:
            self.state = _State(holder, _as_compared(source[start:end]), locked)
        if is_message and is_shown:
            translation = (
                Translation(_as_compared(source[start:end]), (original,), start, end) if original else None
            )
            self.found += as_messages(passages, translation)
        else:
            self.found += unsafe(passages)
        return after


def _as_compared(message: str) -> str:
    """With its escaped tags as tags. Qt's element for each plural form is none of the message's own."""
    return unescape(_PLURAL_FORM.sub("", message))


def _attributes(tag: re.Match[str]) -> list[Passage]:
    if tag[0].isascii():
        return []
    values = [span for name, *span in attributes(tag.string, *tag.span()) if name.split(":")[-1] not in _KEYS]
    return [
        p
        for start, end in values
        for p in inside(_read(tag.string, start, end), in_attribute(tag.string[end]))
    ]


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
    passages = read_message(source, start, end, marks, joined=joined)
    escapes_of_xml = ENTITIES
    if source.find("<![CDATA[", start, end) >= 0:
        escapes_of_xml = _IN_CDATA if _WHOLE_CDATA.fullmatch(source, start, end) else _BESIDE_CDATA
    return inside(passages, _IN_ANDROID if is_android else (), escapes_of_xml)
