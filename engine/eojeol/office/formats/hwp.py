"""Hancom's binary .hwp 5.0. It is only read.

A section is a flat list of records, and each has a level that says how deep it stands. A paragraph's text
marks each control in it (a table, a note, a number) by eight code units. The controls follow in the same
order, one level down, each with any paragraphs of its own.
"""

import re
import struct
from collections import deque
from collections.abc import Iterator
from itertools import compress
from typing import NamedTuple

from eojeol.office.draft import Draft, Piece
from eojeol.office.formats.hwp_streams import sections
from eojeol.office.refusals import damaged
from eojeol.prose.passage import OPAQUE

_PARAGRAPH, _TEXT, _RANGES, _CONTROL, _TEXT_ART, _FORM, _MEMOS = 66, 67, 70, 71, 90, 91, 93
_LONG = 0xFFF
_DELETION = 17
"""The kind of range that is a tracked deletion."""
_CORNERS = 32
"""The bytes that come before the text of text art."""

_MARK = re.compile(r"(?s)[\x01-\x09\x0b\x0c\x0e-\x17].{7}|[\x00-\x1f]")
_CHARACTERS = {"\x09": "\t", "\x0a": "\n", "\x1e": " ", "\x1f": " "}
_HAS_A_RECORD = frozenset("\x01\x02\x03\x0b\x0c\x0e\x0f\x10\x11\x12\x15\x16\x17")
_CAPTION = re.compile("Caption:wstring:([0-9]{1,5}):")

_PARTS = {
    b"tbl ": "table",
    b"fn  ": "footnote",
    b"en  ": "endnote",
    b"head": "header",
    b"foot": "footer",
    b"secd": "header",  # It holds the master pages.
}
_HIDDEN_COMMENT = b"tcmt"
_NOTE_NUMBERS, _CAPTION_NUMBERS = (1, 2), (3, 4, 5)


class Record(NamedTuple):
    tag: int
    level: int
    data: bytes


class _Control(NamedTuple):
    level: int
    part: str
    """That of its paragraphs. Those that a reader does not see have none."""


class _Paragraph:
    """What a reader sees of each code unit of a paragraph."""

    def __init__(self, level: int, part: str) -> None:
        self.level, self.part = level, part
        self._units: list[str] = []
        self._is_kept = bytearray()
        self._marks: deque[int] = deque()
        """Where the controls stand whose records are yet to come."""

    @property
    def has_text(self) -> bool:
        return bool(self._units)

    @property
    def text(self) -> str:
        return _decoded("".join(compress(self._units, self._is_kept)).encode("utf-16-le", "surrogatepass"))

    @property
    def runs_on(self) -> bool:
        """Whether its last unit, the paragraph mark, is deleted."""
        return self._is_kept.endswith(b"\0")

    def read_text(self, data: bytes) -> None:
        # Not decoded yet, since what a mark holds may look like a surrogate pair.
        self._units = list(map(chr, struct.unpack_from(f"<{len(data) // 2}H", data)))
        self._is_kept = bytearray(b"\1" * len(self._units))
        for mark in _MARK.finditer("".join(self._units)):
            code = mark[0][0]
            self._units[mark.start() : mark.end()] = [_CHARACTERS.get(code, "")] + [""] * (len(mark[0]) - 1)
            if code in _HAS_A_RECORD:
                self._marks.append(mark.start())

    def read_ranges(self, data: bytes) -> None:
        reached = 0
        for start, end, kind in sorted(struct.iter_unpack("<LL3xB", data)):
            start, end = max(start, reached), min(end, len(self._is_kept))
            if kind == _DELETION and start < end:
                self._is_kept[start:end], reached = bytes(end - start), end

    def read_control(self, data: bytes, level: int) -> _Control:
        kind, at = data[:4][::-1], self._marks.popleft() if self._marks else None
        if at is not None:
            self._units[at] = _shown(kind, data)
        if kind == _HIDDEN_COMMENT or (at is not None and not self._is_kept[at]):
            return _Control(level, "")
        return _Control(level, _PARTS.get(kind, self.part) if self.part in ("body", "table") else self.part)


def read(data: bytes, name: str) -> list[Draft]:
    return [draft for section in sections(data, name) for draft in read_section(section, name)]


def read_section(section: bytes, name: str) -> list[Draft]:
    try:
        return [draft for draft in _drafts(_records(section)) if draft.part]
    except struct.error:
        raise damaged(name, "a record is cut short", "레코드가 중간에 끊겼습니다") from None


def _records(section: bytes) -> Iterator[Record]:
    at = 0
    while at < len(section):
        (header,) = struct.unpack_from("<L", section, at)
        at, size = at + 4, header >> 20
        if size == _LONG:
            (size,), at = struct.unpack_from("<L", section, at), at + 4
        if at + size > len(section):
            raise struct.error
        yield Record(header & 0x3FF, header >> 10 & 0x3FF, section[at : at + size])
        at += size


def _drafts(records: Iterator[Record]) -> Iterator[Draft]:
    unfinished: dict[int, Draft] = {}
    for found in _paragraphs(records):
        if isinstance(found, Draft):
            yield found
            continue
        draft = unfinished.pop(found.level, None)
        if not draft or draft.part != found.part:
            draft = Draft(found.part)
            yield draft
        draft.pieces.append(Piece(found.text))
        if found.runs_on:
            unfinished[found.level] = draft


def _paragraphs(records: Iterator[Record]) -> list[_Paragraph | Draft]:
    """In reading order. The text of text art or of a form is a finished draft."""
    found: list[_Paragraph | Draft] = []
    stack: list[_Paragraph | _Control] = [_Control(-1, "body")]
    trailing = "header"  # Master pages and then memos hang from a section's last paragraph.
    for tag, level, data in records:
        while stack[-1].level >= level:
            stack.pop()
        outer = stack[-1]
        if tag == _MEMOS:
            trailing = ""
        elif tag == _PARAGRAPH:
            stack.append(_Paragraph(level, outer.part if isinstance(outer, _Control) else trailing))
        elif isinstance(outer, _Control):
            if tag in (_TEXT_ART, _FORM):
                text = _string(data, _CORNERS).replace("\r\n", "\n") if tag == _TEXT_ART else _caption(data)
                found.append(Draft(outer.part, pieces=[Piece(text)]))
        elif tag == _TEXT and not outer.has_text:
            outer.read_text(data)
            found.append(outer)
        elif tag == _RANGES:
            outer.read_ranges(data)
        elif tag == _CONTROL:
            stack.append(outer.read_control(data, level))
    return found


def _shown(kind: bytes, data: bytes) -> str:
    match kind:
        case b"tbl " | b"gso " | b"form":
            (flags,) = struct.unpack_from("<L", data, 4)
            return OPAQUE if flags & 1 else ""  # Whether it is set as a character.
        case b"eqed" | b"tcps":
            return OPAQUE
        case b"tdut":
            return _string(data, 4)
        case b"atno":
            flags, number = struct.unpack_from("<LH", data, 4)
            counted, numeral = flags & 0xF, flags >> 4 & 0xFF
            if counted in _NOTE_NUMBERS:
                return ""
            return str(number) if counted in _CAPTION_NUMBERS and numeral == 0 else OPAQUE
    return ""


def _caption(data: bytes) -> str:
    properties = _decoded(data)
    found = _CAPTION.search(properties)
    return properties[found.end() : found.end() + int(found[1])] if found else ""


def _string(data: bytes, at: int) -> str:
    (length,) = struct.unpack_from("<H", data, at)
    return _decoded(data[at + 2 : at + 2 + 2 * length])


def _decoded(data: bytes) -> str:
    return data.decode("utf-16-le", "replace")
