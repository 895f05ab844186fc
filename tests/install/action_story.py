"""Runs the shell steps of action.yml as GitHub would, with a wheel in its cache."""

import shutil
import sys

import pytest
import yaml
from release.project import ROOT
from release.wheels import pure_wheel
from tests.install.installed import ENVIRONMENT, run, shell

ACTION = yaml.safe_load((ROOT / "action.yml").read_text("utf-8"))
STEPS = {step["name"]: step for step in ACTION["runs"]["steps"] if "run" in step}
GIT = "git -c user.name=test -c user.email=test@example.invalid"


@pytest.fixture(scope="module")
def runner(tmp_path_factory):
    temp = tmp_path_factory.mktemp("runner")
    (temp / "eojeol-wheel").mkdir()
    shutil.copy(pure_wheel(), temp / "eojeol-wheel")
    env = ENVIRONMENT | {
        "RUNNER_TEMP": str(temp),
        "GITHUB_ACTION_PATH": str(ROOT),
        "XDG_CONFIG_HOME": str(temp),
    }
    shell(
        STEPS["Identify this version of eojeol"]["run"], temp, env | {"GITHUB_OUTPUT": str(temp / "output")}
    )
    outputs = dict(line.split("=") for line in (temp / "output").read_text().splitlines())
    assert {name: len(value) for name, value in outputs.items()} == {"hash": 40, "system": 40}
    shell(STEPS["Install eojeol"]["run"], temp, env | {"PYTHON": sys.executable})
    return env


@pytest.fixture
def check(runner, tmp_path):
    def check(**given):
        inputs = {name: each["default"] for name, each in ACTION["inputs"].items()} | given
        env = runner | {name.upper(): value for name, value in inputs.items()} | {"PYTHON": sys.executable}
        assert STEPS["Check"]["env"].keys() <= env.keys()
        done = run("bash", "-e", "-c", STEPS["Check"]["run"], folder=tmp_path, env=env)
        return done.returncode, [line.partition(",")[0] for line in done.stdout.decode().splitlines()]

    (tmp_path / "틀린 글.md").write_text("어제 빌린 책를 읽었다.\n")
    (tmp_path / "-$(right).md").write_text("어제 빌린 책을 읽었다.\n")
    return check


def test_it_annotates_and_fails_on_a_finding(check):
    assert check() == (1, ["::warning file=틀린 글.md"])
    assert check(paths="-$(right).md\n") == (0, [])
    assert check(paths="-$(right).md\n틀린 글.md", arguments="--syntax\npython") == (0, [])


def test_it_can_report_new_lines_only(check, runner, tmp_path):
    shell(f"git init && git add . && {GIT} commit -m old", tmp_path, runner)
    (tmp_path / "new.md").write_text("준비가 다 됬다.\n")
    shell(f"git add . && {GIT} commit -m new", tmp_path, runner)
    assert check(since="HEAD~") == (1, ["::warning file=new.md"])


@pytest.mark.parametrize("name", ["Install eojeol", "Check"])
def test_python_is_told_where_its_library_is(name, tmp_path):
    python, programs = tmp_path / "python/bin/python", tmp_path / "eojeol-venv/bin"
    for program in (python, programs / "python", programs / "eojeol"):
        program.parent.mkdir(parents=True, exist_ok=True)
        program.write_text('#!/bin/sh\necho "$LD_LIBRARY_PATH"\n')
        program.chmod(0o755)
    env = ENVIRONMENT | {"PYTHON": str(python), "RUNNER_TEMP": str(tmp_path), "LD_LIBRARY_PATH": "/theirs"}
    done = run("bash", "-e", "-c", STEPS[name]["run"], folder=tmp_path, env=env)
    assert set(done.stdout.decode().splitlines()) == {f"{python.parent}/../lib:/theirs"}


def test_the_cache_is_kept_apart_for_each_system():
    (restore,) = (step for step in ACTION["runs"]["steps"] if step.get("id") == "cache")
    assert "steps.sources.outputs.system" in restore["with"]["key"]


@pytest.mark.parametrize("name", STEPS)
def test_shellcheck_passes_each_step(name, tmp_path):
    script = b"set -e\n" + STEPS[name]["run"].encode()
    done = run("shellcheck", "--shell=bash", "-", folder=tmp_path, input=script)
    assert done.returncode == 0, done.stdout.decode()
