"""How fast the language server starts and follows typing, and how much memory it takes.

Every figure comes from real server processes, over the protocol, with the debounce off. Times are
elapsed times, and the two sides of a ratio take turns. Memory is read from /proc.
"""

import json
import os
import re
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path
from statistics import median

from tests.benchmarks.measuring import CHECK, KB, MB, Row
from tests.server.client import SERVER, Client

from eojeol import hangul

EMPTY_SERVER = "from pygls.lsp.server import LanguageServer; LanguageServer('empty', '1').start_io()"
KEYSTROKES = 500


def start(bench):
    ours, empty = [], []
    for _ in bench.runs(15):
        started = time.perf_counter()
        with _server() as client:
            assert client.open("untitled:a", "우리의 슬기 를 모은다.").diagnostics()
            ours.append(time.perf_counter() - started)
        started = time.perf_counter()
        with Client([sys.executable, "-c", EMPTY_SERVER]) as client:
            client.initialize()
            empty.append(time.perf_counter() - started)
    name = "the server's first diagnostics, against an empty pygls server's first reply"
    yield Row(name, median(ours), median(empty), "s", 1.5)


def book(bench):
    text = "\n\n".join(bench.filled(MB))
    path, ours, command = bench.write("book.md", text), [], []
    for _ in bench.runs(3):
        started = time.perf_counter()
        with _server() as client:
            assert client.open("untitled:a", text).diagnostics()
            ours.append(time.perf_counter() - started)
        command.append(bench.run([*CHECK, path], cores=2).elapsed)
    yield Row("a book of 1 MB in the server, against the command", median(ours), median(command), "s", 2)


def keystroke(bench):
    with _server() as client:
        typist = _typist_in_a_book(client, bench)
        seconds = median(typist.press() for _ in range(KEYSTROKES))
    name = "a keystroke in that book, against checking it whole"
    yield Row(name, 1000 * seconds, 1000 * typist.seconds_to_open, "ms", 0.01)


def one_line_of_json(bench):
    lines = bench.filled(300 * KB)
    messages = {f"m{number}": "" if number == len(lines) // 2 else line for number, line in enumerate(lines)}
    with _server() as one, _server() as other:
        typists = []
        for client, indent in ((one, None), (other, 2)):
            text = json.dumps(messages, ensure_ascii=False, indent=indent)
            place = text.index(key := f'"m{len(lines) // 2}": "') + len(key)
            typists.append(_Typist(client, text, place, lines, "json"))
        times = [[1000 * typist.press() for typist in typists] for _ in range(KEYSTROKES)]
    name = "a keystroke in 330 KB of JSON on one line, against the same indented"
    yield Row(name, *map(median, zip(*times, strict=True)), "ms", 3)


def memory(bench):
    with _server() as client:
        typist, resident = _typist_in_a_book(client, bench), []
        for edits in (1000, 9000):
            for _ in range(round(edits * bench.scale)):
                typist.press()
            status = Path(f"/proc/{client.process.pid}/status").read_text()
            resident.append(int(re.search(r"VmRSS:\s*(\d+)", status)[1]) * 1024 / MB)
    yield Row(
        "the server's memory after 10,000 edits of the book, against 1,000", *reversed(resident), "MB", 1.05
    )


class _Typist:
    """Opens a document, then types paragraph after paragraph at one place of it, as an input method does."""

    def __init__(self, client, text, place, paragraphs, language):
        self._line = text.count("\n", 0, place)
        self._column = len(text[text.rfind("\n", 0, place) + 1 : place].encode("utf-16-le")) // 2
        self._edits = _edits(paragraphs)
        started = time.perf_counter()
        self._buffer = client.open("untitled:a", text, language)
        assert self._buffer.diagnostics()
        self.seconds_to_open = time.perf_counter() - started

    def press(self):
        start, end, typed = next(self._edits)
        range_ = {
            "start": {"line": self._line, "character": self._column + start},
            "end": {"line": self._line, "character": self._column + end},
        }
        started = time.perf_counter()
        self._buffer.send({"range": range_, "text": typed})
        self._buffer.diagnostics()
        return time.perf_counter() - started


def _typist_in_a_book(client, bench):
    paragraphs = bench.filled(MB)
    half = len(paragraphs) // 2
    head = "\n\n".join(paragraphs[:half]) + "\n\n"
    return _Typist(client, "\n\n".join([head, *paragraphs[half:]]), len(head), paragraphs, "markdown")


def _edits(paragraphs) -> Iterator[tuple[int, int, str]]:
    for paragraph in cycle(paragraphs):
        letters = re.sub("[^가-힣.]+", " ", paragraph).strip()[:200]
        for column, letter in enumerate(letters):
            stages = [letter]
            if hangul.is_syllable(letter):
                onset, vowel, _ = hangul.letters(letter)
                stages = dict.fromkeys([onset, hangul.syllable(onset, vowel), letter])
            for number, stage in enumerate(stages):
                yield column, column + (number > 0), stage
        yield 0, len(letters), ""


@contextmanager
def _server():
    with (
        tempfile.TemporaryDirectory() as config,
        Client((*SERVER, "--stdio"), env=os.environ | {"XDG_CONFIG_HOME": config}) as client,
    ):
        yield client.initialize()
        # A check that fails is quick, and must not pass for a fast one.
        assert not (complaints := client.received("window/showMessage")), complaints
