import json
import os

import pytest

WRONG, RIGHT = "봄이 또 됬다.\n", "봄이 또 됐다.\n"


@pytest.mark.parametrize(
    ("cwd", "path", "applied_in"),
    [
        (".", "./docs/a.md", "."),
        (".", "{top}/docs/a.md", "."),
        (".", "docs/../docs//a.md", "."),
        ("docs", "./a.md", "docs"),
        ("src", "../docs", "."),
    ],
)
def test_git_applies_the_diff_however_the_file_was_named(shell, cwd, path, applied_in):
    shell.write("docs/a.md", WRONG)
    shell.write("src/b.md", RIGHT)
    shell.git("init", "-q")
    patch = shell.check("--diff", path.format(top=shell.folder), cwd=cwd).stdout
    shell.git("apply", stdin=patch, cwd=applied_in)
    assert shell.read("docs/a.md") == RIGHT


def test_a_diff_names_odd_files_and_links_as_git_does(shell):
    shell.need_posix("such names")
    names = ['a"\\b.md', "c\td.md", "##[e].md", "real.md"]
    for name in names:
        shell.write(name, WRONG)
    (shell.folder / "link.md").symlink_to("real.md")
    shell.git("apply", stdin=shell.check("--diff", *names[:-1], "link.md").stdout)
    assert [shell.read(name) for name in names] == [RIGHT] * 4


def test_a_diff_has_slashes_and_the_line_ends_of_its_file(shell):
    shell.write("docs/a.md", WRONG.replace("\n", "\r\n"))
    expected = "--- a/docs/a.md\n+++ b/docs/a.md\n@@ -1,1 +1,1 @@\n-봄이 또 됬다.\r\n+봄이 또 됐다.\r\n"
    assert shell.check("--diff", ".").out == expected


@pytest.mark.parametrize("top_is_known_by", [".git", "GITHUB_WORKSPACE"])
def test_code_hosts_get_the_path_from_the_top_of_the_checkout(shell, top_is_known_by):
    shell.write("docs/a.md", WRONG)
    shell.write("b.md", WRONG)
    if top_is_known_by == ".git":
        (shell.folder / ".git").mkdir()
    else:
        shell.env[top_is_known_by] = str(shell.folder)
    github, sarif = (
        shell.check(".", "../b.md", "--format", form, cwd="docs").out for form in ("github", "sarif")
    )
    assert [line.split(",")[0] for line in github.splitlines()] == [
        "::warning file=docs/a.md",
        "::warning file=b.md",
    ]
    locations = (result["locations"][0] for result in json.loads(sarif)["runs"][0]["results"])
    assert [found["physicalLocation"]["artifactLocation"]["uri"] for found in locations] == [
        "docs/a.md",
        "b.md",
    ]
    assert [found["path"] for found in shell.findings(".", cwd="docs")] == ["a.md"]


def test_output_goes_to_a_file_and_the_summary_to_the_screen(shell):
    shell.write("a.md", WRONG)
    done = shell.check(".", "--format", "json", "--output", "report.jsonl")
    assert (done.returncode, done.out) == (1, "파일 1개 검사: 문제 1건, --fix로 1건을 고칠 수 있음\n")
    assert json.loads(shell.read("report.jsonl"))["path"] == "a.md"
    assert shell.check("a.md", "--output", f".{os.sep}a.md").returncode == 2 and shell.read("a.md") == WRONG
