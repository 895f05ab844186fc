"""Reads a pack backwards: the words that have an analysis, or all its words."""

import unicodedata
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import islice
from typing import TypeVar

from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import EDGE, Entry, Pack
from eojeol.model.bigrams import Bigrams

MOST_FORMS = 1000

_State = TypeVar("_State", bound=Hashable)


def forms_of(lexicon: Lexicon, analysis: str) -> list[str]:
    """The cheapest first."""
    pack = lexicon.pack
    joiner = pack.settings["joiner"]
    text = unicodedata.normalize(pack.settings["normalization"], analysis) + joiner
    starting_at: dict[int, list[Entry]] = {}

    def steps(state: tuple[int, int]) -> Iterator[tuple[Entry, tuple[int, int]]]:
        place, right = state
        if place not in starting_at:
            # In a transducer an entry may add nothing to the analysis.
            parts = dict.fromkeys(["", *pack.analyses.prefixes(text[place:])])
            whole = (part for part in parts if text.startswith(joiner, place + len(part)))
            starting_at[place] = [entry for part in whole for entry in pack.entries_for(part)]
        for entry in starting_at[place]:
            if entry.left in lexicon.followers(right):
                yield entry, (place + len(entry.analysis) + len(joiner), entry.right)

    paths = _paths((0, EDGE), steps, lambda state: state[0] == len(text) and lexicon.may_end(state[1]))
    bigrams = Bigrams(pack)
    ranked = sorted((_cost(bigrams, path), surface_of(path)) for path in islice(paths, MOST_FORMS))
    return list(dict.fromkeys(surface for _, surface in ranked))


def every_word(pack: Pack) -> Iterator[list[Entry]]:
    """The readings of all words, but for those that go round a cycle."""
    by_left = defaultdict(list)
    for entry in pack:
        by_left[entry.left].append((entry, entry.right))
    return _paths(
        EDGE,
        lambda right: (step for left in pack.followers(right) for step in by_left[left]),
        lambda right: EDGE in pack.followers(right),
    )


def surface_of(reading: list[Entry]) -> str:
    return unicodedata.normalize("NFC", "".join(entry.surface for entry in reading))


def _cost(bigrams: Bigrams, reading: list[Entry]) -> int:
    leaves, enters = [0, *(entry.leave for entry in reading)], [*(entry.enter for entry in reading), 0]
    joins = map(bigrams.joined, leaves, enters)
    return sum(joins) + sum(entry.cost for entry in reading)


def _paths(
    origin: _State,
    steps: Callable[[_State], Iterable[tuple[Entry, _State]]],
    is_final: Callable[[_State], bool],
) -> Iterator[list[Entry]]:
    """Each way from `origin` to a final state that passes no state twice. No dead end is entered."""
    onward: dict[_State, list[tuple[Entry, _State]]] = {}
    before = defaultdict(set)
    waiting = [origin]
    while waiting:
        state = waiting.pop()
        if state not in onward:
            onward[state] = list(steps(state))
            for _, following in onward[state]:
                before[following].add(state)
                waiting.append(following)
    finals = set(filter(is_final, onward))
    alive, waiting = set(finals), list(finals)
    while waiting:
        new = before[waiting.pop()] - alive
        alive |= new
        waiting += new

    reading: list[Entry] = []
    passed = {origin: None}
    stack = [iter(onward[origin])]
    while stack:
        for entry, state in stack[-1]:
            if state in alive and state not in passed:
                reading.append(entry)
                passed[state] = None
                stack.append(iter(onward[state]))
                if state in finals:
                    yield list(reading)
                break
        else:
            stack.pop()
            passed.popitem()
            del reading[-1:]
