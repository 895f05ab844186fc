"""The static site of `make site`, in Chromium."""

import json
import os
import subprocess
from itertools import accumulate

import pytest
from playwright.sync_api import expect
from release.site import MOST_BYTES, SITE
from tests.web.browsing import StaticHost, chromium
from tests.web.page_jobs import PageJobs, Writer
from tests.web.served import EOJEOL, Served
from tests.web.texts import words_with_errors

from eojeol_web.utf16 import Utf16

CHECK_IN_THE_PAGE = """async (text) => {
    const { send } = await import("./backend.js");
    let answer = await send({ job: "open", draft: "test", text, syntax: "text" });
    const notes = answer.notes;
    while (answer.progress !== null) {
        answer = await send({ job: "check", draft: "test", edits: [], length: text.length });
        Object.assign(notes, answer.notes);
    }
    return answer.marks.flatMap((start, at) => (at % 2 ? [] : [[start, notes[answer.marks[at + 1]]]]));
}"""


@pytest.fixture(scope="module")
def host():
    with StaticHost(SITE) as host:
        yield host


@pytest.fixture(scope="module")
def writer(host, tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as browser:
        yield Writer(browser.new_page(), host.url)


def test_the_first_visit_shows_progress_and_then_it_needs_no_host(writer, host):
    expect(writer.page.get_by_role("progressbar")).to_be_visible()
    writer.paste("책를 읽었다.")
    writer.sees_underlined("책를")
    expect(writer.page.get_by_role("progressbar")).to_be_hidden()
    writer.page.evaluate("navigator.serviceWorker.ready")
    assert 20_000_000 < host.bytes_sent <= MOST_BYTES
    # The jobs below, a reload among them, are all done offline.
    host.stop()


class TestJobs(PageJobs):
    pass


def test_the_command_the_api_and_the_site_agree_on_5000_words(writer, tmp_path):
    text = words_with_errors(5000)
    utf16, line_starts = (
        Utf16(text),
        list(accumulate((len(line) + 1 for line in text.split("\n")), initial=0)),
    )
    printed = subprocess.run(
        [*EOJEOL, "check", "--format=json", "--syntax=text"],
        input=text.encode(),
        capture_output=True,
        cwd=tmp_path,
        env=os.environ | {"XDG_CONFIG_HOME": str(tmp_path)},
    )
    by_the_command = [
        (utf16.units(line_starts[f["line"] - 1] + f["column"] - 1), f["rule"], f["message"], f["suggestions"])
        for f in map(json.loads, printed.stdout.splitlines())
    ]
    with Served(tmp_path) as server:
        by_the_api = [
            (m["offset"], m["rule"]["id"], m["message"], [each["value"] for each in m["replacements"]])
            for m in server.matches(text=text, level="picky")
        ]
    by_the_site = [
        (start, note["rule"], note["message"], [each["text"] for each in note["suggestions"]])
        for start, note in writer.page.evaluate(CHECK_IN_THE_PAGE, text)
    ]
    assert len(by_the_command) > 300, printed.stderr
    assert by_the_command == by_the_api == by_the_site


def test_the_licences_are_there():
    text = (SITE / "licences.txt").read_text("utf-8-sig")
    for part in ("eojeol", "Pyodide", "Python", "Emscripten", "numpy", "marisa_trie", "olefile", "tomlkit"):
        assert f"\n{part}: " in text
    assert "GNU GENERAL PUBLIC LICENSE" in text and "Mozilla Public License" in text
