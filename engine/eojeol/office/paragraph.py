"""What is read from a word processor's file."""

from typing import NamedTuple


class Paragraph(NamedTuple):
    """The text of one paragraph, with its runs joined. A line break inside it is "\\n"."""

    part: str
    """Where it stands: body, table, footnote, endnote, header or footer."""
    text: str
