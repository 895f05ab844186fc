"""Choosing rules, counting them, fixing all of one, and the threshold for failure."""

import json

import pytest

from eojeol import Checker

TEXT = "봄이 또 됬다.\n\n어제 책를 읽었다.\n\n일이 됬다.\n"
STYLE = "효과가 있는 것으로 보여진다.\n"


def rules(shell, *flags):
    return [found["rule"] for found in shell.findings(".", *flags)]


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--select particle-form", ["particle-form"]),
        ("--select spelling", ["doe-dwae", "doe-dwae"]),
        ("--select typo,particle --select style", ["particle-form"]),
        ("--ignore doe-dwae", ["particle-form"]),
        ("--select spelling,particle --ignore doe-dwae", ["particle-form"]),
        ("--select doe-dwae --ignore spelling", ["doe-dwae", "doe-dwae"]),
    ],
)
def test_select_and_ignore_take_rules_and_codes(here, flags, expected):
    here.write("a.md", TEXT)
    assert rules(here, *flags.split()) == expected


def test_what_is_selected_runs_even_if_it_is_off(here):
    here.write(".eojeol/config.toml", 'rules.particle-form = "off"\nrules.doe-dwae = "error"')
    here.write("a.md", f"{TEXT}\n{STYLE}")
    found = here.findings(".", "--select", "particle-form,double-passive,doe-dwae")
    assert [each["severity"] for each in found] == ["error", "warning", "error", "info"]
    assert rules(here, "--select", "style") == ["double-passive"]


SET, OLD_ID, UNNAMED = "nasda-to-heal", "deo-naeun", "confused-word"
CONFUSED = "감기가 빨리 낳기를 바란다.\n\n사람들은 대게 아침을 거른다.\n\n일이 됬다.\n"


@pytest.mark.parametrize(
    ("config", "flags", "expected"),
    [
        ("", f"--select {OLD_ID}", [SET]),
        ("", f"--ignore {OLD_ID}", [UNNAMED, "doe-dwae"]),
        ("", "--select confused-word", [SET, UNNAMED]),
        ("", "--ignore confused-word", ["doe-dwae"]),
        ("", f"--select confused-word --ignore {SET}", [UNNAMED]),
        ("", f"--select {SET} --ignore confused-word", [SET]),
        ("", "--select confused-word --ignore confusion", [SET, UNNAMED]),
        (f'{OLD_ID} = "off"', "", [UNNAMED, "doe-dwae"]),
        ('confused-word = "off"', "", ["doe-dwae"]),
        (f'confused-word = "off"\n{OLD_ID} = "error"', "", [SET, "doe-dwae"]),
        ('confused-word = "off"', f"--select {SET}", [SET]),
        ('confused-word = "off"', "--select confused-word", [SET, UNNAMED]),
    ],
)
def test_a_set_answers_to_its_old_ids_and_to_that_of_all_sets(here, config, flags, expected):
    here.write(".eojeol/config.toml", f"[rules]\n{config}")
    here.write("a.md", CONFUSED)
    assert rules(here, *flags.split()) == expected


def test_a_mistyped_rule_is_named(here):
    done = here.run("eojeol", "check", "--select", "doe-dwea", ".")
    assert done.returncode == 2 and "did you mean doe-dwae" in done.err


@pytest.mark.parametrize(
    "flags",
    [
        "--uncertain-fixes --fix",
        "--uncertain-fixes --fix --select spelling",
        "--write-baseline --select doe-dwae",
        "--statistics --format sarif",
    ],
)
def test_flags_that_do_not_go_together(here, flags):
    here.write("a.md", TEXT)
    done = here.check(*flags.split(), ".")
    assert (done.returncode, here.read("a.md")) == (2, TEXT) and flags.split()[0] in done.err


def test_reports_say_what_fix_would_apply(here):
    here.write("a.py", '# 봄이 또 됬다.\nprint("일이 됬다.")\n')
    assert [(each["certain"], each["fixable"]) for each in here.findings(".")] == [
        (True, True),
        (True, False),
    ]
    assert here.check(".").out.count("됐다 [--fix]") == 1
    assert [each["fixable"] for each in here.findings(".", "--unsafe-fixes")] == [True, True]


def test_statistics_count_by_rule(here):
    here.write("a.md", TEXT)
    here.write("b.py", 'print("일이 됬다.")\n')
    done = here.check("--statistics", ".")
    assert done.returncode == 1 and [line.split() for line in done.out.splitlines()[:3]] == [
        ["count", "--fix", "rule"],
        ["3", "2", "doe-dwae", "(spelling)"],
        ["1", "1", "particle-form", "(particle)"],
    ]
    first = json.loads(here.check("--statistics", "--format=json", ".").out.splitlines()[0])
    assert first == {"rule": "doe-dwae", "code": "spelling", "count": 3, "fixable": 2}


def test_a_rule_that_is_left_half_done_is_named_and_can_be_finished(here):
    # A term is certain alone, and not inside a compound.
    here.write(".eojeol/config.toml", '[terms]\n"유저" = "사용자"')
    here.write("a.md", "유저가 왔다. 파워유저가 왔다. 어제 책를 읽었다.\n")
    here.write("b.py", 'print("유저가 왔다.")\n')
    said = here.check("--fix", "--select", "glossary", "a.md").out
    assert "glossary has 1 fixed and 1 left" in said and "--select glossary --uncertain-fixes" in said
    here.check("--fix", "--select", "glossary", "--uncertain-fixes", ".")
    assert here.read("a.md") == "사용자가 왔다. 파워사용자가 왔다. 어제 책를 읽었다.\n"
    assert "유저" in here.read("b.py")


def test_the_least_severity_that_fails_is_a_flag_and_a_setting(here):
    here.write("a.md", TEXT)
    here.write("hint.md", "뷁쀍퉭스를 만났다.\n")
    assert [here.check("a.md", f"--fail-on={level}").returncode for level in ("error", "warning")] == [0, 1]
    assert [here.check("hint.md", *flags).returncode for flags in ([], ["--fail-on=hint"])] == [0, 1]
    here.write(".eojeol/config.toml", 'fail-on = "error"\n[[overrides]]\nfiles = ["b.md"]\nfail-on = "info"')
    here.write("b.md", TEXT)
    done = here.check("a.md")
    assert done.returncode == 0 and "3 problems, 3 too mild to fail" in done.out
    assert here.check("b.md").returncode == here.check("a.md", "--fail-on=warning").returncode == 1


def test_the_preset_of_the_flag_wins_over_that_of_the_file(here):
    text = "친구를 소개시켜 주었다.\n"
    here.write("a.md", text)
    here.write(".eojeol/config.toml", 'preset = "formal"')
    assert rules(here) == [found.rule for found in Checker(preset="formal").check(text)] != []
    assert rules(here, "--preset", "default") == []


def test_an_override_declares_a_catalogue_and_a_kind(here):
    files = {
        "game/lines.xml": "<line>봄이 또 됬다.</line>\n",
        "game/lines.yml": "greeting: 봄이 또 됬다.\n",
        "game/story.scene": "봄이 또 됬다.\n",
        "other/lines.yml": "greeting: 봄이 또 됬다.\n",
    }
    for name, text in files.items():
        here.write(name, text)
    syntaxes = {"xml": "xml-messages", "yml": "yaml-messages", "scene": "text"}
    here.write(
        ".eojeol/config.toml",
        "".join(f'[[overrides]]\nfiles = ["game/*.{end}"]\nsyntax = "{s}"\n' for end, s in syntaxes.items()),
    )
    here.check("--fix", ".")
    assert [name for name in files if "됬" in here.read(name)] == ["other/lines.yml"]


def test_a_run_says_when_entries_of_the_baseline_have_been_mended(here):
    here.write("a.md", TEXT)
    here.check("--write-baseline", ".")
    assert "no longer" not in here.check("--select", "particle", ".").out
    first, _, rest = TEXT.partition("\n\n")
    here.write("a.md", "좋은 글이다.\n")
    here.write("moved.md", first)
    assert f"The baseline has {len(Checker().check(rest))} findings that" in here.check(".").out
