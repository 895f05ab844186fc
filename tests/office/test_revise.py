"""`eojeol revise`."""

import re

import pytest
from tests.office.builders import WRONG, docx, hwp, hwp_paragraph, odt, run, texts, unpacked

ODT = odt("<text:p>봄이 또 됬다.</text:p><text:p>어제 책를 읽었다.</text:p>")
WITH_A_TAB = odt("<text:p>봄이 또 됬다.</text:p><text:p>민족의 슬기<text:tab/>를 모아</text:p>")


def files(shell):
    return {path.name: path.read_bytes() for path in shell.folder.iterdir() if path.is_file()}


def test_a_docx_gets_tracked_changes_and_no_report(shell):
    shell.write("a.docx", data := docx(WRONG + f"<w:p>{run('어제 책를 읽었다.')}</w:p>"))
    done = shell.run("eojeol", "revise", "a.docx")
    assert done.returncode == 0 and "변경 내용 2건" in done.out and done.out.endswith("교정본: a.교정.docx\n")
    found = files(shell)
    assert found.keys() == {"a.docx", "a.교정.docx"} and found["a.docx"] == data
    assert texts(found["a.교정.docx"], "a.docx") == ["좋은 글이다.", "봄이 또 됐다.", "어제 책을 읽었다."]
    assert "‘책을’" in unpacked(found["a.교정.docx"])["word/comments.xml"].decode()


def test_another_format_gets_the_certain_fixes_and_a_report(shell):
    shell.write("a.odt", WITH_A_TAB)
    done = shell.run("eojeol", "revise", "a.odt", "--output", "b.odt")
    assert done.returncode == 1 and "문제 1건, 1건 고침" in done.out
    assert texts(files(shell)["b.odt"], "b.odt") == ["봄이 또 됐다.", "민족의 슬기\t를 모아"]
    _, changed, left = shell.read("b.odt.html").split("<h2>")
    assert "고친 곳" in changed and re.findall("<mark [^>]*>([^<]*)", changed) == ["됬다"]
    assert "됐다" in left and re.findall("<mark [^>]*>([^<]*)", left) == ["슬기\t를"]


def test_an_hwp_gets_the_report_and_advice(shell):
    shell.write("a.hwp", hwp(hwp_paragraph("봄이 또 됬다.")))
    for _ in ("a new report", "one in its place"):
        done = shell.run("eojeol", "revise", "a.hwp")
        assert done.returncode == 1 and ".hwpx로 저장" in done.out
    assert files(shell).keys() == {"a.hwp", "a.교정.hwp.html"}
    assert all(text in shell.read("a.교정.hwp.html") for text in ("<b>됐다</b>", ".hwpx로 저장"))


@pytest.mark.parametrize(
    ("other", "arguments", "cause"),
    [
        ("a.교정.odt", ["a.odt"], "exists already"),
        ("a.교정.odt.html", ["a.odt"], "exists already"),
        ("b.odt", ["a.odt", "--output", "./a.odt"], "exists already"),
        ("b.odt", ["a.odt", "--output", "c.docx"], "must end in .odt"),
        ("b.odt", ["a.odt", "--output", "nowhere/c.odt"], "no such folder"),
        ("b.odt", ["a.odt", "--interactive"], "needs a terminal"),
        ("b.odt", ["b.odt"], "damaged"),
        ("b.md", ["b.md"], "check --fix"),
        (".eojeol/config.toml", ["a.odt"], "until the settings are mended"),
    ],
)
def test_nothing_is_written_or_replaced(shell, other, arguments, cause):
    shell.speak_english()
    shell.write("a.odt", ODT)
    shell.write(other, "나의 글")
    before = files(shell)
    done = shell.run("eojeol", "revise", *arguments)
    assert done.returncode == 2 and cause in done.err and files(shell) == before


def test_the_copy_of_a_private_file_is_private(shell):
    shell.need_posix("modes")
    shell.write("a.odt", ODT).chmod(0o400)
    assert shell.run("eojeol", "revise", "a.odt").returncode == 0
    assert [(shell.folder / name).stat().st_mode & 0o777 for name in ("a.교정.odt", "a.교정.odt.html")] == [
        0o600
    ] * 2


def answer(terminal, *keys):
    for key in keys:
        terminal.expect(r"남음\) > ")
        terminal.send(key)


def test_the_copy_has_the_fixes_chosen_at_the_prompt(shell):
    shell.write("a.docx", data := docx(WRONG + f"<w:p>{run('어제 책를 읽었다. 누구나 할수있다.')}</w:p>"))
    terminal = shell.terminal("eojeol", "revise", "--interactive", "a.docx")
    answer(terminal, "y", "u", "n", "r")
    terminal.expect("대신 쓸 말: ")
    terminal.sendline("시를")
    answer(terminal, "y")
    assert "변경 내용 2건" in terminal.read()
    found = files(shell)
    assert texts(found["a.교정.docx"], "a.docx")[1:] == [
        "봄이 또 됬다.",
        "어제 시를 읽었다. 누구나 할 수 있다.",
    ]
    assert found["a.docx"] == data


def test_ctrl_c_keeps_what_was_accepted(shell):
    shell.write("a.odt", ODT)
    terminal = shell.terminal("eojeol", "revise", "--interactive", "a.odt")
    answer(terminal, "y", "\3")
    terminal.read()
    assert texts(files(shell)["a.교정.odt"], "a.odt") == ["봄이 또 됐다.", "어제 책를 읽었다."]
