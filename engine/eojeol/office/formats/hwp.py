"""Hancom's binary .hwp 5.0. It is only read.

A section is a flat list of records, and each has a level that says how deep it stands. A paragraph's text
marks each control in it (a table, a note, a number) by eight code units. The controls follow in the same
order, one level down, each with any paragraphs of its own.
"""

import re
import struct
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from eojeol.office.draft import Draft, Piece
from eojeol.office.formats.hwp_streams import sections
from eojeol.office.refusals import damaged
from eojeol.prose.passage import OPAQUE

_PARAGRAPH, _TEXT, _CONTROL, _TEXT_ART, _FORM, _MEMOS = 66, 67, 71, 90, 91, 93
_LONG = 0xFFF
_CORNERS = 32
"""The bytes that come before the text of text art."""

_MARK = re.compile(r"(?s)([\x01-\x09\x0b\x0c\x0e-\x17].{7}|[\x00-\x1f])")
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


class _Paragraph(NamedTuple):
    level: int
    draft: Draft
    marks: deque[int]
    """Which pieces stand for the controls whose records are yet to come."""


class _Control(NamedTuple):
    level: int
    part: str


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


def _drafts(records: Iterator[Record]) -> list[Draft]:
    """Those that a reader does not see have no part."""
    drafts: list[Draft] = []
    stack: list[_Paragraph | _Control] = [_Control(-1, "body")]
    trailing = "header"  # Master pages and then memos hang from a section's last paragraph.
    for tag, level, data in records:
        while stack[-1].level >= level:
            stack.pop()
        outer = stack[-1]
        if tag == _MEMOS:
            trailing = ""
        elif tag == _PARAGRAPH:
            stack.append(
                _Paragraph(level, Draft(outer.part if isinstance(outer, _Control) else trailing), deque())
            )
        elif isinstance(outer, _Control):
            if tag in (_TEXT_ART, _FORM):
                text = _string(data, _CORNERS).replace("\r\n", "\n") if tag == _TEXT_ART else _caption(data)
                drafts.append(Draft(outer.part, pieces=[Piece(text)]))
        elif tag == _TEXT and not outer.draft.pieces:
            _read_text(data, outer)
            drafts.append(outer.draft)
        elif tag == _CONTROL:
            stack.append(_Control(level, _read_control(data, outer)))
    return drafts


def _read_text(data: bytes, paragraph: _Paragraph) -> None:
    # One character for each code unit, since what a mark holds may look like a surrogate pair.
    units = "".join(map(chr, struct.unpack_from(f"<{len(data) // 2}H", data)))
    pieces = paragraph.draft.pieces
    for index, stretch in enumerate(_MARK.split(units)):
        if index % 2 == 0:
            pieces.append(Piece(_decoded(stretch.encode("utf-16-le", "surrogatepass"))))
            continue
        if stretch[0] in _HAS_A_RECORD:
            paragraph.marks.append(len(pieces))
        pieces.append(Piece(_CHARACTERS.get(stretch[0], "")))


def _read_control(data: bytes, paragraph: _Paragraph) -> str:
    """Writes what the control shows in its paragraph, and gives the part of its own paragraphs."""
    kind, marks, part = data[:4][::-1], paragraph.marks, paragraph.draft.part
    if marks:
        paragraph.draft.pieces[marks.popleft()] = Piece(_shown(kind, data))
    if kind == _HIDDEN_COMMENT:
        return ""
    return _PARTS.get(kind, part) if part in ("body", "table") else part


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
