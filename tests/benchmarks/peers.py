"""`make bench`: eojeol beside Hunspell and Kiwi, as the table of docs/performance.md.

    python -m tests.benchmarks.peers [--quick] [--baseline BIN] KOREAN_TEXT_FILE...

Whole processes take turns, each held to one core, and the medians are compared. BIN is the folder of
the commands of another version of eojeol. --quick runs each once, and stops after the rows on whole commands.
"""

import argparse
import ctypes
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from itertools import chain
from pathlib import Path
from statistics import median, quantiles

from tests.benchmarks import keystroke, many_nouns, scaling

from eojeol import Checker
from eojeol.hangul import VOWELS, letters, syllable

RUNS, MISSPELLINGS = 11, 100
BIN = Path(sys.executable).parent
HUNSPELL = ["hunspell", "-d", "ko_KR", "-l"]
CHECK = [BIN / "eojeol", "check", "--no-cache", "--jobs", "1"]
KIWI = "import sys, kiwipiepy; k = kiwipiepy.Kiwi(num_workers=1); [k.{}(line) for line in open(sys.argv[1])]"


def measured(command, text):
    """Seconds and peak MiB."""
    core = {min(os.sched_getaffinity(0))}
    with open(text, "rb") as file:
        start = time.perf_counter()
        process = subprocess.Popen(
            command,
            stdin=file,
            stdout=subprocess.DEVNULL,
            env=os.environ | {"LC_ALL": "C.UTF-8", "EOJEOL_NO_CACHE": "1"},
            preexec_fn=lambda: os.sched_setaffinity(0, core),
        )
        _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        sys.exit(f"{command[0]} exited with {process.returncode}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def in_turns(commands, text, runs):
    rounds = [{name: measured(command, text) for name, command in commands.items()} for _ in range(runs)]
    return [{name: median(row[name][kind] for row in rounds) for name in commands} for kind in (0, 1)]


def suggestion_times(text):
    """Milliseconds for each of some words with one vowel changed, which both checkers reject."""
    library = ctypes.CDLL("libhunspell-1.7.so.0")
    library.Hunspell_create.restype = ctypes.c_void_p
    hunspell = ctypes.c_void_p(
        library.Hunspell_create(b"/usr/share/hunspell/ko.aff", b"/usr/share/hunspell/ko.dic")
    )
    checker, chance = Checker(), random.Random(0)
    words = sorted(set(re.findall("[가-힣]{2,}", text)))
    ours, theirs = [], []
    while len(ours) < MISSPELLINGS:
        word = chance.choice(words)
        place = chance.randrange(len(word))
        onset, _, coda = letters(word[place])
        word = word[:place] + syllable(onset, chance.choice(VOWELS), coda) + word[place + 1 :]
        if not checker.accepts(word) and not library.Hunspell_spell(hunspell, word.encode()):
            start = time.perf_counter()
            checker.suggest(word)
            middle = time.perf_counter()
            library.Hunspell_suggest(hunspell, ctypes.byref(ctypes.POINTER(ctypes.c_char_p)()), word.encode())
            ours.append(1000 * (middle - start))
            theirs.append(1000 * (time.perf_counter() - middle))
    return ours, theirs


def whole_commands(folder, text, baseline, runs):
    """Each measure: its name, ours, the peer's, their unit, and the target for the ratio."""
    word, whole = scaling.write(folder / "word.txt", "슬기를\n"), scaling.write(folder / "text.txt", text)
    seconds, _ = in_turns({"ours": [*CHECK, word], "hunspell": [*HUNSPELL, word]}, word, 3 * RUNS)
    yield "one word from a cold start, against `hunspell -l`", seconds["ours"], seconds["hunspell"], "s", 0.25

    commands = {
        "hunspell": [*HUNSPELL, whole],
        "hspell": [BIN / "hspell", whole],
        "check": [*CHECK, whole],
        "space": [sys.executable, "-c", KIWI.format("space"), whole],
        "analyze": [BIN / "eojeol", "analyze"],
        "tokenize": [sys.executable, "-c", KIWI.format("tokenize"), whole],
    }
    if baseline:
        commands["baseline"] = [baseline / "eojeol", "check", "--jobs", "1", whole]
    seconds, memory = in_turns(commands, whole, runs)
    yield "`hspell`, against `hunspell -l`", seconds["hspell"], seconds["hunspell"], "s", 1
    yield "`eojeol check`, against `hunspell -l`", seconds["check"], seconds["hunspell"], "s", 1.5
    yield "`eojeol check`, against Kiwi's `space()`", seconds["check"], seconds["space"], "s", 0.25
    if baseline:
        yield "`eojeol check`, against the baseline's", seconds["check"], seconds["baseline"], "s", None
    yield "`eojeol analyze`, against Kiwi's `tokenize()`", seconds["analyze"], seconds["tokenize"], "s", 1
    yield "peak memory of `eojeol check`, against Hunspell's", memory["check"], memory["hunspell"], "MiB", 2

    nouns = many_nouns.measure()
    name = "start-up with 200,000 nouns, compiled, against none"
    yield name, nouns["compiled"][0], nouns["no nouns"][0], "s of CPU", many_nouns.TARGET


def editing(text, baseline):
    """The same for suggestions and the server."""
    ours, theirs = suggestion_times(text)
    yield (
        "suggestions for a misspelling, median, against Hunspell's",
        median(ours),
        median(theirs),
        "ms",
        0.05,
    )
    yield "the same, 95th percentile", quantiles(ours, n=20)[-1], quantiles(theirs, n=20)[-1], "ms", 0.1

    for name, comparison, target in (
        ("server start to first diagnostics, against an empty pygls server", keystroke.startup(), 1.5),
        ("a keystroke in 1 MB, against checking it whole", keystroke.keystroke_against_whole(text), 0.01),
        ("a keystroke in 1 MB, against one in 10 KB", keystroke.keystroke_by_size(text), 2),
    ):
        yield name, 1000 * comparison.measured, 1000 * comparison.against, "ms", target
    if baseline:
        ours, theirs = keystroke.keystroke_against_server([baseline / "eojeol-ls"], text)
        yield "a keystroke in 1 MB, against the baseline's", 1000 * ours, 1000 * theirs, "ms", 1


def print_row(name, figures, ratio, target):
    verdict = f"≤ {target}×{', missed' * (ratio > target)}" if target else ""
    print(f"| {name} | {figures} | {ratio:.3g}× | {verdict} |", flush=True)


def main():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--baseline", type=Path)
    parser.add_argument("texts", type=Path, nargs="+")
    args = parser.parse_args()
    text = "\n".join(path.read_text("utf-8") for path in args.texts)
    print("| Measure | Ours / the other | Ratio | Target |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        rows = whole_commands(Path(folder), text, args.baseline, 1 if args.quick else RUNS)
        for name, ours, theirs, unit, target in chain(
            rows, () if args.quick else editing(text, args.baseline)
        ):
            print_row(name, f"{ours:.4g} / {theirs:.4g} {unit}", ours / theirs, target)
        if args.quick:
            return
        for name, ratio, target in scaling.measure(
            Path(folder), [line for line in text.splitlines() if line[:1].isalpha()]
        ):
            print_row(name, "", ratio, target)
    print("\nThe server with 1 MB open, in MiB:", keystroke.memory(text))


if __name__ == "__main__":
    main()
