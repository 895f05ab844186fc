"""Syllables and jamo. Dictionary surfaces are conjoining jamo (NFD), so that 간 can be 가 + ㄴ."""

import re
from typing import Final
from unicodedata import name, normalize

ONSETS: Final = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ"
VOWELS: Final = "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ"
CODAS: Final = ("", *"ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ")
# As lists, which give a letter without making a new string.
_ONSETS: Final[list[str]] = list(ONSETS)
_VOWELS: Final[list[str]] = list(VOWELS)
_CODAS: Final[list[str]] = list(CODAS)

FIRST_SYLLABLE: Final = 0xAC00
SYLLABLE_COUNT: Final = len(ONSETS) * len(VOWELS) * len(CODAS)
_FIRST_ONSET, _FIRST_VOWEL, _BEFORE_CODAS = 0x1100, 0x1161, 0x11A7

LOOSE_JAMO: Final = "ㄱ-ㅣ\u1100-\u1112\u1161-\u1175\u11a8-\u11c2"
"""The ranges of modern letters that are not part of a syllable, for a character class."""
_LOOSE: Final = re.compile(f"[{LOOSE_JAMO}]")
_WHOLE_SYLLABLES: Final = re.compile("[가-힣]+")


def decompose(text: str) -> str:
    return normalize("NFD", text)


def compose(text: str) -> str:
    return normalize("NFC", text)


def is_syllable(char: str) -> bool:
    return "가" <= char <= "힣"


def letters(syllable: str) -> tuple[str, str, str]:
    """간 → (ㄱ, ㅏ, ㄴ)."""
    index = ord(syllable) - FIRST_SYLLABLE
    rest = index // len(_CODAS)
    return _ONSETS[rest // len(_VOWELS)], _VOWELS[rest % len(_VOWELS)], _CODAS[index % len(_CODAS)]


def coda_of(syllable: str) -> str:
    return CODAS[(ord(syllable) - FIRST_SYLLABLE) % len(CODAS)]


def syllable(onset: str, vowel: str, coda: str = "") -> str:
    return chr(
        FIRST_SYLLABLE
        + (ONSETS.index(onset) * len(VOWELS) + VOWELS.index(vowel)) * len(CODAS)
        + CODAS.index(coda)
    )


def spell(notation: str) -> str:
    """Jamo for a form as grammars write it. A lone consonant is a coda (ㄴ다) unless a lone vowel follows."""
    if _WHOLE_SYLLABLES.fullmatch(notation):
        return decompose(notation)
    jamo = []
    for char, following in zip(notation, notation[1:] + " ", strict=False):
        if char in VOWELS:
            jamo.append(chr(_FIRST_VOWEL + VOWELS.index(char)))
        elif char in ONSETS and following in VOWELS:
            jamo.append(chr(_FIRST_ONSET + ONSETS.index(char)))
        elif char in CODAS:
            jamo.append(chr(_BEFORE_CODAS + CODAS.index(char)))
        else:
            jamo.append(char)
    return decompose("".join(jamo))


def readable(text: str) -> str:
    """The inverse of `spell`: composed, with what is left over as the letters on a keyboard."""
    return re.sub("[\u1100-\u1112\u1161-\u1175\u11a8-\u11c2]", lambda jamo: _letter(jamo[0]), compose(text))


def _letter(jamo: str) -> str:
    code = ord(jamo)
    if "CHOSEONG" in name(jamo):
        return ONSETS[code - _FIRST_ONSET]
    return CODAS[code - _BEFORE_CODAS] if code > _BEFORE_CODAS else VOWELS[code - _FIRST_VOWEL]


def is_well_formed(word: str) -> bool:
    """Whether every Hangul letter in the word belongs to a whole syllable."""
    return _LOOSE.search(compose(word)) is None
