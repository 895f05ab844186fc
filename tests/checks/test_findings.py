from dataclasses import FrozenInstanceError, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tests.conftest import KOREAN_SOURCES

from eojeol.compiler.word_lists import read_mistakes
from eojeol.hangul import decompose
from eojeol.moving import moved
from eojeol.scoring.weights import fitted_weights

MISTAKES = list(read_mistakes(KOREAN_SOURCES))


def test_the_papers_sample(korean):
    text = "조상의 빈난 얼을 되살려, 기술을 배우고 익히 며, "
    text += "신의에 뿌리바근 협동 정신을 복도둔다. 민족의 슬기 를 모은다."
    found = [(text[f.start : f.end], f.code, f.suggestions[:2]) for f in korean.check(text) if f.underlined]
    wanted = [
        ("빈난", "spelling", "빛난"),
        ("익히 며", "extra-space", "익히며"),
        ("뿌리바근", "spelling", "뿌리박은"),
        ("복도둔다", "spelling", "북돋운다"),
        ("슬기 를", "extra-space", "슬기를"),
    ]
    assert [row[:2] for row in found] == [row[:2] for row in wanted]
    assert all(right in offered for (*_, offered), (*_, right) in zip(found, wanted, strict=True))


@pytest.mark.parametrize(
    ("text", "code", "severity"),
    [
        ("할수있다.", "missing-space", "warning"),
        ("책를 읽는다.", "particle", "warning"),
        ("학생으로써 공부한다.", "confusion", "warning"),
        ("갑니다ㅏ.", "malformed", "error"),
        ("뷁쀍퉭스를 쓴다.", "unknown-word", "hint"),
        ("쓰레드를 만든다.", "spelling", "info"),
    ],
)
def test_each_kind_has_its_code_and_severity(korean, text, code, severity):
    assert [(finding.code, finding.severity) for finding in korean.check(text)] == [(code, severity)]


@pytest.mark.parametrize("word", ["메세지를", "프로그럠을", "포멧을"])
def test_a_habit_is_not_a_term(korean, word):
    assert {finding.severity for finding in korean.check(f"이 {word} 씁니다.\n\n" * 3)} == {"warning"}


def test_only_a_sure_fix_is_certain(korean):
    assert [f.certain for f in korean.check("슬기 를 모아 준비가 됬다. 쓰레드로 학생으로써 한다.")] == [
        True,
        True,
        False,
        False,
    ]


def test_nearly_every_listed_mistake_is_fixed_in_an_inflected_form(korean):
    def inflected(word):
        return word.lemma + {"V": "지만", "N": "까지"}.get(word.tag[0], "")

    sample = [mistake for mistake in MISTAKES[::8] if mistake.wrong.tag != "XR"]
    missed = [
        m.wrong.lemma for m in sample if inflected(m.right) not in korean.suggest(inflected(m.wrong))[:1]
    ]
    assert len(MISTAKES) >= 1000
    assert len(missed) <= len(sample) // 100, missed


def test_a_long_run_with_no_space_is_split_whole(korean):
    (finding,) = korean.check("오늘은날씨가좋습니다" * 250)
    assert finding.suggestions[0] == " ".join(["오늘은 날씨가 좋습니다"] * 250)


PIECES = [
    *"가이는을다하수있되뷁ㄱㅏ \n.,()'\"*`-3A",
    "  ",
    "슬기 를",
    "할수",
    "됬",
    "\u1100\u1161",
    "\ud800",
    "😀",
    "\r\n",
]


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_findings_in_any_text_are_in_order_apart_and_change_something(korean, text):
    end = 0
    for finding in korean.check(text):
        assert end <= finding.start < finding.end <= len(text)
        assert text[finding.start : finding.end] not in finding.suggestions
        assert "{" not in finding.message
        end = finding.end


def test_spaces_are_added_to_decomposed_text_in_its_own_form(korean):
    (finding,) = korean.check(decompose("누구나할수있다"))
    assert finding.suggestions[0] == decompose("누구나 할 수 있다")


def test_a_stray_vowel_in_decomposed_text_is_removed(korean):
    (finding,) = korean.check(decompose("학교에 갑니다") + "\u1161.")
    assert finding.suggestions[0] == decompose("갑니다")


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("배경 지식이 없어도 읽을 수 있다.", "배경지식이"),
        ("그는 그 곳에서 태어났다.", "그곳에서"),
        ("이 파일은 JSON를 담고 있다.", "을"),
        ("새로 나온 시즌 3를 보았다.", "을"),
        ("그는 강남구을 떠났다.", "강남구를"),
        ("이 옵션은 만료일시까지의 시간을 뜻한다.", "만료일 시까지의"),
    ],
)
def test_what_a_writer_could_defend_is_never_certain(underlined, monkeypatch, text, meant):
    monkeypatch.setattr(fitted_weights(), "certain", 0.01)
    assert [(finding.suggestions[0], finding.certain) for finding in underlined(text)] == [(meant, False)]
    assert [finding.certain for finding in underlined("책상 위에 놓아 두었던 책 을 읽었다.")] == [True]


def test_a_moved_finding_is_the_same_but_for_its_place(underlined):
    (finding,) = underlined("모두의 슬기 를 모은다.")
    copy = moved(finding, finding.start + 10)
    assert copy == replace(finding, start=finding.start + 10, end=finding.end + 10)
    with pytest.raises(FrozenInstanceError):
        copy.start = 0
