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
        return self._has_hash(_hash(word, 0))

    def seams(self, word: str) -> list[int]:
        """The places where it parts into two that are listed."""
        found, head = [], 0
        for place in range(1, len(word)):
            head = head * BASE + ord(word[place - 1]) & MASK
            if self._has_hash(head) and self._has_hash(_hash(word, place)):
                found.append(place)
        return found

    def between(self, head: str, syllables: str, tail: str) -> list[str]:
        """Each word of `head`, one of the syllables and `tail` that is listed, and a few that are not."""
        shift = 1
        for _ in range(len(tail)):
            shift = shift * BASE & MASK
        around = (_hash(head, 0) * BASE & MASK) * shift + _hash(tail, 0) & MASK
        found = []
        for syllable in syllables:
            if self._has_hash(around + ord(syllable) * shift & MASK):
                found.append(head + syllable + tail)
        return found

    def _has_hash(self, value: int) -> bool:
        bit = _bit(value)
        return self._bits[bit >> 3] >> (bit & 7) & 1 == 1


def filter_bits(words: Iterable[str]) -> bytes:
    bits = bytearray(1 << BITS - 3)
    for word in words:
        bit = _bit(_hash(word, 0))
        bits[bit >> 3] |= 1 << (bit & 7)
    return bytes(bits)


def _hash(text: str, start: int) -> int:
    value = 0
    for place in range(start, len(text)):
        value = value * BASE + ord(text[place]) & MASK
    return value


def _bit(value: int) -> int:
    return (value * MIXER & MASK) >> 32 - BITS
