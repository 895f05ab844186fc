"""A Bloom filter of the places inside common morphemes where a stray space could fall.

It answers "no" for nearly every space in a text, which would otherwise cost a search of the trie.
"""

from typing import Final

from eojeol.lexicon.pack import Pack

NAME: Final = "crossings"
RARE: Final = 1450
"""No space is questioned for the sake of an entry that costs this much."""
BITS: Final = 1 << 22


class Crossings:
    def __init__(self, pack: Pack) -> None:
        self._bits = pack.array(NAME)

    def may_cross(self, left: str, start: int, right: str) -> bool:
        """Whether an entry might begin at `left[start]`, and go on with the first syllable of `right`."""
        bit = crossing_bit(left, start, len(left), right, 0, start == 0)
        return self._bits[bit >> 3] >> (bit & 7) & 1 == 1


def crossing_bit(left: str, start: int, end: int, right: str, first: int, begins_a_word: bool) -> int:
    bit = ord(right[first]) * 62 + ord(right[first + 1]) * 2 + begins_a_word
    for place in range(start, end):
        bit = (bit * 131 + ord(left[place])) % (BITS - 3)
    return bit
