"""The words and phrases of `allow` and `[terms]`, as they are written in the settings."""

import re

from eojeol.errors import Bilingual, EojeolError
from eojeol.hangul import compose, is_syllable
from eojeol.house.choices import shown

LONGEST = 100
_OTHER_LETTER = r"[^\W가-힣]"


def clean_phrase(phrase: object) -> str:
    """Composed, and with single spaces."""
    cleaned = " ".join(compose(phrase).split()) if isinstance(phrase, str) else ""
    if not cleaned or not cleaned.isprintable() or len(cleaned) > LONGEST:
        raise EojeolError(
            Bilingual(
                f"expected a word or phrase of at most {LONGEST} characters, not {shown(phrase)}",
                f"{LONGEST}자 이하의 낱말이나 구를 적어야 합니다. 적힌 값: {shown(phrase)}",
            )
        )
    return cleaned


def clean_term(avoided: object, preferred: object) -> tuple[str, str]:
    """A term may have no replacement."""
    return clean_phrase(avoided), "" if preferred == "" else clean_phrase(preferred)


def split_last_word(phrase: str) -> tuple[str, str]:
    """A phrase as what leads up to its last run of Hangul, and that run, if it ends in one."""
    length = next((n for n, letter in enumerate(reversed(phrase)) if not is_syllable(letter)), len(phrase))
    return phrase[: len(phrase) - length], phrase[len(phrase) - length :]


def pattern_of(phrase: str) -> str:
    """A phrase may be wrapped, and a word in another script is matched whole: not in css-plugin."""
    pattern = "[ \n]".join(map(re.escape, phrase.split(" ")))
    opening = f"(?<!{_OTHER_LETTER})(?<!{_OTHER_LETTER}[-.])" if re.match(_OTHER_LETTER, phrase) else ""
    closing = f"(?![-.]?{_OTHER_LETTER})" if re.match(_OTHER_LETTER, phrase[-1:]) else ""
    return opening + pattern + closing


def shared_ending(one: str, other: str) -> int:
    return next(length for length in range(len(one), -1, -1) if other.endswith(one[len(one) - length :]))
