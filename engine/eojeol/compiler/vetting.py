"""Vets the patterns, codes and messages in the tables of the sources."""

import re

from eojeol.finding import CODES
from eojeol.lexicon.source import Line

_PLACEHOLDER = re.compile(r"\{(?:wrong|right)(?::[가-힣]*/[가-힣]*)?\}")


def checked_pattern(pattern: str, line: Line) -> str:
    try:
        re.compile(pattern)
    except re.error as error:
        raise line.error(f"bad pattern: {error}") from error
    return pattern


def checked_code(code: str, line: Line) -> str:
    if code not in CODES:
        raise line.error(f"unknown code {code!r}; the codes are {', '.join(CODES)}")
    return code


def checked_message(korean: str, english: str, line: Line) -> dict[str, str]:
    if stray := re.search(r"\{[^}]*\}?", _PLACEHOLDER.sub("", korean + english)):
        raise line.error(f"unknown placeholder {stray[0]}")
    return {"ko": korean, "en": english}
