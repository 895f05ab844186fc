"""`eojeol rules` and `eojeol check --explain`."""

import json

import pytest

from eojeol.rules import catalog

TEXT = "민족의 **슬기** 를 모아 학교에 간다.\n"


def test_every_format_names_the_rule_and_rules_explains_it(shell):
    shell.write("a.md", TEXT)
    (finding,) = shell.findings("a.md")
    rule = catalog()[finding["rule"]]
    assert shell.check("a.md").out.splitlines()[0].endswith(f" [{rule.id}]")
    (result,) = json.loads(shell.check("a.md", "--format", "sarif").out)["runs"][0]["results"]
    assert result["properties"] == {"rule": rule.id, "confidence": finding["confidence"]}
    page = shell.run("eojeol", "rules", rule.id).out
    assert rule.explanation["ko"] in page and " → ".join(rule.examples[0]) in page
    shell.write(".eojeol/config.toml", 'language = "en"\n' + "\n".join(page.splitlines()[-2:]))
    assert rule.id not in [found["rule"] for found in shell.findings("a.md")]
    assert rule.explanation["en"] in shell.run("eojeol", "rules", rule.id).out


def test_rules_lists_all_or_those_of_a_code(shell):
    def listed(*names):
        return {
            json.loads(line)["id"]
            for line in shell.run("eojeol", "rules", "--format", "json", *names).out.splitlines()
        }

    assert listed() == set(catalog())
    assert listed("extra-space") == {rule.id for rule in catalog().values() if rule.code == "extra-space"}
    assert shell.run("eojeol", "rules").out.count("\n\n") + 1 == len(catalog())


def test_a_mistyped_rule_is_offered_its_neighbours(shell):
    done = shell.run("eojeol", "rules", "particle-appart")
    assert done.returncode == 2 and "particle-apart" in done.err


def test_sarif_describes_every_code(shell):
    (run,) = json.loads(shell.check("--format", "sarif", stdin=TEXT).out)["runs"]
    assert {rule["id"] for rule in run["tool"]["driver"]["rules"]} >= {
        rule.code for rule in catalog().values()
    }


def test_explain_gives_the_features_that_add_up_to_the_score(shell):
    rows = shell.findings("--explain", stdin=TEXT)
    (reported,) = [row for row in rows if "code" in row]
    why = reported.pop("explanation")
    assert [reported] == shell.findings(stdin=TEXT)
    best = why["edits"][0]
    assert best["rule"] == reported["rule"] and why["confidence"] == pytest.approx(
        reported["confidence"], abs=0.01
    )
    assert sum(part["weight"] for part in best["contributions"]) == pytest.approx(best["score"], abs=0.01)
    text = shell.check("--explain", stdin=TEXT).out
    assert all(part["feature"] in text for part in best["contributions"])


def test_explain_speaks_of_a_word_that_was_not_underlined(shell):
    shell.speak_english()
    done = shell.check("--explain", stdin="# 학교에\n")
    assert done.returncode == 0 and done.out.startswith("<stdin>:1:3: 학교에 = 학교/NNG+에/JKB: passed\n")


def test_explain_says_when_a_setting_hides_a_finding(shell):
    shell.write(".eojeol/config.toml", 'language = "en"\nseverity = {extra-space = "off"}')
    assert "hidden by a setting" in shell.check("--explain", stdin=TEXT).out
