"""Tells names that a program reads from prose, where no markup says which is which."""

from typing import Final

from eojeol.regex import regex

LONGEST_NAME: Final = 80
_SIGN: Final = regex(r"[_\\/@=|#$^{}]|\.[A-Za-z]|[A-Za-z]\.[^\s.]")
_RUN: Final = regex(r"\S*")


def is_in_a_name(text: str, place: int) -> bool:
    """Whether the unspaced run around `place` looks like a file name, an address or an identifier."""
    before = _RUN.match(text[max(0, place - LONGEST_NAME) : place][::-1])
    after = _RUN.match(text, place, place + LONGEST_NAME)
    assert before and after
    return _SIGN.search(text, place - len(before[0]), after.end()) is not None
