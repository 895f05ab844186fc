"""The words and phrases of `allow` and `[terms]`, as they are written in the settings."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from eojeol.errors import Bilingual, EojeolError
from eojeol.hangul import compose, is_syllable
from eojeol.house.choices import LEVELS, check_choice, shown

LONGEST = 100
_LONGEST_MESSAGE = 1000
_OTHER_LETTER = r"[^\W가-힣]"


class TermEntry(NamedTuple):
    """What the settings say of a word to avoid. Any of it may be empty."""

    use: str
    message: str
    severity: str


def clean_phrase(phrase: object, longest: int = LONGEST) -> str:
    """Composed, and with single spaces."""
    cleaned = " ".join(compose(phrase).split()) if isinstance(phrase, str) else ""
    if not cleaned or not cleaned.isprintable() or len(cleaned) > longest:
        raise EojeolError(
            Bilingual(
                f"expected a word or phrase of at most {longest} characters, not {shown(phrase)}",
                f"{longest}자 이하의 낱말이나 구를 적어야 합니다. 적힌 값: {shown(phrase)}",
            )
        )
    return cleaned


def clean_term(avoided: object, entry: object) -> tuple[str, TermEntry]:
    """`entry` is a replacement, or a table of a `TermEntry`'s fields."""
    fields = entry if isinstance(entry, Mapping) else {"use": entry}
    for key in fields:
        check_choice(key, TermEntry._fields, "key")
    use, message, severity = (fields.get(key, "") for key in TermEntry._fields)
    if severity != "":
        check_choice(severity, LEVELS, "severity")
    return clean_phrase(avoided), TermEntry(
        use="" if use == "" else clean_phrase(use),
        message="" if message == "" else clean_phrase(message, _LONGEST_MESSAGE),
        severity=str(severity),
    )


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
