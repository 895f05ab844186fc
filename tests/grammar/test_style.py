"""The advice on style. Each rule's examples run with the catalogue's."""

import pytest

from eojeol import Checker
from eojeol.rules import catalog

STYLE = [rule for rule in catalog().values() if rule.code == "style"]
FORMAL = "파일을 엽니다. 내용을 고칩니다. 저장합니다. 창을 닫습니다. "


@pytest.fixture(scope="module")
def stray_levels():
    checker = Checker(rules={"mixed-speech-level": "info"})
    return lambda text: [f.suggestions for f in checker.check(text) if f.rule == "mixed-speech-level"]


def test_advice_is_off_until_it_is_asked_for(korean):
    texts = [wrong for rule in STYLE for wrong, _ in rule.examples]
    assert texts
    assert [f for text in texts for f in korean.check(text) if f.code == "style"] == []


@pytest.mark.parametrize(
    ("text", "suggestions"),
    [
        (FORMAL + "결과는 `x`예요.", [("입니다",)]),
        (FORMAL + "값이 같아요?", [("같습니까",)]),
        ("파일을 열어요. 내용을 고쳐요. 저장해요. 창을 닫아요. 이것은 함수입니다.", [("함수예요",)]),
        (FORMAL + "그는 “내일 또 와요. 꼭 와요.” 하고 말합니다.", []),
        (FORMAL + "재검토 필요.", []),
        ("파일을 엽니다. 내용을 고칩니다. 저장해요. 창을 닫아요.", []),
    ],
)
def test_only_a_sentence_in_the_rarer_level_is_reported(stray_levels, text, suggestions):
    assert stray_levels(text) == suggestions
