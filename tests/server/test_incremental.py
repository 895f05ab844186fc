"""However a text came to be, it has the same findings."""

import json
import os
import random
import subprocess
import unicodedata

import pytest
from tests.server.client import COMMAND

from eojeol.incremental.scan import scan
from eojeol.workspace import Resolver
from eojeol_ls.document import Document
from eojeol_ls.editor_settings import EditorSettings
from eojeol_ls.text import Text

NOUN = "뷁쀍퉭스"
PROSE = ["슬기 를 ", "됬다. ", "책를 ", "할수있다 ", f"{NOUN} ", "나는 학교에 간다. ", "ㅎ", "를", "😀", " "]
PROSE += ["\n", "\n", "\n\n", "\n\n", "\r\n", "\r\n\r\n", "\r", "\u2028", "\f", "\x85"]
PROSE += [unicodedata.normalize("NFD", "책를 읽는다 ")]
PROSE += ["이 함수는 요청을 서부에 전송합니다. ", "서버는 서버의 서버를 "]
SWITCHES = ["eojeol: off", "eojeol: on", "eojeol: ignore-next-line"]
MARKUP = {
    "markdown": [
        *("\n```\n", "```", "\n---\n", "\n# ", "\n> ", "\n- ", "\n    ", "\n$$\n", "\n|-|-|\n"),
        *("`", "**", "|", "[", "](a)", "<div>", "<!--", "-->"),
        *(f"<!-- {switch} -->" for switch in SWITCHES),
    ],
    "python": ['"', "'", '"""', "# ", "\\", 'f"{', "}", *(f"# {switch}\n" for switch in SWITCHES)],
    "javascript": ['"', "`", "${", "}", "// ", "/*", "*/", "/", "/* eojeol: ignore-file */"],
    "html": ["<p>", "</p>", "<pre>", "</pre>", "<script>", "</script>", "<!--", "-->", '<a title="', '">'],
    "latex": ["$", "% ", "\\begin{verbatim}", "\\end{verbatim}", "\\textbf{", "}", "\\[", "\\]"],
    "rst": ["::\n\n", "\n   ", "\n.. code::\n", "\n.. note:: ", "``", "\n====\n"],
    "yaml": ["a: ", "\nb: |\n  ", "\n  ", "\n- ", '"', " # "],
    "text": ["\n- ", "`", *SWITCHES],
}


def random_text(rng, syntax, pieces):
    return "".join(rng.choice(MARKUP[syntax] if rng.random() < 0.15 else PROSE) for _ in range(pieces))


def random_edit(rng, syntax, text):
    start = rng.randint(0, len(text))
    end = min(start + rng.choice([0, 0, 1, 3, 40]), len(text))
    return start, end, random_text(rng, syntax, rng.choice([0, 1, 1, 2, 8]))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
def test_edited_text_has_the_diagnostics_of_fresh_text_and_of_the_command(
    launch, project, personal, encoding
):
    client = launch().initialize(project, encoding=encoding)
    published = set()
    snapshots = {}
    for series in range(3):
        rng = random.Random(f"{encoding} {series}")
        buffer = client.open(project / f"{series}.md", random_text(rng, "markdown", 60))
        for step in range(6):
            for _ in range(rng.randint(1, 4)):
                start, end, inserted = random_edit(rng, "markdown", buffer.text)
                # The protocol has no position between a CR and its LF.
                start, end = (at - (buffer.text[at - 1 : at + 1] == "\r\n") for at in (start, end))
                buffer.replace(start, end, inserted)
            path = project / f"{series}-{step}.md"
            path.write_bytes(buffer.text.encode())
            fresh = snapshots[path.name] = client.open(path, buffer.text)
            diagnostics = buffer.diagnostics()
            assert diagnostics == fresh.diagnostics(), repr(buffer.text)
            published |= {(path.name, *fresh.span(d["range"]), d["code"], d["message"]) for d in diagnostics}
            fresh.close()

    command = [*COMMAND, "check", "--format", "json", *snapshots]
    env = os.environ | {"XDG_CONFIG_HOME": str(personal.parent)}
    output = subprocess.run(command, cwd=project, env=env, capture_output=True).stdout
    client.encoding = "utf-32"  # The command counts code points.
    printed = set()
    for row in map(json.loads, output.splitlines()):
        start = {"line": row["line"] - 1, "character": row["column"] - 1}
        end = {"line": row["end_line"] - 1, "character": row["end_column"] - 1}
        span = snapshots[row["path"]].span({"start": start, "end": end})
        printed.add((row["path"], *span, row["code"], row["message"]))
    assert len(published) > 60
    assert published == printed


@pytest.fixture
def workspace(monkeypatch, personal):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(personal.parent))
    return Resolver().resolve(None)


def open_document(text, syntax, workspace):
    return Document("untitled:a", None, syntax, 1, Text(text, "utf-16"), workspace, EditorSettings())


def advance(document, slices=-1, seconds=0):
    """Runs some slices of the check, or all of them. Returns how much text they scanned."""
    scanned_length = 0
    while slices and not document.checked:
        plan = document.results.plan(document.focus)
        scanned = scan(document.text.source, document.syntax, document.workspace, plan, seconds)
        assert scanned.faults == []
        document.results.record(scanned)
        scanned_length += sum(block.end - block.start for block in scanned.blocks)
        slices -= 1
    return scanned_length


@pytest.mark.parametrize("syntax", MARKUP)
def test_edits_and_new_nouns_may_interrupt_a_check(workspace, syntax):
    workspaces = [workspace, Resolver([NOUN]).resolve(None)]
    for series in range(4):
        rng = random.Random(f"{syntax} {series}")
        document = open_document(random_text(rng, syntax, 80), syntax, workspace)
        for _ in range(6):
            for _ in range(rng.randint(1, 4)):
                advance(document, rng.randint(0, 6))
                if rng.random() < 0.2:
                    document.configure(rng.choice(workspaces), document.settings)
                else:
                    document.replace(*random_edit(rng, syntax, document.text.source))
            advance(document, seconds=rng.choice([0, 60]))
            expected = document.workspace.checker.check(document.text.source, syntax)
            assert document.findings() == expected, series


@pytest.mark.parametrize(
    ("syntax", "unit"),
    [("markdown", "책를 읽는다.\n\n"), ("text", "책를 읽는다.\n"), ("python", 'print("책를 읽는다.")\n')],
)
def test_a_keystroke_scans_only_its_neighbourhood(workspace, syntax, unit):
    document = open_document(unit * 300, syntax, workspace)
    assert advance(document) == len(unit) * 300
    middle = len(unit) * 150 + unit.index("를")
    document.replace(middle, middle + 1, "을")
    assert advance(document, seconds=60) <= len(unit) * 10
    assert len(document.findings()) == 299


def test_a_keystroke_in_a_long_line_of_json_scans_only_its_neighbourhood(workspace):
    unit = '"a":"책를 읽는다.",'
    document = open_document("{" + unit * 300 + '"b":1}', "json", workspace)
    advance(document, seconds=60)
    middle = 1 + len(unit) * 150 + unit.index("를")
    document.replace(middle, middle + 1, "을")
    assert advance(document, seconds=60) <= len(unit) * 10
    assert len(document.findings()) == 299


@pytest.mark.parametrize(
    ("comment", "place", "count"),
    [
        (" // eojeol: ignore", -1, 0),
        ("/* eojeol: ignore */", 1201, 0),
        ("// eojeol: ignore-next-line\n", 0, 0),
        ("/* eojeol: off */", 1201, 100),
    ],
)
def test_a_switch_acts_on_all_of_a_long_line_of_json(workspace, comment, place, count):
    line = "[" + '"책를 읽고 있다.",' * 300 + "1]"
    document = open_document(line + '\n/* eojeol: on */["책를"]', "json", workspace)
    advance(document, seconds=60)
    place %= len(line) + 1
    for end, inserted, expected in ((place, comment, count + 1), (place + len(comment), "", 301)):
        document.replace(place, end, inserted)
        advance(document, seconds=60)
        assert len(document.findings()) == expected
        assert document.findings() == workspace.checker.check(document.text.source, "json")


def test_a_new_noun_takes_effect_first_where_the_writer_is_and_the_rest_stays_shown(workspace, monkeypatch):
    monkeypatch.setattr("eojeol.incremental.scan.BATCH_CHARACTERS", 1)
    # An unknown word that comes so often would be taken for a name.
    unit = "메세지가 온다.\n\n"
    document = open_document(unit * 100, "markdown", workspace)
    advance(document)
    document.focus = len(unit) * 70 + 2
    document.configure(Resolver(["메세지"]).resolve(None), document.settings)
    advance(document, slices=1)
    assert [finding.start // len(unit) for finding in document.findings()] == [*range(70), *range(71, 100)]
    assert advance(document) == len(unit) * 99
    assert document.findings() == []
