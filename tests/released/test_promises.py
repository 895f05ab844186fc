"""What the released version stored still opens whole, and programs written against it still work."""

import inspect
import io
import json
import shutil
import subprocess
import sys
from functools import reduce
from pathlib import Path

import pytest

import eojeol
from eojeol.cli.main import main
from eojeol.prose import passages
from eojeol.workspace import Resolver, add_nouns

STORED = Path(__file__).parent / "stored"
OUTPUTS = json.loads((STORED / "outputs.json").read_bytes())
LIBRARY = json.loads((STORED / "library.json").read_bytes())


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "personal"))
    monkeypatch.chdir(shutil.copytree(STORED, tmp_path / "project"))
    return Path.cwd()


@pytest.mark.parametrize("command", OUTPUTS)
def test_a_released_pack_gives_what_it_gave(project, command, monkeypatch):
    stdin, expected = OUTPUTS[command]
    with open("printed", "w", encoding="utf-8") as stdout, monkeypatch.context() as patch:
        patch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(stdin.encode()))))
        patch.setattr(sys, "stdout", stdout)
        assert main(command.split()) == 0
    assert Path("printed").read_text("utf-8") == expected


def test_released_nouns_and_overlay_open_whole(project, korean):
    workspace = Resolver().resolve(project)
    assert workspace.problems == ()
    assert workspace.nouns == ["툼브리켄", "즈믈랑토", "퀘르밍토-", "핀즈토 밸리움", "C#", "ㄱ자"]
    for word in ("툼브리켄을", "퀘르밍토했다", "핀즈토", "깃깔나는", "뷁러운", "뷁베이스한다", "먹었당께"):
        assert workspace.checker.accepts(word), word
    assert korean.accepts("냉장고를") and not workspace.checker.accepts("냉장고를")


def test_released_settings_all_apply(project):
    workspace = Resolver().resolve(project)
    names = ["vendor/a.md", "locales/en.json", "locales/ko.json"]
    assert [workspace.excludes(name) for name in names] == [True, True, False]
    spacing, foreign = workspace.checker.check("누구나 할수있다. 책를 foto")
    assert (spacing.code, spacing.severity, foreign.suggestions) == ("missing-space", "error", ("photo",))
    assert "dictionary" in foreign.message


@pytest.fixture
def team(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "personal"))
    monkeypatch.chdir(shutil.copytree(STORED / "team", tmp_path / "team"))
    return Path.cwd()


def test_a_released_house_style_applies(team):
    workspace = Resolver().resolve(team)
    assert workspace.problems == () and workspace.settings.unsafe_fixes
    text = "디렉토리를 연다. «책를 읽는다» 슬기 를 모은다. 더 낳은 방법을 찾는다. 일이 됬다. 깃헙은 편하다."
    found = [(each.suggestions[0], each.severity) for each in workspace.checker.check(text)]
    assert found == [("됐다", "error"), ("깃허브는", "warning")]


def test_a_released_baseline_passes_all_that_it_did_and_stays_as_it_is(team, capsys):
    files = {path: path.read_bytes() for path in team.rglob("*") if path.is_file()}
    assert main(["check", "--jobs=1", "--no-baseline", "."]) == 1
    assert main(["check", "--jobs=1", "--fix", "."]) == 0
    assert "기준선에 기록된 5건 숨김" in capsys.readouterr().out
    assert {path: path.read_bytes() for path in files} == files


def test_a_released_noun_file_grows_without_losing_a_byte(project):
    path = project / ".eojeol/nouns.txt"
    before = path.read_bytes()
    add_nouns(path, ["도커"])
    assert path.read_bytes() == before + "도커\r\n".encode("cp949")


@pytest.mark.parametrize("name", LIBRARY)
def test_every_released_call_still_fits(name):
    assert name.partition(".")[0] in eojeol.__all__
    thing = reduce(getattr, name.split("."), eojeol)
    if LIBRARY[name] is None:
        return
    now = dict(inspect.signature(thing).parameters)
    order = list(now)
    for place, (parameter, kind, default) in enumerate(LIBRARY[name]):
        found = now.pop(parameter)
        assert found.kind.name in (kind, "POSITIONAL_OR_KEYWORD")
        assert kind == "KEYWORD_ONLY" or order[place] == parameter
        assert default in (None, repr(found.default))
    assert [parameter for parameter, found in now.items() if found.default is found.empty] == []


def test_passages_checked_one_by_one_and_settled_give_what_check_does(korean):
    text = "모두의 슬기 를 모은다.\n\n잘 됬다. 책를 읽는다."
    found = [
        finding for passage in passages(text, "markdown") for finding in korean.check_passage(passage, text)
    ]
    assert korean.settle(iter(found), text) == korean.check(text) and len(korean.check(text)) == 3


def test_a_bare_import_reaches_the_exports_and_the_modules():
    program = """
import eojeol
from eojeol import *
assert set(eojeol.__all__) <= set(dir(eojeol)) and check is eojeol.check
assert eojeol.fixing.__name__ == "eojeol.fixing" and not hasattr(eojeol, "nothing")
"""
    subprocess.run([sys.executable, "-c", program], check=True)
