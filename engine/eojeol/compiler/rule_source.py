"""Reads rules: each a `[name]` with its `field value` lines. `{name} = pattern` defines a pattern."""

import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from eojeol.finding import CODES
from eojeol.lexicon.source import Line, read_lines

EXAMPLES = ("fixes", "allows")
_NAMED = re.compile(r"\{[a-z-]+\}")
_PLACEHOLDER = re.compile(r"\{(?:wrong|right)(?::[가-힣]*/[가-힣]*)?\}")


def read_rules_of(
    paths: Iterable[Path],
    fields: Sequence[str],
    needed: Sequence[str],
    value_of: Callable[[str, str, Line], object],
) -> list[dict[str, Any]]:
    """A pattern holds for all the rules after it, in later files too."""
    rules: list[dict[str, Any]] = []
    headers: list[Line] = []
    patterns: dict[str, str] = {}
    for line in (line for path in paths for line in read_lines(path)):
        field, _, value = line.text.partition(" ")
        value = _NAMED.sub(lambda used: patterns.get(used[0], used[0]), value.strip())
        if value.startswith("= "):
            patterns[field] = f"(?:{value[2:]})"
        elif field.startswith("["):
            rules.append({"name": line.text.strip("[]"), "fixes": [], "allows": []})
            headers.append(line)
        elif not rules or field not in fields:
            raise line.error(f"expected [name], or one of {', '.join(fields)}")
        elif field in EXAMPLES:
            rules[-1][field].append(value)
        else:
            rules[-1][field] = value_of(field, value, line)
    taken: set[str] = set()
    for rule, header in zip(rules, headers, strict=True):
        for field in needed:
            if not rule.get(field):
                raise header.error(f"the rule lacks `{field}`")
        if rule["id"] in taken:
            raise header.error(f"another rule has the id {rule['id']}")
        taken.add(rule["id"])
        if "code" in rule:
            checked_code(rule["code"], header)
        checked_message(rule["ko"], rule["en"], header)
    return rules


def checked_pattern(pattern: str, line: Line) -> str:
    if undefined := _NAMED.search(pattern):
        raise line.error(f"the pattern {undefined[0]} is not defined above")
    try:
        re.compile(pattern)
    except re.error as error:
        raise line.error(f"bad pattern: {error}") from error
    return pattern


def checked_code(code: str, line: Line) -> str:
    if code not in CODES:
        raise line.error(f"unknown code {code!r}; the codes are {', '.join(CODES)}")
    return code


def checked_message(korean: str, english: str, line: Line) -> dict[str, str]:
    if stray := re.search(r"\{[^}]*\}?", _PLACEHOLDER.sub("", korean + english)):
        raise line.error(f"unknown placeholder {stray[0]}")
    return {"ko": korean, "en": english}
