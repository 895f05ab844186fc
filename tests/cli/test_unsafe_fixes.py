import pytest

CODE = '# 봄이 또 됬다.\nprint("봄이 또 됬다.")\n'


@pytest.fixture(autouse=True)
def _english(shell):
    shell.speak_english()


def test_a_string_in_code_is_reported_but_held_back(shell):
    shell.write("a.py", CODE)
    held = "1 held back (--unsafe-fixes applies them)\n"
    assert shell.check("a.py").out.endswith(f"2 problems, 1 fixable with --fix, {held}")
    done = shell.check("--fix", "a.py")
    assert done.returncode == 1 and done.out.endswith(f"1 problem, 1 fixed, {held}")
    assert shell.read("a.py") == CODE.replace("됬", "됐", 1)


def test_a_file_of_unknown_kind_is_held_back_unless_its_syntax_is_named(shell):
    shell.write("a.conf", "봄이 또 됬다.\n")
    assert "1 held back" in shell.check("--fix", "a.conf").out and "됬" in shell.read("a.conf")
    assert shell.check("--diff", "a.conf").out == ""
    assert "+봄이 또 됐다." in shell.check("--diff", "--unsafe-fixes", "a.conf").out
    assert "1 fixed" in shell.check("--fix", "--syntax", "text", "a.conf").out


@pytest.mark.parametrize(("flags", "config"), [(["--unsafe-fixes"], ""), ([], "unsafe-fixes = true")])
def test_the_flag_or_the_setting_fixes_everything(shell, flags, config):
    shell.write(".eojeol/config.toml", config)
    shell.write("a.py", CODE)
    assert shell.check("--fix", "a.py", *flags).out == "Checked 1 file: no problems, 2 fixed\n"
    assert shell.read("a.py") == CODE.replace("됬", "됐")
