import random
import re
from itertools import product
from pathlib import Path

import pytest

from eojeol import Finding
from eojeol.cli.check.unknown_nouns import NounList, Unknown, unknown_in

WRONG = "봄이 또 됬다.\n"
WORDS = "학교 바다 나무 하늘 시장 마을 공원 식당 병원 교실".split()  # noqa: SIM905


def recipe():
    """The shell blocks of the manual's section: what is run once, and what CI runs."""
    manual = (Path(__file__).parents[2] / "docs/commands.md").read_text(encoding="utf-8")
    section = manual.split("### Adopting it in a repository")[1].split("\n##")[0]
    return re.findall(r"(?s)```sh\n(.*?)```", section)


def test_the_recipe_word_for_word(shell):
    shell.need_posix("sh")
    adopt, in_ci = recipe()
    # --fix leaves strings in code alone, so these thousand findings are the baseline's to hold.
    for number, folder in enumerate(WORDS):
        lines = [
            f'print("{one} 옆 {other} 책를 {WORDS[number]}에서 읽는다")\n'
            for one, other in product(WORDS, WORDS)
        ]
        shell.write(f"src/{folder}.py", "\n".join(lines))
    shell.write("guide.md", f"{WRONG}\n뷁쀍퉭스를 만났다.\n\n뷁쀍퉭스가 왔다.\n\n뷁쀍퉭스는 갔다.\n")
    shell.commit()

    def ci():
        return shell.run("sh", "-ec", in_ci)

    assert len(shell.findings(".")) > 1000 and ci().returncode == 1
    identity = {
        f"GIT_{role}_{part}": "test" for role in ("AUTHOR", "COMMITTER") for part in ("NAME", "EMAIL")
    }
    done = shell.run("sh", "-c", adopt, **identity)
    assert (done.returncode, done.err, shell.git("status", "--short")) == (0, "", "")
    assert shell.git("ls-files", ":!src").split() == [".eojeol/baseline.txt", ".eojeol/nouns.txt", "guide.md"]
    assert shell.read(".eojeol/nouns.txt") == "뷁쀍퉭스\n" and "됐다" in shell.read("guide.md")
    assert ci().returncode == 0

    first, second = (shell.read(f"src/{name}.py").split("\n\n") for name in WORDS[:2])
    random.Random(1).shuffle(first)
    shell.write(f"src/{WORDS[0]}.py", "\n\n".join(first[10:]))
    shell.write(f"src/{WORDS[1]}.py", "\n\n".join(first[:10] + second))
    shell.git("mv", f"src/{WORDS[2]}.py", "renamed.py")
    shell.git("mv", "src", "source")
    assert ci().returncode == 0

    shell.write("renamed.py", shell.read("renamed.py") + f"# {WRONG}")
    failed = ci()
    assert failed.returncode == 1 and failed.out.count("warning") == 1 and "renamed.py:200:" in failed.out


@pytest.fixture
def adopted(shell):
    shell.speak_english()
    shell.write("a.md", WRONG)
    done = shell.check("--write-baseline")
    assert done.returncode == 0 and done.out.endswith("baseline.txt: 1 recorded\nChecked 1 file\n")
    return shell


def test_the_summary_counts_what_the_baseline_holds_and_no_baseline_shows_it(adopted):
    assert adopted.check().out == "Checked 1 file: no new problems, 1 in the baseline\n"
    assert adopted.paths("--no-baseline") == ["a.md"]


def test_fix_leaves_what_the_baseline_holds(adopted):
    adopted.write("a.md", WRONG + "\n일이 됬다.\n")
    assert adopted.check("--fix").returncode == 0 and adopted.read("a.md") == WRONG + "\n일이 됐다.\n"
    adopted.check("--fix", "--no-baseline")
    assert "됬" not in adopted.read("a.md")


@pytest.mark.parametrize("padding", [0, 20_000])
def test_two_copies_of_a_renamed_file_do_not_both_pass(adopted, padding):
    (adopted.folder / "a.md").unlink()
    for name in ("b.md", "c.md"):
        adopted.write(name, WRONG + "\npad" * padding)
    assert adopted.paths(".", "--jobs", "2") == ["c.md"]


def test_writing_for_one_folder_keeps_the_rest(adopted):
    adopted.write("docs/b.md", "어제 책를 읽었다.\n")
    adopted.check("--write-baseline", "docs")
    assert adopted.paths(".") == []


def test_a_damaged_baseline_is_named_and_the_rest_of_it_applies(adopted):
    text = adopted.read(".eojeol/baseline.txt")
    adopted.write(".eojeol/baseline.txt", text + "<<<<<<< HEAD\n")
    done = adopted.check()
    assert done.returncode == 2 and f"baseline.txt:{len(text.splitlines()) + 1}: " in done.err
    assert "1 in the baseline" in done.out
    assert adopted.check("--write-baseline").returncode == adopted.check().returncode == 0


def test_a_sure_error_is_commented_out_however_often_it_is_made():
    nouns = NounList()
    nouns.add([Unknown("됬다", "됐다", True)] * 9 + [Unknown("파드", "카드", False)] * 3)
    assert list(nouns.lines()) == ["# 됬다  # 9 (됐다?)", "파드  # 3 (카드?)"]


def test_a_spelling_by_ear_is_commented_out_though_the_document_repeats_it(here):
    here.write("a.md", "트리 쉐이킹을 켠다. 시멘틱 태그를 쓴다. 뷁쀍퉭스를 만났다.\n\n" * 4)
    lines = here.check("--list-unknown", ".").out.splitlines()
    assert lines == ["뷁쀍퉭스  # 4", "# 쉐이킹  # 4 (셰이킹?)", "# 시멘틱  # 4 (시맨틱?)"]


def test_a_word_of_the_dictionary_is_not_listed(korean):
    findings = [Finding(0, 1, "unknown-word", "hint", "", term=term) for term in ("및", "순서-", "뷁쀍퉭스")]
    assert [each.term for each in unknown_in(findings, korean)] == ["뷁쀍퉭스"]


def test_a_particle_that_lost_its_word_is_not_listed_as_a_noun(shell):
    text = "의\n\n에서 온다.\n\n를 본다.\n\n에서는 뷁쀍퉭스를 만났다.\n\n" * 3
    assert shell.check("--list-unknown", stdin=text).out == "뷁쀍퉭스  # 3\n"
