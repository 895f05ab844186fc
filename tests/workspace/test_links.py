"""A cloned repository's links must not let it read or write anything outside itself."""

import os
from types import SimpleNamespace

import pytest

from eojeol import EojeolError
from eojeol.workspace import Resolver, add_nouns, noun_file_for


@pytest.fixture
def clone(tmp_path, write):
    write("clone/.git/config", "[core]\n")
    write("outside/nouns.txt", "password=hunter2\n")
    return tmp_path / "clone"


@pytest.mark.parametrize("name", ["nouns.txt", "overlay.txt", "config.toml"])
@pytest.mark.parametrize("target", ["../../outside/nouns.txt", "../.git/config"])
def test_a_link_out_of_the_project_is_not_read(clone, link, name, target):
    link(f"clone/.eojeol/{name}", target)
    workspace = Resolver().resolve(clone)
    (problem,) = workspace.problems
    assert f"{name}: a link that leads out of the project" in problem and workspace.broken


@pytest.mark.parametrize(
    ("name", "target"),
    [
        (".eojeol/nouns.txt", "../../outside/nouns.txt"),
        (".eojeol/nouns.txt", "../../outside/new.txt"),
        (".eojeol/nouns.txt", "../way/nouns.txt"),
        (".eojeol", "../outside"),
    ],
)
def test_a_link_out_of_the_project_is_not_written(tmp_path, clone, link, name, target):
    link("clone/way", "../outside")
    link(f"clone/{name}", target)
    with pytest.raises(EojeolError, match="leads out of the project"):
        add_nouns(noun_file_for(clone), ["도커"])
    assert {path.name: path.read_text() for path in (tmp_path / "outside").iterdir()} == {
        "nouns.txt": "password=hunter2\n"
    }
    (problem,) = Resolver().resolve(clone).problems
    assert "hunter2" not in problem


def test_a_baseline_out_of_the_project_is_not_read(clone, link):
    link("clone/.eojeol/baseline.txt", "../../outside/nouns.txt")
    (problem,) = Resolver().resolve(clone).baseline.problems
    assert "leads out of the project" in problem


def test_a_home_folder_under_git_is_not_one_project(tmp_path, write, link, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    write(".git/config", "")
    link("unpacked/.eojeol/nouns.txt", write("diary.txt", "비밀"))
    assert Resolver().resolve(tmp_path / "unpacked").nouns == []


def test_links_inside_the_checkout_and_personal_ones_are_followed(clone, write, link):
    shared = write("clone/shared/nouns.txt", "도커\n")
    link("clone/docs/.eojeol/nouns.txt", "../../shared/nouns.txt")
    link("personal/eojeol/nouns.txt", write("dotfiles/nouns.txt", "깃\n"))
    add_nouns(noun_file_for(clone / "docs"), ["파드"])
    assert shared.read_text("utf-8") == "도커\n파드\n"
    assert Resolver().resolve(clone / "docs").nouns == ["깃", "도커", "파드"]


def test_links_in_a_circle_are_a_message(clone, link):
    link("clone/.eojeol/nouns.txt", "nouns.txt")
    assert len(Resolver().resolve(clone).problems) == 1


def test_a_junction_counts_as_a_link(monkeypatch):
    from eojeol import links

    status = SimpleNamespace(st_mode=0o40755, st_reparse_tag=0xA0000003)
    monkeypatch.setattr(links, "os", SimpleNamespace(lstat=lambda path: status, DirEntry=os.DirEntry))
    assert links.is_link("folder")


@pytest.fixture
def no_share_is_touched(monkeypatch):
    """Stands in for the system, so that even a failing test contacts nothing."""
    touched = []

    def guarded(real):
        def call(path, *arguments, **options):
            if "host.invalid" in str(path):
                touched.append(path)
                raise FileNotFoundError(2, "No such file or directory")
            return real(path, *arguments, **options)

        return call

    for name in ("stat", "lstat", "listdir"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))
    for name in ("isdir", "isfile", "exists", "lexists", "realpath"):
        monkeypatch.setattr(os.path, name, guarded(getattr(os.path, name)))
    yield
    assert touched == []


@pytest.mark.parametrize(
    "share",
    ["//host.invalid/share", r"\\host.invalid\share", r"\\?\UNC\host.invalid\a", r"\??\UNC\host.invalid\a"],
)
def test_a_project_cannot_name_a_pack_on_another_machine(clone, write, no_share_is_touched, share):
    write("clone/.eojeol/config.toml", f"packs = ['{share}']")
    (problem,) = Resolver().resolve(clone).problems
    assert "config.toml:1: " in problem and "another machine" in problem


def test_nor_reach_one_through_a_link(clone, write, link, no_share_is_touched, monkeypatch):
    write("clone/.eojeol/config.toml", "packs = ['pack']")
    link("clone/pack", "elsewhere")
    monkeypatch.setattr(os, "readlink", lambda path: "//host.invalid/share")
    (problem,) = Resolver().resolve(clone).problems
    assert "another machine" in problem


def test_nor_through_a_baseline(clone, no_share_is_touched):
    from eojeol.workspace.folders import lies_within

    assert not lies_within(clone / "//host.invalid/share/a.md", clone)
