"""The five invocations of the manual, on lines after its sample."""

import pytest

SAMPLE = """\
.TL
.EQ
빈난 수식
.EN
조상의 빈난 얼을 오늘에 되살려,
학문과 \\fB기술\\fP을 배우고 익히 며,
따뜻한 협동 정신이 됬다.
협ㄹㅕㄱ을 바탕으로
민족의 슬기 를 모아
"""
# 익히 is also an adverb, so of 익히 며 only the second half is rejected.
REJECTED = ["5: 빈난", "6: 며,", "7: 됬다.", "8: 협ㄹㅕㄱ을", "9: 를"]
CORRECTED = [*REJECTED[:2], "==> 익히며", *REJECTED[2:], "==> 슬기를"]


def unnumbered(lines):
    return [line.split(": ")[-1] for line in lines]


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ([], unnumbered(REJECTED)),
        (["-l"], REJECTED),
        (["-c"], unnumbered(CORRECTED)),
        (["-w"], ["협ㄹㅕㄱ을"]),
        (["-lc"], CORRECTED),
    ],
)
def test_the_invocations_of_the_manual(shell, flags, expected):
    shell.write("sample", SAMPLE)
    done = shell.run("hspell", *flags, "sample")
    assert (done.out.splitlines(), done.returncode) == (expected, 1)


def test_standard_input_and_a_user_dictionary(shell):
    text = "뷁쀍퉭스를 뷁쀍퉭스했다\n할수있다\n"
    shell.write("nouns", "뷁쀍퉭스-\n")
    assert shell.run("hspell", stdin=text).out.split() == text.split()
    assert shell.run("hspell", "-lcu", "nouns", stdin=text).out == "2: 할수있다\n==> 할 수 있다\n"
    assert shell.run("hspell", stdin="English, 123 책").returncode == 0


def test_several_files_are_named_and_a_missing_one_stops_nothing(shell):
    shell.write("a.md", "`됬다`\n\n됬다")
    done = shell.run("hspell", "-l", "missing", "a.md")
    assert (done.out, done.returncode) == ("a.md:3: 됬다\n", 2)
    assert "missing: 그런 파일" in done.err
