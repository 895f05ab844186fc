"""How fast the language server starts and follows typing, and how much memory it takes.

    python tests/benchmarks/keystroke.py [KOREAN_TEXT_FILE...]

Every figure comes from real server processes, over the protocol, with the debounce off. Times are
elapsed times, and the two sides of a ratio take turns so that a busy machine slows both alike.
The text is repeated or cut to size; without one, sentences are made up. Memory is read from /proc.
"""

import os
import random
import re
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle, islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).parents[2]))

from tests.server.client import SERVER, Client

from eojeol import Checker, hangul

KB, MB = 1000, 1000_000
EMPTY_SERVER = "from pygls.lsp.server import LanguageServer; LanguageServer('empty', '1').start_io()"
MISTAKE = "우리의 슬기 를 모은다."
SENTENCE_PARTS = (
    "어제 오늘 아침에 저녁마다 가끔 지난주에 드디어 주말에는 그래서 마침내",
    "친구가 선생님은 동생이 우리는 개발자가 학생들이 기자는 어머니께서 연구원이 사람들은",
    "도서관에서 학교에서 사무실에서 집에서 회의실에서 기차에서 공원에서 교실에서 식당에서 서점에서",
    "보고서를 편지를 소설을 계획서를 신문을 설명서를 일기를 논문을 기사를 자료를",
    "읽었다. 썼습니다. 고쳤어요. 검토한다. 찾았다. 번역했다. 정리합니다. 살펴보았다. 기다렸다. 모았다.",
)


class Comparison(NamedTuple):
    measured: float
    against: float

    @property
    def ratio(self):
        return self.measured / self.against


class Memory(NamedTuple):
    """Resident MiB of a server that has a 1 MB document open."""

    after_1000_edits: float
    after_10000_edits: float
    peak: float


def startup(runs=15) -> Comparison:
    """Seconds from launch to the first diagnostics, against those to an empty pygls server's first reply."""
    ours, empty = [], []
    for _ in range(runs):
        started = time.perf_counter()
        with _server() as client:
            assert client.open("untitled:a", MISTAKE).diagnostics()
            ours.append(time.perf_counter() - started)
        started = time.perf_counter()
        with Client([sys.executable, "-c", EMPTY_SERVER]) as client:
            client.initialize()
            empty.append(time.perf_counter() - started)
    return Comparison(median(ours), median(empty))


def keystroke_by_size(text=None, keystrokes=500) -> Comparison:
    """Median seconds from a keystroke to its diagnostics in 1 MB, against 10 KB with as many findings."""
    checker = Checker()
    clean = [paragraph for paragraph in _paragraphs(text)[:300] if not checker.check(paragraph)]
    # Both documents have the same middle, where the typing is, and the same 20 findings around it.
    middle = _fill(clean, 4 * KB)
    with _server() as one, _server() as other:
        typists = []
        for client, size in ((one, MB), (other, 10 * KB)):
            side = [*_fill(clean, (size - 4 * KB) // 20), MISTAKE] * 10
            typists.append(_Typist(client, side + middle[:2], middle[2:] + side, clean))
        assert typists[0].finding_count == typists[1].finding_count == 20
        times = [[typist.press() for typist in typists] for _ in range(keystrokes)]
    return Comparison(*map(median, zip(*times, strict=True)))


def keystroke_against_whole(text=None, keystrokes=500) -> Comparison:
    """Median seconds from a keystroke to its diagnostics in 1 MB, against opening and checking all of it."""
    with _server() as client:
        typist = _typist_in_a_megabyte(client, text)
        return Comparison(median(typist.press() for _ in range(keystrokes)), typist.seconds_to_open)


def keystroke_against_server(command, text=None, keystrokes=500) -> Comparison:
    """Median seconds from a keystroke to its diagnostics in 1 MB, against those of another server."""
    with _server() as ours, _server(command) as other:
        typists = [_typist_in_a_megabyte(client, text) for client in (ours, other)]
        times = [[typist.press() for typist in typists] for _ in range(keystrokes)]
    return Comparison(*map(median, zip(*times, strict=True)))


def memory(text=None) -> Memory:
    with _server() as client:
        typist = _typist_in_a_megabyte(client, text)
        resident = []
        for edits in (1000, 9000):
            for _ in range(edits):
                typist.press()
            resident.append(_mebibytes(client, "VmRSS"))
        return Memory(*resident, _mebibytes(client, "VmHWM"))


class _Typist:
    """Opens a document, then types paragraph after paragraph on one line of it, as an input method does."""

    def __init__(self, client, before, after, paragraphs):
        head = "\n\n".join(before) + "\n\n"
        self._line = head.count("\n")
        self._edits = _edits(paragraphs)
        started = time.perf_counter()
        self._buffer = client.open("untitled:a", head + "\n\n" + "\n\n".join(after))
        diagnostics = self._buffer.diagnostics()
        self.seconds_to_open = time.perf_counter() - started
        self.finding_count = len(diagnostics)

    def press(self):
        start, end, typed = next(self._edits)
        range_ = {
            "start": {"line": self._line, "character": start},
            "end": {"line": self._line, "character": end},
        }
        started = time.perf_counter()
        self._buffer.send({"range": range_, "text": typed})
        self._buffer.diagnostics()
        return time.perf_counter() - started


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


def _typist_in_a_megabyte(client, text):
    paragraphs = _fill(_paragraphs(text), MB)
    half = len(paragraphs) // 2
    return _Typist(client, paragraphs[:half], paragraphs[half:], paragraphs)


def _paragraphs(text):
    if text is not None:
        return [line for line in text.splitlines() if line.strip()]
    rng = random.Random(0)
    sentences = iter(lambda: " ".join(rng.choice(part.split()) for part in SENTENCE_PARTS), None)
    return [" ".join(islice(sentences, 4)) for _ in range(5000)]


def _fill(paragraphs, size):
    taken = []
    for paragraph in cycle(paragraphs):
        if size <= 0:
            return taken
        taken.append(paragraph)
        size -= len(paragraph.encode()) + 2
    raise ValueError("there is no paragraph to fill a document with")


@contextmanager
def _server(command=SERVER):
    with (
        tempfile.TemporaryDirectory() as config,
        Client((*command, "--stdio"), env=os.environ | {"XDG_CONFIG_HOME": config}) as client,
    ):
        yield client.initialize()
        # A check that fails is quick, and must not pass for a fast one.
        assert not (complaints := client.received("window/showMessage")), complaints


def _mebibytes(client, field):
    status = Path(f"/proc/{client.process.pid}/status").read_text()
    return int(re.search(rf"{field}:\s*(\d+)", status)[1]) / 1024


def main():
    text = "\n".join(Path(name).read_text(encoding="utf-8") for name in sys.argv[1:]) or None
    for label, comparison, target in (
        ("start to first diagnostics / an empty pygls server's first reply", startup(), 1.5),
        ("a keystroke in 1 MB / in 10 KB with as many findings", keystroke_by_size(text), 2),
        ("a keystroke in 1 MB / checking it whole", keystroke_against_whole(text), 0.01),
    ):
        times = f"{comparison.measured * 1000:.1f} ms / {comparison.against * 1000:.1f} ms"
        print(f"{label}: {times} = {comparison.ratio:.3g} (at most {target})")
    early, late, peak = memory(text)
    print(f"memory after 1,000 edits: {early:.1f} MiB; after 10,000: {late:.1f} MiB")
    print(f"peak memory: {peak:.1f} MiB (at most 150)")


if __name__ == "__main__":
    main()
