"""What a word's passage and document say of it: their register, their own words, and their names."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eojeol import Checker
from eojeol.checks.candidate import WHOLE
from eojeol.hangul import decompose
from eojeol.prose import passages
from eojeol.scoring.usage import Usage
from eojeol.scoring.weights import fitted_weights

SLIP = "이 함수는 요청을 서부에 전송합니다."
USES = "\n\n서버는 응답합니다. 서버의 주소를 서버에 적습니다."


def test_a_word_is_doubted_only_where_it_does_not_belong(corrected):
    manual = "이 함수는 서버에 보낸 요청의 결과에 {} 정보를 반환합니다."
    assert corrected(manual.format("대만")) == manual.format("대한")
    assert corrected("우리는 지난여름에 대만 여행을 다녀왔다.") == "우리는 지난여름에 대만 여행을 다녀왔다."


@pytest.fixture
def doubted(korean, monkeypatch):
    """The findings on 서부, with the threshold between its confidence alone and among the document's uses."""
    alone, supported = (
        next(e.confidence for e in korean.explain(text) if e.text == "서부에") for text in (SLIP, SLIP + USES)
    )
    assert supported > 2 * alone
    monkeypatch.setattr(fitted_weights(), "underline", (alone + supported) / 2)
    return lambda text, checker=korean: [
        f for f in checker.check(text) if f.prose == "서부에" and f.underlined
    ]


def test_a_documents_own_word_outweighs_a_rare_one(doubted):
    assert doubted(SLIP) == []
    assert [finding.suggestions[0] for finding in doubted(SLIP + USES)] == ["서버에"]


def test_a_word_that_comes_again_is_meant(doubted):
    assert doubted(SLIP + USES + "\n\n서부의 장비와 서부의 회선과 서부의 전원을 쓴다.") == []


def test_a_users_noun_is_never_a_slip(doubted):
    assert all(
        text.startswith("서부") for f in doubted(SLIP + USES, Checker(["서부"])) for text in f.suggestions
    )


@pytest.mark.parametrize("written", [decompose, lambda text: text.replace("서부", "**서부**")])
def test_a_doubt_is_settled_in_the_form_of_the_source(doubted, written):
    text = written(SLIP + USES)
    (finding,) = doubted(text)
    right = text.replace(written("서부"), written("서부").replace(written("부"), written("버")))
    assert text[: finding.start] + finding.suggestions[0] + text[finding.end :] == right != text


def test_a_settled_finding_carries_no_doubt(korean):
    found = korean.check("수텝 전 부총리가 프로그럠을 말했다.")
    assert [(finding.underlined, finding.doubt) for finding in found] == [(False, None), (True, None)]


def test_settling_without_the_document_leaves_no_doubt_showing(korean, doubted):
    (passage,) = passages(SLIP, "text")
    found = [finding for finding in korean.check_passage(passage, SLIP) if finding.prose == "서부에"]
    assert [finding.underlined for finding in found] == [False]
    assert korean.settle(found) == []


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("파라에터를", "파라미터를"),
        ("파라터를", "파라미터를"),
        ("버파를", "버퍼를"),
        ("쓰레두를", "스레드를"),
    ],
)
def test_a_term_is_found_from_a_wrong_or_lost_syllable(underlined, wrong, right):
    (finding,) = underlined(f"컴파일러는 각 함수의 {wrong} 검사합니다.")
    assert finding.suggestions[0] == right


def test_a_title_makes_a_name_of_the_word_before_it(underlined):
    assert underlined("수텝 전 부총리가 말했다.") == []
    assert [finding.suggestions[0] for finding in underlined("수텝 밟기가 어렵다.")] == ["스텝"]


def test_either_of_two_objects_may_be_the_wrong_one(underlined):
    (finding,) = underlined("이것을 추론이라는 용어를 사용합니다.")
    assert finding.code == "confusion"
    assert {"이것은 추론이라는 용어를", "이것을 추론이라는 용어로"} <= set(finding.suggestions)


def test_an_object_before_a_passive_is_offered_both_mends(underlined):
    (finding,) = underlined("설정 파일을 삭제됩니다.")
    assert set(finding.suggestions[:2]) == {"파일이 삭제됩니다", "파일을 삭제합니다"}


@pytest.mark.parametrize(
    "form",
    [
        "이 옵션은 오류를 `log`에\n자주 {}.",
        "> 이 옵션은 **오류를** 자주\n> {}.",
        "이 옵션은 오류를 *자주* {}.",
    ],
)
@pytest.mark.parametrize("written", [str, decompose])
def test_a_mend_of_several_words_leaves_their_markup(underlined, form, written):
    text = written(form.format("기록됩니다"))
    (finding,) = underlined(text)
    mended = [text[: finding.start] + suggestion + text[finding.end :] for suggestion in finding.suggestions]
    assert written(form.format("기록합니다")) in mended


def test_no_sentence_is_judged_around_a_misspelling(underlined):
    assert [finding.code for finding in underlined("그는 책을 앍는 사람입니다.")] == ["spelling"]


def test_a_long_row_of_modifiers_ends(underlined):
    assert underlined("파일을 " + "작은 새로운 좋은 " * 200 + "폴더에 넣습니다.") == []


PIECES = st.lists(st.sampled_from([*"서버를가 \na", "서버", decompose("버"), "\u11ab", "\u1161"]), max_size=8)
STEMS = ("서", "서버", "서버를", "서번", "버", "가", "서버" + WHOLE, "가" + WHOLE)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(PIECES, st.lists(st.tuples(st.integers(0, 30), st.integers(0, 4), PIECES), max_size=5))
def test_usage_follows_any_edits(pieces, edits):
    text = "".join(pieces)
    usage = Usage(text)
    usage.of("서")
    for start, length, inserted in edits:
        start, end = min(start, len(text)), min(start + length, len(text))
        text = text[:start] + "".join(inserted) + text[end:]
        usage.note_edit(text, start, end)
        assert [usage.of(stem) for stem in STEMS] == [Usage(text).of(stem) for stem in STEMS]
