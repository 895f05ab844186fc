"""A file as `eojeol check` sees it: a text, its syntax, and the way to name a place in it."""

import os
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from eojeol import office
from eojeol.cli.language import translated
from eojeol.cli.streams import STDIN, STDIN_NAME, read_input, stdin_bytes
from eojeol.prose import syntax_for
from eojeol.prose.lines import locate, starts_of_lines
from eojeol.workspace import FileError, TextFile
from eojeol.workspace.textfile import decode


class InputFile(NamedTuple):
    """A text file, or the paragraphs of a word processor's file, each of which then counts as a line."""

    name: str
    text: str
    syntax: str
    file: TextFile | None = None
    """How to save it again. A word processor's file has none, and is never written."""
    paragraphs: Sequence[office.Paragraph] = ()

    @property
    def folder(self) -> str:
        return os.path.dirname(self.name)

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
        return translated(self.paragraphs[line - 1].label(line))


def read_document(path: str, name: str, syntax: str | None, encoding: str | None) -> InputFile:
    """Reads a file or standard input, which goes by `name`. With no `syntax`, the name decides."""
    # A .doc may be plain text after all, if the user says so.
    if not _is_from_a_word_processor(name) or (syntax and office.extension_of(name) in office.UNREADABLE):
        return _of_text(name, read_input(path, encoding), syntax)
    if path == STDIN:
        return _of_paragraphs(name, office.read_paragraphs(stdin_bytes().read(), name))
    try:
        with open(path, "rb") as stream:
            return _of_paragraphs(name, office.read_paragraphs(stream.read(), name))
    except OSError as error:
        raise FileError(name, error) from None


def text_of(data: bytes, name: str, encoding: str | None) -> str:
    """The text that a file of this name would have with these bytes."""
    if _is_from_a_word_processor(name):
        return _of_paragraphs(name, office.read_paragraphs(data, name)).text
    return decode(data, name, encoding).text


def _is_from_a_word_processor(name: str) -> bool:
    return office.extension_of(name) in (*office.EXTENSIONS, *office.UNREADABLE)


def _of_text(name: str, file: TextFile, syntax: str | None) -> InputFile:
    guess = "markdown" if name == STDIN_NAME else syntax_for(name) or "unknown"
    return InputFile(name, file.text, syntax or guess, file)


def _of_paragraphs(name: str, paragraphs: Sequence[office.Paragraph]) -> InputFile:
    return InputFile(name, office.text_of(paragraphs), "text", paragraphs=paragraphs)
