"""`make accuracy`: scores the checker on the evaluation data, and fails if it is worse than floors.json.

    python tests/accuracy/report.py EVAL_FOLDER [--peers]

The held-out part is two of the six sets of errors, the second half of each edited text, and every
second line of fresh/. Nothing is tuned on it, and this script prints none of its sentences.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from dataclasses import asdict
from pathlib import Path

from eojeol import Checker
from eojeol.lexicon.source import read_lines

HERE = Path(__file__).parent
EOJEOL = str(Path(sys.executable).with_name("eojeol"))
CHECK = [EOJEOL, "check", "--format", "json"]
HELD_OUT_ERRORS = ("reactjs_", "vuejs-")
LOWER_IS_BETTER = ("alarms", "hints")


def write_held_out(data, folder):
    (folder / "errors").mkdir()
    (folder / "clean").mkdir()
    for path in (data / "errors").glob("*.jsonl"):
        if path.name.startswith(HELD_OUT_ERRORS):
            shutil.copyfile(path, folder / "errors" / path.name)
    for path in (data / "clean").glob("*.txt"):
        lines = path.read_text("utf-8").splitlines()
        (folder / "clean" / path.name).write_text("\n".join(lines[len(lines) // 2 :]) + "\n", "utf-8")


def output_of(*command):
    return subprocess.run(
        list(map(str, command)), stdout=subprocess.PIPE, encoding="utf-8", check=True
    ).stdout


def figures(scripts, data, checker):
    scored = json.loads(
        output_of(sys.executable, scripts / "score.py", "--data", data, "--json", "--", *checker)
    )
    errors, clean = scored["errors"], scored["clean"]
    return {
        "all: caught": errors["all"]["caught"],
        "all: fixed": errors["all"]["fixed"],
        "join: fixed": errors["join"]["fixed"],
        "split: fixed": errors["split"]["fixed"],
        "spelling: fixed": errors["spelling"]["fixed"],
        "real-word: caught": errors["real-word"]["caught"],
        **{f"{name} alarms": row["alarms"] for name, row in clean.items()},
        "mean hints": clean["mean"]["hints"],
    }


def certain_fixes(scripts, data):
    """Of the certain fixes at a place that an author corrected, the share that are the author's."""
    sys.path.insert(0, str(scripts))
    sys.dont_write_bytecode = True
    from score import judge

    checker, verdicts = Checker(), []
    for path in (data / "errors").glob("*.jsonl"):
        for row in map(json.loads, path.read_text("utf-8").splitlines()):
            found = [asdict(finding) for finding in checker.check(row["text"]) if finding.certain]
            edits = [edit for edit in row["edits"] if edit["kind"] != "unscored"]
            verdicts += (judge(row["text"], edit, row["edits"], found)[0] for edit in edits)
    return 100 * verdicts.count("fixed") / (verdicts.count("fixed") + verdicts.count("misfixed"))


def fresh_figures(rows):
    """On essays, mail, news and chat: a row is a correct text, or a wrong one and its correction."""
    checker, fixed, alarms, words = Checker(), [], 0, 0
    for text, *right in rows:
        found = [finding for finding in checker.check(text) if finding.underlined]
        if right:
            for finding in reversed(found):
                text = text[: finding.start] + "".join(finding.suggestions[:1]) + text[finding.end :]
            fixed.append(text == right[0])
        else:
            alarms, words = alarms + len(found), words + len(text.split())
    return {"fresh text: fixed": 100 * sum(fixed) / len(fixed), "fresh text alarms": 1000 * alarms / words}


def print_table(columns):
    print("| Figure |", " | ".join(columns), "|")
    print("| --- |" + " --- |" * len(columns))
    for name in dict.fromkeys(name for column in columns.values() for name in column):
        cells = (f"{column[name]:.1f}" if name in column else "" for column in columns.values())
        print(f"| {name} |", " | ".join(cells), "|")


def slips(columns):
    for part, floors in json.loads((HERE / "floors.json").read_text("utf-8")).items():
        for name, floor in floors.items():
            measured = round(columns[part][name], 1)
            if measured > floor if name.endswith(LOWER_IS_BETTER) else measured < floor:
                yield f"{part}, {name}: {measured} is worse than {floor}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--peers", action="store_true", help="also score Hunspell, Kiwi and matchum")
    args = parser.parse_args()
    if not (args.data / "score.py").exists():
        print(f"Accuracy is not measured: there is no evaluation data in {args.data}.")
        return 0
    with tempfile.TemporaryDirectory() as folder:
        write_held_out(args.data, Path(folder))
        columns = {
            "held out": figures(args.data, folder, CHECK),
            "overall": figures(args.data, args.data, CHECK),
        }
        fresh = [
            [line.text.split("\t") for line in read_lines(path)] for path in sorted(HERE.glob("fresh/*.tsv"))
        ]
        for part, data, lines in (
            ("held out", Path(folder), slice(1, None, 2)),
            ("overall", args.data, slice(None)),
        ):
            columns[part]["certain fixes that are the author's"] = certain_fixes(args.data, data)
            columns[part] |= fresh_figures([row for rows in fresh for row in rows[lines]])
        for peer in ("hunspell", "kiwi", "matchum") if args.peers else ():
            columns[f"{peer}, held out"] = figures(
                args.data, folder, [sys.executable, args.data / "peers.py", peer]
            )
    tagging = output_of(sys.executable, args.data / "tagging.py", "--", EOJEOL, "analyze")
    columns["overall"]["tagging F1"] = float(tagging.split()[-1])
    print_table(columns)
    worse = list(slips(columns))
    print("\n".join(worse) or "No figure is worse than tests/accuracy/floors.json.")
    return 1 if worse else 0


if __name__ == "__main__":
    sys.exit(main())
