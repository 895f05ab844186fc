"""The base protocol: cuts a stream of bytes into messages."""

import re
from typing import BinaryIO, NamedTuple

_LENGTH = re.compile(rb"content-length:\s*(\d{1,10})\s*", re.IGNORECASE)
_OTHER_CHARSET = re.compile(rb'content-type:.*charset=(?!"?utf-?8\b)', re.IGNORECASE)
_PIECE = 1 << 20


class Frame(NamedTuple):
    """The content of one message."""

    text: str
    is_utf8: bool
    """False if its header names another charset."""


def read_frame(stream: BinaryIO) -> Frame | None:
    """Waits for the next message. None at the end of the input."""
    length, is_utf8 = None, True
    while (line := stream.readline()).strip() or length is None:
        if not line:
            return None
        if header := _LENGTH.fullmatch(line):
            length = int(header[1])
        elif _OTHER_CHARSET.match(line):
            is_utf8 = False
    content = bytearray()
    # In pieces, so that a wrong length reserves no memory.
    while len(content) < length:
        if not (piece := stream.read(min(length - len(content), _PIECE))):
            return None
        content += piece
    # Neovim sends a buffer's invalid bytes as they are. A "?" for each keeps the columns right.
    return Frame(content.decode("utf-8", "surrogateescape").encode("utf-8", "replace").decode(), is_utf8)
