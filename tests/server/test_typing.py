"""When diagnostics are published. Delays are either nothing or a minute, so no test races a clock."""

import pytest
from tests.server.client import IMPATIENT, PREVIEW, PUBLISH

HELD_CHECK = """
import os, time
from eojeol import Checker
from eojeol.incremental import scan
scan.BATCH_CHARACTERS = 1
pending_in = Checker.pending_in
def held(self, passages, source):
    while "기다린다" in passages[0].text and not os.path.exists({release!r}):
        time.sleep(0.01)
    return pending_in(self, passages, source)
Checker.pending_in = held
"""


@pytest.fixture
def held(launch, project):
    """A server whose check of 기다린다 lasts until the function beside it is called."""
    release = project / "release"
    return launch(HELD_CHECK.format(release=str(release))).initialize(project), release.touch


@pytest.mark.parametrize("whole_text", [False, True])
def test_the_word_being_composed_is_never_marked(launch, project, whole_text):
    client = launch().initialize(project, options={"debounceMs": 0, "composeMs": 60_000})
    buffer = client.open(project / "a.md", "됬다. 나는  읽는다.")
    word = ""
    for typed in ["ㅊ", "채", "책", "책ㄹ", "책르", "책를"]:
        if whole_text:
            buffer.text = f"됬다. 나는 {typed} 읽는다."
            buffer.send({"text": buffer.text})
        else:
            buffer.replace(7, 7 + len(word), typed)
        word = typed
        assert buffer.marked() == ["됬다"]
    assert buffer.actions("책를", triggerKind=2) == []
    assert buffer.action("책를", "책을")
    buffer.replace(9, 9, " ")
    assert buffer.marked() == ["됬다", "책를"]


def test_the_word_is_marked_after_a_pause(launch, project):
    buffer = launch().initialize(options={"debounceMs": 0, "composeMs": 300}).open(project / "a.md", "됬")
    buffer.append("다")
    assert (buffer.marked() or buffer.marked()) == ["됬다"]


def test_the_word_is_marked_on_saving(launch, project):
    client = launch().initialize(options={"debounceMs": 0, "composeMs": 60_000})
    buffer = client.open(project / "a.md", "됬")
    buffer.append("다")
    assert buffer.marked() == []
    client.notify("textDocument/didSave", {"textDocument": {"uri": buffer.uri}})
    assert buffer.hover("됬다")
    assert [len(params["diagnostics"]) for params in client.received(PUBLISH) if params["version"] == 2] == [
        1
    ]


def test_edits_are_debounced_but_a_request_sees_the_newest_text(launch, project):
    client = launch().initialize(options=IMPATIENT | {"debounceMs": 60_000})
    buffer = client.open(project / "a.md", "")
    assert buffer.marked() == []
    for letter in "슬기 를 모은다.":
        buffer.append(letter)
    (action,) = buffer.actions(only=["source.fixAll"])
    assert buffer.marked() == ["슬기 를"]
    assert client.received(PUBLISH) == []
    buffer.apply(action)
    assert buffer.text == "슬기를 모은다."


def test_requests_are_answered_and_progress_is_shown_during_a_long_check(held, project):
    client, release = held
    buffer = client.open(project / "long.md", "됬다.\n\n나는 기다린다.")
    begin = client.wait_for("$/progress")
    assert (begin["value"]["kind"], begin["value"]["message"]) == ("begin", "long.md")
    assert buffer.hover("기다린다") is None
    assert buffer.actions("기다린다") == []
    release()
    assert (
        client.wait_for("$/progress", lambda params: params["value"]["kind"] == "end")["token"]
        == begin["token"]
    )
    assert buffer.marked() == ["됬다"]


def test_a_long_check_shows_what_it_has_found_so_far(held, project):
    client, release = held
    buffer = client.open(project / "a.md", "됬다. 나는 기다린다.\n\n책를 읽는다.")
    client.wait_for("$/progress")
    release()
    assert [buffer.text_at(each["range"]) for each in client.wait_for(PREVIEW)["diagnostics"]] == ["됬다"]
    assert buffer.marked() == ["됬다", "책를"]


def test_superseded_work_is_never_published(held, project):
    client, release = held
    buffer = client.open(project / "a.md", "됬다. 나는 기다린다.")
    client.wait_for("$/progress")
    buffer.replace(0, 2, "책를 읽는다")
    assert buffer.hover("기다린다") is None
    release()
    assert buffer.marked() == ["책를"]
    assert client.received(PUBLISH) == []


def test_nothing_is_published_after_closing(held, project):
    client, release = held
    buffer = client.open(project / "a.md", "됬다. 나는 기다린다.")
    client.wait_for("$/progress")
    assert buffer.close() == []
    release()
    assert client.open(project / "b.md", "됬다").marked() == ["됬다"]
    assert client.received(PUBLISH) == []
