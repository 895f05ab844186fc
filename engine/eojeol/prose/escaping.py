"""How new text is written into a syntax, so that its parser reads the same text back.

Each format declares the characters that mean something to it. A passage lies in one or more formats, as
Markdown does in a notebook's JSON, and what a fix adds goes through each, from the inside out.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from eojeol.regex import compiled

PUNCTUATION = r"[!-/:-@\[-`{-~]"


class Escape(NamedTuple):
    """What is written for a new character, where `pattern` matches at it."""

    pattern: str
    form: Callable[[str], str] | None
    """None where the format has no way to write it."""
    opening: bool = False
    """Whether it holds only for the first character of a line of prose."""


Escapes = tuple[Escape, ...]
"""Those of one format. The first that matches counts."""

Piece = tuple[str, bool]
"""Some source, and whether it is new."""


def backslashed(character: str) -> str:
    return "\\" + character


def doubled(character: str) -> str:
    return character * 2


def as_entity(character: str) -> str:
    names = {"&": "amp", "<": "lt", ">": "gt", '"': "quot"}
    return f"&{names.get(character) or f'#{ord(character)}'};"


ENTITIES: Escapes = (Escape("[&<>]", as_entity),)
DOUBLE_QUOTED: Escapes = (Escape(r'["\\]', backslashed),)
"""A string of JSON, C and their like."""
NO_LIST_NUMBER = Escape(r"[0-9]++[.)](?!\S)", None, opening=True)
FORMATTED: Escapes = (Escape(r"[%{}$`@|]|<(?=[A-Za-z/!?])", None),)
"""A text that a program fills in. Only the program knows which signs it reads, and how they are escaped."""


def in_attribute(quote: str) -> Escapes:
    # A bar would end the cell of a Markdown table.
    return (Escape(f"[{quote}|]", as_entity),)


def escaped(
    pieces: Sequence[Piece], formats: Sequence[Escapes], *, before: str, after: str, opens_line: bool
) -> list[Piece] | None:
    """The pieces with the new ones escaped, or None if that cannot be done.

    `before` and `after` are the source on either side.
    """
    if not all(text.isprintable() for text, is_new in pieces if is_new):
        return None
    result = list(pieces)
    for escapes in formats:
        context = before + "".join(text for text, _ in result) + after
        at = len(before)
        for index, (text, is_new) in enumerate(result):
            if is_new:
                first = len(before) if opens_line else -1
                forms = [
                    _form(escapes, context, place, place == first) for place in range(at, at + len(text))
                ]
                if "" in forms:
                    return None
                result[index] = "".join(forms), True
            at += len(text)
    return result


def _form(escapes: Escapes, context: str, at: int, opens_line: bool) -> str:
    """Empty if there is none."""
    character = context[at]
    for pattern, form, opening in escapes if character.isascii() else ():
        if (opens_line or not opening) and compiled(pattern).match(context, at):
            return form(character) if form else ""
    return character
