"""The text of a message in a catalogue. Its file's escapes are undone first, then its own markup is read."""

from collections.abc import Iterator, Sequence

from eojeol.prose.formats.literals import LiteralParser
from eojeol.prose.formats.rst_inline import RoleParser
from eojeol.prose.inline import handles
from eojeol.prose.marks import CUT, Mark
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.splicing import carried, spliced
from eojeol.regex import regex

_ESCAPE = regex(r"\\(?:u(?P<code>[0-9A-Fa-f]{4})|(?P<control>[abfnrtv]|[0-7]{1,3})|(?P<itself>[^\r\n]))")


class _MessageParser(LiteralParser, RoleParser):
    """Knows the markup of HTML, Markdown and reStructuredText, and keeps a space that any of them needs."""

    @handles("`")
    def backtick(self, at: int) -> int:
        return RoleParser.backtick(self, at)

    def line_break(self, at: int) -> int:
        return self.mark(at, at + 1, CUT)


def escapes(source: str, start: int, end: int) -> Iterator[Mark]:
    """Marks that undo the backslash escapes of C and Java."""
    for escape in _ESCAPE.finditer(source, start, end):
        character = chr(int(escape["code"], 16)) if escape["code"] else escape["itself"] or "\n"
        yield *escape.span(), OPAQUE if "\ud800" <= character <= "\udfff" else character.replace(CUT, "\n")


def read_message(
    source: str, start: int, end: int, marks: Sequence[Mark], joined: bool = True
) -> list[Passage]:
    """The passages of what the marks leave of `source[start:end]`.

    If `joined`, the quote or the like before it stands for a word that the message may be shown right
    after, so that it may begin with a particle.
    """
    found: list[Passage] = []
    for message in spliced(
        source, start - joined, end, [(start - 1, start, " "), *marks] if joined else marks
    ):
        parser = _MessageParser(message.text, may_be_rst=True)
        passages = parser.read_all(int(joined), len(message.text), quoted=joined)
        found += (carried(passage, message) for passage in passages)
    return found


def read_markdown_message(source: str, start: int, end: int, marks: Sequence[Mark]) -> list[Passage]:
    from eojeol.prose.document import passages

    messages = spliced(source, start, end, marks)
    return [
        carried(passage, message) for message in messages for passage in passages(message.text, "markdown")
    ]
