"""Turns a finite-state transducer into entries and connection classes.

An arc is an entry, and a state is a class: an entry may follow another if it leaves the state that the other
enters. Cycles need no special care. Two things do. Arcs of one letter would give each letter thousands of
entries, so most states are removed and their arcs joined. And an entry must have a surface, so an arc that
only adds to the analysis is folded into the arc before it.
"""

import heapq
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from eojeol.errors import EojeolError
from eojeol.interop.formats.alphabet import describe_alphabet
from eojeol.interop.formats.source import Source
from eojeol.lexicon.pack import EDGE, Entry
from eojeol.lexicon.pack_writer import PackContents

START, FINAL = -1, -2
"""No arc enters START or leaves FINAL. A reader ties its own initial and final states to them."""
COST_PER_WEIGHT = 1000
_GROWTH = 3
_MOST_SILENT_PATHS = 100_000
_LARGEST_COST = 2**31 - 1


class Arc(NamedTuple):
    source: int
    target: int
    surface: str = ""
    analysis: str = ""
    cost: int = 0

    def then(self, other: "Arc") -> "Arc":
        surface, analysis = self.surface + other.surface, self.analysis + other.analysis
        return Arc(self.source, other.target, surface, analysis, self.cost + other.cost)


def to_pack(arcs: Iterable[Arc], name: str, source: Source, path: Path) -> PackContents:
    arcs = _trim(_fold_silent_arcs(_join_arcs(_trim(arcs)), source, path))
    classes = {START: 1, FINAL: 2}
    entries = []
    # Decomposed, because a letter and its accent, or the jamo of a syllable, may lie on different arcs.
    for arc in sorted(arcs, key=lambda arc: (arc.cost, arc)):
        left, right = (classes.setdefault(state, len(classes) + 1) for state in (arc.source, arc.target))
        surface, analysis = (unicodedata.normalize("NFD", side) for side in (arc.surface, arc.analysis))
        cost = max(-_LARGEST_COST, min(arc.cost, _LARGEST_COST))
        entries.append(Entry(surface, analysis, left, right, cost=cost))
    followers = [[number] for number in range(len(classes) + 1)]
    followers[EDGE], followers[classes[FINAL]] = [classes[START]], [EDGE]
    used = {character for arc in arcs for character in arc.surface}
    settings = {
        "kind": "transducer",
        "name": name,
        "normalization": "NFD",
        "joiner": "",
        "special": {character: "-*-" for character in "'-" if character in used},
        **describe_alphabet(entry.surface for entry in entries),
    }
    return PackContents(entries, followers, settings)


def _trim(arcs: Iterable[Arc]) -> list[Arc]:
    """The arcs that lie on some way from START to FINAL."""
    arcs = list(dict.fromkeys(arcs))
    useful = _reached(START, ((arc.source, arc.target) for arc in arcs))
    useful &= _reached(FINAL, ((arc.target, arc.source) for arc in arcs))
    return [arc for arc in arcs if arc.source in useful and arc.target in useful]


def _reached(origin: int, steps: Iterable[tuple[int, int]]) -> set[int]:
    onward = defaultdict(list)
    for state, following in steps:
        onward[state].append(following)
    reached, waiting = {origin}, [origin]
    while waiting:
        new = set(onward[waiting.pop()]) - reached
        reached |= new
        waiting += new
    return reached


def _join_arcs(arcs: list[Arc]) -> list[Arc]:
    """Remove states, first those whose removal adds the fewest arcs, until the arcs have grown enough."""
    entering: dict[int, set[Arc]] = defaultdict(set)
    leaving: dict[int, set[Arc]] = defaultdict(set)

    def add(arc: Arc) -> None:
        leaving[arc.source].add(arc)
        entering[arc.target].add(arc)

    def growth(state: int) -> int:
        ins, outs = len(entering[state]), len(leaving[state])
        return ins * outs - ins - outs

    for arc in arcs:
        add(arc)
    allowance = len(arcs) * (_GROWTH - 1)
    queue = sorted((growth(state), state) for state in list(leaving) if state != START)
    while queue:
        expected, state = heapq.heappop(queue)
        added = growth(state)
        if added > expected:
            heapq.heappush(queue, (added, state))
        elif added <= allowance and all(arc.target != state for arc in leaving[state]):
            allowance -= added
            ins, outs = entering.pop(state), leaving.pop(state)
            for arc in outs:
                entering[arc.target].remove(arc)
            for arc in ins:
                leaving[arc.source].remove(arc)
                for onward in outs:
                    add(arc.then(onward))
    return sorted(arc for arcs in leaving.values() for arc in arcs)


def _fold_silent_arcs(arcs: list[Arc], source: Source, path: Path) -> Iterator[Arc]:
    silent: dict[int, list[Arc]] = defaultdict(list)
    sounding: dict[int, list[Arc]] = defaultdict(list)
    for arc in arcs:
        (sounding if arc.surface else silent)[arc.source].append(arc)
    endless = False

    def silent_paths(state: int) -> set[Arc]:
        nonlocal endless
        found: set[Arc] = set()
        # With each path, how long its analysis was at each state that it has passed.
        waiting = [(Arc(state, state), {state: 0})]
        for _ in range(_MOST_SILENT_PATHS):
            if not waiting:
                return found
            walked, passed = waiting.pop()
            found.add(walked)
            for longer in map(walked.then, silent[walked.target]):
                if longer.target not in passed:
                    waiting.append((longer, passed | {longer.target: len(longer.analysis)}))
                elif len(longer.analysis) > passed[longer.target]:
                    endless = True
        raise EojeolError(f"{path}: over {_MOST_SILENT_PATHS:,} ways lead on from a state without a letter")

    paths = {state: silent_paths(state) for state in {START} | {arc.target for arc in arcs if arc.surface}}
    if endless:
        cause = "a cycle adds tags but no letter; endless analyses are not supported, so it is not repeated"
        source.warn(path, None, cause)
    opening = [before.then(arc) for before in paths[START] for arc in sounding[before.target]]
    for arc in opening + [arc for arc in arcs if arc.surface]:
        yield from map(arc.then, paths[arc.target])
