import unicodedata

import pytest

from eojeol import Checker


@pytest.mark.parametrize(
    ("phrase", "text"),
    [
        ("디렉토리", "하위디렉토리는 디렉토리에서 디렉토리를 연다"),
        ("메세지", "메세지가 메세지였다"),
        ("삼가하다", "삼가합니다 삼가했다 삼가해 주세요"),
        ("설레이다", "마음이 설레여서"),
        ("할수있다", "누구나 할수있습니다"),
        ("슬기 를", "모두의 슬기 를 모은다"),
        ("슬기 를", "모두의 **슬기** 를 모은다"),
        ("됬다", "잘 됬다"),
        (unicodedata.normalize("NFD", "디렉토리"), "디렉토리를"),
    ],
)
def test_an_allowed_phrase_passes_with_any_particle_or_ending(korean, phrase, text):
    assert korean.check(text)
    assert Checker(allow=[phrase]).check(text) == []


@pytest.mark.parametrize(
    ("phrase", "text", "expected"),
    [
        ("디렉토리", "디렉토리을 연다", "디렉토리를 연다"),
        ("디렉토리", "디렉토리 를 연다", "디렉토리를 연다"),
        ("디렉토리", "디렉토리에 책를 둔다", "디렉토리에 책을 둔다"),
        ("슬기 를", "모두의 지혜 를 모은다", "모두의 지혜를 모은다"),
        ("할수", "누구나 할수있다", "누구나 할수 있다"),
        ("되다", "잘 됬다", "잘 됐다"),
    ],
)
def test_the_errors_beside_it_are_still_found(mended, phrase, text, expected):
    assert mended(Checker(allow=[phrase]), text) == expected


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("디렉토리를 연다", "디렉토리"),
        ("모두의 슬기 를", "슬기 를"),
        ("책를 읽다", "책를"),
        ("잘 **됬다**", "됬다"),
    ],
)
def test_the_phrase_offered_for_a_finding_passes_it(korean, text, phrase):
    (finding,) = korean.check(text)
    assert korean.phrase_to_allow(finding) == phrase
    assert Checker(allow=[phrase]).check(text) == []
