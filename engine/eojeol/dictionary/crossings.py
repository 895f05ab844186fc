"""A Bloom filter of the places inside common morphemes where a stray space could fall.

It answers "no" for nearly every space in a text, which would otherwise cost a search of the trie.
"""

from array import array
from collections.abc import Iterable
from typing import Final

from eojeol.dictionary.pack import Entry, Pack

NAME: Final = "crossings"
RARE: Final = 1450
"""No space is questioned for the sake of an entry that costs this much."""
BITS: Final = 1 << 22


class Crossings:
    def __init__(self, pack: Pack) -> None:
        self._bits = pack.array(NAME)

    def may_cross(self, left: str, start: int, right: str) -> bool:
        """Whether an entry might begin at `left[start]`, and go on with the first syllable of `right`."""
        bit = _bit(left, start, len(left), right, 0)
        return self._bits[bit >> 3] >> (bit & 7) & 1 == 1


def compile_crossings(entries: Iterable[Entry]) -> dict[str, "array[int]"]:
    bits = array("B", bytes(BITS // 8))
    for surface in {entry.surface for entry in entries if entry.cost < RARE}:
        for place in range(1, len(surface) - 1):
            if "\u1100" <= surface[place] <= "\u1112":
                bit = _bit(surface, 0, place, surface, place)
                bits[bit >> 3] |= 1 << (bit & 7)
    return {NAME: bits}


def _bit(left: str, start: int, end: int, right: str, first: int) -> int:
    bit = (ord(right[first]) * 31 + ord(right[first + 1])) % BITS
    for place in range(start, end):
        bit = (bit * 131 + ord(left[place])) % (BITS - 3)
    return bit
