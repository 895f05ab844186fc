"""Real editors, set up with the shipped snippets, go through one story: merge, add a noun, fix all."""

import os
import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest
from tests.server.client import SCRIPTS

HERE = Path(__file__).parent
SNIPPETS = HERE.parents[1] / "editors"
ESSAY = "😀 우리의 슬기 를 모은다.\n\n뷁쀍퉭스에서 만난다.\n"
MENDED = "😀 우리의 슬기를 모은다.\n\n뷁쀍퉭스에서 만난다.\n😀 책을 읽는다.\n"
SEARCH_PATH = f"{SCRIPTS}{os.pathsep}{os.environ['PATH']}"


def require(command, reason):
    found = shutil.which(command[0], path=SEARCH_PATH)
    if not found or subprocess.run([found, *command[1:]], capture_output=True).returncode:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


def tell_story(command, home, name):
    project = home / "project"
    project.mkdir()
    subprocess.run(["git", "init", "--quiet"], cwd=project, check=True)
    (project / name).write_text(ESSAY, encoding="utf-8")
    env = {key: value for key, value in os.environ.items() if not key.startswith("XDG_")}
    env |= {"PATH": SEARCH_PATH, "HOME": str(home), "LC_ALL": "C.UTF-8"}
    run = subprocess.run(
        command, cwd=project, env=env, stdin=subprocess.DEVNULL, capture_output=True, timeout=300
    )
    assert run.returncode == 0, run.stderr.decode()
    assert (project / name).read_text(encoding="utf-8") == MENDED
    assert (project / ".eojeol/nouns.txt").read_text(encoding="utf-8") == "뷁쀍퉭스\n"


def test_neovim(tmp_path):
    require(["nvim", "--version"], "Neovim is not installed")
    command = ["nvim", "--clean", "-n", "--headless", "-l", HERE / "neovim_story.lua", SNIPPETS / "neovim"]
    tell_story(command, tmp_path, "essay.md")


def test_emacs(tmp_path):
    emacs = ["emacs", "--batch", "--funcall", "package-initialize"]
    require([*emacs, "--eval", "(require 'eglot)"], "Emacs with eglot is not installed")
    loads = ["--load", SNIPPETS / "emacs/eojeol.el", "--load", HERE / "emacs_story.el"]
    tell_story([*emacs, *loads], tmp_path, "essay.txt")


def test_the_helix_snippet_gives_each_language_the_server():
    snippet = tomllib.loads((SNIPPETS / "helix/languages.toml").read_text(encoding="utf-8"))
    assert snippet["language-server"]["eojeol"]["command"] == "eojeol-ls"
    assert {"eojeol" in language["language-servers"] for language in snippet["language"]} == {True}
