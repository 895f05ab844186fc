import re
import shutil
import subprocess
import unicodedata
from collections import Counter
from pathlib import Path

import pytest

from eojeol import EojeolError, Finding
from eojeol.workspace import Resolver
from eojeol.workspace.baseline import marks_of
from eojeol.workspace.baseline_writing import write_baseline

FIRST, SECOND = "어제는 잘 됬다 하고 말했다.\n\n", "오늘도 일이 됬다 싶어서 책를 읽었다.\n\n"
BASELINE = Path(".eojeol/baseline.txt")


def findings_in(text):
    errors = "|".join(unicodedata.normalize(form, "됬다|책를") for form in ("NFC", "NFD"))
    return [Finding(*found.span(), "spelling", "warning", "") for found in re.finditer(errors, text)]


def documents(scope="."):
    paths = [Path(scope)] if Path(scope).is_file() else sorted(Path(scope).rglob("*.md"))
    return {str(path): path.read_bytes().decode() for path in paths}


def record(scope=".", **options):
    marks = {path: marks_of(text, findings_in(text)) for path, text in documents(scope).items()}
    return write_baseline(marks, [scope], **options)


def new_findings():
    """Each as its file and line."""
    found, taken = [], Counter()
    for path, text in documents().items():
        split = Resolver().resolve(Path(path).parent).baseline.split(path, text, findings_in(text), taken)
        taken += split.borrowed
        found += [(Path(path).as_posix(), text.count("\n", 0, finding.start) + 1) for finding in split.new]
    return found


@pytest.fixture(autouse=True)
def recorded(write):
    write("docs/a.md", FIRST + SECOND)
    write("b.md", "- 됬다\n")
    assert len(new_findings()) == 4
    assert record() == {BASELINE.absolute(): 4}


def test_the_file_is_sorted_text_with_a_version_and_no_line_numbers():
    lines = BASELINE.read_text("utf-8").splitlines()
    assert lines[0] == "# eojeol baseline, format 1"
    assert lines[3:] == [
        "b.md\t됬다\t\t\tspelling",
        "docs/a.md\t됬다\t일이\t싶어서\tspelling",
        "docs/a.md\t됬다\t잘\t하고\tspelling",
        "docs/a.md\t책를\t싶어서\t읽었다\tspelling",
    ]


@pytest.mark.parametrize(
    "files",
    [
        {},
        {"docs/a.md": "# 제목\n\n" + SECOND + FIRST},
        {"docs/a.md": (FIRST + SECOND).replace("됬다 ", "됬다\n")},
        {"docs/a.md": (FIRST + SECOND).replace("잘", "아주").replace("책를", "**책를**")},
        {"docs/a.md": unicodedata.normalize("NFD", FIRST + SECOND).replace("\n", "\r\n")},
        {"docs/a.md": None, "새 폴더/새 이름.md": SECOND + FIRST},
        {"docs/a.md": FIRST, "b.md": SECOND + "- 됬다\n"},
        {"docs/a.md": "- 됬다\n", "b.md": FIRST + SECOND},
    ],
)
def test_old_findings_stay_known_when_text_moves(write, files):
    for name, text in files.items():
        Path(name).unlink() if text is None else write(name, text)
    assert new_findings() == []


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"docs/a.md": "새로 됬다 한다.\n" + FIRST + SECOND}, ("docs/a.md", 1)),
        ({"docs/a.md": "잘 됬다 싶어서.\n" + FIRST + SECOND}, ("docs/a.md", 1)),
        ({"docs/a.md": FIRST + SECOND + FIRST}, ("docs/a.md", 5)),
        ({"docs/a.md": "새로 됬다 한다.\n" + SECOND}, ("docs/a.md", 1)),
        ({"c.md": FIRST}, ("c.md", 1)),
        ({"docs/a.md": None, "c.md": FIRST + SECOND + "새로 됬다 한다."}, ("c.md", 5)),
        ({"docs/a.md": None, "c.md": FIRST + SECOND, "d.md": FIRST}, ("d.md", 1)),
    ],
)
def test_a_new_copy_of_an_old_error_is_new(write, files, expected):
    for name, text in files.items():
        Path(name).unlink() if text is None else write(name, text)
    assert new_findings() == [expected]


@pytest.mark.parametrize("marked", ["잘 됬다", "됬다 하고", "됬"])
def test_an_entry_holds_when_a_later_release_marks_more_or_less(marked):
    text = FIRST + SECOND
    start = text.index(marked)
    findings = [
        Finding(at, at + len(word), "spelling", "warning", "")
        for at, word in [(start, marked), (0, "어제는")]
    ]
    split = Resolver().resolve(Path("docs")).baseline.split("docs/a.md", text, findings)
    assert (split.known, split.new) == (findings[:1], findings[1:])


def test_writing_for_a_part_keeps_the_rest_and_drops_what_is_gone(write):
    Path("docs/a.md").unlink()
    write("docs/c.md", FIRST)
    record("docs")
    assert [line.split("\t")[0] for line in BASELINE.read_text("utf-8").splitlines()[3:]] == [
        "b.md",
        "docs/c.md",
    ]


def test_a_file_that_was_not_checked_keeps_its_entries():
    before = BASELINE.read_bytes()
    write_baseline({"b.md": marks_of("- 됬다", findings_in("- 됬다"))}, ["."])
    assert BASELINE.read_bytes() == before


def test_a_folder_with_a_baseline_of_its_own_keeps_it(write):
    write("docs/.eojeol/baseline.txt", "")
    assert list(record().values()) == [1, 3] and new_findings() == []


@pytest.mark.parametrize("name", ["#1.md", "100%0041.md", "=======.md"])
def test_an_odd_name_survives(write, name):
    write(name, "새로 됬다 한다.")
    record()
    assert new_findings() == [] and Resolver().resolve(Path()).baseline.problems == ()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("<<<<<<< HEAD", "merge conflict"),
        ("a.md 됬다", "expected 5 fields"),
        ("a.md\t\t\t\tspelling", "marked text is missing"),
        ("../a.md\t됬다\t\t\tspelling", "not inside the project"),
        ("/a.md\t됬다\t\t\tspelling", "not inside the project"),
    ],
)
def test_a_damaged_line_is_named_and_the_rest_applies(write, line, cause):
    lines = BASELINE.read_text("utf-8").splitlines()
    write(BASELINE, "\r\n".join([*lines[:4], line, *lines[4:]]))
    (problem,) = Resolver().resolve(Path()).baseline.problems
    assert "baseline.txt:5: " in problem and cause in problem
    assert new_findings() == []
    record()
    assert BASELINE.read_text("utf-8").splitlines() == lines


def test_a_newer_format_is_neither_believed_nor_overwritten(write):
    write(BASELINE, BASELINE.read_text("utf-8").replace("format 1", "format 2"))
    (problem,) = Resolver().resolve(Path()).baseline.problems
    assert "baseline.txt:1: " in problem and "upgrade eojeol" in problem
    with pytest.raises(EojeolError, match="upgrade eojeol"):
        record()


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_two_branches_that_each_mend_a_file_merge(write):
    base = write("base.txt", BASELINE.read_bytes())
    write("b.md", "- 됐다\n")
    record()
    ours = write("ours.txt", BASELINE.read_bytes())
    write("b.md", "- 됬다\n")
    write("docs/a.md", "# 제목\n\n" + SECOND.replace("책를 읽었다", "") + FIRST)
    record()
    subprocess.run(["git", "merge-file", BASELINE, base, ours], check=True)
    assert len(BASELINE.read_text("utf-8").splitlines()[3:]) == 2
