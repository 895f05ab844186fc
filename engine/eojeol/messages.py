"""Puts the writer's words into a message, with the right particle after each."""

import re

from eojeol.hangul import is_syllable, letters
from eojeol.regex import regex

LONGEST_QUOTE = 40
_PLACEHOLDER = regex(r"\{(wrong|right)(?::([가-힣]*)/([가-힣]*))?\}")


def worded(template: str, wrong: str, right: str) -> str:
    def quoted(placeholder: re.Match[str]) -> str:
        word = wrong if placeholder[1] == "wrong" else right
        word = word.replace("\n", " ")
        shown = word if len(word) <= LONGEST_QUOTE else "…" + word[-LONGEST_QUOTE:]
        coda = letters(word[-1])[2] if word and is_syllable(word[-1]) else ""
        after_coda, after_vowel = placeholder[2] or "", placeholder[3] or ""
        # 으로 is the one particle that treats ㄹ as a vowel.
        is_soft = not coda or (coda == "ㄹ" and after_coda.startswith("으"))
        return f"‘{shown}’{after_vowel if is_soft else after_coda}"

    return _PLACEHOLDER.sub(quoted, template)
