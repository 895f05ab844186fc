"""How `eojeol check` scales: with the length of a text, the number of files and the number of cores.

    scaling.py TEXT...

TEXT is Korean prose, a sentence or a paragraph a line. Every figure is a ratio of two whole processes,
run in turn, each the best of a few runs. The exit status is 1 if a target is missed.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

EOJEOL = Path(sys.executable).with_name("eojeol")
RUNS = 3


def run(path, jobs, cache=None):
    """Seconds, and the peak memory of the largest process. Nothing is cached without a folder for it."""
    command = [EOJEOL, "check", "--format", "json", "--jobs", str(jobs), path, *["--no-cache"] * (not cache)]
    environment = os.environ | {"EOJEOL_CACHE_DIR": str(cache)} if cache else None
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        sys.exit(f"eojeol exited with {process.returncode}")
    return time.perf_counter() - start, usage.ru_maxrss


def compare(first, second, times=RUNS):
    """The ratios of time and of memory, second to first."""
    return _ratios([(run(*first), run(*second)) for _ in range(times)])


def second_run(project, caches):
    """The ratio of time of a run that finds every file in the cache, to the run that put them there."""
    return _ratios([[run(project, 1, caches / str(number)) for _ in range(2)] for number in range(RUNS)])[0]


def _ratios(runs):
    return [min(pair[1][kind] for pair in runs) / min(pair[0][kind] for pair in runs) for kind in (0, 1)]


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def write_files(folder, texts):
    for number, text in enumerate(texts):
        write(folder / str(number // 100) / f"{number}.md", text)
    return folder


def measure(folder, lines):
    def repeated(count):
        return [lines[number % len(lines)] for number in range(count)]

    def tenfold(name, make):
        return compare(*((write(folder / f"{name}{size}.md", make(size)), 1) for size in (1, 10)))[0]

    enough = repeated(max(len(lines), 5000))
    yield "ten times the text", tenfold("text", lambda size: "\n\n".join(enough[:: 10 // size])), 11
    yield "a paragraph ten times as long", tenfold("long", lambda size: " ".join(enough[: 300 * size])), 11

    # The same few texts over and over, so that the caches, which are bounded, fill alike.
    few, many = (
        write_files(folder / f"files{count}", repeated(50) * (count // 50)) for count in (2000, 20000)
    )
    for jobs in (1, 2):
        # Unlike time, memory is the same in every run.
        yield f"memory for ten times the files, --jobs {jobs}", compare((few, jobs), (many, jobs), 1)[1], 1.05

    pages = ["\n\n".join(enough[start : start + 25]) for start in range(0, len(enough), 25)]
    project = write_files(folder / "project", pages)
    yield f"{len(pages)} files on two cores, against one", compare((project, 1), (project, 2))[0], 0.65

    thousand = write_files(folder / "thousand", ["\n\n".join(enough[start::1000]) for start in range(1000)])
    yield (
        "a second run on 1,000 unchanged files, against the first",
        second_run(thousand, folder / "cache"),
        0.2,
    )

    syllables = "".join(character for character in "".join(enough) if "가" <= character <= "힣")
    yield "an unspaced run ten times as long", tenfold("run", lambda size: syllables[: 1000 * size]), 11
    yield "one syllable ten times as often", tenfold("same", lambda size: "가" * 1000 * size), 11


def main():
    texts = [Path(name).read_text(encoding="utf-8") for name in sys.argv[1:]]
    if not texts:
        sys.exit(__doc__)
    lines = [line for text in texts for line in text.splitlines() if line[:1].isalpha()]
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        for name, ratio, target in measure(Path(folder), lines):
            print(f"{name:<60}{ratio:6.2f}×  (target ≤ {target}×){'  MISSED' * (ratio > target)}", flush=True)
            missed |= ratio > target
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
