"""Compiles roles.tsv and syntax.txt. A role becomes two letters, so that a rule is a regular expression."""

import re
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from string import ascii_lowercase, ascii_uppercase
from typing import Any

from eojeol.compiler.rule_source import checked_pattern, read_rules_of
from eojeol.lexicon.source import Line, read_lines

FIELDS = ("id", "find", "particles", "second", "voice", "ko", "en", "fixes", "allows")
NEEDED = ("id", "find", "ko", "en", "fixes", "allows")
CASES = ("이/JKS", "에/JKB", "으로/JKB", "과/JKB")
"""The columns of counts/cases.tsv, after the objects."""
MOST_OBJECTS = 0.05
"""A verb with a smaller share of objects is intransitive: the rest are mistakes, in the text or its tags."""
USUAL_OBJECTS, OBJECTS_PER_SUBJECT = 0.5, 6
MEANS, LEAST_SUBJECTS = "으로/JKB", 0.15
MOST_REPEATS = 12
"""So that no rule takes more than linear time."""
_ROLE = re.compile(r"(?<!\?P)<([a-z,]*)(?::([a-z,]+))?>")


class Roles:
    def __init__(self, path: Path) -> None:
        self.heads: dict[str, str] = {}
        self.tails: dict[str, str] = {}
        self.groups: dict[str, list[str]] = {}
        self.morphemes: dict[str, str] = {}
        self.kinds: dict[str, str] = dict.fromkeys(("head", "firm", "helper", "mark", "open", "tail"), "")
        for line in read_lines(path):
            kind, name, members = line.columns(2, 3)
            if kind == "group":
                self.groups[name] = members.split()
                continue
            if kind not in self.kinds:
                raise line.error(f"unknown kind {kind!r}; the kinds are {', '.join(self.kinds)} and group")
            names, alphabet = (
                (self.tails, ascii_lowercase) if kind in ("open", "tail") else (self.heads, ascii_uppercase)
            )
            if len(names) == len(alphabet):
                raise line.error(f"there can be only {len(alphabet)} heads, and as many tails")
            letter = names.setdefault(name, alphabet[len(names)])
            self.kinds[kind] += letter
            self.morphemes |= dict.fromkeys(members.split(), letter)

    def expand(self, pattern: str, line: Line) -> str:
        def letters(names: str, known: dict[str, str]) -> str:
            members = [
                one for name in filter(None, names.split(",")) for one in self.groups.get(name, [name])
            ]
            for name in set(members) - known.keys():
                raise line.error(f"{name!r} is not among the roles of roles.tsv")
            return "".join(known[name] for name in members or known)

        def role(found: re.Match[str]) -> str:
            """Heads are capitals and tails are not, so one half keeps the other in step."""
            heads, tails = letters(found[1], self.heads), letters(found[2] or "", self.tails)
            if not found[2]:
                return f"(?:[{heads}].)"
            return f"(?:[{heads}][{tails}])" if found[1] else f"(?:.[{tails}])"

        expanded = _ROLE.sub(role, pattern)
        return checked_pattern(expanded.replace("*", f"{{0,{MOST_REPEATS}}}"), line)


def read_syntax_rules(path: Path) -> list[dict[str, Any]]:
    roles = Roles(path.with_name("roles.tsv"))

    def value(field: str, text: str, line: Line) -> object:
        words = text.split()
        if field == "voice" and len(words) != 2:
            raise line.error("expected `voice MORPHEME MORPHEME`")
        if field in ("particles", "second", "voice"):
            return words
        return roles.expand(text, line) if field == "find" else text

    return read_rules_of([path], FIELDS, NEEDED, value)


def compile_syntax(source: Path) -> dict[str, Any]:
    roles = Roles(source / "checks/roles.tsv")
    verbs = list(_verbs(source / "counts/cases.tsv"))
    return {
        "morphemes": {verb: roles.heads[head] for verb, head, _ in verbs} | roles.morphemes,
        "names": roles.heads | roles.tails,
        "kinds": roles.kinds,
        "usual_cases": {
            verb: case for verb, head, case in verbs if head == "intransitive" and case != CASES[0]
        },
        "rules": [
            rule | {"needs": part_needed(rule["find"])}
            for rule in read_syntax_rules(source / "checks/syntax.txt")
        ],
    }


def part_needed(pattern: str) -> str:
    """A part that every match has. From its `second` word on, a rule is far quicker to seek."""
    head, mark, tail = pattern.partition("(?P<second>")
    depths = list(accumulate((char == "(") - (char == ")") for char in pattern))
    has_alternatives = any(char == "|" and not depth for char, depth in zip(pattern, depths, strict=True))
    return mark + tail if head and mark and not depths[len(head) - 1] and not has_alternatives else pattern


def _verbs(path: Path) -> Iterator[tuple[str, str, str]]:
    """Each verb's head, and the particle other than 을 that it most often follows."""
    for line in read_lines(path) if path.exists() else ():
        verb, *columns = line.columns(2 + len(CASES))
        objects, *others = map(line.number_in, columns)
        share = (objects + 0.5) / (objects + sum(others) + 1)
        is_transitive = share > USUAL_OBJECTS and objects > OBJECTS_PER_SUBJECT * (others[0] + 1)
        usual = CASES[others.index(max(others))]
        # An object often stands unseen behind 으로: …을 …으로 간주하다.
        is_intransitive = share < MOST_OBJECTS and (
            usual != MEANS or others[0] > LEAST_SUBJECTS * sum(others)
        )
        yield (
            f"{verb}/VV",
            "intransitive" if is_intransitive else "transitive" if is_transitive else "verb",
            usual,
        )
