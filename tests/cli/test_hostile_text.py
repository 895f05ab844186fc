"""A file that a stranger wrote cannot give orders to a terminal, to a CI runner or to Graphviz."""

import json
import re
from xml.etree import ElementTree

import pytest

ORDERS = "##[error]x ##vso[task.complete] 됬다\n\n::error::됬다\n"


def obeyed(output):
    """The lines in which GitHub's or Azure's runner finds a command."""
    return [line for line in output.splitlines() if re.search(r"##(vso)?\[|^\s*::.*::", line)]


@pytest.mark.parametrize("flags", [[], ["--all"], ["--graph"]])
def test_analyze_prints_no_control_character(shell, flags):
    done = shell.run("eojeol", "analyze", *flags, stdin="책\x1b[2J을 \x9b1m \x07\n")
    assert "x1b" in done.out and not set(done.out) & set("\x1b\x9b\x07")


@pytest.mark.parametrize("form", ["text", "json", "html"])
def test_no_format_passes_on_a_command(shell, form):
    shell.write("##[error]a.md", ORDERS)
    done = shell.check(".", "##[error]missing.md", "--format", form)
    assert "됐다" in done.out and "missing.md" in done.err and obeyed(done.out + done.err) == []
    if form == "json":
        assert json.loads(done.out.splitlines()[0])["path"] == "##[error]a.md"


def test_a_name_cannot_begin_a_command(shell):
    shell.need_posix("colon in a name")
    shell.write(" ::error::a.md", "봄이 또 됬다.\n")
    output = shell.check(".").out
    assert "error::a.md" in output and obeyed(output) == []


@pytest.mark.parametrize("command", [["hspell"], ["eojeol", "analyze"]])
def test_the_other_commands_pass_on_none(shell, command):
    output = shell.run(*command, stdin="##[error]됬다 ::error::됬다\n").out
    assert output.count("error") >= 2 and obeyed(output) == []


def test_a_patch_keeps_its_text_and_tells_the_runner_to_obey_none_of_it(shell):
    shell.write("a.txt", ORDERS.replace("됬다", "봄이 또 됬다."))
    patch = shell.check("--diff", ".").out
    first, *_, last = patch.splitlines()
    token = first.removeprefix("::stop-commands::")
    assert last == f"::{token}::" and len(token) == 64
    shell.git("apply", stdin=patch)
    assert "됐다" in shell.read("a.txt") and shell.read("a.txt").startswith("##[error]")


def test_graphviz_draws_an_entity_as_it_was_written(shell):
    graph = shell.run("eojeol", "analyze", "--graph", stdin='R&amp;D "&lt;\\N\n').out
    assert "R&amp;amp;D" in graph
    shell.need("dot")
    drawn = {text.text for text in ElementTree.fromstring(shell.run("dot", "-Tsvg", stdin=graph).out).iter()}
    assert {"R&amp;D", '"&lt;\\N'} <= drawn
