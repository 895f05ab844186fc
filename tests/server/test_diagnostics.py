import unicodedata

import pytest
from tests.server.client import IMPATIENT, Buffer

SETTLED_BY_ONE_WORD = """
from eojeol import Checker
settle = Checker.settle
Checker.settle = lambda self, found, usage: settle(self, found, usage) if usage.of("서버") == 3 else []
"""


@pytest.mark.parametrize(("encoding", "start", "end"), [("utf-8", 5, 15), ("utf-16", 3, 7), ("utf-32", 2, 6)])
def test_a_finding_is_placed_in_the_negotiated_encoding(launch, project, encoding, start, end):
    client = launch().initialize(project, encoding=encoding)
    (diagnostic,) = client.open(project / "a.md", "# 제목\u2028\r\n😀 슬기 를 모은다.").diagnostics()
    assert client.capabilities["positionEncoding"] == encoding
    assert diagnostic["range"] == {
        "start": {"line": 1, "character": start},
        "end": {"line": 1, "character": end},
    }
    assert (diagnostic["source"], diagnostic["code"]) == ("eojeol", "extra-space")


def test_decomposed_hangul_is_marked_whole(open_text):
    buffer = open_text(unicodedata.normalize("NFD", "나는 책를 읽는다."))
    assert buffer.marked() == [unicodedata.normalize("NFD", "책를")]


def test_a_fence_hides_and_shows_all_that_follows(open_text):
    buffer = open_text("됬다\n\n" + "나는 학교에 간다.\n\n" * 30 + "책를 읽는다.\n")
    assert buffer.marked() == ["됬다", "책를"]
    buffer.replace(4, 4, "```\n")
    assert buffer.marked() == ["됬다"]
    buffer.replace(4, 5, "")
    assert buffer.marked() == ["됬다", "책를"]


def test_words_elsewhere_in_the_document_decide_a_doubt(launch, project):
    client = launch(SETTLED_BY_ONE_WORD).initialize(project)
    buffer = client.open(project / "a.md", "됬다.\n\n" + "나는 학교에 간다.\n\n" * 30)
    length = len(buffer.text)
    assert buffer.marked() == []
    buffer.append("서버는 응답합니다. 서버의 주소를 서버에 적습니다.\n")
    assert buffer.marked() == ["됬다"]
    buffer.replace(length, len(buffer.text), "")
    assert buffer.marked() == []


def test_a_comment_at_the_end_switches_the_file_off(open_text):
    buffer = open_text("됬다\n\n" + "나는 학교에 간다.\n\n" * 30)
    length = len(buffer.text)
    buffer.append("<!-- eojeol: ignore-file -->\n")
    assert buffer.marked() == []
    buffer.replace(length, len(buffer.text), "")
    assert buffer.marked() == ["됬다"]


def test_closing_clears_the_diagnostics(client, project):
    buffer = client.open(project / "a.md", "됬다")
    assert buffer.diagnostics()
    assert buffer.close() == []


def test_the_whole_text_may_be_sent_again(open_text):
    buffer = open_text("됬다")
    buffer.text = "책를 읽는다."
    buffer.send({"text": buffer.text})
    assert buffer.marked() == ["책를"]


@pytest.mark.parametrize(
    ("name", "language", "text"),
    [
        ("a.mdx", "mdx", "import 됬다 from 'a'\n\n책를 읽는다.\n"),
        ("a.txt", "plaintext", "책를 읽는다.\n"),
        ("a.rst", "restructuredtext", "책를 읽는다. ``됬다``\n"),
        ("a.tex", "latex", "책를 읽는다. $됬다$\n"),
        ("a.html", "html", '<p class="됬다">책를 읽는다.</p>\n'),
        ("COMMIT_EDITMSG", "gitcommit", "책를 읽는다\n\n# 됬다\n"),
        ("a.py", "python", '됬다 = f"{name}을 보고\\n%s를 본다"  # 책를 읽는다\n'),
        ("a.js", "javascript", "let 됬다 = '책를 읽는다';\n"),
        ("a.tsx", "typescriptreact", "let 됬다; // 책를 읽는다\n"),
        ("a.java", "java", "int 됬다; /* 책를 읽는다 */\n"),
        ("a.kt", "kotlin", 'val 됬다 = "책를 읽는다"\n'),
        ("a.go", "go", "var 됬다 = `책를 읽는다`\n"),
        ("a.rs", "rust", "/// 책를 읽는다\nfn 됬다() {}\n"),
        ("a.c", "c", 'char *됬다 = "책를 읽는다";\n'),
        ("a.yaml", "yaml", "title: 책를 읽는다\n"),
        ("a.json", "json", '{"title": "책를 읽는다"}\n'),
        ("a.py", "", "됬다 = 1  # 책를 읽는다\n"),
        ("notes.org", "org", "책를 읽는다. ~됬다~\n"),
        ("a.adoc", "asciidoc", "책를 읽는다. `됬다`\n"),
        ("a.typ", "typst", "#let 됬다 = 1\n책를 읽는다.\n"),
        ("ko.po", "po", 'msgctxt "됬다"\nmsgid "Read"\nmsgstr "책를 읽는다"\n'),
        ("strings.xml", "xml", '<resources><string name="됬다">책를 읽는다</string></resources>\n'),
        ("a_ko.properties", "jproperties", "됬다=책를 읽는다\n"),
        ("a.srt", "srt", "1\n00:00:01,000 --> 00:00:02,000\n책를 읽는다\n"),
        ("a.rb", "ruby", "됬다 = 1 # 책를 읽는다\n"),
        ("a.lua", "lua", "됬다 = 1 -- 책를 읽는다\n"),
        ("a.zig", "zig", "책를 읽는다.\n"),
    ],
)
def test_only_the_prose_of_each_language_is_checked(open_text, name, language, text):
    assert open_text(text, name, language).marked() == ["책를"]


def test_too_many_findings_are_capped_with_a_note(launch, project):
    client = launch().initialize(project, options=IMPATIENT | {"maxDiagnostics": 4, "language": "en"})
    buffer = client.open(project / "a.md", "뷁쀍퉭스\n\n" + "됬다\n\n" * 8 + "책를 읽는다.")
    *shown, note = buffer.diagnostics()
    assert [buffer.text_at(diagnostic["range"]) for diagnostic in shown] == ["됬다"] * 3
    assert note["code"] == "too-many"
    assert "3 of 10" in note["message"]
    assert buffer.action("책를", "책을")["isPreferred"]


def test_notebook_cells_are_checked_with_the_notebooks_nouns(client, project):
    (project / ".eojeol").mkdir()
    (project / ".eojeol/nouns.txt").write_text("뷁쀍퉭스\n", "utf-8")
    notebook = {"uri": (project / "a.ipynb").as_uri(), "version": 1}
    prose = Buffer(client, "cell:1", "뷁쀍퉭스에서 책를 읽는다.")
    code = Buffer(client, "cell:2", "됬다 = 1  # 슬기 를")

    def change(**cells):
        client.notify(
            "notebookDocument/didChange", {"notebookDocument": notebook, "change": {"cells": cells}}
        )

    opened = notebook | {"notebookType": "jupyter-notebook", "cells": [{"kind": 1, "document": prose.uri}]}
    client.notify(
        "notebookDocument/didOpen",
        {"notebookDocument": opened, "cellTextDocuments": [prose.item("markdown")]},
    )
    assert prose.marked() == ["책를"]

    array = {"start": 1, "deleteCount": 0, "cells": [{"kind": 2, "document": code.uri}]}
    change(structure={"array": array, "didOpen": [code.item("python")]})
    assert code.marked() == ["슬기 를"]

    prose.version = 2
    edit = {"range": prose.range(8, 9), "text": "을"}
    change(textContent=[{"document": {"uri": prose.uri, "version": 2}, "changes": [edit]}])
    assert prose.diagnostics() == []

    client.notify(
        "notebookDocument/didClose",
        {"notebookDocument": {"uri": notebook["uri"]}, "cellTextDocuments": [{"uri": code.uri}]},
    )
    assert client.wait_for("textDocument/publishDiagnostics") == {"uri": code.uri, "diagnostics": []}
