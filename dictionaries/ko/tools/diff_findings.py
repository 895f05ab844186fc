"""`make diff-findings`: prints the underlines that this checkout adds, drops or changes against another.

    python dictionaries/ko/tools/diff_findings.py OTHER (FILE… | --corpus FOLDER)

With --corpus it checks lines of edited and of unedited text that no model has seen.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from itertools import islice
from pathlib import Path
from typing import Any

from corpus import set_aside_lines

HERE = Path(__file__).parents[3]
TEXTS = ("sentences", "dialogue", "essays", "speeches", "python_docs", "press", "wikipedia", "chat", "mdn")
LINES_OF_EACH = 700
SHOWN_AROUND = 20
Place = tuple[str, int, int, int]


def underlines(checkout: Path, files: list[Path]) -> dict[Place, dict[str, Any]]:
    program = checkout / ".venv/bin/eojeol"
    if not program.exists():
        sys.exit(f"{checkout} has no {program.name}; run `make dictionary` there")
    command = [str(program), "check", "--format", "json", *(str(path.resolve()) for path in files)]
    done = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=False)
    if done.returncode > 1:
        sys.exit(f"{program} failed")
    found = (json.loads(line) for line in done.stdout.split("\n") if line)
    return {(f["path"], f["line"], f["column"], f["end_column"]): f for f in found if f["severity"] != "hint"}


def print_difference(other: Path, files: list[Path]) -> None:
    old, new = underlines(other, files), underlines(HERE, files)
    lines = {path: Path(path).read_text("utf-8").split("\n") for path in {place[0] for place in (*old, *new)}}
    counts = Counter[tuple[str, str]]()
    for place in sorted(old.keys() | new.keys()):
        path, line, start, end = place
        sides = [(sign, side[place]) for sign, side in (("-", old), ("+", new)) if place in side]
        if len(sides) == 2 and old[place]["suggestions"][:1] == new[place]["suggestions"][:1]:
            continue
        text = lines[path][line - 1]
        before, after = text[: start - 1][-SHOWN_AROUND:], text[end - 1 :][:SHOWN_AROUND]
        shown = f"{before}[{text[start - 1 : end - 1]}]{after}"
        for sign, finding in sides:
            counts[finding["rule"], sign] += 1
            print(sign, finding["rule"], Path(path).name, shown, *finding["suggestions"][:1], sep="\t")
    print("\nrule\tadded\tdropped")
    for rule in sorted({rule for rule, _ in counts}):
        print(rule, counts[rule, "+"], counts[rule, "-"], sep="\t")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("other", type=Path)
    parser.add_argument("files", type=Path, nargs="*")
    parser.add_argument("--corpus", type=Path)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in TEXTS if args.corpus else ():
            args.files.append(Path(folder, f"{name}.md"))
            args.files[-1].write_text(
                "\n\n".join(islice(set_aside_lines(args.corpus, name), LINES_OF_EACH)), "utf-8"
            )
        if not args.files:
            parser.error("name some files, or --corpus")
        print_difference(args.other, args.files)


if __name__ == "__main__":
    main()
