"""Writes the flat trie. `lexicon/flat_layout.py` describes the format."""

from array import array
from collections.abc import Iterable, Mapping
from itertools import accumulate
from typing import Any

import marisa_trie

from eojeol.compiler.frequencies import leans
from eojeol.errors import PackError
from eojeol.hangul import compose
from eojeol.lexicon.flat_layout import COUNT_LETTER, FEW, FORMS, IS_ENTRY, IS_LAST, LETTER_SHIFT, NAME, TARGET
from eojeol.lexicon.flat_trie import letters_of
from eojeol.lexicon.pack import NO_SHARE, Entry

_Key = tuple[str, list[int]]
"""A surface's letters, as characters, and the records of its entries."""


def compile_flat_trie(entries: Iterable[Entry], shares: Mapping[str, int]) -> dict[str, "array[int]"]:
    records: dict[tuple[int, ...], int] = {}
    suffixes: dict[str, int] = {}
    by_surface: dict[str, list[int]] = {}
    for e in entries:
        stem = compose(e.surface)
        kept = len(stem)
        while not e.analysis.startswith(stem[:kept]):
            kept -= 1
        suffix = suffixes.setdefault(e.analysis[kept:], len(suffixes))
        first = e.analysis.partition("+")[0]
        share = shares.get(first, 0) if leans(first) else NO_SHARE
        record = (e.left, e.right, e.enter, e.leave, e.cost, e.fault, share, len(stem) - kept, suffix)
        by_surface.setdefault(e.surface, []).append(records.setdefault(record, len(records)))
    keys = sorted(
        (letters, found) for surface, found in by_surface.items() if (letters := letters_of(surface))
    )
    cells = array("I", [0])
    cells[0] = IS_LAST | _write_children(cells, keys, 0, len(keys), 0)
    fields = [field for record in records for field in record]
    if max(len(cells), len(records)) > TARGET or not -(1 << 15) <= min(fields) <= max(fields) < 1 << 15:
        raise PackError("the dictionary has outgrown the numbers of its flat trie")
    return {
        f"{NAME}_cells": cells,
        f"{NAME}_records": array("h", fields),
        f"{NAME}_suffixes": array("B", "".join(suffixes).encode()),
        f"{NAME}_suffix_starts": array("i", [0, *accumulate(map(len, suffixes))]),
    }


def unspelt_entries(entries: Iterable[Entry]) -> dict[str, list[Any]]:
    return {
        e.surface: [e.analysis, e.left, e.right, e.enter, e.leave, e.cost, e.fault]
        for e in entries
        if e.surface[0].isascii()
    }


def compile_forms(entries: Iterable[Entry]) -> dict[str, bytes]:
    pairs = {(e.analysis.partition("/")[0], compose(e.surface)) for e in entries if not e.fault}
    trie = marisa_trie.Trie(f"{lemma}/{surface}" for lemma, surface in pairs if lemma != surface)
    return {f"{FORMS}.marisa": trie.tobytes()}


def _write_children(cells: "array[int]", keys: list[_Key], low: int, high: int, depth: int) -> int:
    """Of the node whose surfaces are `keys[low:high]`, which share `depth` letters. Gives its target."""
    siblings = []
    if len(keys[low][0]) == depth:
        siblings = [IS_ENTRY | record for record in keys[low][1]]
        low += 1
    while low < high:
        letters, records = keys[low]
        end = low + 1
        while end < high and keys[end][0][depth] == letters[depth]:
            end += 1
        is_one_entry = end == low + 1 and len(letters) == depth + 1 and len(records) == 1
        target = IS_ENTRY | records[0] if is_one_entry else _write_children(cells, keys, low, end, depth + 1)
        siblings.append(ord(letters[depth]) << LETTER_SHIFT | target)
        low = end
    siblings[-1] |= IS_LAST
    first = len(cells)
    if len(siblings) > FEW:
        cells.append(COUNT_LETTER << LETTER_SHIFT | len(siblings))
    cells.extend(siblings)
    return first
