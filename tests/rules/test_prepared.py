"""What is worked out from the rules ahead of time, so that a start is quick."""

import shutil

import pytest

from eojeol.checks.rules.rulebook import bundled_index
from eojeol.lexicon import bundled
from eojeol.rules import listed_tables


@pytest.mark.parametrize("make", [bundled_index, listed_tables])
def test_what_is_stored_is_what_the_rules_give(make):
    assert bundled.is_current(bundled.PREPARED), "run `make dictionary`"
    assert bundled.prepared(make) == make()


def test_an_edit_to_a_rule_counts_without_a_build(tmp_path, monkeypatch):
    rules = shutil.copytree(bundled.data_folder("rules"), tmp_path / "rules")
    monkeypatch.setattr(bundled, "data_folder", lambda name: rules)

    def listed_tables():
        return "worked out again"

    assert bundled.prepared(listed_tables) != listed_tables()
    with open(rules / "patterns/verbs.txt", "a", encoding="utf-8") as file:
        file.write("allows 가\n")
    assert bundled.prepared(listed_tables) == listed_tables()
