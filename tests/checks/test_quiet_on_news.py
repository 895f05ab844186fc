"""The words of the news are left alone, and the errors that resemble them are still caught."""

import pytest

CORRECT = {
    "committee": "증선위는 기재위에 자료를 냈다.",
    "long-committee": "국민연금 수탁자책임위는 반대표를 던졌다.",
    "plan": "의회는 긴축안과 정비계획 변경안을 가결했다.",
    "plan-or-negation": "일정은 아직 확정 안 됐고 장소도 변경 안 했다.",
    "rare-verb": "배가 입항하는 동안 차들은 서행했다.",
    "rare-verb-in-prose": "자세한 사정은 후술할 것이다.",
    "rare-noun": "대원들은 잔불을 끄고 선체의 격실을 살폈다.",
    "tax": "여당은 금투세 폐지를 내걸었다.",
    "shares": "소비주와 정유주가 함께 올랐다.",
    "goods": "투습 기능이 좋은 트레킹화를 내놨다.",
    "prose-adjective": "불콰한 얼굴들이 모여 장터가 왁자했다.",
    "price": "배춧값과 원윳값이 함께 올랐다.",
    "baseball": "3루 주자는 몸쪽 공에 홈을 밟았다.",
    "football": "그의 왼발슛이 골망을 흔들었다.",
    "golf-spaced": "드라이버 샷은 길었고 벙커 샷은 짧았다.",
    "golf-joined": "드라이버샷은 길었고 벙커샷은 짧았다.",
    "fans": "팬분들이 응원글을 남겼다.",
    "medicine": "심방세동과 족저근막염을 함께 앓았다.",
    "law-spaced": "법원은 미필적 고의를 인정했다.",
    "party": "국민의힘과 바른미래당이 맞섰다.",
    "road": "내부순환로 일부가 통제됐다.",
    "foreign-name": "블링컨과 옐런이 젠슨 황을 만났다.",
    "foreign-region": "안후이성과 이시카와현에 비가 내렸다.",
    "suffix": "경찰은 납치미수범을 쫓고 있다.",
    "suffix-on-a-unit": "3톤급 어선이 돌아왔다.",
    "prefix": "폐어망을 모아 맹연습에 썼다.",
    "one-word-adjective": "찰떡같은 호흡으로 두서없는 말을 받아넘겼다.",
    "determiner": "애먼 사람만 다쳤다.",
}
ERRORS = [
    ("건물안에 사람이 있다.", "건물 안에 사람이 있다."),
    ("책상위에 서류가 있다.", "책상 위에 서류가 있다."),
    ("기술위에 사람이 있다.", "기술 위에 사람이 있다."),
    ("다음주에 다시 만난다.", "다음 주에 다시 만난다."),
    ("석달짜리 계약을 맺었다.", "석 달짜리 계약을 맺었다."),
    ("보석같은 눈이 빛났다.", "보석 같은 눈이 빛났다."),
    ("고장난 차를 세웠다.", "고장 난 차를 세웠다."),
]


@pytest.mark.parametrize("text", CORRECT.values(), ids=CORRECT)
def test_news_has_neither_an_underline_nor_a_hint(korean, text):
    assert list(korean.check(text)) == []


@pytest.mark.parametrize(("wrong", "right"), ERRORS)
def test_a_similar_error_is_fixed(corrected, wrong, right):
    assert corrected(wrong) == right


@pytest.mark.parametrize("text", ["설정이 변경안됨.", "일정이 확정안됐다.", "기간을 연장안했다."])
def test_a_plan_does_not_hide_a_joined_negation(underlined, text):
    assert underlined(text)
