"""What a Korean word is attached to when that is not Hangul, and how it sounds when read aloud."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Final

from eojeol.hangul import is_syllable, letters
from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader
from eojeol.regex import regex

ANY_SOUND: Final = "?"
QUOTES: Final = "\"'”’」』》〉"
BRACKETS: Final = {")": "(", "]": "[", "）": "（"}
LONGEST_GLOSS: Final = 120
_TOKEN = regex(r"[0-9A-Za-z_.,:/+^-]*\Z")


class Hosts:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._codas = lru_cache(4096)(self._read_aloud)

    def before(self, text: str, end: int, code: Mapping[int, str]) -> Entry:
        """The host that ends at `text[end - 1]`."""
        last = text[end - 1]
        kind = (
            "quote"
            if last in QUOTES
            else "gloss"
            if last in BRACKETS
            else "digits"
            if last.isdigit()
            else "latin"
        )
        return self._reader.host(kind, self._sound(text, end, code))

    def _sound(self, text: str, end: int, code: Mapping[int, str], depth: int = 0) -> str:
        if end <= 0 or depth > 4:
            return ANY_SOUND
        last = text[end - 1]
        if is_syllable(last):
            return letters(last)[2]
        if last in QUOTES:
            return self._sound(
                text, len(text[max(0, end - 5) : end - 1].rstrip(".?!…")) + max(0, end - 5), code, depth + 1
            )
        if last in BRACKETS:
            return self._sound_before_bracket(text, end, code, depth)
        if end - 1 in code:
            content = code[end - 1]
            return self._sound(content, len(content), {}, depth + 1)
        token = _TOKEN.search(text, max(0, end - 24), end)
        return self._codas(token[0] if token and token[0] else last)

    def _sound_before_bracket(self, text: str, end: int, code: Mapping[int, str], depth: int) -> str:
        """A particle follows the word before the bracket, not the gloss inside it: 함수(function)는."""
        opened = opening_bracket(text, end)
        if opened <= 0:
            return ANY_SOUND
        if is_syllable(text[opened - 1]) or text[opened - 1] in QUOTES:
            return self._sound(text, opened, code, depth + 1)
        # After a space or Latin text, writers read the bracket aloud as often as not.
        outside = self._sound(text, opened - (text[opened - 1] == " "), code, depth + 1)
        return outside if outside == self._sound(text, end - 1, code, depth + 1) else ANY_SOUND

    def _read_aloud(self, token: str) -> str:
        for pattern, codas in self._reader.table("readings"):
            if re.search(pattern, token):
                return str(codas).replace("-", "")
        return ANY_SOUND


def closes_a_gloss(text: str, end: int) -> bool:
    """Whether `text[:end]` ends as 함수(function) does, rather than as (1) or (주)."""
    opened = opening_bracket(text, end) if text[end - 1] == ")" else -1
    return (
        opened > 0
        and is_syllable(text[opened - 1])
        and text[opened + 1].isascii()
        and text[opened + 1].isalpha()
    )


def opening_bracket(text: str, end: int) -> int:
    """Where the bracket that closes at `text[end - 1]` opens, or -1."""
    closer = text[end - 1]
    depth = 0
    for index in range(end - 1, max(-1, end - LONGEST_GLOSS), -1):
        depth += (text[index] == closer) - (text[index] == BRACKETS[closer])
        if not depth:
            return index
    return -1
