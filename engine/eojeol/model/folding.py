"""What the models see of a character that is not a syllable: only its kind."""

from typing import Final
from unicodedata import category

BLANK: Final = 0
KINDS: Final = (
    " \n\t\u00a0\u3000",
    # U+FFFC stands for a code span, a URL or a formula, which sit in a sentence as a foreign word does.
    "A_\ufffc",
    "0",
    "漢",
    "ㄱ",
    ".。…",
    ",，、",
    "?？",
    "!！",
    ":;",
    "([{（",
    ")]}）",
    "\"'`",
    "“‘「『<〈《",
    "”’」』>〉》",
    "·ㆍ‧・/",
    "-–—~∼～",
    "%",
    "*",
)
"""The characters of each kind. Those not listed go with a letter, a digit, a Hanja, a jamo, or the last."""
_LISTED: Final = {char: kind for kind, chars in enumerate(KINDS) for char in chars}
FULL_STOP: Final = _LISTED["."]


def kind_of(char: str) -> int:
    listed = _LISTED.get(char)
    if listed is not None:
        return listed
    if "ㄱ" <= char <= "ㅣ":
        return _LISTED["ㄱ"]
    group = category(char)
    if group == "Lo":
        return _LISTED["漢"]
    return _LISTED[{"L": "A", "N": "0", "Z": " "}.get(group[0], "*")]
