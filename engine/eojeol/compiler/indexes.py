"""Writes the indexes that spare the checks a search: near words, crossings and headwords."""

from array import array
from collections.abc import Container, Iterable

import marisa_trie

from eojeol.lexicon.crossings import BITS, NAME, RARE, crossing_bit
from eojeol.lexicon.headwords import NAME as HEADWORDS
from eojeol.lexicon.near_words import END, GAP
from eojeol.lexicon.pack import Entry


def compile_near_words(name: str, words: Iterable[str]) -> dict[str, bytes]:
    """The file that `NearWords` opens."""
    keys = [
        f"{word[:place]}{GAP}{word[place + 1 :]}{END}{word[place]}"
        for word in words
        for place in range(len(word))
    ]
    return {f"{name}.marisa": marisa_trie.Trie(keys).tobytes()}


def compile_headwords(lemmas: Iterable[str]) -> dict[str, bytes]:
    """The file that `Headwords` opens."""
    return {f"{HEADWORDS}.marisa": marisa_trie.Trie(lemmas).tobytes()}


def compile_crossings(entries: Iterable[Entry], word_starts: Container[int]) -> dict[str, "array[int]"]:
    """`word_starts` are the left classes that may begin a word."""
    bits = array("B", bytes(BITS // 8))
    for surface, begins in {
        (entry.surface, entry.left in word_starts) for entry in entries if entry.cost < RARE
    }:
        for place in range(1, len(surface) - 1):
            if "\u1100" <= surface[place] <= "\u1112":
                bit = crossing_bit(surface, 0, place, surface, place, begins)
                bits[bit >> 3] |= 1 << (bit & 7)
    return {NAME: bits}
