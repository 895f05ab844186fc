"""Syllables and jamo. Dictionary surfaces are conjoining jamo (NFD), so that 간 can be 가 + ㄴ."""

import re
from typing import Final
from unicodedata import name, normalize

from eojeol.regex import regex

ONSETS: Final = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ"
VOWELS: Final = "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ"
CODAS: Final = ("", *"ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ")
# As lists, which give a letter without making a new string.
_ONSETS: Final[list[str]] = list(ONSETS)
_VOWELS: Final[list[str]] = list(VOWELS)
_CODAS: Final[list[str]] = list(CODAS)
# How far each letter moves the code of a syllable.
_ONSET_STEPS: Final = {onset: n * len(VOWELS) * len(CODAS) for n, onset in enumerate(ONSETS)}
_VOWEL_STEPS: Final = {vowel: n * len(CODAS) for n, vowel in enumerate(VOWELS)}
_CODA_STEPS: Final = {coda: n for n, coda in enumerate(CODAS)}

FIRST_SYLLABLE: Final = 0xAC00
# As plain numbers, by which compiled code divides quickly.
ONSET_COUNT: Final = 19
VOWEL_COUNT: Final = 21
CODA_COUNT: Final = 28
SYLLABLE_COUNT: Final = ONSET_COUNT * VOWEL_COUNT * CODA_COUNT
_FIRST_ONSET: Final = 0x1100
_FIRST_VOWEL: Final = 0x1161
_BEFORE_CODAS: Final = 0x11A7

LOOSE_JAMO: Final = "ㄱ-ㅣ\u1100-\u1112\u1161-\u1175\u11a8-\u11c2"
"""The ranges of modern letters that are not part of a syllable, for a character class."""
_LOOSE: Final = regex(f"[{LOOSE_JAMO}]")


def decompose(text: str) -> str:
    return normalize("NFD", text)


def compose(text: str) -> str:
    return normalize("NFC", text)


def is_syllable(char: str) -> bool:
    return "가" <= char <= "힣"


def is_syllable_code(code: int) -> bool:
    return ord("가") <= code <= ord("힣")


def is_all_syllables(text: str) -> bool:
    index = 0
    while index < len(text) and is_syllable_code(ord(text[index])):
        index += 1
    return 0 < index == len(text)


def run_starts(text: str) -> list[int]:
    """Where each run of syllables begins."""
    starts, was_in_one = [], False
    for index in range(len(text)):
        is_in_one = is_syllable_code(ord(text[index]))
        if is_in_one and not was_in_one:
            starts.append(index)
        was_in_one = is_in_one
    return starts


def has_run(text: str, first: str, last: str, length: int = 1) -> bool:
    """Whether so many characters in a row lie from `first` to `last`. It is quicker than a pattern."""
    low, high, run = ord(first), ord(last), 0
    for index in range(len(text)):
        run = run + 1 if low <= ord(text[index]) <= high else 0
        if run == length:
            return True
    return False


def is_hangul(code: int) -> bool:
    """Whether the character with this code is a syllable, or one of `LOOSE_JAMO`."""
    return code >= _FIRST_ONSET and (is_syllable_code(code) or _LOOSE.match(chr(code)) is not None)


def letters(syllable: str) -> tuple[str, str, str]:
    """간 → (ㄱ, ㅏ, ㄴ)."""
    index = ord(syllable) - FIRST_SYLLABLE
    rest = index // CODA_COUNT
    return _ONSETS[rest // VOWEL_COUNT], _VOWELS[rest % VOWEL_COUNT], _CODAS[index % CODA_COUNT]


def shared_letters(first: str, second: str) -> int:
    """How many of their onsets, vowels and codas two syllables have in common."""
    one, other = ord(first) - FIRST_SYLLABLE, ord(second) - FIRST_SYLLABLE
    shared = int(one % CODA_COUNT == other % CODA_COUNT)
    one, other = one // CODA_COUNT, other // CODA_COUNT
    return shared + (one % VOWEL_COUNT == other % VOWEL_COUNT) + (one // VOWEL_COUNT == other // VOWEL_COUNT)


def coda_of(syllable: str) -> str:
    return coda_of_code(ord(syllable))


def coda_of_code(code: int) -> str:
    return _CODAS[(code - FIRST_SYLLABLE) % CODA_COUNT]


def syllable(onset: str, vowel: str, coda: str = "") -> str:
    return chr(FIRST_SYLLABLE + _ONSET_STEPS[onset] + _VOWEL_STEPS[vowel] + _CODA_STEPS[coda])


def spell(notation: str) -> str:
    """Jamo for a form as grammars write it. A lone consonant is a coda (ㄴ다) unless a lone vowel follows."""
    if is_all_syllables(notation):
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
    return is_all_syllables(word) or _LOOSE.search(compose(word)) is None
