import ntpath
import os
import random
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest

from eojeol.workspace import patterns
from eojeol.workspace.patterns import Patterns, is_left_out

PIECES = [
    "a",
    "b",
    "ab",
    "*",
    "*",
    "?",
    "/",
    "/",
    "**/",
    "/**",
    "[ab]",
    "[!a]",
    "[a-b]",
    "[[:alpha:]]",
    r"\a",
]


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_patterns_match_what_git_does(tmp_path):
    generator = random.Random(1)
    names = ["a", "b", "ab", "aab", "bab"]
    paths = sorted({"/".join(generator.choices(names, k=generator.randint(1, 4))) for _ in range(80)})
    lines = ["".join(generator.choices(PIECES, k=generator.randint(1, 6))) for _ in range(500)]
    # Git reads a run of stars in two ways, by whether a literal prefix stands before it.
    lines = [line for line in lines if all("**" not in name or name == "**" for name in line.split("/"))]
    for number, line in enumerate(lines):
        (tmp_path / str(number)).mkdir()
        (tmp_path / str(number) / ".gitignore").write_text(line)
    asked = "".join(f"{number}/{path}\n" for number in range(len(lines)) for path in paths)
    subprocess.run(["git", "init", "-q"], check=True)
    command = ["git", "-c", f"core.excludesFile={os.devnull}", "check-ignore", "--stdin"]
    ignored = set(subprocess.run(command, input=asked, capture_output=True, text=True).stdout.split())
    assert 0.1 < len(ignored) / asked.count("\n") < 0.9
    for number, line in enumerate(lines):
        layers = [Patterns(str(tmp_path), [line])]
        for path in paths:
            steps = [tmp_path.joinpath(*path.split("/")[: depth + 1]) for depth in range(path.count("/") + 1)]
            is_ignored = any(is_left_out(layers, str(step), step != steps[-1]) for step in steps)
            assert is_ignored == (f"{number}/{path}" in ignored), (line, path)


@pytest.mark.parametrize(
    ("pattern", "path"),
    [
        ("*a" * 16 + "*b", "a" * 60),
        ("**/a/" * 16 + "b", "a/" * 60 + "a"),
        ("**/*a*a*a*a/" * 9 + "b", "aaaaaaaaa/" * 30),
    ],
)
def test_no_pattern_takes_exponential_time(tmp_path, pattern, path):
    """In a process of its own, since nothing can interrupt a regular expression."""
    program = (
        "import os, sys; from eojeol.workspace.patterns import Patterns\n"
        "print(Patterns(os.getcwd(), [sys.argv[1]]).verdict(os.path.abspath(sys.argv[2]), False))"
    )
    done = subprocess.run([sys.executable, "-c", program, pattern, path], capture_output=True, timeout=60)
    assert done.stdout.strip() == b"None"


@pytest.mark.parametrize(
    ("pattern", "name"),
    [(r"\#a", "#a"), (r"\!a", "!a"), ("a\\ ", "a "), ("a  ", "a"), ("[]]", "]"), ("[a", "[a")],
)
def test_special_characters(pattern, name):
    assert Patterns(os.sep, [pattern]).verdict(os.sep + name, False)


@pytest.mark.parametrize("path", [r"c:\Work\vendor", r"C:\WORK\Vendor"])
def test_on_windows_case_does_not_matter(monkeypatch, path):
    monkeypatch.setattr(patterns, "os", SimpleNamespace(path=ntpath, sep="\\"))
    assert Patterns(r"C:\Work", ["/vendor/"]).verdict(path, True)
