"""Laughter and tears drawn with letters (ㅋㅋ, ㅠㅠ, ㄷㄷ). They part words as a mark does."""

from typing import Final

from eojeol.checks.word_lists import listed_words
from eojeol.hangul import LOOSE_JAMO, has_run, is_hangul, is_syllable
from eojeol.regex import regex

MARK: Final = "~"
_TRAILING_OFF: Final = ".~!?^;"
_LETTERS: Final = regex(f"[{LOOSE_JAMO}]+")


def with_faces_as_marks(text: str) -> str:
    """The text at its own length, with a mark for each letter of a face."""
    if not has_run(text, "ㄱ", "ㅣ"):
        return text
    for run in _LETTERS.finditer(text):
        start, end = run.span()
        if _is_a_face(run[0], text[start - 1 : start], text[end : end + 1]):
            text = text[:start] + MARK * (end - start) + text[end:]
    return text


def _is_a_face(letters: str, before: str, after: str) -> bool:
    if len(letters) > 1:
        return all(letter in listed_words("letters", "faces") for letter in letters)
    if before and before in _TRAILING_OFF:
        return letters in listed_words("letters", "faces")
    if not (before and is_syllable(before)):
        return False
    ends_a_word = not (after and is_hangul(ord(after)))
    return letters in listed_words("letters", "lone-faces") or (
        ends_a_word and letters in listed_words("letters", "closing-faces")
    )
