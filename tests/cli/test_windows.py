"""What is peculiar to Windows. `make test-windows` runs these under Wine."""

import os
import subprocess
import sys

import pytest

from eojeol.cli.streams import has_lost_its_hangul
from eojeol.cli.wildcards import expanded

WRONG = "봄이 또 됬다.\n"
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows does this")


@pytest.mark.parametrize(
    ("pattern", "names"),
    [
        ("*.md", ["[a].md", "b.md"]),
        ("[a]*", ["[a].md"]),
        ("**/?.md", ["b.md", "docs/c.md"]),
        ("*.none", ["*.none"]),
        ('docs"', ["docs"]),
    ],
)
def test_wildcards(shell, monkeypatch, pattern, names):
    for name in ("[a].md", "b.md", "docs/c.md"):
        shell.write(name, WRONG)
    monkeypatch.chdir(shell.folder)
    assert [name.replace(os.sep, "/") for name in expanded(pattern)] == names


@on_windows
def test_check_and_hspell_expand_wildcards(shell):
    shell.write("a.md", WRONG)
    shell.write("b.md", WRONG)
    assert shell.paths("*.md") == ["a.md", "b.md"]
    assert shell.run("hspell", "*.md").out == "됬다.\n됬다.\n"


@pytest.mark.parametrize("text", [WRONG, "됬다", "안녕하세요", "# 제목 하나", "API를 쓰는 법"])
def test_hangul_that_became_question_marks_is_noticed(text):
    assert has_lost_its_hangul(text.encode("ascii", "replace").decode() + "\r\n")


@pytest.mark.parametrize("text", ["", "Why? What???", "x = a ?? b ? c : d", "values (?, ?, ?)", "뭐 ??? ???"])
def test_question_marks_that_were_meant_are_not(text):
    assert not has_lost_its_hangul(text)


@on_windows
def test_what_windows_powershell_pipes_is_refused(shell):
    done = shell.check(stdin=WRONG.encode("ascii", "replace"))
    assert done.returncode == 2 and "$OutputEncoding" in done.err and "문제 없음" not in done.out


def test_the_null_device_is_no_terminal(shell):
    shell.write("a.md", WRONG)
    script = """
import os, sys
from eojeol.cli.check import progress
from eojeol.cli.main import main
progress._DELAY = 0
os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
sys.exit(main(["check", "."]))
"""
    done = shell.python(script)
    assert done.returncode == 1 and "파일 1개 검사" in done.out


def test_a_closed_pipe_ends_a_run_quietly(shell):
    shell.write("a.md", (WRONG + "\n") * 1000)
    with shell.start("eojeol", "check", ".") as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@on_windows
def test_a_junction_is_not_followed(shell, tmp_path):
    (tmp_path / "outside").mkdir()
    (tmp_path / "outside" / "b.md").write_text(WRONG, encoding="utf-8")
    shell.write("a.md", WRONG)
    subprocess.run(
        ["cmd", "/c", "mklink", "/J", shell.folder / "link", tmp_path / "outside"], capture_output=True
    )
    if not (shell.folder / "link" / "b.md").exists():
        pytest.skip("this Wine makes no junctions")
    assert shell.paths(".") == ["a.md"]


@on_windows
def test_the_console_is_asked_to_obey_colour_codes(shell):
    script = """
import ctypes, msvcrt, sys
from eojeol.cli.terminal import wants_color
kernel, mode = ctypes.WinDLL("kernel32"), ctypes.c_ulong()
kernel.AllocConsole()
try:
    console = open("CONOUT$", "r+")
except OSError:
    sys.exit(3)
handle = ctypes.c_void_p(msvcrt.get_osfhandle(console.fileno()))
kernel.SetConsoleMode(handle, 3)
colours = wants_color("auto", console)
kernel.GetConsoleMode(handle, ctypes.byref(mode))
sys.exit(colours != bool(mode.value & 4))
"""
    done = shell.python(script)
    if done.returncode == 3:
        pytest.skip("there is no console")
    assert done.returncode == 0, done.err
