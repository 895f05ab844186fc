"""A Bloom filter of the places inside common morphemes where a stray space could fall.

It answers "no" for nearly every space in a text, which would otherwise cost a search of the trie.
"""

from array import array
from collections.abc import Container, Iterable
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
        bit = _bit(left, start, len(left), right, 0, start == 0)
        return self._bits[bit >> 3] >> (bit & 7) & 1 == 1


def compile_crossings(entries: Iterable[Entry], word_starts: Container[int]) -> dict[str, "array[int]"]:
    """`word_starts` are the left classes that may begin a word."""
    bits = array("B", bytes(BITS // 8))
    for surface, begins in {
        (entry.surface, entry.left in word_starts) for entry in entries if entry.cost < RARE
    }:
        for place in range(1, len(surface) - 1):
            if "\u1100" <= surface[place] <= "\u1112":
                bit = _bit(surface, 0, place, surface, place, begins)
                bits[bit >> 3] |= 1 << (bit & 7)
    return {NAME: bits}


def _bit(left: str, start: int, end: int, right: str, first: int, begins_a_word: bool) -> int:
    bit = ord(right[first]) * 62 + ord(right[first + 1]) * 2 + begins_a_word
    for place in range(start, end):
        bit = (bit * 131 + ord(left[place])) % (BITS - 3)
    return bit
