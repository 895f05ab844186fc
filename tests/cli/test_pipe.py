import re
import subprocess
import unicodedata
from pathlib import Path


def replies(shell, *lines, flags=()):
    banner, *rest = shell.run("eojeol", "pipe", *flags, stdin="\n".join(lines) + "\n").out.split("\n")[:-1]
    assert banner.startswith("@(#) International Ispell Version 3.")
    # Only the best suggestion is certain to stay.
    return [re.sub(r"^(& \S+) \d+ (\d+: [^,]+).*", r"\1 \2", reply) for reply in rest]


def test_each_word_gets_a_reply_and_each_line_an_empty_one(shell):
    assert replies(shell, "일이 됬다 ok 뷁쀍퉭스", "", "^*책를", "할수있다") == [
        *["*", "& 됬다 3: 됐다", "*", "# 뷁쀍퉭스 9", ""],
        "",
        *["& 책를 2: 책을", ""],
        *["& 할수있다 0: 할 수 있다", ""],
    ]


def test_terse_mode_and_a_split_word(shell):
    assert replies(shell, "!", "민족의 슬기 를", "%", "책") == ["# 를 7", "", "*", ""]


def test_the_projects_nouns_may_be_in_the_encoding_of_the_input(shell):
    shell.write(".eojeol/nouns.txt", "뷁쀍퉭스\n".encode("johab"))
    done = shell.run("eojeol", "pipe", "--encoding", "johab", stdin="뷁쀍퉭스를\n".encode("johab"))
    assert (done.out.splitlines()[1:], done.err) == (["*", ""], "")


def test_tex_mode_skips_math(shell):
    assert replies(shell, "!", "+", "$$됬다$$", "-", "됬다") == ["", "& 됬다 0: 됐다", ""]


def test_words_are_accepted_for_the_session_or_saved(shell):
    assert replies(shell, "@퉭쀍뷁스", "*뷁쀍퉭스에서", "#", "퉭쀍뷁스를 뷁쀍퉭스를") == ["*", "*", ""]
    assert (shell.personal / "nouns.txt").read_text(encoding="utf-8") == "뷁쀍퉭스\n"
    assert replies(shell, "퉭쀍뷁스 뷁쀍퉭스") == ["# 퉭쀍뷁스 0", "*", ""]


def test_a_reply_comes_before_the_next_line_and_a_broken_line_ends_nothing(shell):
    with shell.start("eojeol", "-a", "-m") as process:
        process.stdout.readline()
        for line, expected in ((b"a\xff\xfe\n", b"\n"), ("책\n".encode(), b"*\n")):
            process.stdin.write(line)
            process.stdin.flush()
            assert process.stdout.readline() == expected


def test_offsets_and_words_are_those_of_the_line_as_it_was_sent(shell):
    first, wrong, right = (unicodedata.normalize("NFD", word) for word in ("일이", "됬다", "됐다"))
    assert replies(shell, "!", f"^{first} {wrong}") == [f"& {wrong} {len(first) + 2}: {right}", ""]
    assert replies(shell, "!", f"@{wrong}", wrong) == [""]


def test_only_a_line_feed_ends_a_line(shell):
    assert replies(shell, "^책\r!됬다\r", "됬다") == ["*", "& 됬다 4: 됐다", "", "& 됬다 0: 됐다", ""]


def test_the_banner_and_each_reply_are_one_write_even_unbuffered(shell):
    script = """
import io, sys
from eojeol.cli.main import main

class Recorder(io.FileIO):
    def write(self, data):
        return data and super().write(bytes(data) + b"|") - 1 or 0

sys.stdout = io.TextIOWrapper(Recorder(1, "w"), write_through=True)
main(["-a"])
"""
    banner, *rest = shell.python(script, stdin="책 책\n").out.split("|")
    assert banner.endswith(")\n") and rest == ["*\n*\n\n", ""]


def test_problems_are_told_unless_they_would_be_taken_for_replies(shell):
    shell.write(".eojeol/nouns.txt", "나쁜,줄\n")
    assert "nouns.txt:1: " in shell.run("eojeol", "-a", stdin="책\n").err
    with shell.start("eojeol", "-a", stderr=subprocess.STDOUT) as process:
        assert process.communicate("책\n".encode())[0].splitlines()[1:] == [b"*", b""]


def test_emacs_corrects_with_ispell_and_underlines_with_flyspell(shell):
    shell.need("emacs")
    manual = (Path(__file__).parents[2] / "docs/commands.md").read_text(encoding="utf-8")
    shell.write("init.el", re.search(r"(?s)```elisp\n(.*?)```", manual)[1])
    story = Path(__file__).with_name("ispell_story.el")
    done = shell.run(
        "emacs", "-Q", "--batch", "-l", "./init.el", "-l", story, LC_ALL="C.UTF-8", PYTHONUNBUFFERED="1"
    )
    assert done.out.splitlines() == [
        "short: 됬다 뷁쀍퉭스를",
        "long: 됬다 뷁쀍퉭스를",
        "corrected: 봄이 또 됐다. 3개의 API를 쓰는 뷁쀍퉭스를 만났다.",
        "after:",
    ], done.err
    assert (shell.personal / "nouns.txt").read_text(encoding="utf-8") == "뷁쀍퉭스\n"
