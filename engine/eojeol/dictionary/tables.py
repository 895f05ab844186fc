"""Validates the tables that the checks read (checks/ in the sources), and gathers them for the pack."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from eojeol.dictionary.grammar import Fault, Grammar
from eojeol.dictionary.source import Line, read_lines
from eojeol.dictionary.word_lists import ONE_WORD, PHRASES, Vocabulary
from eojeol.finding import CODES
from eojeol.hangul import CODAS

LISTED_MISTAKE_PRICE = 200
RULE_PATTERNS = ("find", "follows", "precedes", "is", "before", "after", "not-is", "not-before", "not-after")
RULE_FIELDS = (*RULE_PATTERNS, "has", "write", "code", "ko", "en", "fixes", "allows")
_PLACEHOLDER = re.compile(r"\{(?:wrong|right)(?::[가-힣]*/[가-힣]*)?\}")


def compile_tables(source: Path, grammar: Grammar, vocabulary: Vocabulary) -> dict[str, Any]:
    messages = {
        key: _message(ko, en, line)
        for line in read_lines(source / "checks/messages.tsv")
        for key, ko, en in [line.columns(3)]
    }
    reasons = {
        key: _message(ko, en, line)
        for line in read_lines(source / "mistakes/reasons.tsv")
        for key, ko, en in [line.columns(3)]
    }
    for mistake in vocabulary.mistakes:
        if mistake.fault.reason not in reasons:
            raise mistake.wrong.line.error(f"the reason {mistake.fault.reason!r} is not in reasons.tsv")
    faults = {
        key: {"code": _code(code, line), "price": line.number_in(price), **_message(ko, en, line)}
        for line in read_lines(source / "checks/faults.tsv")
        for key, code, price, ko, en in [line.columns(5)]
    }
    for key, line in grammar.faults_used.items():
        if key not in faults:
            raise line.error(f"the fault {key!r} is not in checks/faults.tsv")
    return {
        "messages": messages,
        "reasons": reasons,
        "faults": faults,
        "readings": list(_readings(source / "checks/readings.tsv")),
        "slips": [
            [kind, items.split(), line.number_in(cost)]
            for line in read_lines(source / "checks/slips.tsv")
            for kind, items, cost in [line.columns(3)]
        ],
        "spellings": read_spellings(source),
        "one_word": [line.columns(2)[0] for path in source.glob(ONE_WORD) for line in read_lines(path)],
        "phrases": [line.columns(2)[0] for path in source.glob(PHRASES) for line in read_lines(path)],
        "derivations": list(grammar.derivations),
        "parts": [
            [tag, _pattern(pattern, line), line.number_in(margin)]
            for line in read_lines(source / "grammar/parts.tsv")
            for tag, pattern, margin in [line.columns(3)]
        ],
        "rules": read_rules(source / "checks/context.txt"),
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


def read_rules(path: Path) -> list[dict[str, Any]]:
    """Each `[name]` with its `field value` lines. `{name} = pattern` defines a pattern for later rules."""
    rules: list[dict[str, Any]] = []
    headers: list[Line] = []
    patterns: dict[str, str] = {}
    for line in read_lines(path):
        field, _, value = line.text.partition(" ")
        value = re.sub(r"\{[a-z-]+\}", lambda used: patterns.get(used[0], used[0]), value.strip())
        if value.startswith("= "):
            patterns[field] = f"(?:{value[2:]})"
        elif field.startswith("["):
            rules.append({"name": line.text.strip("[]"), "fixes": [], "allows": []})
            headers.append(line)
        elif not rules or field not in RULE_FIELDS:
            raise line.error(f"expected [name], or one of {', '.join(RULE_FIELDS)}")
        elif field in ("fixes", "allows"):
            rules[-1][field].append(value)
        else:
            rules[-1][field] = _pattern(value, line) if field in RULE_PATTERNS else value
    for rule, header in zip(rules, headers, strict=True):
        for field in ("has", "find", "write", "code", "ko", "en", "fixes", "allows"):
            if not rule.get(field):
                raise header.error(f"the rule lacks `{field}`")
        _code(rule["code"], header)
        _message(rule["ko"], rule["en"], header)
    return rules


def _readings(path: Path) -> Iterator[list[str]]:
    for line in read_lines(path):
        pattern, codas = line.columns(2)
        for coda in set(codas.split(",")) - {*CODAS, "-", "?"}:
            raise line.error(f"{coda!r} is not a coda, - or ?")
        yield [_pattern(pattern, line), codas]


def _pattern(pattern: str, line: Line) -> str:
    if undefined := re.search(r"\{[a-z-]+\}", pattern):
        raise line.error(f"the pattern {undefined[0]} is not defined above")
    try:
        re.compile(pattern)
    except re.error as error:
        raise line.error(f"bad pattern: {error}") from error
    return pattern


def _code(code: str, line: Line) -> str:
    if code not in CODES:
        raise line.error(f"unknown code {code!r}; the codes are {', '.join(CODES)}")
    return code


def _message(korean: str, english: str, line: Line) -> dict[str, str]:
    if stray := re.search(r"\{[^}]*\}?", _PLACEHOLDER.sub("", korean + english)):
        raise line.error(f"unknown placeholder {stray[0]}")
    return {"ko": korean, "en": english}
