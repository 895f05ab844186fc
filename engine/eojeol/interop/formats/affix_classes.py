"""Turns roots and affix rules into entries and connection classes.

A word is up to three entries: prefix, stem, suffix. A root has a stem for each thing that its rules strip
(supply, suppl), and a stem's class on either side is the set of affixes that may stand there. So a million
word forms need little more than an entry a root. An analysis names the flags: `re/A+supply+ied/D`.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from eojeol.interop.formats.affixes import Affix, Affixes, cross
from eojeol.lexicon.pack import EDGE, Entry

# Neighbours are named by their analyses, and the word's edge by "".
_Neighbours = frozenset[str]
_AT_EDGE = frozenset({""})


@dataclass(frozen=True)
class _End:
    """One way for a stem to end, on its left or on its right."""

    stripped: int
    neighbours: _Neighbours
    rules: tuple[Affix, ...] = ()
    fused: str = ""
    """An affix that adds no letter has no entry of its own: it is part of the stem's analysis."""

    def combines_with(self, other: "_End") -> bool:
        return not (self.rules and other.rules) or (self.rules[0].crosses and other.rules[0].crosses)


def connect(roots: Iterable[tuple[str, str]], affixes: Affixes) -> tuple[list[Entry], list[list[int]]]:
    """The entries for pairs of root and flags, and the left classes that may follow each right class."""
    # A stem's classes are sets of neighbours; an affix is a class of its own on its inner side.
    lefts: dict[_Neighbours | str, int] = {"": EDGE, _AT_EDGE: 1}
    rights: dict[_Neighbours | str, int] = {"": EDGE, _AT_EDGE: 1}
    ends_of = cache(_ends)
    stems: dict[tuple[str, str, _Neighbours, _Neighbours], None] = {}
    for root, flags in roots:
        starts = ends_of(tuple(affixes.fitting(root, flags, prefixes=True)))
        ends = ends_of(tuple(affixes.fitting(root, flags, prefixes=False)))
        stems.update(dict.fromkeys(_merged(_stems(root, starts, ends))))

    entries = [
        Entry(surface, analysis, lefts.setdefault(before, len(lefts)), rights.setdefault(after, len(rights)))
        for surface, analysis, before, after in stems
    ]
    for is_prefix, add, name in dict.fromkeys((r.is_prefix, r.add, _name(r)) for r in affixes.rules if r.add):
        if is_prefix:
            entries.append(Entry(add, name, lefts[_AT_EDGE], rights.setdefault(name, len(rights))))
        else:
            entries.append(Entry(add, name, lefts.setdefault(name, len(lefts)), rights[_AT_EDGE]))
    return entries, [sorted(_followers(right, lefts)) for right in rights]


def _followers(right: _Neighbours | str, lefts: dict[_Neighbours | str, int]) -> Iterator[int]:
    if isinstance(right, str):
        return (number for left, number in lefts.items() if not isinstance(left, str) and right in left)
    return (lefts[suffix] for suffix in right)


def _ends(rules: tuple[Affix, ...]) -> list[_End]:
    ends = [_End(0, _AT_EDGE)]
    groups: dict[tuple[int, bool], list[Affix]] = {}
    for rule in rules:
        if rule.add:
            groups.setdefault((len(rule.strip), rule.crosses), []).append(rule)
        else:
            ends.append(_End(len(rule.strip), _AT_EDGE, (rule,), fused=_name(rule)))
    ends += (_End(key[0], frozenset(map(_name, group)), tuple(group)) for key, group in groups.items())
    return ends


_Stem = tuple[str, str, _Neighbours, _Neighbours]


def _stems(root: str, starts: list[_End], ends: list[_End]) -> Iterator[_Stem]:
    for start in starts:
        for end in filter(start.combines_with, ends):
            if start.stripped + end.stripped < len(root):
                surface = root[start.stripped : len(root) - end.stripped]
                yield surface, _joined(start.fused, root, end.fused), start.neighbours, end.neighbours
                continue
            # The two affixes leave nothing of the root, so each of their words is one entry.
            for prefix in start.rules:
                for suffix in end.rules:
                    if word := cross(prefix, root, suffix):
                        yield word, _joined(_name(prefix), root, _name(suffix)), _AT_EDGE, _AT_EDGE


def _merged(stems: Iterable[_Stem]) -> Iterator[_Stem]:
    """One entry for stems that differ on one side only."""
    after: dict[tuple[str, str, _Neighbours], _Neighbours] = {}
    for surface, analysis, left, right in stems:
        key = (surface, analysis, left)
        after[key] = after[key] | right if key in after else right
    before: dict[tuple[str, str, _Neighbours], _Neighbours] = {}
    for (surface, analysis, left), right in after.items():
        key = (surface, analysis, right)
        before[key] = before[key] | left if key in before else left
    return ((surface, analysis, left, right) for (surface, analysis, right), left in before.items())


def _name(rule: Affix) -> str:
    return f"{rule.add or 0}/{rule.flag}"


def _joined(*parts: str) -> str:
    return "+".join(filter(None, parts))
