import re

import pytest

from eojeol.hangul import (
    LOOSE_JAMO,
    SYLLABLE_COUNT,
    decompose,
    has_run,
    is_all_syllables,
    is_hangul,
    is_well_formed,
    letters,
    readable,
    run_starts,
    spell,
    syllable,
)


def test_every_syllable_comes_apart_and_together():
    every = [chr(0xAC00 + index) for index in range(SYLLABLE_COUNT)]
    assert [syllable(*letters(char)) for char in every] == every
    assert letters("닭") == ("ㄷ", "ㅏ", "ㄺ")


def test_a_lone_consonant_in_a_grammar_is_a_coda_unless_a_vowel_follows():
    assert decompose("가") + spell("ㄴ다") == decompose("간다")
    assert spell("ㄹㅏ") == decompose("라")
    assert readable(spell("ㅂ니다")) == "ㅂ니다"


@pytest.mark.parametrize(
    ("word", "expected"),
    [("협력", True), (decompose("협력"), True), ("협ㄹㅕㄱ", False), ("갑니다ㅏ", False)],
)
def test_well_formedness(word, expected):
    assert is_well_formed(word) is expected


def test_a_word_is_made_of_syllables_and_loose_letters():
    every = "".join(map(chr, range(0x10000)))
    assert [char for char in every if is_hangul(ord(char))] == re.findall(f"[가-힣{LOOSE_JAMO}]", every)


@pytest.mark.parametrize("text", ["", "가", "가힣", "a가b", "가ㄱ나 다", "\uabff\ud7a4", "ab 가 abc😀나"])
def test_the_loops_find_what_a_pattern_would(text):
    assert run_starts(text) == [run.start() for run in re.finditer("[가-힣]+", text)]
    assert is_all_syllables(text) == bool(re.fullmatch("[가-힣]+", text))
    assert has_run(text, "a", "z", 3) == bool(re.search("[a-z]{3}", text))
