"""Real editors, set up with the shipped snippets, go through one story of fixes, nouns and settings."""

import os
import re
import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest
from release.programs import find_program
from release.steps import BuildError
from tests.server.client import SCRIPTS

from eojeol.prose import SYNTAXES, syntax_for

HERE = Path(__file__).parent
SNIPPETS = HERE.parents[1] / "editors"
ESSAY = "😀 우리의 슬기 를 모은다.\n\n뷁쀍퉭스에서 디렉토리를 연다.\n"
MENDED = "😀 우리의 슬기를 모은다.\n\n뷁쀍퉭스에서 디렉토리를 연다.\n😀 할 수 있다.\n"
HELIX_DEFAULTS = {
    "markdown": ["marksman", "markdown-oxide", "rumdl"],
    "git-commit": ["commit-lsp"],
    "latex": ["texlab"],
    "typst": ["tinymist"],
}
"""From Helix's own languages.toml, as of November 2025."""
SEARCH_PATH = f"{SCRIPTS}{os.pathsep}{os.environ['PATH']}"


def give_up(reason):
    (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


def require(command, reason):
    found = shutil.which(command[0], path=SEARCH_PATH)
    if not found or subprocess.run([found, *command[1:]], capture_output=True).returncode:
        give_up(reason)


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
    assert tomllib.loads((project / ".eojeol/config.toml").read_text("utf-8")) == {"allow": ["디렉토리"]}


def test_neovim(tmp_path):
    try:
        nvim = find_program("nvim")
    except BuildError as error:
        give_up(str(error))
    command = [nvim, "--clean", "-n", "--headless", "-l", HERE / "neovim_story.lua", SNIPPETS / "neovim"]
    tell_story(command, tmp_path, "essay.md")


def test_emacs(tmp_path):
    emacs = ["emacs", "--batch", "--funcall", "package-initialize"]
    require([*emacs, "--eval", "(require 'eglot)"], "Emacs with eglot is not installed")
    loads = ["--load", SNIPPETS / "emacs/eojeol.el", "--load", HERE / "emacs_story.el"]
    tell_story([*emacs, *loads], tmp_path, "essay.txt")


def test_the_helix_snippet_adds_the_server_to_each_languages_own():
    snippet = tomllib.loads((SNIPPETS / "helix/languages.toml").read_text(encoding="utf-8"))
    assert snippet["language-server"]["eojeol"]["command"] == "eojeol-ls"
    servers = {language["name"]: language["language-servers"] for language in snippet["language"]}
    assert servers == {name: [*HELIX_DEFAULTS.get(name, ()), "eojeol"] for name in servers | HELIX_DEFAULTS}
    assert "unknown" not in {syntax_for(None, name) or "unknown" for name in servers}


def test_the_server_knows_every_language_that_a_snippet_sends():
    neovim = (
        (SNIPPETS / "neovim/lsp/eojeol.lua")
        .read_text("utf-8")
        .partition("filetypes = {")[2]
        .partition("}")[0]
    )
    file_types = re.findall("'(.+?)'", neovim)
    languages = re.findall(r'-mode \. "(.+?)"', (SNIPPETS / "emacs/eojeol.el").read_text("utf-8"))
    assert len(languages) > 10
    assert [name for name in file_types + languages if not syntax_for(None, name)] == []
    reached = {syntax_for(None, name) for name in file_types}
    # Both are opened as JSON, and told apart by their names.
    assert {name for name, syntax in SYNTAXES.items() if syntax.files} - reached <= {
        "notebook",
        "json-messages",
    }
