import json
import subprocess
import sys

import pytest
from tests.server.client import IMPATIENT, SERVER, Buffer, Client, ResponseError

from eojeol.workspace import SIZE_LIMIT

FAULTY_CHECK = """
from eojeol import Checker
pending_in = Checker.pending_in
def faulty(self, passages, source):
    print("a stray print", flush=True)
    return 1 / 0 if any("고장" in each.text for each in passages) else pending_in(self, passages, source)
Checker.pending_in = faulty
"""
READ_ONLY = """
import os
def refuse(source, target):
    raise PermissionError(13, "Permission denied")
os.replace = refuse  # File modes would not stop a test that runs as root.
"""


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("loud", "must be a table"),
        ({"severity": {"spelling": 3}}, "unknown severity 3"),
        ({"debounceMs": -1}, "debounceMs"),
        ({"hoverMorphemes": "no"}, "hoverMorphemes"),
        ({"jsonrpc": 1}, "unknown setting"),
        ({"packs": ["no-such-pack"]}, "no-such-pack"),
    ],
)
def test_broken_settings_are_named(launch, project, personal, options, cause):
    personal.mkdir(parents=True)
    (personal / "config.toml").write_text('language = "en"')
    client = launch().initialize(project, options=options)
    assert client.open(project / "a.md", "됬다").marked() == ["됬다"]
    assert cause in client.shown()


def test_notices_follow_the_language(launch, project):
    client = launch().initialize(project, options={"debounceMs": -1, "severity": 3})
    client.open(project / "a.md", "됬다")
    problems = client.shown().splitlines()
    assert [line for line in problems if "니다" in line and "must" not in line] == problems
    assert len(problems) == 2
    client.notify("textDocument/didOpen", {})
    assert "편집기가 보낸 메시지를 처리하지 못했습니다" in client.shown()


def test_broken_files_are_named_once_and_the_rest_loads(client, project):
    (project / ".eojeol").mkdir()
    (project / ".eojeol/config.toml").write_text("language = ")
    (project / ".eojeol/nouns.txt").write_text("# 용어\n!!!\n뷁쀍퉭스\n", "utf-8")
    for name in ("a.md", "b.md"):
        assert client.open(project / name, "뷁쀍퉭스가 됬다").marked() == ["됬다"]
    (shown,) = client.received("window/showMessage")
    assert "config.toml:1:" in shown["message"]
    assert "nouns.txt:2:" in shown["message"]


def test_an_edit_out_of_range_is_reported_and_lands_at_the_end(client, project):
    buffer = client.open(project / "a.md", "나는 간다.\n")
    far = {"line": 40, "character": 7}
    buffer.send({"range": {"start": far, "end": far}, "text": "됬다"})
    buffer.text += "됬다"
    assert buffer.marked() == ["됬다"]
    assert "a.md: 편집기가 문서 범위를 벗어난" in client.shown()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_lone_surrogates_keep_their_width(launch, project, encoding):
    buffer = launch().initialize(encoding=encoding).open(project / "a.md", "\ud83d 됬다 \ude00\0")
    assert buffer.marked() == ["됬다"]
    buffer.replace(0, 0, "\udc00")
    buffer.apply(buffer.action("됬다", "됐다"))
    assert buffer.text == "\udc00\ud83d 됐다 \ude00\0"


def test_invalid_bytes_keep_their_width(launch, project):
    client = launch().initialize(encoding="utf-8")
    buffer = Buffer(client, (project / "a.md").as_uri(), "@@ 됬다")
    params = {"textDocument": buffer.item("markdown")}
    body = json.dumps({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": params})
    client.send_bytes(body.encode().replace(b"@@", b"\xe1\x80"))
    assert buffer.marked() == ["됬다"]


def test_malformed_messages_are_refused(client, project):
    client.send_bytes(b"{not json")
    with pytest.raises(ResponseError, match="malformed textDocument/hover"):
        client.request("textDocument/hover", {"textDocument": {}})
    with pytest.raises(ResponseError, match="unknown scope"):
        client.execute("eojeol.addNoun", "", "everywhere", "낱말")
    never_opened = Buffer(client, "file:///nowhere.md", "됬다")
    never_opened.append(".")
    assert (never_opened.hover("됬다"), never_opened.actions()) == (None, [])
    assert client.open(project / "a.md", "됬다").marked() == ["됬다"]


def test_a_read_only_dictionary_is_named_and_kept(launch, project):
    file = project / ".eojeol/nouns.txt"
    file.parent.mkdir()
    file.write_text("# 용어\n", "utf-8")
    file.chmod(0o444)
    client = launch(READ_ONLY).initialize(project)
    buffer = client.open(project / "a.md", "뷁쀍퉭스")
    buffer.apply(buffer.action("뷁", "작업 영역 사전"))
    assert f"사전에 쓰지 못했습니다. {file}" in client.shown()
    assert file.read_text("utf-8") == "# 용어\n"
    buffer.append(" 됬다")
    assert buffer.marked() == ["뷁쀍퉭스", "됬다"]


def test_a_fault_costs_one_paragraph_and_prints_stay_off_the_protocol(launch, project):
    client = launch(FAULTY_CHECK).initialize(project)
    assert client.open(project / "a.md", "됬다\n\n고장\n\n또 고장\n\n책를 읽는다.").marked() == [
        "됬다",
        "책를",
    ]
    (shown,) = client.received("window/showMessage")
    assert "a.md" in shown["message"]
    assert "ZeroDivisionError" in shown["message"]


def test_a_document_over_the_limit_is_declined_until_it_shrinks(launch, project):
    client = launch().initialize(options=IMPATIENT | {"language": "en"})
    buffer = client.open(project / "a.md", "됬다\n" + "a" * SIZE_LIMIT)
    assert buffer.diagnostics() == []
    assert "a.md: a document over 16 MiB is not checked" in client.shown()
    assert buffer.actions(only=["source.fixAll"]) == []
    buffer.replace(3, len(buffer.text), "")
    assert buffer.marked() == ["됬다"]


@pytest.mark.parametrize(("shuts_down", "status"), [(True, 0), (False, 1)])
def test_exit_has_the_status_of_the_protocol(client, shuts_down, status):
    if shuts_down:
        client.request("shutdown")
    client.notify("exit")
    assert client.process.wait(30) == status


def test_it_exits_when_its_input_ends_during_a_check(client, project):
    client.open(project / "a.md", "나는 학교에 간다.\n\n" * 50_000)
    client.process.stdin.close()
    assert client.process.wait(30) == 1


def test_it_exits_when_the_editors_process_does(launch):
    with subprocess.Popen(
        [sys.executable, "-c", "import sys; sys.stdin.read()"], stdin=subprocess.PIPE
    ) as editor:
        client = launch().initialize(processId=editor.pid)
    assert client.process.wait(30) == 1


def test_the_editors_process_may_be_named_on_the_command_line():
    waiting = [sys.executable, "-c", "import sys; sys.stdin.read()"]
    with (
        subprocess.Popen(waiting, stdin=subprocess.PIPE) as editor,
        Client([*SERVER, f"--clientProcessId={editor.pid}"]) as client,
    ):
        client.initialize(processId=None)
        editor.communicate()
        assert client.process.wait(30) == 1


def test_the_command_tells_its_version():
    assert subprocess.check_output([*SERVER, "--version"], text=True).startswith("eojeol-ls ")


def test_an_editor_that_never_tells_its_settings_still_gets_diagnostics(launch, project):
    client = launch()
    client.request("initialize", {"capabilities": {"workspace": {"configuration": True}}})
    assert client.open(project / "a.md", "됬다").marked() == ["됬다"]
