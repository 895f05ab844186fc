"""The prompt, in a pseudo-terminal."""

import pytest

WRONG, RIGHT = "봄이 또 됬다.\n\n", "봄이 또 됐다.\n\n"
PARTICLE = "어제 책를 읽었다.\n\n"
UNKNOWN = "뷁쀍퉭스를 만났다.\n\n"


@pytest.fixture
def review(shell):
    """Presses a key at each prompt, and gives the terminal. A callable in place of a key is run there."""
    shell.speak_english()

    def press(*keys, flags=()):
        terminal = shell.terminal("eojeol", "check", "--interactive", "--color=never", *flags)
        terminal.delaybeforesend = None
        for key in keys:
            terminal.expect_exact("left in this file) > ")
            terminal.send(key(terminal) if callable(key) else key)
        terminal.last_words = terminal.read()
        terminal.is_echoing = terminal.getecho()
        terminal.close()
        return terminal

    return press


def test_accept_skip_and_quit(shell, review):
    shell.write("a.md", "누구나 할수있다.\n\n" + WRONG + PARTICLE + WRONG)
    shell.write("b.md", WRONG)
    terminal = review("\r", "n", "y", "q")
    assert shell.read("a.md") == "누구나 할 수 있다.\n\n" + WRONG + PARTICLE.replace("를", "을") + WRONG
    assert (shell.read("b.md"), terminal.exitstatus) == (WRONG, 1)
    assert "2 problems, 2 fixed" in terminal.last_words and terminal.is_echoing


def test_a_digit_chooses_another_suggestion(shell, review):
    shell.write(
        "a.md", "".join(f"{word}.\n\n" for word in ("그는 학고에 갔다", "사람드이 모였다", "정말 감사함니디"))
    )
    findings = shell.findings("a.md")
    at, second = next(
        (at, found["suggestions"][1]) for at, found in enumerate(findings) if found["suggestions"][1:]
    )
    review(*"n" * at, "2", *"n" * (len(findings) - at - 1))
    assert second in shell.read("a.md")


def test_all_alike_holds_across_files_but_asks_where_a_program_may_depend_on_the_text(shell, review):
    shell.write("a.md", WRONG + PARTICLE + WRONG + PARTICLE)
    shell.write("b.md", PARTICLE + WRONG)
    code = shell.write("c.py", 'print("봄이 또 됬다.")\n').read_bytes()

    def decline(terminal):
        assert "may depend on this text" in terminal.before
        return "n"

    review("a", "i", decline)
    assert (shell.read("a.md"), shell.read("b.md")) == ((RIGHT + PARTICLE) * 2, PARTICLE + RIGHT)
    assert shell.read("c.py") == code.decode()


def test_a_noun_that_is_added_is_not_asked_about_again(shell, review):
    shell.write("a.md", UNKNOWN + WRONG + "뷁쀍퉭스가 왔다.\n")
    terminal = review("d", "y")
    assert shell.read(".eojeol/nouns.txt") == "뷁쀍퉭스\n" and RIGHT in shell.read("a.md")
    assert terminal.exitstatus == 0 and "1 fixed, 1 noun added" in terminal.last_words


def test_ctrl_c_loses_nothing_and_restores_the_terminal(shell, review):
    path = shell.write("a.md", (WRONG + PARTICLE).replace("\n", "\r\n").encode("cp949"))
    terminal = review("y", "\x03")
    assert path.read_bytes() == (RIGHT + PARTICLE).replace("\n", "\r\n").encode("cp949")
    assert (terminal.exitstatus, terminal.is_echoing) == (
        130,
        True,
    ) and "Traceback" not in terminal.last_words


def test_undo_and_a_typed_fix(shell, review):
    shell.write("a.md", WRONG + PARTICLE)

    def type_a_fix(terminal):
        assert shell.read("a.md") == WRONG + PARTICLE
        terminal.send("r")
        terminal.expect_exact("Replace ‘됬다’ with: ")
        return "풀렸다\r"

    review("a", "u", type_a_fix, "n")
    assert shell.read("a.md") == "봄이 또 풀렸다.\n\n" + PARTICLE


def test_a_typed_fix_is_escaped_or_else_asked_for_again(shell, review):
    shell.write("a.md", "---\ntitle: 봄이 됬다\n---\n")

    def typing(text):
        def type_it(terminal):
            terminal.send("r")
            terminal.expect_exact("with: ")
            return text + "\r"

        return type_it

    review(typing("왔다: 끝"), typing("왔다"))
    assert shell.read("a.md") == "---\ntitle: 봄이 왔다\n---\n"
    shell.write("a.md", WRONG)
    review(typing("*왔다*"))
    assert shell.read("a.md") == WRONG.replace("됬다", r"\*왔다\*")


def test_keys_work_in_korean_mode_and_an_arrow_is_no_key(shell, review):
    shell.write("a.md", WRONG + PARTICLE)
    review("\x1b[A\x1bOAㅜ", "ㅛ")
    assert shell.read("a.md") == WRONG + PARTICLE.replace("를", "을")


def test_a_file_that_was_changed_meanwhile_is_left_alone(shell, review):
    shell.write("a.md", WRONG)

    def edit_and_accept(_):
        shell.write("a.md", "다른 글\n")
        return "y"

    terminal = review(edit_and_accept)
    assert (shell.read("a.md"), terminal.exitstatus) == (
        "다른 글\n",
        2,
    ) and "meanwhile" in terminal.last_words


def test_with_no_terminal_it_says_so(shell):
    shell.write("a.md", WRONG)
    done = shell.check("--interactive", stdin="y")
    assert (done.returncode, shell.read("a.md")) == (2, WRONG) and "--fix" in done.err


def test_a_phrase_that_is_allowed_is_not_asked_about_again(shell, review):
    shell.write("a.md", "메세지를 보낸다.\n\n메세지가 왔다.\n\n" + WRONG)
    terminal = review("w", "y")
    assert '"메세지"' in shell.read(".eojeol/config.toml") and shell.read("a.md").endswith(RIGHT)
    assert terminal.exitstatus == 0 and "1 allowed in the settings" in terminal.last_words


def test_a_finding_goes_into_the_baseline_beside_its_final_neighbours(shell, review):
    shell.write("a.md", "책를 할수있다.\n\n" + WRONG + PARTICLE)
    terminal = review("b", "y", "b", "u", "y", "y")
    assert shell.read(".eojeol/baseline.txt").splitlines()[3:] == ["a.md\t책를\t\t할\tparticle-form"]
    assert terminal.exitstatus == 0 and "--no-baseline" not in terminal.last_words
    assert "--no-baseline" in review().last_words
