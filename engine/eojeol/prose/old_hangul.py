"""Finds words in the old script, which today's standard does not judge: ᄒᆞᆫ글."""

from eojeol.hangul import has_run
from eojeol.prose.marks import HANGUL, Mark
from eojeol.prose.passage import OPAQUE
from eojeol.regex import regex

_ONSET, _VOWEL = r"\u1100-\u115f\ua960-\ua97f", r"\u1160-\u11a7\ud7b0-\ud7c6"
# ㆍ is a vowel only after a consonant, and else a middle dot. Hancom's old syllables are for private use.
_OLD_ALONE = r"\u11c3-\u11ff\ud7cb-\ud7fb\u3165-\u318c\u318e\u302e\u302f\ue0bc-\uf8f7"
_OLD_LETTER = regex(rf"[{_VOWEL}{_OLD_ALONE}ㆍ](?:(?<=[{_OLD_ALONE}])|(?<=[{_ONSET}ㄱ-ㅎ].))")
"""In composed text, where no onset and vowel of today are left side by side."""
_WORD = regex(rf"(?:(?!(?<![ㄱ-ㅎ])ㆍ)[{HANGUL}{_ONSET}{_VOWEL}{_OLD_ALONE}])++")
_OLD_TEXT_SHARE = 0.25
"""Where this many of the words have old letters, those between them are in the old spelling too."""


def has_old_letters(text: str) -> bool:
    # Nearly all text is spared the pattern, which is slow to compile.
    is_in_range = has_run(text, "\u1160", "\u318e") or has_run(text, "\ud7b0", "\uf8f7")
    return is_in_range and _OLD_LETTER.search(text) is not None


def old_words(text: str) -> list[Mark]:
    words = list(_WORD.finditer(text))
    old = [word for word in words if _OLD_LETTER.search(word[0])]
    if len(old) > 2 and len(old) >= _OLD_TEXT_SHARE * len(words):
        return [(old[0].start(), old[-1].end(), OPAQUE)]
    return [(*word.span(), OPAQUE) for word in old]
