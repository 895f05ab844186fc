"""Reads the keys out of a marisa trie's bytes, without marisa.

marisa follows the offsets in a file unchecked, so one wrong byte can end the process. Python checks every
index. A trie from elsewhere is therefore read here, and marisa is given one built anew from its keys.

A file is a header and a tree, whose shape is a bit string: for each node, breadth first, a 1 for each child
and then a 0. A node's label is a byte, or a link to a longer string. That string lies in a list of tails, or
is the way from a node up to the root in a further tree, which is stored in the middle of this one.
"""

import re
from collections.abc import Callable
from itertools import compress

HEADER = b"We love Marisa.\0"
LONGEST_KEY = 1 << 16
MOST_GROWTH = 500
"""How many times its own size a trie's strings may come to. MeCab's long features come to about 30."""
_MOST_BYTES = 1 << 30
_MOST_TREES = 8


def keys_of(data: bytes) -> list[str]:
    """The keys in the order of their numbers. Raises ValueError for whatever is no trie."""
    reader = _Reader(data)
    try:
        if reader.take(len(HEADER)) != HEADER:
            raise ValueError("no trie")
        strings, terminals = reader.tree(depth=1)
        return [key.decode() for key in compress(strings, map("1".__eq__, terminals))]
    except (IndexError, StopIteration):
        raise ValueError("an offset leads nowhere") from None


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._at = 0
        self._room = min(MOST_GROWTH * len(data), _MOST_BYTES)

    def take(self, size: int) -> bytes:
        self._at += size
        if self._at > len(self._data):
            raise ValueError("it ends too soon")
        return self._data[self._at - size : self._at]

    def tree(self, depth: int) -> tuple[list[bytes], str]:
        """Each node's string, and a bit for each that ends a key."""
        shape, terminals, is_link = self._bits(), self._bits(), self._bits()
        labels, high_parts = self._vector(), iter(self._packed_numbers())
        linked = self._linked_strings("1" in is_link, depth)
        self._vector()  # A cache of common steps.
        self.take(8)
        strings = [b""]
        for node, bit in enumerate(re.finditer("1", shape[1:]), 1):
            above = strings[bit.end() - node - 1]
            if is_link[node] == "1":
                label = linked(labels[node] | next(high_parts) << 8)
            else:
                label = labels[node : node + 1]
            strings.append(above + label if depth == 1 else label + above)
            self._room -= len(strings[-1])
            if self._room < 0 or len(strings[-1]) > LONGEST_KEY:
                raise ValueError("its keys are too long")
        return strings, terminals

    def _linked_strings(self, has_links: bool, depth: int) -> Callable[[int], bytes]:
        tails, is_last = self._vector(), self._bits()
        if has_links and not tails:
            if depth == _MOST_TREES:
                raise ValueError("it is nested too deeply")
            return self.tree(depth + 1)[0].__getitem__
        # Tails end in NUL, unless a key holds one.
        if is_last:
            return lambda start: tails[start : is_last.index("1", start) + 1]
        return lambda start: tails[start : tails.index(0, start)]

    def _number(self, size: int) -> int:
        return int.from_bytes(self.take(size), "little")

    def _vector(self) -> bytes:
        size = self._number(8)
        return self.take(size + -size % 8)[:size]

    def _bits(self) -> str:
        units, size = self._vector(), self._number(4)
        self.take(4)
        for _ in ("ranks", "places of zeros", "places of ones"):
            self._vector()
        return _bit_string(units)[:size]

    def _packed_numbers(self) -> list[int]:
        bits, width = _bit_string(self._vector()), self._number(4)
        self.take(4)
        count = self._number(8)
        if width > 32 or count * width > len(bits) or count > len(self._data):
            raise ValueError("a list is longer than its bytes")
        return [int(bits[at * width : (at + 1) * width][::-1] or "0", 2) for at in range(count)]


def _bit_string(data: bytes) -> str:
    """The lowest bit first."""
    return f"{int.from_bytes(data, 'little'):0{8 * len(data)}b}"[::-1] if data else ""
