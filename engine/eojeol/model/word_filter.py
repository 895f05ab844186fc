"""A Bloom filter of words, which tries many syllables in one place of a word without making a string."""

from collections.abc import Iterable, Sequence
from typing import Final

BITS: Final = 23
BASE: Final = 0x9E3779B1
MIXER: Final = 0x85EBCA6B
MASK: Final = 0xFFFFFFFF


class WordFilter:
    def __init__(self, bits: Sequence[int]) -> None:
        self._bits = bits

    def has(self, word: str) -> bool:
        bit = _bit(_hash(word))
        return self._bits[bit >> 3] >> (bit & 7) & 1 == 1

    def between(self, head: str, syllables: str, tail: str) -> list[str]:
        """Each word of `head`, one of the syllables and `tail` that is listed, and a few that are not."""
        shift = 1
        for _ in range(len(tail)):
            shift = shift * BASE & MASK
        around = (_hash(head) * BASE & MASK) * shift + _hash(tail) & MASK
        found = []
        for syllable in syllables:
            bit = _bit(around + ord(syllable) * shift & MASK)
            if self._bits[bit >> 3] >> (bit & 7) & 1:
                found.append(head + syllable + tail)
        return found


def filter_bits(words: Iterable[str]) -> bytes:
    bits = bytearray(1 << BITS - 3)
    for word in words:
        bit = _bit(_hash(word))
        bits[bit >> 3] |= 1 << (bit & 7)
    return bytes(bits)


def _hash(text: str) -> int:
    value = 0
    for char in text:
        value = value * BASE + ord(char) & MASK
    return value


def _bit(value: int) -> int:
    return (value * MIXER & MASK) >> 32 - BITS
