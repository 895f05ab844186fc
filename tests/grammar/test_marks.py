"""Marks and dates: what is marked, and where they are left alone. Examples run with the catalogue's."""

import unicodedata

import pytest

from eojeol import Checker
from eojeol.rules import catalog

EXACT = {rule.id for rule in catalog().values() if rule.verbatim}


@pytest.fixture(scope="module")
def marks():
    checker = Checker(preset="formal")
    return lambda text, syntax="markdown": [f for f in checker.check(text, syntax) if f.rule in EXACT]


@pytest.mark.parametrize(
    ("text", "rule", "marked"),
    [
        ("마감은 2월 30일입니다.", "impossible-date", "2월 30일"),
        ("마감은 13월 5일입니다.", "impossible-date", "13월 5일"),
        ("서류는 2023. 2. 29. 접수했다.", "impossible-date", "2023. 2. 29"),
        ("서류(사본을 냈다.", "unpaired-mark", "("),
        ('그는 "내일 온다고 말했다.', "unpaired-mark", '"'),
    ],
)
def test_a_fault_that_only_the_writer_can_mend_has_no_fix(marks, text, rule, marked):
    assert [(f.rule, text[f.start : f.end], f.suggestions) for f in marks(text)] == [(rule, marked, ())]


@pytest.mark.parametrize(
    ("syntax", "text"),
    [
        ("markdown", "글쎄요... 정말입니까?! 모르겠습니다……."),
        ("markdown", "1) 서류를 낸다. 2) 면접을 본다. 참고) 주말은 쉰다 :) 내일 보자."),
        ("markdown", "그는 말했다. “비가 온다. 바람도 분다."),
        ("markdown", "평균 기간은 15월 25일이었다."),
        ("markdown", "기소되어 2020. 2. 1심 판결을 받았다."),
        ("markdown", "명령은 `cd ..` 또는 `f( 값)`처럼 적는다."),
        ("markdown", "문서(자세히는 https://example.com/a_(b) 참고."),
        ("markdown", "연필 <!-- 메모 -->, 공책을 샀다."),
        ("markdown", "연필\n, 공책을 샀다."),
        ("html", '<p>단추를 누릅니다 <img src="a.png">.</p>'),
        ("python", 'label = "합계 : 없음 , 다음(계속합니다."'),
        ("po", 'msgid "a"\nmsgstr "연필 , 공책(계속합니다."\n'),
    ],
)
def test_what_is_meant_or_is_not_running_prose_passes(marks, syntax, text):
    assert marks(text, syntax) == []


def test_decomposed_text_gives_the_same(marks):
    text = "연필 , 공책을 2025. 4. 7 오전에 샀다."
    found = [f.rule for f in marks(text)]
    assert "space-before-mark" in found
    assert [f.rule for f in marks(unicodedata.normalize("NFD", text))] == found


def test_no_fix_is_made_unseen(marks):
    assert [f.certain for f in marks("연필 , 공책을 샀습니다..")] == [False, False]


def test_one_date_gets_one_finding(marks):
    assert [f.suggestions for f in marks("행사는 2025. 4. 7 오전에 열린다.")] == [("2025. 4. 7.",)]
