"""The texts that the scorer learns from, and the errors that each is known to have."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from difflib import SequenceMatcher
from pathlib import Path

from corpus import RUN, set_aside_lines

from eojeol.lexicon.rule_source import bundled_rules
from eojeol.lexicon.source import read_lines
from eojeol.rules import Rule, listed_rules, rule_named
from fitting.documents import Document, Edit, Line
from fitting.labels import is_sampled

PROJECT = Path(__file__).parents[4]
ONLY_SCORED = ("reactjs_", "vuejs-")
RULES = "rules"
"""Names the examples of the pattern rules and the sets, which have to be able to lose."""
CERTAIN = "certain"
"""Names the examples whose fix has to be certain."""
COUNTEREXAMPLE = 0.25
"""What a sentence counts for if it was written to break a rule that its writer could see."""
WELL_EDITED = {
    "sentences": 16_000,
    "dialogue": 7_000,
    "definitions": 6_000,
    "essays": 10_000,
    "speeches": 12_000,
    "court": 10_000,
    "python_docs": 7_000,
    "microsoft_docs": 8_000,
    "translated": 2_000,
    "novels": 4_000,
}
FAIR = {"wikipedia": 40_000, "press": 20_000}
"""How many set-aside words of each file are taken. The fair ones are there for their names and rare words."""
ONLY_SAMPLED = ("libreoffice", "mdn", "rules", "chat")


def corrected(evaluation: Path) -> Iterator[Document]:
    """Authors' own corrections, without the parts that are only scored."""
    for folder in (evaluation, evaluation / "everyday"):
        for path in sorted(folder.glob("errors/*.jsonl")):
            if not path.name.startswith(ONLY_SCORED):
                rows = map(json.loads, path.read_text("utf-8").splitlines())
                lines = (
                    Line(row["text"], tuple(Edit(**edit) for edit in row["edits"]))
                    for number, row in enumerate(rows, 1)
                    if folder == evaluation or number % 4
                )
                yield Document(path.stem, "corrected", tuple(lines))


def edited(evaluation: Path) -> Iterator[Document]:
    """The first half of each edited text."""
    for path in sorted([*evaluation.glob("clean/*.txt"), *evaluation.glob("everyday/clean/*.txt")]):
        lines = path.read_text("utf-8").splitlines()
        yield Document(path.stem, "edited", tuple(map(Line, lines[: len(lines) // 2])))


def set_aside(corpus: Path) -> Iterator[Document]:
    """What no language model has seen: runs spread over each file, and the labelled lines of the rest."""
    for name, wanted in (WELL_EDITED | FAIR | dict.fromkeys(ONLY_SAMPLED, 0)).items():
        lines = tuple(map(Line, set_aside_lines(corpus, name)))
        runs = [lines[first : first + RUN] for first in range(0, len(lines), RUN)]
        words = sum(len(line.text.split()) for run in runs for line in run)
        count = wanted and min(len(runs), max(1, round(len(runs) * wanted / words)))
        taken = [number * len(runs) // count for number in range(count)]
        for number, place in enumerate(taken):
            yield Document(f"{name}-{number}", "fair" if name in FAIR else "set-aside", runs[place])
        for place, run in enumerate(runs):
            sampled = tuple(line for line in run if is_sampled(line.text))
            if sampled and place not in taken:
                yield Document(name, "sampled", sampled, tuple(line for line in run if line not in sampled))


def examples() -> Iterator[Document]:
    """The rules' examples and the tests' cases. Each is a document of its own, as it is in the tests."""
    for path in sorted(PROJECT.glob("tests/checks/*.tsv")):
        yield from _documents([line.text.split("\t") for line in read_lines(path)], path.stem)
    yield from _documents(_rows_of(rule for rule in listed_rules().values() if _is_weighed(rule)), "listed")
    rows = [
        row
        for text in bundled_rules()
        if _is_weighed(rule_named(text.id))
        for row in [*map(list, text.corrections()), *([allowed] for allowed in text.values("allows"))]
    ]
    yield from _documents(rows, RULES)


def lookalikes() -> Iterator[Document]:
    """Errors, and correct sentences that resemble them."""
    here = Path(__file__).parent
    for path in (here / "lookalikes.tsv", here / "exam.tsv", *sorted(here.glob("counterexamples/*.tsv"))):
        weight = 1.0 if path.parent == here else COUNTEREXAMPLE
        for document in _documents([line.text.split("\t") for line in read_lines(path)], path.stem):
            yield replace(document, source="lookalike", weight=weight)


def _is_weighed(rule: Rule) -> bool:
    is_exact = rule.verbatim or rule.code in ("term", "placeholder", "style")
    return not (rule.opt_in or is_exact) and rule.severity != "hint"


def _rows_of(rules: Iterable[Rule]) -> list[list[str]]:
    return [
        row
        for rule in rules
        for row in [
            *([wrong, right] for wrong, right in rule.examples if right),
            *([text] for text in rule.allowed),
        ]
    ]


def _documents(rows: list[list[str]], name: str) -> Iterator[Document]:
    lines = [Line(row[0], _edits_between(*row) if len(row) > 1 else ()) for row in rows]
    for line in dict.fromkeys([*lines, *(Line(row[1]) for row in rows if len(row) > 1)]):
        yield Document(name, "example", (line,))


def _edits_between(wrong: str, right: str) -> tuple[Edit, ...]:
    """One for each run of words that differs."""
    old, new = wrong.split(" "), right.split(" ")
    edits = []
    for kind, first, last, since, to in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if kind == "equal":
            continue
        if first == last or since == to:
            # A word that is added or dropped goes with the one before it, or else with the one after.
            first, since = max(0, first - 1), max(0, since - 1)
            last, to = (last, to) if first < last and since < to else (last + 1, to + 1)
        start = sum(len(word) + 1 for word in old[:first])
        edits.append(Edit(start, start + len(" ".join(old[first:last])), " ".join(new[since:to]), "example"))
    return tuple(edits)
