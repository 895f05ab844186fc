"""Each setting does the same in the command, the language server, the page and the API."""

import json
import os
import subprocess
from base64 import b64encode
from typing import NamedTuple

import pytest
from tests.server.client import COMMAND, Client, write
from tests.web.served import Served

from eojeol.workspace.settings import KEYS

SEVERITIES = [None, "error", "warning", "info", "hint"]
WRONG, PASSIVE, USER = "일이 됬다.", "그 글은 널리 읽혀졌다.", "유저가 왔다."
NAMED_FILES = {"shared.toml": 'terms."유저" = "사용자"', "terms.csv": "금지어,대체어\n유저,이용자\n"}


class Case(NamedTuple):
    config: str
    text: str
    expected: list[tuple[str, str]]
    """The marked text and its severity."""
    name: str = "a.txt"


CASES = {
    "language": Case('language = "en"', WRONG, [("됬다", "warning")]),
    "preset": Case('preset = "formal"', PASSIVE, [("읽혀졌다", "info")]),
    "severity": Case('severity.spelling = "error"', WRONG, [("됬다", "error")]),
    "rules": Case(
        'rules.confused-word = "off"', f"감기가 빨리 낳기를 바란다. {WRONG}", [("됬다", "warning")]
    ),
    "allow": Case('allow = ["됬다"]', WRONG, []),
    "ignore-patterns": Case("ignore-patterns = ['«.*?»']", f"«{WRONG}»", []),
    "terms": Case(
        'terms."유저" = { use = "사용자", message = "통일합니다.", severity = "error" }',
        USER,
        [("유저가", "error")],
    ),
    "glossaries": Case('glossaries = ["terms.csv"]', USER, [("유저가", "warning")]),
    "extend": Case('extend = "shared.toml"', USER, [("유저가", "warning")]),
    "overrides": Case(
        'overrides = [{ files = ["*.txt"], rules.doe-dwae = "info" }]', WRONG, [("됬다", "info")]
    ),
    "syntax": Case(
        'overrides = [{ files = ["*.txt"], syntax = "markdown" }]', f"`책를` {WRONG}", [("됬다", "warning")]
    ),
    "unsafe-fixes": Case("unsafe-fixes = true", f'print("{WRONG}")', [("됬다", "warning")], "a.py"),
}
FOR_A_FILE = ("overrides", "syntax", "unsafe-fixes")
"""The API is given only a text."""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("agreement")
    for name, text in NAMED_FILES.items():
        write(folder / name, text)
    return folder


@pytest.fixture(scope="module")
def env(folder):
    return os.environ | {"XDG_CONFIG_HOME": str(folder / "config"), "EOJEOL_NO_CACHE": "1"}


@pytest.fixture(scope="module")
def servers(folder, env):
    with Client(env=env) as editor, Served(folder, env=env) as web:
        yield editor.initialize(folder), web


def on_the_page(web, case):
    syntax = web.job("read", name=case.name, data=b64encode(case.text.encode()).decode())["syntax"]
    answer = web.job("open", draft="a", name=case.name, text=case.text, syntax=syntax)
    notes = answer["notes"]
    while answer["progress"] is not None:
        answer = web.job("check", draft="a", edits=[], length=len(case.text))
        notes |= answer["notes"]
    return [notes[str(number)] for number in answer["marks"][1::2]]


def test_no_setting_is_left_out():
    # These choose files and an exit status, or need a pack built, and have tests of their own.
    assert set(KEYS) - CASES.keys() == {"exclude", "fail-on", "packs"}


@pytest.mark.parametrize("setting", CASES)
def test_a_setting_does_the_same_behind_every_door(folder, env, servers, setting):
    case, (editor, web) = CASES[setting], servers
    write(folder / ".eojeol/config.toml", case.config)
    write(folder / case.name, case.text)
    command = [*COMMAND, "check", "--format=json", case.name]
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True)
    rows = list(map(json.loads, done.stdout.splitlines()))
    marked = [case.text[row["column"] - 1 : row["end_column"] - 1] for row in rows]
    assert (done.stderr, list(zip(marked, (row["severity"] for row in rows), strict=True))) == (
        b"",
        case.expected,
    )
    messages = [row["message"] for row in rows]

    buffer = editor.open(folder / case.name, case.text, "python" if case.name == "a.py" else "plaintext")
    shown = buffer.diagnostics()
    assert [(buffer.text_at(each["range"]), SEVERITIES[each["severity"]]) for each in shown] == case.expected
    assert [each["message"] for each in shown] == messages
    buffer.close()

    assert [(note["marked"], note["message"], note["certain"]) for note in on_the_page(web, case)] == [
        (text, row["message"], row["fixable"]) for text, row in zip(marked, rows, strict=True)
    ]
    if setting not in FOR_A_FILE:
        assert [match["message"] for match in web.matches(text=case.text)] == messages


def test_the_api_switches_on_a_rule_that_is_off_as_select_does(folder, servers):
    write(folder / ".eojeol/config.toml", 'rules.doe-dwae = "off"')
    _, web = servers
    assert [len(web.matches(text=WRONG, enabledRules=name)) for name in ("", "doe-dwae")] == [0, 1]
