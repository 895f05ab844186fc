import json
import os
import signal
import sys
import threading
import unicodedata

import pytest

from eojeol.workspace import SIZE_LIMIT

WRONG = "봄이 또 됬다.\n"
RIGHT = "봄이 또 됐다.\n"
UNKNOWN = "뷁쀍퉭스를 만났다.\n"


def test_json_has_the_place_and_the_fix(shell):
    shell.write("a.md", "# 제목\n\n😀 민족의 슬기 를 모아\n")
    (finding,) = shell.findings("a.md")
    assert finding.pop("message") and finding.pop("suggestions")[0] == "슬기를"
    assert finding.pop("rule") and 0 < finding.pop("confidence") <= 1
    place = {"path": "a.md", "line": 3, "column": 7, "end_line": 3, "end_column": 11}
    assert finding == place | {"code": "extra-space", "severity": "warning", "certain": True, "fixable": True}


@pytest.mark.parametrize(("text", "status"), [(RIGHT, 0), (UNKNOWN, 0), (WRONG, 1), ("", 0)])
def test_only_an_underlined_finding_fails_the_check(shell, text, status):
    assert shell.run("eojeol", "check", stdin=text).returncode == status


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_carets_line_up_under_wide_characters(shell, form):
    lines = shell.run("eojeol", "check", stdin=unicodedata.normalize(form, "ok\t일이 됬다.")).out.splitlines()
    assert lines[1] == "   1 | ok 일이 됬다."
    assert lines[2].startswith("     |         ^^^^ → 됐다")
    assert lines[3].startswith("파일 1개 검사: 문제 1건")


def test_a_person_is_shown_a_fix_with_no_markup_but_with_its_code(shell):
    assert " → 슬기를" in shell.check(stdin="민족의 **슬기** 를 모아").out
    assert "\ufffc" not in shell.check("--format", "github", stdin="값을 `name` 에서 읽는다.").out


def test_a_long_line_is_cut_around_the_finding(shell):
    lines = shell.run("eojeol", "check", stdin="a " * 500 + WRONG.strip() + " b" * 500).out.splitlines()
    assert "됬다" in lines[1] and len(lines[1]) < 80


def test_colour_is_for_terminals_unless_no_color_is_set(shell):
    shell.write("a.md", WRONG)
    assert "\x1b[33m" in shell.terminal("eojeol", "check", "a.md").read()
    assert "\x1b[33m" not in shell.terminal("eojeol", "check", "a.md", NO_COLOR="1").read()
    assert "\x1b" not in shell.run("eojeol", "check", "a.md").out


def test_a_slow_job_shows_progress_on_a_terminal_and_erases_it(shell):
    shell.need_posix("FIFO")
    os.mkfifo(shell.folder / "slow.md")
    writer = shell.start("sh", "-c", "exec 3> slow.md; sleep 0.7")
    output = shell.terminal("eojeol", "check", "slow.md").read()
    writer.communicate()
    assert "\r\x1b[K[1] slow.md\r\x1b[K" in output


@pytest.mark.parametrize(
    ("encoding", "newline", "form", "space", "flags"),
    [
        ("utf-8-sig", "\r\n", "NFC", " ", []),
        ("utf-16", "\r\n", "NFC", " ", []),
        ("utf-16-be", "\n", "NFC", " ", []),
        ("cp949", "\r", "NFC", "\u3000", []),
        ("johab", "\n", "NFC", " ", ["--encoding", "johab"]),
        ("utf-8", "\n", "NFD", "\xa0", []),
    ],
)
def test_a_file_as_people_save_it_is_checked_and_fixed_like_a_clean_one(
    shell, encoding, newline, form, space, flags
):
    def saved(text):
        return (
            unicodedata.normalize(form, text)
            .replace("\n", newline)
            .replace("또 ", f"또{space}")
            .encode(encoding)
        )

    def essence(findings):
        return [(finding["line"], finding["code"], finding["suggestions"]) for finding in findings]

    text, nouns = f"우리는 오늘 학교에서 {UNKNOWN}\n{WRONG}", "# 우리 회사에서 쓰는 말\n뷁쀍퉭스\n"
    shell.write("clean.md", text)
    shell.write("clean.nouns", nouns)
    path = shell.write("saved.md", saved(text))
    shell.write("saved.nouns", saved(nouns))
    expected = essence(shell.findings("clean.md", "--nouns", "clean.nouns"))
    assert [line for line, *_ in expected] == [3]
    assert essence(shell.findings("saved.md", "--nouns", "saved.nouns", *flags)) == expected
    shell.write(".eojeol/nouns.txt", saved(nouns))
    assert essence(shell.findings("saved.md", *flags)) == expected
    shell.run("eojeol", "check", "--fix", "saved.md", *flags)
    assert path.read_bytes() == saved(text.replace(WRONG, RIGHT))


def test_korean_file_names_survive_a_c_locale(shell):
    if sys.platform != "linux":
        pytest.skip("only Linux lets a name be any bytes")
    shell.write("문서/안내.md", WRONG)
    shell.write(os.fsdecode("옛날.md".encode("cp949")), WRONG)
    assert shell.paths(".", LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0") == [
        "옛날.md",
        "문서/안내.md",
    ]


def test_each_bad_file_gets_one_line_and_the_rest_are_checked(shell):
    shell.speak_english()
    shell.write("binary.md", b"\x89PNG\0\0\0\r")
    shell.write("latin.md", "café au lait".encode("latin-1"))
    shell.write("huge.md", b"a" * (SIZE_LIMIT + 1))
    shell.write("good.md", WRONG)
    done = shell.run(
        "eojeol", "check", "missing.md", "binary.md", "--jobs=1", "latin.md", "huge.md", "good.md"
    )
    causes = [
        "missing.md: no such file",
        "binary.md: a binary",
        "latin.md: not valid",
        "huge.md: larger than",
    ]
    for line, cause in zip(done.err.splitlines(), causes, strict=True):
        assert line.startswith(f"eojeol: {cause}")
    assert done.returncode == 2 and "good.md:1:" in done.out


@pytest.mark.parametrize(
    "flags", [["--encoding", "rot13"], ["--jobs", "0"], ["--pack", "nowhere"], ["--nouns", "nowhere"]]
)
def test_a_bad_option_is_named(shell, flags):
    done = shell.run("eojeol", "check", *flags, stdin=WRONG)
    assert (done.returncode, done.out) == (2, "")
    assert flags[1] in done.err.splitlines()[-1] and "Traceback" not in done.err


def test_a_walk_honours_gitignore_and_the_config(shell):
    (shell.folder / ".git").mkdir()
    shell.write(".gitignore", "build/\n*.gen.md\n")
    shell.write("docs/.gitignore", "!keep.gen.md\n")
    shell.write(".eojeol/config.toml", 'exclude = ["docs/old"]')
    kept = ["a.md", ".github/b.md", "docs/c.txt", "docs/keep.gen.md"]
    for name in [*kept, "build/d.md", "docs/e.gen.md", "docs/old/f.md", "g.unknown", "node_modules/h.md"]:
        shell.write(name, WRONG)
    shell.write("binary.md", b"\0\1\2")
    if os.name == "posix":
        (shell.folder / "loop").symlink_to(".")
    assert shell.paths() == kept
    assert shell.paths(".", cwd="docs") == ["c.txt", "keep.gen.md"]
    assert shell.paths("build", "g.unknown", "docs/old/f.md") == ["build/d.md", "g.unknown"]
    assert shell.paths("docs/c.txt", "docs", "./docs/c.txt") == ["docs/c.txt", "docs/keep.gen.md"]


def test_workspace_problems_are_reported_once(shell):
    shell.write(".eojeol/nouns.txt", "나쁜,줄\n뷁쀍퉭스\n")
    shell.write("a.md", UNKNOWN)
    shell.write("sub/b.md", UNKNOWN)
    done = shell.run("eojeol", "check", ".", "--format", "json")
    assert (done.returncode, done.out, done.err.count("nouns.txt:1: ")) == (0, "", 1)
    shell.write(".eojeol/config.toml", "language = ")
    assert shell.run("eojeol", "check", ".").returncode == 2


def test_standard_input_can_stand_for_a_file(shell):
    shell.write("src/.eojeol/config.toml", 'severity = {spelling = "error"}')
    (finding,) = shell.findings("--stdin-filename", "src/a.py", stdin=f"됬다 = 1  # {WRONG}")
    assert (finding["path"], finding["column"], finding["severity"]) == ("src/a.py", 16, "error")


@pytest.mark.parametrize("form", ["text", "sarif"])
def test_several_processes_print_what_one_does(shell, form):
    for number in range(70):
        shell.write(f"{number % 3}/{number}.md", (RIGHT + "\n") * number + WRONG)
    shell.write("1/large.md", ((RIGHT + "\n") * 1000 + WRONG + "\n" + UNKNOWN + "\n") * 11)
    one, two = (shell.run("eojeol", "check", ".", "--format", form, "--jobs", jobs) for jobs in "12")
    assert one.out.count("됐다") > 80 and one.returncode == 1
    assert (two.out, two.err, two.returncode) == (one.out, "", 1)


def test_fix_keeps_mode_and_links_and_a_second_fix_changes_nothing(shell):
    shell.need_posix("modes, and links for everyone")
    path = shell.write("real.md", f"{WRONG}\n**책**를 읽고 `됬다`를 본다.\n\n{UNKNOWN}")
    path.chmod(0o640)
    (shell.folder / "link.md").symlink_to("real.md")
    assert shell.run("eojeol", "check", "--fix", "link.md").returncode == 0
    assert shell.read("real.md") == f"{RIGHT}\n**책**을 읽고 `됬다`를 본다.\n\n{UNKNOWN}"
    before = path.stat()
    assert (shell.folder / "link.md").is_symlink() and before.st_mode & 0o777 == 0o640
    shell.run("eojeol", "check", "--fix", ".")
    assert (path.stat().st_ino, path.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


def test_fix_is_a_filter_on_standard_input(shell):
    assert shell.run("eojeol", "check", "--fix", stdin=WRONG.encode("cp949")).stdout == RIGHT.encode("cp949")
    assert shell.run("eojeol", "check", "--fix", stdin=RIGHT).out == RIGHT


def test_git_applies_the_diff(shell):
    text = "\ufeff" + (WRONG + "\n" + "좋은 글이다.\n" * 8 + "\n").replace("\n", "\r\n") + WRONG.strip()
    shell.write("문서 1.md", text)
    done = shell.run("eojeol", "check", "--diff", ".")
    assert done.returncode == 1 and shell.read("문서 1.md") == text
    shell.git("apply", stdin=done.stdout)
    assert shell.read("문서 1.md") == text.replace("됬", "됐")


def test_unknown_nouns_are_listed_by_frequency_for_addnoun(shell):
    shell.write("a.md", UNKNOWN + "퉭쀍뷁스가 왔다.\n" + WRONG)
    shell.write("b.md", "퉭쀍뷁스에서 왔다.\n")
    listed = shell.run("eojeol", "check", "--list-unknown", ".")
    assert (listed.returncode, listed.out) == (0, "퉭쀍뷁스  # 2\n뷁쀍퉭스  # 1\n")
    shell.run("addnoun", stdin=listed.out)
    assert [finding["code"] for finding in shell.findings(".")] == ["spelling"]


HOSTILE = "a,b:c%\n::error::x\x1b[2J\u2028.md"


def test_names_and_text_cannot_break_out_of_any_format(shell):
    shell.need_posix("such names")
    shell.write(HOSTILE, "\x1b[2J\x9b\u202e " + WRONG)
    outputs = {
        form: shell.run("eojeol", "check", "--format", form).out for form in ("text", "github", "json")
    }
    assert not set("".join(outputs.values())) & set("\x1b\x9b\u202e\u2028")
    assert [len(output.splitlines()) for output in outputs.values()] == [4, 1, 1]
    assert outputs["github"].startswith("::warning file=a%2Cb%3Ac%25%0A%3A%3Aerror%3A%3Ax")
    assert json.loads(outputs["json"])["path"] == HOSTILE


def test_sarif_holds_results_fixes_and_failures(shell):
    shell.write("문서 #1.md", WRONG)
    done = shell.run("eojeol", "check", "--format", "sarif", "문서 #1.md", "missing.md")
    log = json.loads(done.out)
    (run,) = log["runs"]
    (result,) = run["results"]
    assert (log["version"], run["columnKind"], done.returncode) == ("2.1.0", "unicodeCodePoints", 2)
    assert result["ruleId"] in [rule["id"] for rule in run["tool"]["driver"]["rules"]]
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "%EB%AC%B8%EC%84%9C%20%231.md"},
        "region": {"startLine": 1, "startColumn": 6, "endLine": 1, "endColumn": 8},
    }
    assert result["fixes"][0]["artifactChanges"][0]["replacements"][0]["insertedContent"] == {"text": "됐다"}
    assert run["invocations"][0]["executionSuccessful"] is False


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize("stop", ["pipe", "interrupt"])
def test_a_closed_pipe_and_ctrl_c_end_quietly(shell, jobs, stop):
    shell.need_posix("process groups")
    for number in range(60):
        shell.write(f"{number}.md", (WRONG + "\n") * 100)
    with shell.start_interruptible("eojeol", "check", ".", "--jobs", jobs) as process:
        watchdog = threading.Timer(120, os.killpg, (process.pid, signal.SIGKILL))
        watchdog.start()
        process.stdout.readline()
        if stop == "pipe":
            process.stdout.close()
        else:
            os.killpg(process.pid, signal.SIGINT)
            process.stdout.read()
        complaints = process.stderr.read()
        watchdog.cancel()
    assert complaints == b""
    assert process.returncode == (141 if stop == "pipe" else 130)


def test_checking_one_word_imports_nothing_heavy(shell):
    script = "import sys; from eojeol.cli.main import main; main(['check']); print(*sys.modules)"
    done = shell.python(script, stdin="책")
    heavy = {
        "pathspec",
        "zipfile",
        "subprocess",
        "multiprocessing",
        "importlib.metadata",
        "pygls",
        "eojeol.prose.formats.code",
    }
    modules = set(done.stdout.decode().split())
    assert "eojeol.checker" in modules and not heavy & modules
