"""Slips of the hand: keys out of order, the wrong keyboard mode, and spaces beside figures and marks."""

import pytest

from eojeol.checks.spelling.moved_keys import with_keys_in_order
from eojeol.hangul import CODAS

TWO_KEYS = {"ㄺ": "ㄹㄱ", "ㅄ": "ㅂㅅ", "ㄶ": "ㄴㅎ"}
CODA_BY_KEYS = {TWO_KEYS.get(coda, coda): coda for coda in CODAS}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("감사하빈다", "감사합니다"),
        ("당므", "다음"),
        ("빠릴", "빨리"),
        ("사람드링", "사람들이"),
        ("만항", "많아"),
    ],
)
def test_a_vowel_and_a_consonant_change_places(typed, meant):
    assert meant in set(with_keys_in_order(typed, TWO_KEYS, CODA_BY_KEYS))


@pytest.mark.parametrize(
    "text",
    [
        "명령은 `dkssudgktpdy` 하나다.",
        "경로는 /home/dkssudgktpdy 아래다.",
        "계정은 dkssudgktpdy@example.com 이다.",
        "함수 dkssudgktpdy() 호출.",
        "영어 works 한 단어.",
    ],
)
def test_code_and_english_are_not_korean_in_latin_mode(korean, text):
    assert "latin-keyboard-mode" not in [finding.rule for finding in korean.check(text)]


@pytest.mark.parametrize(
    "text",
    [
        "첨부한 결과_총5건.xlsx 파일",
        "주소는 example.com/오후3시 이다",
        "이름,나이,주소",
        "각 시,도 교육청",
        "값은 1,000원과 3.5미터다.",
        "그림1과 표2를 본다.",
        "점수는 3대2였다.",
    ],
)
def test_names_numbers_and_rows_of_data_need_no_space(korean, text):
    rules = {"space-beside-figure", "unit-after-numeral", "space-after-punctuation"}
    assert rules.isdisjoint(finding.rule for finding in korean.check(text))
