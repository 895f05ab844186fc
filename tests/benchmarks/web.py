"""`make bench-web`: the API against the library, an edit in a long text against one in a short text, and the
static site against bare Pyodide. Takes files of edited text. It needs Linux's /proc.
"""

import json
import os
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlencode

from release.site import SITE
from release.site_contents import PYODIDE
from tests.web.browsing import StaticHost, chromium
from tests.web.served import Served
from tests.web.texts import words_with_errors

from eojeol import Checker
from eojeol.cli.running import tune_process
from eojeol_web.utf16 import length_of

VISITS = 3
BARE_PAGE = """<script>
new Worker("bare.js", {type: "module"}).onmessage = () => window.readyAt = performance.now();
</script>"""
BARE_WORKER = 'import {loadPyodide} from "./pyodide/pyodide.mjs"; await loadPyodide(); postMessage(0);'
NOTE_THE_FIRST_UNDERLINE = """new MutationObserver(() => {
    if (document.querySelector("#underlines mark")) window.readyAt ??= performance.now();
}).observe(document, {childList: true, subtree: true});"""


class Client:
    """Times a request by the CPU that it and the server use for it."""

    def __init__(self, server):
        self._connection, self._tasks = server.connect(), Path(f"/proc/{server.process.pid}/task")

    def post(self, path, body, headers=None):
        before = self._server_seconds()
        started = time.process_time()
        self._connection.request("POST", path, body, headers or {})
        reply = json.loads(self._connection.getresponse().read())
        own = time.process_time() - started
        time.sleep(0.005)  # A thread's time is written down when it goes to sleep.
        return reply, own + self._server_seconds() - before

    def job(self, **job):
        return self.post("/job", json.dumps(job), {"Content-Type": "application/json"})

    def _server_seconds(self):
        return sum(int(file.read_text().split()[0]) for file in self._tasks.glob("*/schedstat")) / 1e9


def row(name, ours, peer, most):
    print(f"{name}: {ours * 1000:.1f} ms against {peer * 1000:.1f} ms, {ours / peer:.2f}× (at most {most}×)")


def api_against_library(client, name, text):
    """Both are given each 1,000 words in turn, and have seen the same words before."""
    checker, words, ours, peers = Checker(), text.split(" "), [], []
    for start in range(0, min(len(words) - 1000, 6000), 1000):
        piece = " ".join(words[start : start + 1000])
        started = time.process_time()
        checker.check(piece, "text")
        peers.append(time.process_time() - started)
        ours.append(client.post("/v2/check", urlencode({"text": piece}))[1])
    row(f"API, 1,000 words of {name}", statistics.mean(ours[1:]), statistics.mean(peers[1:]), 1.2)


def edits(client, name, text):
    """The same sentence is typed into the same paragraph, which stands in the middle of the long text."""
    text *= 100_000 // len(text) + 1
    middle = text.index("\n", 49_500) + 1
    place = text.index(" ", middle + 500) + 1
    drafts = {"long": (0, 100_000), "short": (middle, middle + 1000)}
    lengths, times = {}, {draft: [] for draft in drafts}
    for draft, (start, end) in drafts.items():
        lengths[draft] = length_of(text[start:end])
        answer, _ = client.job(job="open", draft=draft, text=text[start:end], syntax="text")
        while answer["progress"] is not None:
            answer, _ = client.job(job="check", draft=draft, edits=[], length=lengths[draft])
        name += f" ({len(answer['marks']) // 2} findings)" if draft == "long" else ""
    for typed, character in enumerate("어제 빌린 책를 오늘 다 읽었고 내일은 새로 나온 소설을 빌릴수있다 "):
        # In turns the first, which meets a new word before the other does.
        for draft in sorted(drafts, reverse=typed % 2 == 1):
            at = length_of(text[drafts[draft][0] : place]) + typed
            edit = {"start": at, "end": at, "text": character}
            answer, seconds = client.job(
                job="check", draft=draft, edits=[edit], length=lengths[draft] + typed + 1
            )
            assert answer["progress"] is None
            times[draft].append(seconds)
    row(f"An edit in 100,000 characters of {name}", *map(statistics.median, times.values()), 2)


def site_against_pyodide(scratch):
    """From the start of a visit, with both in the browser's caches."""
    bare = scratch / "bare"
    bare.mkdir()
    (bare / "index.html").write_text(BARE_PAGE)
    (bare / "bare.js").write_text(BARE_WORKER)
    (bare / "pyodide").symlink_to(PYODIDE)
    with StaticHost(SITE) as site, StaticHost(bare) as peer, chromium(scratch / "profile") as browser:
        browser.add_init_script(NOTE_THE_FIRST_UNDERLINE)

        def visit(host, click=None):
            before = cpu_of_descendants()
            with browser.new_page() as page:
                page.goto(host.url)
                if click:
                    page.click(click)
                ready = page.wait_for_function("() => window.readyAt", polling=100, timeout=90_000)
                used = sum(seconds - before.get(pid, 0) for pid, seconds in cpu_of_descendants().items())
                return ready.json_value() / 1000, used

        first, _ = visit(site, "#sample")
        print(f"The site's first visit: {site.bytes_sent / 1e6:.1f} MB (at most 30), {first:.1f} s")
        visit(peer)
        visits = [(*visit(site), *visit(peer)) for _ in range(VISITS)]
        clock, cpu, peers_clock, peers_cpu = map(statistics.median, zip(*visits, strict=True))
        row("A later visit's first result, by the clock", clock, peers_clock, 2)
        row("The same, in the browser's CPU time", cpu, peers_cpu, 2)


def cpu_of_descendants(pid="self"):
    seconds = {}
    for file in Path(f"/proc/{pid}/task").glob("*/children"):
        with suppress(OSError):
            for child in file.read_text().split():
                ticks = Path(f"/proc/{child}/stat").read_text().rpartition(")")[2].split()[11:13]
                seconds |= {child: sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")} | cpu_of_descendants(
                    child
                )
    return seconds


def small_beside_large(server):
    """By the clock, since it is about waiting."""

    def wait_for_a_sentence():
        started = time.perf_counter()
        server.matches(text="어제 빌린 책를 읽었다.")
        return time.perf_counter() - started

    with ThreadPoolExecutor() as pool:
        started, waits = time.perf_counter(), []
        large = pool.submit(server.matches, text=words_with_errors(5000).replace("\n\n", " "))
        while not large.done():
            waits.append(wait_for_a_sentence())
            time.sleep(0.1)
    print(
        f"A sentence, during a check of {time.perf_counter() - started:.1f} s: "
        f"{statistics.median(waits) * 1000:.0f} ms, and at worst {max(waits) * 1000:.0f} ms"
    )


def main(paths):
    tune_process()
    texts = {"edited text": "\n\n".join(Path(path).read_text("utf-8") for path in paths)} if paths else {}
    texts["text full of errors"] = words_with_errors(5000)
    with tempfile.TemporaryDirectory() as scratch:
        for name, text in texts.items():
            with Served(Path(scratch)) as server:
                api_against_library(Client(server), name, text)
                edits(Client(server), name, text)
        with Served(Path(scratch)) as server:
            small_beside_large(server)
        site_against_pyodide(Path(scratch))


if __name__ == "__main__":
    main(sys.argv[1:])
