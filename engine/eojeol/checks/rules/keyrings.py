"""Keys as the matcher compares them: those that a word has, and those that a condition asks for.

Roles and tags are few, and nearly every comparison is of them. So each is a bit of one number.
"""

from collections.abc import Iterator
from itertools import count
from typing import Final

MOST_BITS: Final = 62
"""Compiled code keeps a number of so many bits without making an object."""
_BITS: Final[dict[str, int]] = {}
_NEXT_BIT: Final[Iterator[int]] = count()
_NO_WORDS: Final[list[str]] = []
NO_TRIGGERS: Final[list[int]] = []


def bit_of(key: str) -> int:
    """0 for a key that is compared as text."""
    if not (key.isascii() and key[-1].isalpha()):
        return 0
    if key not in _BITS:
        number = next(_NEXT_BIT)
        _BITS.setdefault(key, 1 << number if number < MOST_BITS else 0)
    return _BITS[key]


class Keyring:
    """The keys that something has, of those that rules ask for. Its lists are shared, so never changed."""

    __slots__ = ("bits", "triggers", "words")

    def __init__(self) -> None:
        self.bits = 0
        self.words = _NO_WORDS
        # The numbers of the rulebook's triggers that the keys pull. One may come twice.
        self.triggers = NO_TRIGGERS

    def add(self, key: str, triggers: list[int]) -> None:
        if bit := bit_of(key):
            self.bits |= bit
        else:
            self.words = [*self.words, key]
        self._pull(triggers)

    def add_all(self, other: "Keyring") -> None:
        self.bits |= other.bits
        if other.words:
            self.words = self.words + other.words if self.words else other.words
        self._pull(other.triggers)

    def _pull(self, triggers: list[int]) -> None:
        if triggers and self.triggers:
            self.triggers = self.triggers + triggers
            self.triggers.sort()
        elif triggers:
            self.triggers = triggers

    @property
    def keys(self) -> list[str]:
        return _keys_in(self.bits) + self.words


class AnyOf:
    """A condition that one of some keys meets, or that of one of some classes, whose sets it shares."""

    __slots__ = ("_bits", "_sets")

    def __init__(self, keys: list[str], classes: "list[AnyOf]") -> None:
        self._bits = 0
        # A dictionary takes a third of a set's room.
        words = dict.fromkeys([key for key in keys if not bit_of(key)])
        self._sets: list[dict[str, None]] = [words] if words else []
        for key in keys:
            self._bits |= bit_of(key)
        for other in classes:
            self._bits |= other._bits
            self._sets += other._sets

    def is_met_by(self, keyring: Keyring) -> bool:
        if keyring.bits & self._bits:
            return True
        for words in self._sets:
            for word in keyring.words:
                if word in words:
                    return True
        return False

    @property
    def keys(self) -> frozenset[str]:
        return frozenset(_keys_in(self._bits)).union(*self._sets)


def _keys_in(bits: int) -> list[str]:
    return [key for key, bit in _BITS.items() if bit & bits]
