"""Every rule of the catalogue reports its own examples, and spares those that it allows.

The pattern rules that the scorer may overrule are in tests/rules/.
"""

import re
from functools import cache

import pytest

from eojeol import Checker
from eojeol.rules import catalog, listed_rules

# The rules of house style and of other languages' packs need settings, and have tests of their own.
RULES = [
    rule
    for rule in catalog().values()
    if rule.code not in ("term", "placeholder") and not rule.id.startswith("foreign-")
]
EXACT = [rule for rule in RULES if rule.id in listed_rules() or rule.code == "style"]


@cache
def checker_with(opted_in):
    return Checker(rules={opted_in: "warning"} if opted_in else None)


def findings(rule, text):
    return checker_with((rule.opt_in or rule.code == "style") and rule.id).check(text)


@pytest.mark.parametrize(
    ("rule", "wrong", "right"), [pytest.param(r, *pair, id=r.id) for r in EXACT for pair in r.examples]
)
def test_a_rule_reports_its_example(rule, wrong, right):
    found = findings(rule, wrong)
    assert rule.id in [finding.rule for finding in found]
    if right:
        for finding in reversed([finding for finding in found if finding.underlined]):
            wrong = wrong[: finding.start] + finding.suggestions[0] + wrong[finding.end :]
        assert wrong == right
        assert [finding for finding in findings(rule, right) if finding.underlined] == []


@pytest.mark.parametrize(
    ("rule", "text"), [pytest.param(r, text, id=r.id) for r in EXACT for text in r.allowed]
)
def test_a_rule_spares_what_it_allows(rule, text):
    assert [f for f in findings(rule, text) if f.underlined or (f.rule == rule.id and not f.prose)] == []


def test_every_rule_has_a_plain_id_an_explanation_and_examples():
    for rule in catalog().values():
        assert re.fullmatch("[a-z]+(-[a-z]+)*", rule.id)
        assert all(
            rule.explanation[language] and "{" not in rule.explanation[language] for language in ("ko", "en")
        )
    assert [rule.id for rule in RULES if not (rule.examples and rule.allowed)] == []
