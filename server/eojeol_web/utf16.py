"""Browsers and LanguageTool count UTF-16 units, and the engine counts code points."""

import re
from bisect import bisect_left

_PAIR = re.compile("[\U00010000-\U0010ffff]")


class Utf16:
    """Converts the offsets of one text."""

    def __init__(self, text: str) -> None:
        self.length = length_of(text)
        self._pairs = [found.start() for found in _PAIR.finditer(text)] if self.length > len(text) else []
        self._pairs_in_units = [offset + before for before, offset in enumerate(self._pairs)]

    def units(self, offset: int) -> int:
        return offset + bisect_left(self._pairs, offset)

    def offset(self, units: int) -> int:
        return units - bisect_left(self._pairs_in_units, units)


def length_of(text: str) -> int:
    return len(text.encode("utf-16", "surrogatepass")) // 2 - 1
