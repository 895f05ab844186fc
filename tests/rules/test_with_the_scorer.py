"""The bundled rules as a writer meets them: weighed, named, and under their old ids."""

from pathlib import Path

import pytest
from measuring.measures import Row, checksum_of

from eojeol import Checker
from eojeol.checks.rules.evidence import measured_rows
from eojeol.checks.rules.rulebook import bundled_rulebook
from eojeol.lexicon.rule_source import ANY_SET, bundled_rules
from eojeol.lexicon.source import read_lines
from eojeol.rules import catalog, current_id

HERE = Path(__file__).parent
KNOWN_FAILURES = {line.text for line in read_lines(HERE / "known-failures.txt")}
WEIGHED = [rule for rule in bundled_rules() if rule.values("code") != ["style"]]


def failures_of(rule, korean):
    is_a_hint = rule.values("severity") == ["hint"]
    for example, (wrong, right) in zip(rule.values("fixes"), rule.corrections(), strict=True):
        text = wrong
        for finding in reversed([f for f in korean.check(wrong) if f.underlined or is_a_hint]):
            text = text[: finding.start] + "".join(finding.suggestions[:1]) + text[finding.end :]
        if text != right or any(finding.underlined for finding in korean.check(right)):
            yield example
    yield from (text for text in rule.values("allows") if any(f.underlined for f in korean.check(text)))


@pytest.mark.parametrize(
    "rule", WEIGHED, ids=lambda rule: "/".join([rule.id, *(m.word for m in rule.members)])
)
def test_the_examples_come_out_right_but_for_the_known_failures(korean, rule):
    examples = {*rule.values("fixes"), *rule.values("allows")}
    assert set(failures_of(rule, korean)) == KNOWN_FAILURES & examples
    assert not KNOWN_FAILURES.issuperset(rule.values("fixes"))


def test_each_known_failure_is_an_example():
    assert {
        text for rule in WEIGHED for text in rule.values("fixes") + rule.values("allows")
    } >= KNOWN_FAILURES


def test_every_case_is_measured_as_it_stands():
    rows = {name: Row.parse(text).checksum for name, text in measured_rows().items()}
    cases = [case for case in bundled_rulebook(frozenset(catalog())).cases if not case.is_advice]
    assert {case.name: checksum_of(case) for case in cases} == rows, "run `make measure-rules`"


def test_every_released_id_is_still_valid():
    released = (HERE.parent / "released/stored/rule-ids.txt").read_text("utf-8").split()
    assert [name for name in released if current_id(name) not in catalog()] == []


MERGED = next(rule for rule in catalog().values() if rule.aliases and not rule.group)


@pytest.mark.parametrize("name", [MERGED.id, MERGED.aliases[0]])
def test_an_old_id_reaches_its_rule_in_settings_and_comments(korean, name):
    text = next(wrong for wrong, _ in MERGED.examples if MERGED.id in [f.rule for f in korean.check(wrong)])
    assert MERGED.id not in [f.rule for f in Checker(rules={name: "off"}).check(text)]
    assert MERGED.id not in [f.rule for f in korean.check(f"{text} <!-- eojeol: ignore[{name}] -->")]


def test_a_set_with_an_id_answers_to_that_of_all_sets(korean):
    text = "감기가 다 낳았다."
    (finding,) = korean.check(text)
    assert finding.rule != ANY_SET
    assert Checker(rules={ANY_SET: "off"}).check(text) == []
    assert [f.severity for f in Checker(rules={ANY_SET: "off", finding.rule: "error"}).check(text)] == [
        "error"
    ]


def test_the_message_tells_the_meanings_apart(underlined):
    (finding,) = underlined("사람들은 대게 아침을 거른다.")
    assert "대개: " in finding.message
    assert "대게: " in finding.message


@pytest.mark.parametrize(
    "text",
    ["길을 걷는데 돌에 걸렸다.", "오늘 한일 외교 장관이 만났다.", "근무 시간 밖에는 전화를 받지 않는다."],
)
def test_a_correct_sentence_that_resembles_an_error_is_left_alone(underlined, text):
    assert underlined(text) == []
