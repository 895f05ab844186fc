"""The standard streams: input in whatever encoding it comes, and lines of output."""

import os
import stat
import sys
from collections.abc import Callable, Iterator
from io import BufferedReader
from typing import cast

from eojeol.cli.language import say
from eojeol.cli.terminal import is_terminal, printable_line
from eojeol.hangul import compose
from eojeol.prose.lines import split_after_lf, split_lines
from eojeol.regex import regex
from eojeol.workspace.textfile import FileError, TextFile, decode, read_stream, read_text

STDIN = "-"
STDIN_NAME = "<stdin>"
_LOST_WORDS = regex(r"\?\?[,.]? \?|\? \?\?|(?<!\S)\?{3}|\A\s*\?\?[\s.]*\Z")


def read_input(path: str, encoding: str | None = None) -> TextFile:
    if path != STDIN:
        return read_text(path, encoding)
    file = read_stream(stdin_bytes(), STDIN_NAME, encoding)
    if sys.platform == "win32" and has_lost_its_hangul(file.text):
        setting = "$OutputEncoding = [Text.UTF8Encoding]::new()"
        cause = say(
            f"question marks came in place of Hangul; name the file, or in PowerShell first run {setting}",
            "한글이 물음표로 바뀌어 들어왔습니다. 파일 이름을 인자로 주거나, "
            f"PowerShell에서 먼저 다음을 실행하세요: {setting}",
        )
        raise FileError(STDIN_NAME, cause)
    return file


def has_lost_its_hangul(text: str) -> bool:
    """Windows PowerShell pipes ASCII alone, with a question mark for every other character."""
    return text.isascii() and bool(_LOST_WORDS.search(text))


def input_lines(encoding: str | None = None) -> Iterator[str]:
    """The lines, composed and without their ends. Each is given as soon as it has come."""
    for line in raw_lines(encoding):
        yield from split_lines(compose(line))


def raw_lines(encoding: str | None, on_error: Callable[[FileError], None] | None = None) -> Iterator[str]:
    """The input as it was written, up to and with each LF.

    With `on_error`, a line that cannot be decoded is reported to it and counts as empty.
    """
    stream = stdin_bytes()
    start = stream.peek(1)
    # A line of UTF-16 does not end at the byte of a newline, so it is read whole.
    if b"\0" in start or start.startswith((b"\xff\xfe", b"\xfe\xff")):
        yield from split_after_lf(read_input(STDIN, encoding).text)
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
        yield line.text


def stdin_bytes() -> BufferedReader:
    if sys.stdin is None:
        raise FileError(STDIN_NAME, say("standard input is closed", "표준 입력이 닫혀 있습니다"))
    return cast(BufferedReader, sys.stdin.buffer)


def input_is_piped() -> bool:
    """A terminal and /dev/null are character devices, and neither is a document."""
    return sys.stdin is not None and not stat.S_ISCHR(os.fstat(sys.stdin.fileno()).st_mode)


def errors_join_output() -> bool:
    """Whether a program reads standard output and standard error as one stream."""
    if is_terminal(sys.stderr):
        return False
    if sys.platform == "win32":
        from eojeol.cli.windows import is_same_stream

        return is_same_stream(1, 2)
    return os.path.sameopenfile(1, 2)


def write_data(lines: str) -> None:
    """Output that another program must get as it is. Only on a terminal is it made printable."""
    if is_terminal(sys.stdout):
        lines = "\n".join(map(printable_line, lines.split("\n")))
    sys.stdout.write(lines)
