"""What is worked out from the rules ahead of time, or left until it is needed, so that a start is quick."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from eojeol.checks.rules import evidence
from eojeol.checks.rules.notation import Classes
from eojeol.checks.rules.rulebook import bundled_index
from eojeol.lexicon import bundled
from eojeol.lexicon.source import Line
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


@pytest.mark.parametrize("folder", ["before", "later"])
def test_the_stamp_does_not_depend_on_where_the_files_are(tmp_path, monkeypatch, folder):
    stamp = bundled.stamp_of(bundled.PREPARED)
    rules = shutil.copytree(bundled.data_folder("rules"), tmp_path / folder)
    code = shutil.copytree(bundled.PACKS.parent, tmp_path / "code", ignore=shutil.ignore_patterns("packs"))
    monkeypatch.setattr(bundled, "data_folder", lambda name: rules)
    monkeypatch.setattr(bundled, "PACKS", code / "packs")
    assert bundled.stamp_of(bundled.PREPARED) == stamp


def test_measures_are_found_in_a_file_that_was_written_anew(tmp_path, monkeypatch):
    rows = evidence.measured_rows()
    dropped, *kept = rows
    (tmp_path / evidence.MEASURED).write_text("".join(f"{case}\t{rows[case]}\n" for case in kept), "utf-8")
    monkeypatch.setattr(evidence, "data_folder", lambda name: tmp_path)
    assert evidence.measured_rows() == rows | {dropped: ""}
    assert evidence.measures_of.__wrapped__(dropped) is None


def test_threads_may_parse_the_same_class_at_once(tmp_path):
    lines = [Line(tmp_path, 1, "@food = @fruit 밥"), Line(tmp_path, 2, "@fruit = 사과")]
    both_are_in_it = Barrier(2, timeout=10)

    class Waiting(dict):
        def __getitem__(self, name):
            if name == "@fruit":
                both_are_in_it.wait()
            return super().__getitem__(name)

    classes = Classes(lines)
    classes.lines = Waiting(classes.lines)
    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(lambda line: classes.any_of(["@food"], line).keys, lines))
    assert found == [{"밥", "사과"}] * 2
