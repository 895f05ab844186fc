"""Measures the start-up of `eojeol check` with 200,000 compiled nouns, against that with none."""

import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

NOUNS, RUNS, TARGET = 200_000, 7, 2.0
SYLLABLES = [
    bytes([lead, trail]).decode("euc-kr") for lead in range(0xB0, 0xC9) for trail in range(0xA1, 0xFF)
]
COMMAND = [
    sys.executable,
    "-c",
    "import sys; from eojeol.cli.main import main; sys.exit(main())",
    "check",
    "-",
]


def run(folder, number):
    """CPU seconds and peak MB. `number` keeps the result itself out of the cache."""
    own = {"EOJEOL_CACHE_DIR": str(folder / "cache"), "XDG_CONFIG_HOME": str(folder / "personal")}
    process = subprocess.Popen(
        COMMAND, cwd=folder, env=os.environ | own, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL
    )
    with process.stdin:
        process.stdin.write(f"사과 {number}".encode())
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def measure():
    """Median CPU seconds and peak MB: of the run that compiles the nouns, of later ones, and with none."""
    generator = random.Random(1)
    with tempfile.TemporaryDirectory() as scratch:
        none, many = Path(scratch, "none"), Path(scratch, "many")
        none.mkdir()
        (many / ".eojeol").mkdir(parents=True)
        with open(many / ".eojeol/nouns.txt", "w", encoding="utf-8") as file:
            for number in range(NOUNS):
                noun = "".join(generator.choices(SYLLABLES, k=generator.randint(3, 6)))
                file.write(noun + "-" * (number % 10 == 0) + "\n")
        rows = {"compiling": [run(many, 0)], "compiled": [], "no nouns": []}
        for number in range(1, RUNS + 1):
            rows["compiled"].append(run(many, number))
            rows["no nouns"].append(run(none, number))
    return {name: [median(column) for column in zip(*runs, strict=True)] for name, runs in rows.items()}


def main():
    medians = measure()
    for name, (seconds, megabytes) in medians.items():
        print(f"{name:10} {seconds:5.2f} s of CPU {megabytes:5.0f} MB")
    ratio = medians["compiled"][0] / medians["no nouns"][0]
    print(f"ratio {ratio:.2f}, target {TARGET}")
    return ratio > TARGET


if __name__ == "__main__":
    sys.exit(main())
