import re

import pytest

from eojeol.cli.main import COMMANDS
from eojeol.cli.terminal import width

HANGUL = re.compile("[가-힣]")
PROGRAMS = [
    ["eojeol"],
    *(["eojeol", name] for name in COMMANDS),
    ["eojeol", "dict", "build"],
    ["hspell"],
    ["addnoun"],
    ["dedt"],
]


@pytest.mark.parametrize("program", PROGRAMS, ids=" ".join)
def test_help_follows_the_language(shell, program):
    korean = shell.run(*program, "--help").out
    _, *sections = korean.split("\n\n")
    entries = [entry for section in sections for entry in re.split(r"\n(?=  \S|    [a-z]+  )", section)]
    assert korean.startswith("사용법: ") and max(map(width, "\n".join(sections).splitlines())) <= 100
    assert [
        entry for entry in entries if not HANGUL.search(entry) and entry.strip() not in ("COMMAND", "ACTION")
    ] == []
    shell.speak_english()
    assert not HANGUL.search(shell.run(*program, "--help").out.replace("하다", ""))


@pytest.mark.parametrize(
    ("arguments", "english", "korean"),
    [
        ("check --nonsense", "unrecognized arguments: --nonsense", "알 수 없는 인자입니다: --nonsense"),
        ("check --format x", "invalid choice: 'x'", "--format: 쓸 수 없는 값입니다: 'x'"),
        ("check --jobs", "expected one argument", "--jobs: 값이 하나 필요합니다"),
        ("check --fix --diff", "not allowed with", "--fix 인자와 함께 쓸 수 없습니다"),
        ("check --diff --format json", "--diff cannot go with --format json", "함께 쓸 수 없습니다"),
        ("check --write-baseline -", "cannot go with standard input", "표준 입력"),
        ("check missing.md", "missing.md: no such file", "missing.md: 그런 파일"),
        ("convert", "arguments are required: --pack", "다음 인자가 필요합니다: --pack"),
    ],
    ids=lambda value: value if value.isascii() else "",
)
def test_errors_follow_the_language(shell, arguments, english, korean):
    assert korean in shell.run("eojeol", *arguments.split()).err
    shell.speak_english()
    done = shell.run("eojeol", *arguments.split())
    assert done.returncode == 2 and english in done.err


def test_a_run_speaks_the_language_of_the_project_that_it_checks(shell):
    shell.write("other/.eojeol/config.toml", 'language = "en"')
    shell.write("other/a.md", "좋은 글이다.\n")
    assert shell.check("other").out == shell.check("other/a.md").out == "Checked 1 file: no problems\n"
