import pytest

from eojeol import Checker
from eojeol.lexicon.bundled import open_bundled
from eojeol.lexicon.overlay import overlay_problems


@pytest.mark.parametrize(
    "word", ["퀘뷁은", "퀘뷁으로부터", "퀘뷁에서만", "퀘뷁들이", "퀘뷁이었다", "뷁퀘는", "뷁퀘였다", "뷁퀘로"]
)
def test_a_users_noun_takes_every_particle(korean, word):
    assert not korean.accepts(word)
    assert Checker(["퀘뷁", "뷁퀘"]).check(f"{word} 좋다.") == []


def test_a_users_noun_takes_only_the_right_form_of_a_particle():
    assert Checker(["퀘뷁"]).suggest("퀘뷁를") == ["퀘뷁을"]


def test_a_hyphen_makes_a_noun_take_hada():
    assert not Checker(["퀘뷁"]).accepts("퀘뷁했다")
    checker = Checker(["퀘뷁-"])
    assert checker.accepts("퀘뷁했다")
    assert checker.accepts("퀘뷁됩니다")
    assert checker.check("코드를 퀘뷁 했습니다.")[0].suggestions == ("퀘뷁했습니다",)


def test_a_users_noun_outranks_a_listed_mistake(korean):
    assert korean.check("메세지를 읽는다.")
    assert Checker(["메세지"]).check("메세지를 읽는다.") == []


def test_a_name_of_several_words_keeps_its_spaces(korean):
    assert korean.check("슬기 를 보았다.")
    assert Checker(["슬기 를"]).check("슬기 를 보았다.") == []


def test_a_finding_offers_the_noun_without_its_particle(korean):
    assert [finding.term for finding in korean.check("뷁쀍퉭스에서 뷁퉭쀍했다.")] == ["뷁쀍퉭스", "뷁퉭쀍-"]


def test_an_overlay_adds_and_hides_morphemes():
    checker = Checker(overlay=["+ 퀘롭 VA-ㅂ", "+ 당께 EF after=plain&predicate", "- 컴퓨터 NNG", "nonsense"])
    words = ("퀘로워", "퀘로운", "퀘롭어", "먹었당께", "컴퓨터가")
    assert [checker.accepts(word) for word in words] == [True, True, False, True, False]


def test_a_bad_overlay_line_is_numbered():
    lines = ["+ 퀘롭 VA-ㅂ", "# fine", "+ 퀘 ZZ", "+ 당께 EF after=nowhere", "what"]
    assert [number for number, _ in overlay_problems(open_bundled("ko"), lines)] == [3, 4, 5]
