"""What the benchmarks share: their inputs, a row of the table, and the measuring of whole processes."""

import os
import subprocess
import sys
import time
from itertools import cycle
from pathlib import Path
from statistics import median
from typing import NamedTuple

KB, MB = 1000, 1000_000
BIN = Path(sys.executable).parent
CHECK = [BIN / "eojeol", "check", "--format", "json", "--jobs", "1"]


class Row(NamedTuple):
    name: str
    ours: float
    other: float
    unit: str
    target: float
    """The most that `ours` may be, in times `other`."""


class Usage(NamedTuple):
    cpu: float
    elapsed: float
    megabytes: float


class Bench(NamedTuple):
    folder: Path
    text: str
    most_runs: int
    scale: float
    """Of the inputs whose size a row names."""

    @property
    def lines(self):
        return [line for line in self.text.splitlines() if line[:1].isalpha()]

    def filled(self, size, lines=None):
        """The lines of the text, repeated or cut to so many bytes."""
        taken, left = [], size * self.scale
        for line in cycle(self.lines if lines is None else lines):
            if left <= 0:
                return taken
            taken.append(line)
            left -= len(line.encode()) + 2
        raise ValueError("there is no line to fill a document with")

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def runs(self, usual):
        return range(min(usual, self.most_runs))

    def in_turns(self, *commands, runs=3, **options):
        """The median usage of each. They take turns, so that a busy machine slows all alike."""
        rounds = [[self.run(command, **options) for command in commands] for _ in self.runs(runs)]
        return [medians(usages) for usages in zip(*rounds, strict=True)]

    def run(self, command, stdin=os.devnull, cores=1, cache=None):
        """Nothing is cached without a folder for it. The memory is that of the largest process."""
        settings = {"LC_ALL": "C.UTF-8", "XDG_CONFIG_HOME": str(self.folder / "personal")}
        settings |= {"EOJEOL_CACHE_DIR": str(cache)} if cache else {"EOJEOL_NO_CACHE": "1"}
        allowed = sorted(os.sched_getaffinity(0))[:cores]
        with open(stdin, "rb") as file:
            start = time.perf_counter()
            process = subprocess.Popen(
                command,
                stdin=file,
                stdout=subprocess.DEVNULL,
                env=os.environ | settings,
                preexec_fn=lambda: os.sched_setaffinity(0, allowed),
            )
            _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1):
            sys.exit(f"{command[0]} exited with {process.returncode}")
        return Usage(
            usage.ru_utime + usage.ru_stime, time.perf_counter() - start, usage.ru_maxrss * 1024 / MB
        )


def medians(usages):
    return Usage(*map(median, zip(*usages, strict=True)))
