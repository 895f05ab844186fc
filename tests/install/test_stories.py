"""CI skips a slow story only if it has passed on the very files that it covers."""

import re
import shutil
import subprocess
import sys

import pytest
from release.project import ROOT
from release.stories import RECORD, STORIES, read_stories, run_stories

pytestmark = pytest.mark.skipif(
    sys.platform == "win32" or not shutil.which("make") or not (ROOT / ".git").exists(),
    reason="the stories run under make, in a clone",
)
FILES = {
    ".gitignore": "*.log\n",
    "Makefile": "slow:\n\t@echo ran >>runs.log; sh story.sh\n",
    "story.sh": "true\n",
    "code/a.py": "a = 1\n",
    "code/notes.md": "notes\n",
    "tests/slow/story.py": "from tests.server import client\n",
    "tests/server/client.py": "import release.steps\n",
    "tests/server/other.py": "",
    "release/steps.py": "",
    "../shared/eval/text.txt": "text\n",
    STORIES: """
        groups.always = ["Makefile"]
        stories.slow = {covers = ["code", ":!*.md", "tests/slow"], shared = "eval"}
    """,
}


def write(root, name, text):
    (root / name).parent.mkdir(parents=True, exist_ok=True)
    (root / name).write_text(text)


def runs_in(root, *, everything=False, without=(), passes=True):
    (root / "runs.log").unlink(missing_ok=True)
    assert run_stories(root, everything=everything, without=list(without)) == passes
    return (root / "runs.log").exists()


@pytest.fixture
def root(tmp_path, monkeypatch):
    """A repository whose one story has passed."""
    monkeypatch.delenv("SHARED", raising=False)
    root = tmp_path / "clone"
    root.mkdir()
    for name, text in FILES.items():
        write(root, name, text)
    for command in (["init", "--quiet"], ["add", "."]):
        subprocess.run(["git", *command], cwd=root, check=True)
    assert runs_in(root)
    return root


def test_a_copy_elsewhere_skips_it_and_says_why(root, capsys):
    assert not runs_in(shutil.copytree(root, root.with_name("copy")))
    assert re.search(r"slow +skipped: .* as when it last passed", capsys.readouterr().out)
    assert runs_in(root, everything=True)


@pytest.mark.parametrize(
    ("name", "is_covered"),
    [
        ("code/a.py", True),
        ("code/new.py", True),
        ("Makefile", True),
        ("tests/server/client.py", True),
        ("release/steps.py", True),
        ("../shared/eval/text.txt", True),
        ("code/notes.md", False),
        ("code/ignored.log", False),
        ("tests/server/other.py", False),
    ],
)
def test_it_runs_once_after_an_edit_to_what_it_covers(root, name, is_covered):
    write(root, name, FILES.get(name, "") + "# edited\n")
    assert (runs_in(root), runs_in(root)) == (is_covered, False)


@pytest.mark.parametrize("change", ["rm code/a.py", "mv code/a.py code/b.py", "chmod +x code/a.py"])
def test_a_name_and_a_mode_count_too(root, change):
    subprocess.run(change.split(), cwd=root, check=True)
    assert runs_in(root)


@pytest.mark.parametrize(("script", "passes"), [("false", False), ("echo 'a = 3' >code/a.py", True)])
def test_neither_a_failure_nor_a_pass_on_moving_files_is_recorded(root, script, passes):
    before = (root / RECORD).read_text()
    write(root, "story.sh", script)
    write(root, "code/a.py", "a = 2\n")
    assert runs_in(root, passes=passes)
    assert (root / RECORD).read_text() == before


def test_a_failure_takes_back_an_earlier_pass(root):
    write(root, "story.sh", "false")
    assert runs_in(root, everything=True, passes=False)
    assert runs_in(root, passes=False)


def test_one_that_is_left_out_stays_due(root):
    write(root, "code/a.py", "a = 2\n")
    assert (runs_in(root, without=["slow"]), runs_in(root)) == (False, True)


def test_a_story_is_run_whole(root, monkeypatch):
    monkeypatch.setenv("STORY", "one part")
    write(root, "story.sh", 'test -z "$STORY"')
    assert runs_in(root, everything=True)


def test_the_projects_table_names_only_what_exists_and_covers_every_story():
    stories = read_stories(ROOT)
    for spec in {spec.removeprefix(":!") for story in stories for spec in story.pathspecs}:
        assert subprocess.check_output(["git", "ls-files", "--", spec], cwd=ROOT), spec
    covered = {story.target: story.files() for story in stories}
    for story in stories:
        (recipe,) = (
            file for file in ROOT.glob("tests/*/*.mk") if f"\n{story.target}:" in file.read_text("utf-8")
        )
        assert recipe in covered[story.target]
    assert set(ROOT.glob("tests/*/*_story.py")) <= set().union(*covered.values())
