"""What the detector sees of each word, as hashes. Training and checking both read text through here."""

from array import array
from collections.abc import Callable, Sequence
from typing import Final

from eojeol.hangul import FIRST_SYLLABLE, SYLLABLE_COUNT
from eojeol.model.detector_layout import ABSENT, FEATURES, HASH_BITS
from eojeol.model.folding import KINDS, kind_of

_SYLLABLE: Final = len(KINDS) + 1
_EDGE: Final = len(KINDS) + 2
"""With these two, the kinds of `folding` are numbered from 1."""
_ASCII_KINDS: Final = bytes([kind_of(chr(code)) + 1 for code in range(128)])
_SYLLABLE_BITS: Final = 14
_LONGEST_PART: Final = 4
_PER_WORD: Final = len(FEATURES)
_MIXER: Final = 0x9E3779B97F4A7C15
_MASK: Final = 0xFFFFFFFFFFFFFFFF


class Words:
    """The runs of syllables in some passages."""

    def __init__(self, passages: Sequence[str], count_of: Callable[[str], int]) -> None:
        # For each word, one for each of `FEATURES`.
        self.hashes = array("q")
        # The index of each word's passage.
        self.owners = array("q")
        # Where the words of each passage begin and end.
        self.borders = [0]
        for number, passage in enumerate(passages):
            hashes = _hashes_of(passage, count_of)
            self.hashes += hashes
            self.owners += array("q", [number]) * (len(hashes) // _PER_WORD)
            self.borders.append(len(self.owners))


def _hashes_of(text: str, count_of: Callable[[str], int]) -> "array[int]":
    """The numbers beside `at` are places in `FEATURES`."""
    # Of each run of characters of one kind, with two edges on either side.
    kinds, starts = [_EDGE, _EDGE], [0, 0]
    previous = _EDGE
    for place in range(len(text)):
        kind = _kind(ord(text[place]))
        if kind != previous:
            kinds.append(kind)
            starts.append(place)
            previous = kind
    kinds += (_EDGE, _EDGE)
    starts.append(len(text))
    found = array("q", [ABSENT]) * (_PER_WORD * kinds.count(_SYLLABLE))
    # Under this name Cython indexes it as numbers.
    keys, at = found, 0
    for run in range(len(kinds)):
        if kinds[run] == _SYLLABLE:
            word = text[starts[run] : starts[run + 1]]
            first = last = 0
            for length in range(1, min(len(word), _LONGEST_PART) + 1):
                first = first << _SYLLABLE_BITS | ord(word[length - 1]) - FIRST_SYLLABLE + 1
                last = last << _SYLLABLE_BITS | ord(word[len(word) - length]) - FIRST_SYLLABLE + 1
                keys[at + 5 - length] = _hash(first, 5 - length)
                if length < _LONGEST_PART:
                    keys[at + 8 - length] = _hash(last, 8 - length)
                if length == 3:
                    keys[at + 8] = _hash(last & (1 << 2 * _SYLLABLE_BITS) - 1, 8)
            keys[at] = _hash(first if len(word) < _LONGEST_PART else first ^ last * 31 * len(word), 0)
            # Counts below 4 are one band: in the training text, even a new word has been counted once.
            band = max(count_of(word).bit_length() - 2, 0)
            keys[at + 9] = _hash(band << 4 | min(len(word), 9), 9)
            keys[at + 10] = _hash(_pair(kinds[run - 2], kinds[run - 1]), 10)
            keys[at + 11] = _hash(_pair(kinds[run + 1], kinds[run + 2]), 11)
            at += _PER_WORD
    return found


def _kind(code: int) -> int:
    if FIRST_SYLLABLE <= code < FIRST_SYLLABLE + SYLLABLE_COUNT:
        return _SYLLABLE
    return _ASCII_KINDS[code] if code < len(_ASCII_KINDS) else kind_of(chr(code)) + 1


def _pair(first: int, second: int) -> int:
    return first << 8 | second


def _hash(key: int, feature: int) -> int:
    salted = (key << 4 | feature) * _MIXER & _MASK
    return ((salted ^ salted >> 29) * _MIXER & _MASK) >> 64 - HASH_BITS
