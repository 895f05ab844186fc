import unicodedata

import pytest

from eojeol import Checker, EojeolError

TERMS = {
    "유저": "사용자",
    "깃헙": "깃허브",
    "멤버": "회원",
    "폴더": "파일철",
    "람다": "이름 없는 식탁",
    "서버": "웹 서버",
    "풀 리퀘스트": "병합 요청",
    "머지": "병합",
    "디렉토리": "경로",
    "Github": "GitHub",
    "repo": "저장소",
    "커널": "Kernel",
    "삭제하다": "지우다",
    "만들다": "생성하다",
    "돕다": "지원하다",
    "문의하다": "묻다",
    "리턴하다": "돌려주다",
    "섭취하다": "먹다",
    "용이하다": "쉽다",
    "보여지다": "보이다",
    "다운 받다": "내려받다",
    "장님": "",
    "에 있어서": "에서",
    "간": "사이",
}


@pytest.fixture(scope="module")
def checker():
    return Checker(terms=TERMS)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("유저", "사용자"),
        ("유저가 유저를 유저들에게", "사용자가 사용자를 사용자들에게"),
        ("유저예요", "사용자예요"),
        ("깃헙은 깃헙을 깃헙으로 깃헙과의 깃헙이나", "깃허브는 깃허브를 깃허브로 깃허브와의 깃허브나"),
        ("깃헙이었다", "깃허브였다"),
        ("깃헙이에요", "깃허브예요"),
        ("깃헙이라는 곳은 깃헙입니다", "깃허브라는 곳은 깃허브입니다"),
        ("깃헙에서는", "깃허브에서는"),
        ("멤버는 멤버로서 멤버와 멤버랑", "회원은 회원으로서 회원과 회원이랑"),
        ("그는 멤버였다", "그는 회원이었다"),
        ("그는 멤버다", "그는 회원이다"),
        ("폴더로 폴더를", "파일철로 파일철을"),
        ("람다는 람다로", "이름 없는 식탁은 이름 없는 식탁으로"),
        ("풀 리퀘스트를 연다", "병합 요청을 연다"),
        ("머지했다", "병합했다"),
        ("디렉토리를", "경로를"),
        ("**깃헙**은", "**깃허브**는"),
        ("[깃헙](a.md)은 **멤버**다", "[깃허브](a.md)는 **회원**이다"),
        ('"깃헙"은', '"깃허브"는'),
        ("깃헙(GitHub)은", "깃허브(GitHub)는"),
        ("Github에 repo를", "GitHub에 저장소를"),
        ("삭제했다", "지웠다"),
        ("삭제합니다", "지웁니다"),
        ("삭제하는 삭제할 삭제하면 삭제해서", "지우는 지울 지우면 지워서"),
        ("삭제해 주세요", "지워 주세요"),
        ("삭제하셔도", "지우셔도"),
        ("만듭니다", "생성합니다"),
        ("만들었던", "생성했던"),
        ("도왔습니다", "지원했습니다"),
        ("리턴한다", "돌려준다"),
        ("섭취한다", "먹는다"),
        ("섭취합니다", "먹습니다"),
        ("용이한 용이합니다", "쉬운 쉽습니다"),
        ("다운 받으면", "내려받으면"),
    ],
)
def test_a_term_is_replaced_in_every_form(checker, mended, written, expected):
    assert mended(checker, written, only_certain=True) == expected
    assert [finding for finding in checker.check(expected) if finding.underlined] == []


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("파워유저를", "파워사용자를"),
        ("교육에 있어서는", "교육에서는"),
        ("보여집니다", "보입니다"),
        ("풀\n리퀘스트는", "병합 요청은"),
        ("멤버을", "회원을"),
    ],
)
def test_the_first_suggestion_is_right_in_harder_places(checker, mended, written, expected):
    assert mended(checker, written).replace("\n", " ") == expected


@pytest.mark.parametrize(
    "text",
    [
        "머지않아 온다",
        "나머지는 둔다",
        "웹 서버를 켠다",
        "report repos",
        "`유저`를",
        "삭제 기능",
        "삭제된다",
        "바람다운",
    ],
)
def test_the_same_letters_in_another_word_are_left_alone(checker, text):
    assert [finding for finding in checker.check(text) if finding.code == "term"] == []


@pytest.mark.parametrize(
    "text", ["파워유저를 본다", "장님이 왔다", "**삭제**했다", "람다했다", "집에 간 사람"]
)
def test_what_needs_a_writers_eye_is_not_fixed_unseen(checker, text):
    findings = checker.check(text)
    assert [f.rule for f in findings if f.code == "term"] == ["glossary"]
    assert not any(f.certain for f in findings)


def test_decomposed_text_is_mended_in_its_own_form(checker, mended):
    written, expected = (
        unicodedata.normalize("NFD", text) for text in ("깃헙은 삭제했다", "깃허브는 지웠다")
    )
    assert mended(checker, written) == expected


def test_the_message_names_both_words():
    (finding,) = Checker(terms={"유저": "사용자"}, language="en").check("유저는")
    assert finding.message == "The glossary has ‘사용자’ for ‘유저’."


def test_two_terms_that_stand_for_each_other_are_not_fixed_for_ever():
    findings = Checker(terms={"유저": "사용자", "사용자": "유저"}).check("유저와 사용자")
    assert [finding.certain for finding in findings] == [False, False]


@pytest.mark.parametrize(
    "options",
    [{"allow": ["유저 스토리"]}, {"rules": {"glossary": "off"}}, {"severities": {"term": "off"}}],
)
def test_other_settings_overrule_a_term(options):
    assert Checker(terms={"유저": "사용자"}, **options).check("유저 스토리를 쓴다") == []


@pytest.mark.parametrize("terms", [{"": "말"}, {"말": 1}, {"말": "가" * 101}, {"말\0": "글"}])
def test_a_bad_term_is_refused(terms):
    with pytest.raises(EojeolError, match="word or phrase"):
        Checker(terms=terms)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("이 plugin을 쓴다.", [True]),
        ("webpack plugin을 쓴다.", [False]),
        ("mini-css-extract-plugin을 쓴다.", []),
        ("plugin-a와 app.plugin을 쓴다.", []),
        ("Install the plugin.", []),
        ("# plugin", []),
        ("오류는 “the plugin is missing”이다.", []),
    ],
)
def test_a_latin_term_is_translated_only_where_it_is_a_word_of_korean_text(text, expected):
    findings = Checker(terms={"plugin": "플러그인"}).check(text)
    assert [finding.certain for finding in findings if finding.rule == "glossary"] == expected


def test_a_term_may_have_its_own_message_and_severity():
    terms = {
        "유저": {"use": "사용자", "message": "{고객}과 구별합니다.", "severity": "error"},
        "깃헙": "깃허브",
        "서버": {"use": "봉사기", "severity": "off"},
    }
    first, second = Checker(terms=terms, rules={"glossary": "info"}).check("유저는 깃헙을 서버에 둔다.")
    assert (first.message, first.severity, first.suggestions) == (
        "{고객}과 구별합니다.",
        "error",
        ("사용자는",),
    )
    assert second.severity == "info"
    assert Checker(terms=terms, severities={"term": "off"}).check("유저는 왔다.") == []
