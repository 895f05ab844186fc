"""eojeol beside Hunspell and Kiwi."""

import ctypes
import random
import re
import sys
import time
from statistics import median, quantiles

from tests.benchmarks.measuring import BIN, Row

from eojeol import Checker
from eojeol.hangul import VOWELS, letters, syllable

RUNS, MISSPELLINGS = 11, 100
HUNSPELL = ["hunspell", "-d", "ko_KR", "-l"]
CHECK = [BIN / "eojeol", "check", "--jobs", "1"]
KIWI = "import sys, kiwipiepy; k = kiwipiepy.Kiwi(num_workers=1); [k.{}(line) for line in sys.stdin]"


def cold_start(bench):
    word = bench.write("word.txt", "슬기를\n")
    ours, hunspell = bench.in_turns([*CHECK, word], [*HUNSPELL, word], runs=3 * RUNS)
    yield Row("one word from a cold start, against `hunspell -l`", ours.cpu, hunspell.cpu, "s", 0.25)
    # The cache remembers that the installed files are whole. It keeps no findings of standard input.
    piped, cache = [*CHECK, "--syntax", "text", "-"], bench.folder / "cache"
    bench.run(piped, stdin=word, cache=cache)
    ours, hunspell = bench.in_turns(piped, HUNSPELL, runs=3 * RUNS, stdin=word, cache=cache)
    yield Row("the same once the installation has been vetted", ours.cpu, hunspell.cpu, "s", 0.25)


def against_hunspell(bench):
    text = bench.write("text.txt", bench.text)
    hunspell, hspell, check = bench.in_turns(
        [*HUNSPELL, text], [BIN / "hspell", text], [*CHECK, text], runs=RUNS
    )
    yield Row("`hspell`, against `hunspell -l`", hspell.cpu, hunspell.cpu, "s", 1)
    yield Row("`eojeol check`, against `hunspell -l`", check.cpu, hunspell.cpu, "s", 2)
    yield Row("the same, peak memory", check.megabytes, hunspell.megabytes, "MB", 2)


def against_kiwi(bench):
    text = bench.write("text.txt", bench.text)
    kiwi = ([sys.executable, "-c", KIWI.format(method)] for method in ("space", "tokenize"))
    check, analyze, space, tokenize = bench.in_turns(
        [*CHECK, text], [BIN / "eojeol", "analyze"], *kiwi, stdin=text
    )
    yield Row("`eojeol check`, against Kiwi's `space()`", check.cpu, space.cpu, "s", 0.25)
    yield Row("`eojeol analyze`, against Kiwi's `tokenize()`", analyze.cpu, tokenize.cpu, "s", 1)


def suggestions(bench):
    ours, theirs = _suggestion_times(bench.text)
    yield Row("suggestions for a misspelling, against Hunspell's", median(ours), median(theirs), "ms", 0.05)
    yield Row("the same, 95th percentile", quantiles(ours, n=20)[-1], quantiles(theirs, n=20)[-1], "ms", 0.1)


def _suggestion_times(text):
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
            start = time.process_time()
            checker.suggest(word)
            middle = time.process_time()
            library.Hunspell_suggest(hunspell, ctypes.byref(ctypes.POINTER(ctypes.c_char_p)()), word.encode())
            ours.append(1000 * (middle - start))
            theirs.append(1000 * (time.process_time() - middle))
    return ours, theirs
