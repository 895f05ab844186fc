"""Validates the tables that the checks read (checks/ in the sources), and gathers them for the pack."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from eojeol.compiler.vetting import checked_code, checked_message, checked_pattern
from eojeol.compiler.word_lists import ONE_WORD, PHRASES, Vocabulary
from eojeol.hangul import CODAS
from eojeol.lexicon.grammar import Fault, Grammar
from eojeol.lexicon.source import read_lines

LISTED_MISTAKE_PRICE = 200


def compile_tables(source: Path, grammar: Grammar, vocabulary: Vocabulary) -> dict[str, Any]:
    reasons = {
        key: checked_message(ko, en, line)
        for line in read_lines(source / "mistakes/reasons.tsv")
        for key, ko, en in [line.columns(3)]
    }
    for mistake in vocabulary.mistakes:
        if mistake.fault.reason not in reasons:
            raise mistake.wrong.line.error(f"the reason {mistake.fault.reason!r} is not in reasons.tsv")
    faults = {
        key: {
            "code": checked_code(code, line),
            "price": line.number_in(price),
            **checked_message(ko, en, line),
        }
        for line in read_lines(source / "checks/faults.tsv")
        for key, code, price, ko, en in [line.columns(5)]
    }
    for key, line in grammar.faults_used.items():
        if key not in faults:
            raise line.error(f"the fault {key!r} is not in checks/faults.tsv")
    return {
        "reasons": reasons,
        "faults": faults,
        "readings": list(_readings(source / "checks/readings.tsv")),
        "slips": [
            [name, cause, items.split()]
            for line in read_lines(source / "checks/slips.tsv")
            for name, cause, items in [line.columns(3)]
        ],
        "name_cues": {
            side: words.split()
            for line in read_lines(source / "checks/name-cues.tsv")
            for side, words in [line.columns(2)]
        },
        "spellings": read_spellings(source),
        "one_word": [line.columns(2)[0] for path in source.glob(ONE_WORD) for line in read_lines(path)],
        "phrases": [line.columns(2)[0] for path in source.glob(PHRASES) for line in read_lines(path)],
        "derivations": list(grammar.derivations),
        "parts": [
            [tag, checked_pattern(pattern, line), line.number_in(margin)]
            for line in read_lines(source / "grammar/parts.tsv")
            for tag, pattern, margin in [line.columns(3)]
        ],
    }


def fault_prices(tables: dict[str, Any], faults: Iterable[Fault]) -> dict[Fault, int]:
    return {
        fault: LISTED_MISTAKE_PRICE if fault.wrong else tables["faults"][fault.reason]["price"]
        for fault in faults
    }


def read_spellings(source: Path) -> dict[str, str]:
    return {
        theirs: ours.strip("-")
        for theirs, ours in (line.columns(2) for line in read_lines(source / "grammar/spellings.tsv"))
    }


def _readings(path: Path) -> Iterator[list[str]]:
    for line in read_lines(path):
        pattern, codas = line.columns(2)
        for coda in set(codas.split(",")) - {*CODAS, "-", "?"}:
            raise line.error(f"{coda!r} is not a coda, - or ?")
        yield [checked_pattern(pattern, line), codas]
