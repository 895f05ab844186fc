"""Compiles checks/roles.tsv, with the verbs whose counts leave no doubt whether they take an object."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from eojeol.lexicon.source import read_lines

KINDS = ("head", "firm", "helper", "mark", "open", "tail")
CASES = ("이", "에", "으로", "과")
"""The columns of counts/cases.tsv, after the objects."""
MOST_OBJECTS = 0.05
"""A verb with a smaller share of objects is intransitive: the rest are mistakes, in the text or its tags."""
USUAL_OBJECTS, OBJECTS_PER_SUBJECT = 0.5, 6
MEANS, LEAST_SUBJECTS = "으로", 0.15


def compile_roles(source: Path) -> dict[str, Any]:
    verbs = list(_verbs(source / "counts/cases.tsv"))
    morphemes = {f"{verb}/VV": head for verb, head, _ in verbs}
    kinds: dict[str, str] = {}
    for line in read_lines(source / "checks/roles.tsv"):
        kind, name, members = line.columns(2, 3)
        if kind not in KINDS:
            raise line.error(f"unknown kind {kind!r}; the kinds are {', '.join(KINDS)}")
        kinds[name] = kind
        morphemes |= dict.fromkeys(members.split(), name)
    usual = {verb: case for verb, head, case in verbs if head == "intransitive" and case != CASES[0]}
    members_of: dict[str, list[str]] = {}
    for morpheme, role in morphemes.items():
        members_of.setdefault(role, []).append(morpheme)
    return {"members": members_of, "kinds": kinds, "usual_cases": usual}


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
        yield verb, "intransitive" if is_intransitive else "transitive" if is_transitive else "verb", usual
