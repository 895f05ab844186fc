"""A file as `eojeol check` sees it: a text, its syntax, and the way to name a place in it."""

import os
from collections.abc import Callable, Sequence
from functools import partial
from io import BytesIO
from typing import NamedTuple

from eojeol import office
from eojeol.cli.language import translated
from eojeol.cli.streams import STDIN, STDIN_NAME, read_input, stdin_bytes
from eojeol.cli.terminal import printable
from eojeol.prose import syntax_for
from eojeol.prose.lines import locate, starts_of_lines
from eojeol.workspace import FileError, TextFile
from eojeol.workspace.textfile import decode, read_stream


class InputFile(NamedTuple):
    """A text file, or the paragraphs of an office document, each of which then counts as a line."""

    name: str
    text: str
    syntax: str
    file: TextFile | None = None
    """How to save it again. An office document has none, and is never written."""
    paragraphs: Sequence[office.Paragraph] = ()
    packed: bytes = b""
    """The bytes of an office document."""

    @property
    def folder(self) -> str:
        return os.path.dirname(self.name)

    def is_linked(self, anchor: str) -> bool:
        """Whether another file links to a heading of this one."""
        from eojeol.workspace.linked_headings import is_linked

        return self.name != STDIN_NAME and is_linked(self.name, anchor)

    def line_starts(self) -> list[int]:
        if not self.paragraphs:
            return starts_of_lines(self.text)
        return office.starts_of(self.paragraphs)

    def locator(self) -> Callable[[int], tuple[int, int]]:
        """Gives the line and the column of an offset, both from 1."""
        return partial(locate, self.line_starts())

    def label(self, line: int) -> str:
        """What stands in the margin of a line."""
        if not self.paragraphs:
            return str(line)
        return printable(translated(self.paragraphs[line - 1].label(line)))


def read_document(path: str, name: str, syntax: str | None, encoding: str | None) -> InputFile:
    """Reads a file or standard input, which goes by `name`. With no `syntax`, the name decides."""
    if not _is_an_office_document(name):
        return _of_text(name, read_input(path, encoding), syntax)
    data = stdin_bytes().read() if path == STDIN else _read_bytes(path, name)
    # A .doc may be plain text after all, if the user says so.
    if syntax and not office.is_packed(data):
        return _of_text(name, read_stream(BytesIO(data), name, encoding), syntax)
    return office_document(name, data)


def _read_bytes(path: str, name: str) -> bytes:
    try:
        with open(path, "rb") as stream:
            return stream.read()
    except OSError as error:
        raise FileError(name, error) from None


def text_of(data: bytes, name: str, encoding: str | None) -> str:
    """The text that a file of this name would have with these bytes."""
    if _is_an_office_document(name):
        return office_document(name, data).text
    return decode(data, name, encoding).text


def _is_an_office_document(name: str) -> bool:
    return office.extension_of(name) in (*office.EXTENSIONS, *office.UNREADABLE)


def _of_text(name: str, file: TextFile, syntax: str | None) -> InputFile:
    guess = "markdown" if name == STDIN_NAME else syntax_for(name) or "unknown"
    return InputFile(name, file.text, syntax or guess, file)


def office_document(name: str, data: bytes) -> InputFile:
    paragraphs = office.read_paragraphs(data, name)
    return InputFile(name, office.text_of(paragraphs), "text", paragraphs=paragraphs, packed=data)
