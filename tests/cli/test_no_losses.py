"""Nothing that writes may cost the user a file, an entry or a terminal."""

import os
import signal

import pytest

from eojeol.cli.check.formats import FORMATS

WRONG = "봄이 또 됬다.\n"
BROKEN = {
    "a missing comma": ("config.toml", 'exclude = ["vendor/" "a.md"]'),
    "exclude = false": ("config.toml", "exclude = false"),
    "allow = 0": ("config.toml", "allow = 0"),
    "an empty switch": ("config.toml", 'unsafe-fixes = ""'),
    "a missing glossary": ("config.toml", 'glossaries = ["terms.csv"]'),
    "a missing shared file": ("config.toml", 'extend = "team.toml"'),
    "an unreadable noun": ("nouns.txt", "쿠버네티스\n".encode() + b"\xff\xff\n"),
    "a conflict in the baseline": ("baseline.txt", "<<<<<<< HEAD\n"),
}


@pytest.mark.parametrize("case", BROKEN)
def test_broken_settings_are_reported_and_nothing_is_fixed(here, case):
    name, content = BROKEN[case]
    here.write(f"docs/.eojeol/{name}", content)
    for path in ("docs/a.md", "b.md"):
        here.write(path, WRONG)
    done = here.check("--fix", ".")
    assert (done.returncode, here.read("docs/a.md"), here.read("b.md")) == (2, WRONG, "봄이 또 됐다.\n")
    assert f"{name}:" in done.err and "a.md:1:" in done.out and "[--fix]" not in done.out
    assert "1 file not changed until the settings are mended" in done.out


def test_nor_is_a_baseline_written_or_a_question_asked(here):
    here.write(".eojeol/config.toml", BROKEN["a missing comma"][1])
    here.write("a.md", WRONG)
    assert here.check("--write-baseline", ".").returncode == 2
    assert not (here.folder / ".eojeol/baseline.txt").exists()
    assert here.run("eojeol", "check", "--fix", stdin=WRONG).out == WRONG
    said = here.terminal("eojeol", "check", "--interactive").read()
    assert "not changed until" in said and "[y]" not in said


@pytest.mark.parametrize("name", ["a.md", "notes", "page.html", "data.json", "mine.patch"])
def test_a_report_never_replaces_a_document(here, name):
    text = "--- a/x\n+++ b/x\n" if name.endswith(".patch") else WRONG
    here.write(name, text)
    here.write("b.md", WRONG)
    done = here.check("--format", "html", "--output", name, "b.md")
    assert (done.returncode, here.read(name)) == (2, text) and name in done.err


@pytest.mark.parametrize("text", [WRONG + "\n뷁쀍퉭스를 만났다.\n", "좋은 글이다.\n"])
@pytest.mark.parametrize(
    "flags",
    [
        *(f"--format={name}" for name in FORMATS),
        "--color=always",
        "--diff",
        "--list-unknown",
        "--explain",
        "--explain --format=json",
        "--statistics",
        "--statistics --format=json",
    ],
)
def test_a_report_replaces_an_earlier_one(here, flags, text):
    here.write("a.md", text)
    first, second = (here.check(*flags.split(), "--output", "report", "a.md") for _ in range(2))
    assert first == second and second.returncode != 2


@pytest.mark.parametrize("name", [".eojeol/nouns.txt", "../home/eojeol/nouns.txt", "ours.txt"])
def test_a_list_of_unknown_nouns_is_not_replaced_once_it_is_a_noun_file(here, name):
    here.write("a.md", "뷁쀍퉭스를 만났다.\n")
    here.write("ours.txt", "")
    here.write(name, "")
    runs = [here.check("--list-unknown", "--nouns=ours.txt", "--output", name, "a.md") for _ in range(2)]
    assert ([done.returncode for done in runs], here.read(name)) == ([0, 2], "뷁쀍퉭스  # 1\n")


def test_the_baseline_keeps_the_entries_of_files_that_were_skipped(here):
    for name in ("ignored.md", "excluded.md", "named.xyz", "gone.md", "mended.md"):
        here.write(name, WRONG)
    here.check("--write-baseline", ".", "named.xyz")
    here.write(".gitignore", "ignored.md\n")
    here.write(".eojeol/config.toml", 'exclude = ["excluded.md"]')
    here.write("mended.md", "봄이 또 됐다.\n")
    (here.folder / "gone.md").unlink()
    here.check("--write-baseline", ".")
    entries = here.read(".eojeol/baseline.txt").splitlines()[3:]
    assert [entry.split("\t")[0] for entry in entries] == ["excluded.md", "ignored.md", "named.xyz"]


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_at_the_prompt_gives_the_terminal_back(here, name):
    here.write("a.md", WRONG)
    terminal = here.terminal("eojeol", "check", "--interactive")
    terminal.expect_exact("left in this file) > ")
    assert not terminal.getecho()
    terminal.kill(getattr(signal, name))
    assert "Traceback" not in terminal.read() and terminal.getecho()
    terminal.close()
    assert terminal.signalstatus == getattr(signal, name)


def test_a_signal_during_a_write_leaves_no_temporary_file(here):
    here.need_posix("SIGHUP")
    here.write("a.md", WRONG)
    script = """
import os, signal, sys, time
from eojeol.cli.main import main
signal.signal(signal.SIGHUP, signal.SIG_DFL)
os.fsync = lambda _: (os.kill(os.getpid(), signal.SIGHUP), time.sleep(60))
sys.exit(main(["check", "--fix", "a.md"]))
"""
    assert here.python(script).returncode == -signal.SIGHUP
    assert (os.listdir(here.folder), here.read("a.md")) == (["a.md"], WRONG)
