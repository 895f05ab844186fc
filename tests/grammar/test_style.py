"""The advice on style. Each rule's examples run with the catalogue's."""

import pytest

from eojeol import Checker
from eojeol.checks.word_lists import listed_words, word_lists
from eojeol.prose import passages
from eojeol.rules import catalog

STYLE = [rule for rule in catalog().values() if rule.code == "style"]
FORMAL = "파일을 엽니다. 내용을 고칩니다. 저장합니다. 창을 닫습니다. "


@pytest.fixture(scope="module")
def stray_levels():
    checker = Checker(rules={"mixed-speech-level": "info"})
    return lambda text: [f.suggestions for f in checker.check(text) if f.rule == "mixed-speech-level"]


@pytest.mark.parametrize("rule", STYLE, ids=lambda rule: rule.id)
def test_advice_is_a_hint_or_off_until_it_is_asked_for(korean, rule):
    levels = {f.severity for wrong, _ in rule.examples for f in korean.check(wrong) if f.rule == rule.id}
    assert levels == (set() if rule.opt_in else {"hint"})


@pytest.fixture(scope="module")
def formal():
    return Checker(preset="formal")


@pytest.mark.parametrize("rule", STYLE, ids=lambda rule: rule.id)
def test_the_formal_preset_underlines_it(formal, rule):
    assert any(f.underlined and f.code == "style" for f in formal.check(rule.examples[0][0]))


def test_a_doubled_meaning_that_dictionaries_list_waits_for_a_severity(korean, formal):
    text = "주말에 처갓집에 다녀왔다."
    assert korean.check(text) == []
    assert [(f.rule, f.suggestions) for f in formal.check(text)] == [("doubled-meaning", ("처가에",))]


def test_each_listed_phrase_is_found(formal):
    missed = []
    for section in word_lists("style"):
        for item in listed_words("style", section):
            written, better = item.replace("_", " ").split("=")
            (passage,) = formal._doubt_finder.weighed(list(passages(written, "text")))
            if (section.partition(".")[0], better) not in [(c.rule, c.text) for c in passage.candidates]:
                missed.append(item)
    assert missed == []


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
