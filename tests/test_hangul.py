import pytest

from eojeol.hangul import SYLLABLE_COUNT, decompose, is_well_formed, letters, readable, spell, syllable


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
