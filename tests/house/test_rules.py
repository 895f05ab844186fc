"""Severities for single rules, comments that name a rule, and the rules of house.toml."""

import pytest

from eojeol import Checker, EojeolError, Finding
from eojeol.finding import Variant
from eojeol.house.variants import with_advice_in_its_place
from eojeol.rules import catalog

TEXT = "모두의 슬기 를 모아 Python 을 쓰고 책를 읽는다."


def levels(checker, text=TEXT):
    return {finding.rule: finding.severity for finding in checker.check(text)}


def test_a_rules_severity_wins_over_its_codes():
    checker = Checker(
        severities={"extra-space": "off"}, rules={"particle-apart": "error", "particle-form": "off"}
    )
    assert levels(checker) == {"particle-apart": "error"}


@pytest.mark.parametrize("rules", [{"no-such-rule": "off"}, {"particle-apart": "loud"}])
def test_a_wrong_rule_or_severity_is_named(rules):
    with pytest.raises(EojeolError, match=r"no-such-rule|loud"):
        Checker(rules=rules)


@pytest.mark.parametrize("name", ["particle-form", "particle"])
def test_a_comment_silences_only_the_rule_or_code_that_it_names(korean, name):
    text = f"{TEXT} <!-- eojeol: ignore[{name}] -->"
    assert set(levels(korean, text)) == {"particle-apart", "particle-after-latin"}


@pytest.fixture(scope="module")
def two_ways():
    return Checker(rules={"term-two-ways": "warning"}, terms={"깃헙": "깃허브"})


@pytest.mark.parametrize("rule", ["glossary", "term-two-ways"])
def test_the_examples_in_the_catalogue_hold(two_ways, mended, rule):
    for wrong, right in catalog()[rule].examples:
        assert list(levels(two_ways, wrong)) == [rule] and mended(two_ways, wrong) == right
    assert [levels(two_ways, text) for text in catalog()[rule].allowed] == [{}]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "파일 시스템은 크다.\n\n파일시스템을 고른다.\n\n파일 시스템이 좋다.",
            [("파일시스템", ("파일 시스템",))],
        ),
        ("메모리관리는 어렵다.\n\n메모리 관리를 배운다.", [("메모리 관리", ("메모리관리",))]),
        (
            "데이터베이스는 크다. 데이터베이스를 연다. 데이터 베이스가 좋다.",
            [("데이터 베이스", ("데이터베이스",))],
        ),
        ("메모리관리는 어렵다. 메모리 관리하는 법을 배운다.", []),
        ("메모리관리는 어렵다. 메모리, 관리를 배운다.", []),
    ],
)
def test_the_rarer_spacing_of_a_term_is_reported(two_ways, mended, text, expected):
    found = two_ways.check(text)
    assert len(found) == len(expected)
    for wrong, (right,) in expected:
        assert mended(two_ways, text) == text.replace(wrong, right)


def test_it_is_off_until_asked_for():
    text = catalog()["term-two-ways"].examples[0][0]
    assert Checker(severities={"term": "error"}).check(text) == []


@pytest.mark.parametrize(("forms", "reported"), [("aaab", [3]), ("baaa", [0]), ("aabb", []), ("aaaa", [])])
def test_a_form_is_reported_only_while_it_is_rare_enough(forms, reported):
    findings = [
        Finding(at, at + 1, "style", "info", "", variant=Variant("group", form, most_share=0.3))
        for at, form in enumerate(forms)
    ]
    assert [finding.start for finding in with_advice_in_its_place(findings)] == reported


def test_every_word_can_be_explained(korean):
    assert len(korean.explain("어제 책를 읽었다.")) == 3
