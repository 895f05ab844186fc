"""`make bench`: prints the table of docs/performance.md. The exit status is 1 if a target is missed."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks import peers, scaling, server
from tests.benchmarks.measuring import Bench

MEASURES = {
    "start": peers.cold_start,
    "hunspell": peers.against_hunspell,
    "kiwi": peers.against_kiwi,
    "suggestions": peers.suggestions,
    "server-start": server.start,
    "book": server.book,
    "keystroke": server.keystroke,
    "json": server.one_line_of_json,
    "server-memory": server.memory,
    "length": scaling.length,
    "files": scaling.many_files,
    "cores": scaling.two_cores,
    "second-run": scaling.second_run,
    "csv": scaling.figures,
    "paragraph": scaling.one_paragraph,
    "syllable": scaling.one_syllable,
    "nouns": scaling.many_nouns,
    "overlay": scaling.removed_word,
}


def parse():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=MEASURES, help="these measures alone")
    parser.add_argument("--runs", type=int, default=sys.maxsize, help="repeat nothing more often")
    parser.add_argument("--scale", type=float, default=1, help="of the inputs whose size a row names")
    parser.add_argument("texts", type=Path, nargs="+", help="Korean prose, a sentence or a paragraph a line")
    return parser.parse_args()


def measure(name, args):
    """Whether a target is missed."""
    text, missed = "\n".join(path.read_text("utf-8") for path in args.texts), False
    with tempfile.TemporaryDirectory() as folder:
        for row in MEASURES[name](Bench(Path(folder), text, args.runs, args.scale)):
            ratio = row.ours / row.other
            figures = " / ".join(f"{x:,.0f}" if x >= 100 else f"{x:.3g}" for x in (row.ours, row.other))
            target = f"≤ {row.target}×{', missed' * (ratio > row.target)}"
            print(f"| `{name}` | {row.name} | {figures} {row.unit} | {ratio:.3g}× | {target} |", flush=True)
            missed |= ratio > row.target
    return missed


def main():
    args = parse()
    names = args.only or list(MEASURES)
    if len(names) == 1:
        return int(measure(names[0], args))
    print(
        "| Name | Measure | Ours / the other | Ratio | Target |\n| --- | --- | --- | --- | --- |", flush=True
    )
    # A child's peak memory is never below its parent's, so each measure starts from a fresh process.
    command = [
        sys.executable,
        "-m",
        __spec__.name,
        f"--runs={args.runs}",
        f"--scale={args.scale}",
        *args.texts,
    ]
    return max([subprocess.run([*command, "--only", name]).returncode != 0 for name in names])


if __name__ == "__main__":
    sys.exit(main())
