import pytest

OVERLAY = ".eojeol/overlay.txt"


def verdicts(output):
    return [
        line.split("\t")[1] for line in output.splitlines() if "\taccepted" in line or "\trejected" in line
    ]


def test_a_session_at_the_prompt(shell):
    terminal = shell.terminal("dedt")

    def ask(command):
        terminal.sendline(command)
        terminal.expect("dedt> ")
        return terminal.before

    terminal.expect("dedt> ")
    assert "insert LEMMA TAG" in ask("help")
    assert "고마워\t고맙/VA-ㅂ" in ask("lookup 고맙")
    assert verdicts(ask("test 퉭쀍다워서")) == ["rejected"]
    assert "unknown tag" in ask("insert 퉭쀍답 QQ")
    assert "overlay" in ask("insert 퉭쀍답 VA-ㅂ")
    assert verdicts(ask("test 퉭쀍다워서 퉭쀍답아서")) == ["accepted", "rejected"]
    terminal.sendeof()
    terminal.read()
    assert terminal.wait() == 0
    assert shell.read(OVERLAY) == "+ 퉭쀍답 VA-ㅂ\n"
    assert shell.findings(stdin="참 퉭쀍다웠다.") == []


def test_a_script_inserts_changes_and_deletes(shell):
    shell.write(OVERLAY, "# 우리 말\r\n".encode("utf-16"))
    script = """
        insert 퉭 NNG    # a plain noun
        test 퉭을 퉭했다
        change 퉭 NNG hada
        test 퉭했다
        delete 퉭
        test 퉭을
        insert 당께 EF after=plain&predicate
        test 먹었당께 책당께
    """
    shell.write("script", script)
    done = shell.run("dedt", "script")
    assert verdicts(done.out) == ["accepted", "rejected", "accepted", "rejected", "accepted", "rejected"]
    saved = (shell.folder / OVERLAY).read_bytes()
    assert (done.returncode, saved) == (
        0,
        "# 우리 말\r\n+ 당께 EF after=plain&predicate\r\n".encode("utf-16"),
    )


def test_a_bundled_morpheme_is_hidden_and_restored(shell):
    done = shell.run("dedt", stdin="delete 고맙 VA\ntest 고마웠다\nchanges\nrestore 고맙\ntest 고마웠다\n")
    assert verdicts(done.out) == ["rejected", "accepted"]
    assert "- 고맙 VA-ㅂ" in done.out and shell.read(OVERLAY) == ""


def test_the_workspace_can_hide_a_personal_morpheme(shell):
    shell.run("dedt", "--personal", stdin="insert 뷁쀍퉭스 NNP")
    done = shell.run("dedt", stdin="test 뷁쀍퉭스\ndelete 뷁쀍퉭스\ntest 뷁쀍퉭스")
    assert verdicts(done.out) == ["accepted", "rejected"]
    assert (shell.personal / "overlay.txt").read_text(encoding="utf-8") == "+ 뷁쀍퉭스 NNP\n"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("insert abc NNG", "not Hangul"),
        ("insert 퉭쀍 NNG sideways", "unknown feature 'sideways'"),
        ("insert 퉭쀍 EF after=nothing", "'nothing'"),
        ("insert 퉭쀍 VA-ㅂ", "퉭쀍"),
        ("insert 퉭쀍하다 VV", "by its stem"),
        ("insert 책 NNG", "there already"),
        ("change 책 NNG sideways", "unknown feature"),
        ("delete 퉭쀍", "not in the dictionary"),
        ("delete 배", "name one tag"),
        ("restore 책", "no change"),
        ("lookup", "usage: lookup LEMMA"),
        ("find 책", "unknown command"),
    ],
)
def test_a_bad_command_is_named_by_line_and_saves_nothing(shell, command, cause):
    shell.speak_english()
    done = shell.run("dedt", stdin=f"test 책\n{command}\ntest 책\n")
    assert done.err.startswith("eojeol: <stdin>:2: ") and cause in done.err
    assert (done.returncode, len(verdicts(done.out))) == (2, 2)
    assert not (shell.folder / OVERLAY).exists()


def test_a_bad_line_of_an_overlay_is_reported_and_the_rest_applies(shell):
    shell.write(OVERLAY, "nonsense\n+ 뷁쀍퉭스 NNG\n")
    done = shell.run("eojeol", "check", "--format", "json", stdin="뷁쀍퉭스를")
    assert (done.returncode, done.out) == (0, "") and "overlay.txt:1: " in done.err
