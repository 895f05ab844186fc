"""The parts of the evaluation data that are only ever scored, and the checker's findings on them."""

import json
import shutil
from dataclasses import asdict

from fitting import labelled

ONLY_SCORED = ("reactjs_", "vuejs-")


def write_held_out(data, folder):
    """Lays them out in four folders, each as the scoring scripts expect a data folder."""
    for name, source in (("technical", data), ("everyday", data / "everyday")):
        (folder / name / "errors").mkdir(parents=True)
        (folder / name / "clean").mkdir()
        for path in source.glob("errors/*.jsonl"):
            target = folder / name / "errors" / path.name
            if name == "everyday":
                target.write_text("\n".join(lines_of(path)[3::4]) + "\n", "utf-8")
            elif path.name.startswith(ONLY_SCORED):
                shutil.copyfile(path, target)
        for path in source.glob("clean/*.txt"):
            lines = lines_of(path)
            (folder / name / "clean" / path.name).write_text(
                "\n".join(lines[len(lines) // 2 :]) + "\n", "utf-8"
            )
    for name in ("mined", "proofread"):
        (folder / name / "errors").mkdir(parents=True)
        for document in getattr(labelled, name)(data.parent, held_out=True):
            rows = [
                {"text": line.text, "edits": [e._asdict() for e in line.edits]} for line in document.lines
            ]
            text = "".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows)
            (folder / name / "errors" / f"{document.name}.jsonl").write_text(text, "utf-8")


def lines_of(path):
    return path.read_text("utf-8").removesuffix("\n").split("\n")


def findings_by_line(checker, lines):
    """The lines are checked as the paragraphs of one document, as the scoring scripts have them checked."""
    findings, found, start = checker.check("\n\n".join(lines) + "\n"), [], 0
    findings.reverse()
    for line in lines:
        found.append([])
        while findings and findings[-1].start < start + len(line) + 2:
            finding = findings.pop()
            found[-1].append(asdict(finding) | {"start": finding.start - start, "end": finding.end - start})
        start += len(line) + 2
    return found


def corrected_lines(checker, folder):
    """Each row of the errors, with the findings in its text."""
    for path in sorted(folder.glob("errors/*.jsonl")):
        rows = list(map(json.loads, lines_of(path)))
        yield from zip(rows, findings_by_line(checker, [row["text"] for row in rows]), strict=True)


def edited_lines(checker, folder):
    """The name of each edited text, a line of it, and the findings there."""
    for path in sorted(folder.glob("*/clean/*.txt")):
        lines = lines_of(path)
        for line, found in zip(lines, findings_by_line(checker, lines), strict=True):
            yield path.stem, line, found
