import os
import random
import subprocess

import pytest

from eojeol.cli.check.files.walking import find_targets
from eojeol.workspace import Resolver

WRONG = "봄이 또 됬다.\n"
FOLDERS = ["", "a/", "b/", "a/a/", "a/b/", "b/a/"]
PATTERNS = "* a a/ /a b/ *.md x.md /x.md a/* a/** **/b a/b a/b/ a/x.md */ **/a/y.md */x.md [x].md".split()  # noqa: SIM905


def test_a_walk_ignores_what_git_does(shell, tmp_path, monkeypatch):
    shell.need("git")
    monkeypatch.chdir(tmp_path)
    subprocess.run(["git", "init", "-q"], check=True)
    for folder in FOLDERS:
        (tmp_path / folder).mkdir(exist_ok=True)
        for name in ("x.md", "y.md"):
            (tmp_path / folder / name).touch()
    generator, workspace = random.Random(1), Resolver().resolve(None)
    for _ in range(200):
        rules = {
            folder: [generator.choice(("", "!")) + line for line in generator.sample(PATTERNS, k=3)]
            for folder in FOLDERS[:2]
        }
        for folder, lines in rules.items():
            (tmp_path / folder / ".gitignore").write_text("\n".join(lines))
        command = [
            "git",
            "-c",
            f"core.excludesFile={os.devnull}",
            "ls-files",
            "-o",
            "--exclude-standard",
            "*.md",
        ]
        expected = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
        targets = find_targets(["."], lambda _: workspace)
        assert (
            sorted(found.path.replace(os.sep, "/") for found in targets if not found.skipped) == expected
        ), rules


@pytest.mark.parametrize("encoding", ["cp949", "utf-16", "utf-8-sig"])
def test_a_gitignore_applies_however_it_was_saved(shell, encoding):
    shell.write(".gitignore", "# 올리지 않는 글\r\n초안/\r\n*.tmp.md\r\n".encode(encoding))
    for name in ("초안/a.md", "b.tmp.md", "c.md"):
        shell.write(name, WRONG)
    assert shell.paths(".") == ["c.md"]


def test_the_ignore_files_above_a_folder_apply_up_to_the_top_of_the_checkout(shell):
    shell.write(".gitignore", "outside.md\n")
    shell.write("top/.git/info/exclude", "private.md\nkept.md\n")
    shell.write("top/.gitignore", "draft*.md\n!kept.md\n")
    shell.write("top/a/.gitignore", "!draft2.md\n")
    for name in ("outside", "private", "kept", "draft1", "draft2"):
        shell.write(f"top/a/b/{name}.md", WRONG)
    assert shell.paths(".", cwd="top/a/b") == ["draft2.md", "kept.md", "outside.md"]


def test_a_gitignore_in_no_known_encoding_keeps_its_plain_patterns(shell):
    shell.write(".gitignore", "# café\nb.md\n".encode("latin-1"))
    shell.write("a.md", WRONG)
    shell.write("b.md", WRONG)
    assert shell.paths(".") == ["a.md"]


def test_the_summary_counts_what_was_skipped_and_says_what_to_do(shell):
    shell.speak_english()
    shell.write(".gitignore", "*.o\n")
    for name in ("a.png", "b.PNG", "c.doc", "ignored.o", "binary.md"):
        shell.write(name, b"\0\1\2")
    shell.write("good.md", "좋은 글이다.\n")
    assert shell.check(".").out.splitlines() == [
        "Skipped 5 files: .doc 1, .png 2, no extension 1, .md 1",
        ".doc cannot be read; save it as .docx",
        "Checked 1 file: no problems",
    ]


@pytest.mark.parametrize("flags", [[], ["--format", "json"], ["--format", "github"], ["--list-unknown"]])
def test_a_run_that_checked_nothing_says_so(shell, flags):
    shell.write("a.xyz", WRONG)
    done = shell.check(".", *flags)
    said, other = (done.err, done.out) if flags else (done.out, done.err)
    assert (said, other, done.returncode) == ("건너뛴 파일 1개: .xyz 1\n검사한 파일 없음\n", "", 0)


def test_a_named_file_that_the_settings_exclude_is_counted(shell):
    shell.write(".eojeol/config.toml", 'language = "en"\nexclude = ["a.md"]')
    shell.write("a.md", WRONG)
    expected = "No file was checked: 1 file excluded by the settings\n"
    assert shell.check("a.md").out == shell.check("--stdin-filename", "a.md", stdin=WRONG).out == expected


def test_syntax_takes_every_text_file_of_a_folder(shell):
    for name in ("a.xyz", "b", "-", ".hidden"):
        shell.write(name, f"`됬다` {WRONG}")
    shell.write("picture.png", b"\x89PNG\0\0")
    assert shell.paths(".", "--syntax", "markdown") == ["./-", "a.xyz", "b"]


def test_a_doubled_slash_keeps_a_folder_relative(shell):
    shell.write("docs/a.md", WRONG)
    assert shell.paths(".//docs") == ["docs/a.md"]


def test_a_tracked_file_is_checked_though_a_pattern_matches_it(here):
    for name in ("kept.md", "build/deep/kept.md"):
        here.write(name, WRONG)
    here.commit()
    here.write(".gitignore", "*.md\nbuild/\n!again.md\n")
    for name in ("new.md", "build/again.md", "build/deep/new.txt"):
        here.write(name, WRONG)
    assert here.paths(".") == ["kept.md", "build/deep/kept.md"]
