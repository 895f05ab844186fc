"""`make accuracy`: scores the checker, and fails if a figure is beyond its limit in floors.json.

    python -m tests.accuracy.report EVAL_FOLDER [--peers] [--unread]

The project's own texts are always scored. Of EVAL_FOLDER, if it is there, only the held-out parts are.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.accuracy import figures
from tests.accuracy.held_out import edited_lines, write_held_out

from eojeol import Checker

FLOORS = Path(__file__).with_name("floors.json")
EOJEOL = str(Path(sys.executable).with_name("eojeol"))
CONTEXT = 15


def output_of(*command):
    return subprocess.run(
        list(map(str, command)), stdout=subprocess.PIPE, encoding="utf-8", check=True
    ).stdout


def held_out_figures(checker, args, folder):
    sys.path.insert(0, str(args.data))
    sys.dont_write_bytecode = True
    from score import judge

    measured, confidences = figures.of_corrections(checker, folder, judge)
    measured |= figures.of_proofread_text(checker, folder, judge)
    for name in ("near", "editor"):
        measured |= figures.of_cases(checker, args.data / f"{name}.tsv", f"{name}.tsv")
    measured |= figures.of_cases(Checker(preset="formal"), args.data / "formal.tsv", "formal.tsv")
    edited = list(edited_lines(checker, folder))
    measured |= figures.of_edited_text(edited) | figures.of_scripted_slips(checker, folder)
    measured["tagging F1"] = float(
        output_of(sys.executable, args.data / "tagging.py", "--", EOJEOL, "analyze").split()[-1]
    )
    print("| Confidence | Findings | Mean confidence | Right |\n| --- | --- | --- | --- |")
    for band, count, mean, right in figures.calibration(confidences, edited):
        print(f"| {band} | {count} | {mean:.0f}% | {right:.0f}% |")
    for line, finding, is_true in figures.alarms_in(edited) if args.unread else ():
        start, end = finding["start"], finding["end"]
        if not is_true:
            print(
                f"{line[max(0, start - CONTEXT) : start]}[{line[start:end]}]{line[end : end + CONTEXT]}",
                finding["suggestions"][:1],
                "certain" * finding["certain"],
            )
    return measured


def print_peers(data, folder):
    for peer in ("hunspell", "kiwi", "matchum"):
        for part in ("technical", "everyday"):
            print(f"\n{peer}, {part}")
            print(
                output_of(
                    sys.executable,
                    data / "score.py",
                    "--data",
                    folder / part,
                    "--",
                    sys.executable,
                    data / "peers.py",
                    peer,
                )
            )


def beyond_limits(measured, limits):
    for name, value in measured.items():
        if round(value, 2) < limits["least"].get(name, value - 1) or round(value, 2) > limits["most"].get(
            name, value + 1
        ):
            yield f"{name}: {value:.2f} is beyond its limit in tests/accuracy/floors.json"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--peers", action="store_true", help="also score Hunspell, Kiwi and matchum")
    parser.add_argument(
        "--unread", action="store_true", help="list the underlines that count as false, only to label them"
    )
    args, checker = parser.parse_args(), Checker()
    measured, limits = figures.of_own_text(checker), json.loads(FLOORS.read_text("utf-8"))
    for path in sorted(figures.HERE.glob("blind/*.tsv")):
        measured |= figures.of_cases(checker, path, f"own {path.stem}")
    if (args.data / "score.py").exists():
        with tempfile.TemporaryDirectory() as folder:
            write_held_out(args.data, Path(folder))
            measured = held_out_figures(checker, args, Path(folder)) | measured
            if args.peers:
                print_peers(args.data, Path(folder))
        if unknown := (limits["least"] | limits["most"]).keys() - measured.keys():
            sys.exit(f"floors.json names figures that are not measured: {sorted(unknown)}")
    else:
        print(f"There is no evaluation data in {args.data}, so only the project's own texts are scored.")
    print("\n| Figure | Measured |\n| --- | --- |")
    for name, value in measured.items():
        print(f"| {name} | {value:.{2 if value < 10 else 1}f} |")
    worse = list(beyond_limits(measured, limits))
    print("\n".join(worse) or "No figure is beyond its limit in tests/accuracy/floors.json.")
    return 1 if worse else 0


if __name__ == "__main__":
    sys.exit(main())
