"""Puts the writer's words into a message, with the right particle after each."""

import re

from eojeol.hangul import is_syllable, letters
from eojeol.regex import regex

LONGEST_QUOTE = 40
DIGITS_ALOUD = "영일이삼사오육칠팔구"
"""A last 0 may be read 십, 백, 천 or 만, which take the same particles as 영."""
_PLACEHOLDER = regex(r"\{(wrong|right|part)(?::([가-힣]*)/([가-힣]*))?\}")
_SILENT = ".,?!…'\"’”」』》〉]-~ "
_LAST_NUMBER = regex(r"(?<![A-Za-z0-9_./:^-])(?:[0-9][0-9,]*|[0-9]+\.[0-9]*[1-9])\Z")
_GLOSS = regex(r"(?<=[가-힣])\([^()]*\)\Z")


def worded(template: str, wrong: str, right: str) -> str:
    return _filled(template, {"wrong": wrong, "right": right})


def with_part(template: str, part: str) -> str:
    """The template with the morpheme that `{part}` names. The writer's words are still to come."""
    return _filled(template, {"part": part})


def _filled(template: str, words: dict[str, str]) -> str:
    def quoted(placeholder: re.Match[str]) -> str:
        if placeholder[1] not in words:
            return placeholder[0]
        word = words[placeholder[1]].replace("\n", " ")
        shown = word if len(word) <= LONGEST_QUOTE else "…" + word[-LONGEST_QUOTE:]
        return f"‘{shown}’{_particle(shown, placeholder[2] or '', placeholder[3] or '')}"

    return _PLACEHOLDER.sub(quoted, template)


def _particle(word: str, after_coda: str, after_vowel: str) -> str:
    """The form that fits the word, or both where it can be read aloud in several ways: ‘API’(으)로."""
    if after_coda == after_vowel:
        return after_coda
    coda = _last_coda(word)
    if coda is None:
        if after_coda.endswith(after_vowel):
            return f"({after_coda.removesuffix(after_vowel)}){after_vowel}"
        return f"{after_coda}({after_vowel})"
    # 으로 is the one particle that treats ㄹ as a vowel.
    return after_vowel if not coda or (coda == "ㄹ" and after_coda.startswith("으")) else after_coda


def _last_coda(word: str) -> str | None:
    word = _GLOSS.sub("", word.rstrip(_SILENT))
    last = DIGITS_ALOUD[int(word[-1])] if _LAST_NUMBER.search(word) else word[-1:]
    if last == "%":
        return ""
    if "ㄱ" <= last <= "ㅣ":
        # A consonant's name ends in that consonant: 기역, 리을.
        return last if last <= "ㅎ" else ""
    return letters(last)[2] if last and is_syllable(last) else None
