# cython: wraparound=False
"""Walks the Korean pack's flat trie without making an object. `flat_layout` describes the format."""

from array import array
from typing import Final

from eojeol.hangul import compose
from eojeol.lexicon.flat_layout import (
    COST,
    COUNT_LETTER,
    CUT,
    ENTER,
    FAULT,
    FEW,
    IS_ENTRY,
    IS_LAST,
    LEAVE,
    LEFT,
    LETTER_SHIFT,
    NAME,
    NOWHERE,
    RECORD,
    RIGHT,
    ROOT,
    SHARE,
    SUFFIX,
    TARGET,
)
from eojeol.lexicon.pack import Entry, Pack

_ONSET: Final = 0x1100
_ONSETS: Final = 19
_VOWEL: Final = 0x1161
_VOWELS: Final = 21
_CODA: Final = 0x11A8
_CODAS: Final = 27
_FIRST_CODA_LETTER: Final = 1 + _ONSETS * _VOWELS


def _letter_at(text: str, place: int) -> int:
    """The letter of the trie that begins here, or 0."""
    code = ord(text[place])
    if _CODA <= code < _CODA + _CODAS:
        return _FIRST_CODA_LETTER + code - _CODA
    if _ONSET <= code < _ONSET + _ONSETS and place + 1 < len(text):
        vowel = ord(text[place + 1])
        if _VOWEL <= vowel < _VOWEL + _VOWELS:
            return 1 + (code - _ONSET) * _VOWELS + vowel - _VOWEL
    return 0


def _width_of(letter: int) -> int:
    return 2 if letter < _FIRST_CODA_LETTER else 1


def letters_of(surface: str) -> str:
    """With a character for each letter. Empty if the trie cannot spell it."""
    letters, place = "", 0
    while place < len(surface):
        letter = _letter_at(surface, place)
        if not letter:
            return ""
        letters += chr(letter)
        place += _width_of(letter)
    return letters


class FlatTrie:
    """Nodes and entries are the indexes of their cells."""

    def __init__(self, pack: Pack) -> None:
        self._cells = pack.array(f"{NAME}_cells")
        # The root's children by their letters, as far as they have been sought.
        self._of_root = array("i", [0] * COUNT_LETTER)
        self.records = pack.array(f"{NAME}_records")
        self._suffix_text = str(bytes(pack.array(f"{NAME}_suffixes")), "utf-8")
        self._suffix_starts = pack.array(f"{NAME}_suffix_starts")

    def child(self, node: int, text: str, place: int) -> int:
        """For the letter that begins at a place of a text."""
        letter = _letter_at(text, place)
        if node != ROOT:
            return self._sought(node, letter)
        if not self._of_root[letter]:
            self._of_root[letter] = self._sought(ROOT, letter)
        return self._of_root[letter]

    def _sought(self, node: int, letter: int) -> int:
        cell = self._cells[node]
        if letter == 0 or cell & IS_ENTRY:
            return NOWHERE
        low = cell & TARGET
        cell = self._cells[low]
        if cell >> LETTER_SHIFT == COUNT_LETTER:
            low += 1
            high = low + (cell & TARGET)
            while high - low > FEW:
                middle = (low + high) >> 1
                if self._cells[middle] >> LETTER_SHIFT <= letter:
                    low = middle
                else:
                    high = middle
            cell = self._cells[low]
        while cell >> LETTER_SHIFT < letter and not cell & IS_LAST:
            low += 1
            cell = self._cells[low]
        return low if cell >> LETTER_SHIFT == letter else NOWHERE

    def width_of(self, node: int) -> int:
        """How many jamo its letter has."""
        return _width_of(self._cells[node] >> LETTER_SHIFT)

    def first_entry(self, node: int) -> int:
        cell = self._cells[node]
        if cell & IS_ENTRY:
            return node
        first = cell & TARGET
        if self._cells[first] >> LETTER_SHIFT == COUNT_LETTER:
            first += 1
        return NOWHERE if self._cells[first] >> LETTER_SHIFT else first

    def next_entry(self, entry: int) -> int:
        cell = self._cells[entry]
        if cell >> LETTER_SHIFT or cell & IS_LAST or self._cells[entry + 1] >> LETTER_SHIFT:
            return NOWHERE
        return entry + 1

    def record_of(self, entry: int) -> int:
        """Where its record begins in `records`."""
        return RECORD * (self._cells[entry] & TARGET)

    def entry(self, entry: int, surface: str) -> Entry:
        at = self.record_of(entry)
        stem, suffix = compose(surface), self.records[at + SUFFIX]
        ending = self._suffix_text[self._suffix_starts[suffix] : self._suffix_starts[suffix + 1]]
        return Entry(
            surface,
            stem[: len(stem) - self.records[at + CUT]] + ending,
            self.records[at + LEFT],
            self.records[at + RIGHT],
            self.records[at + ENTER],
            self.records[at + LEAVE],
            self.records[at + COST],
            self.records[at + FAULT],
            self.records[at + SHARE],
        )

    def surfaces_at(self, text: str, start: int) -> list[str]:
        """Those that begin at `text[start]`, the shortest first."""
        found = []
        node, end = ROOT, start
        while end < len(text):
            node = self.child(node, text, end)
            if node == NOWHERE:
                break
            end += self.width_of(node)
            if self.first_entry(node) != NOWHERE:
                found.append(text[start:end])
        return found

    def entries(self, surface: str) -> list[Entry]:
        node, end = ROOT, 0
        while end < len(surface):
            node = self.child(node, surface, end)
            if node == NOWHERE:
                return []
            end += self.width_of(node)
        found = []
        entry = self.first_entry(node)
        while entry != NOWHERE:
            found.append(self.entry(entry, surface))
            entry = self.next_entry(entry)
        return found
