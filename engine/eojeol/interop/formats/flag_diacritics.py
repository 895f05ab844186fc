"""Flag diacritics such as @P.CASE.GEN@, which set and test features along a path, compiled into states."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from eojeol.errors import EojeolError
from eojeol.interop.formats.transducer import FINAL, START, Arc

FLAG = re.compile(r"@([PNRDCU])\.([^.@]+)(?:\.([^@]+))?@")
_MOST_STATES = 2_000_000

# For each feature that is set: its name, its value, and whether it is that value or anything but it.
_Features = frozenset[tuple[str, str, bool]]
FlaggedArc = tuple[Arc, Sequence[re.Match[str]]]


def obey_flags(arcs: Iterable[FlaggedArc], path: Path) -> list[Arc]:
    """An equal transducer without flags: a state for each old state and set of features that can reach it."""
    leaving = defaultdict(list)
    for arc, flags in arcs:
        leaving[arc.source].append((arc, flags))
    tested = _tested_later(leaving)
    numbers: dict[tuple[int, _Features], int] = {(START, frozenset()): START, (FINAL, frozenset()): FINAL}
    waiting = list(numbers)
    result = []
    while waiting:
        state, features = origin = waiting.pop()
        for arc, flags in leaving[state]:
            after = _apply(flags, features)
            if after is None:
                continue
            # Forgetting what no later flag asks about keeps the states few.
            target = (arc.target, frozenset(item for item in after if item[0] in tested[arc.target]))
            if target not in numbers:
                numbers[target] = len(numbers)
                waiting.append(target)
            result.append(Arc(numbers[origin], numbers[target], arc.surface, arc.analysis, arc.cost))
        if len(numbers) > _MOST_STATES:
            raise EojeolError(f"{path}: its flag diacritics need more than {_MOST_STATES:,} states")
    return result


def _tested_later(leaving: dict[int, list[FlaggedArc]]) -> dict[int, set[str]]:
    """For each state, the features that some path from it tests."""
    before = defaultdict(list)
    waiting: list[tuple[int, str]] = []
    for state, arcs in leaving.items():
        for arc, flags in arcs:
            before[arc.target].append(state)
            waiting += ((state, flag[2]) for flag in flags if flag[1] in "RDU")
    tested: dict[int, set[str]] = defaultdict(set)
    while waiting:
        state, feature = waiting.pop()
        if feature not in tested[state]:
            tested[state].add(feature)
            waiting += ((earlier, feature) for earlier in before[state])
    return tested


def _apply(flags: Sequence[re.Match[str]], features: _Features) -> _Features | None:
    """The features after the flags, or None if one of them bars the way."""
    for flag in flags:
        operation, name, value = flag.groups("")
        held = next((item for item in features if item[0] == name), None)
        if operation in "RD":
            holds = held == (name, value, True) if value else held is not None
            if holds != (operation == "R"):
                return None
        elif operation == "U" and held and (held[1] == value) != held[2]:
            return None
        else:
            features -= {held}
            if operation != "C":
                features |= {(name, value, operation != "N")}
    return features
