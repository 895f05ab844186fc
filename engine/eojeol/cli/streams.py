"""Standard input, in whatever encoding it comes."""

import sys
from collections.abc import Callable, Iterator
from io import BufferedReader
from typing import cast

from eojeol.hangul import compose
from eojeol.prose.lines import split_lines
from eojeol.workspace.textfile import FileError, TextFile, decode, read_stream, read_text

STDIN = "-"
STDIN_NAME = "<stdin>"


def read_input(path: str, encoding: str | None = None) -> TextFile:
    return read_stream(_stdin(), STDIN_NAME, encoding) if path == STDIN else read_text(path, encoding)


def input_lines(
    encoding: str | None = None, on_error: Callable[[FileError], None] | None = None
) -> Iterator[str]:
    """The lines, composed and without their ends. Each is given as soon as it has come.

    With `on_error`, a line that cannot be decoded is reported to it and counts as empty.
    """
    stream = _stdin()
    start = stream.peek(1)
    # A line of UTF-16 does not end at the byte of a newline, so it is read whole.
    if b"\0" in start or start.startswith((b"\xff\xfe", b"\xfe\xff")):
        yield from split_lines(compose(read_input(STDIN, encoding).text))
        return
    legacy = False
    for number, data in enumerate(stream, 1):
        try:
            # One line of rare syllables does not look like CP949, unless an earlier line was.
            line = decode(data, STDIN_NAME, "cp949" if legacy else encoding, first_line=number)
        except FileError as error:
            if not on_error:
                raise
            on_error(error)
            line = TextFile("\n")
        legacy = line.encoding == "cp949"
        yield from split_lines(compose(line.text))


def _stdin() -> BufferedReader:
    if sys.stdin is None:
        raise FileError(STDIN_NAME, "standard input is closed")
    return cast(BufferedReader, sys.stdin.buffer)
