"""Whether a passage is about software, and what that does to the cost of a word.

The dictionary's costs mix all kinds of text. But 겨 (chaff) and 대만 (Taiwan) are far less likely in a
manual than that mix says, and 객체 (object) is less likely in the news.
"""

from math import log
from typing import Final

from eojeol.lexicon.pack import NO_SHARE, Entry
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading

IN_TECHNICAL: Final = 0.85
IN_GENERAL: Final = 0.03
"""The part that the technical frequencies play in each register."""
LATIN_NEIGHBOUR: Final = 70
"""The evidence of a word that is attached to Latin text or code."""
DECISIVE: Final = 400
"""So much evidence settles the register of a passage."""


class Leaning:
    """What a reading costs in each register, beyond its cost in the mix."""

    __slots__ = ("general", "technical")

    def __init__(self, technical: int, general: int) -> None:
        self.technical = technical
        self.general = general

    def cost(self, register: int) -> int:
        return (self.technical * register + self.general * (100 - register)) // 100


NEUTRAL: Final = Leaning(0, 0)


class Registers:
    """Knows how much of each word's use is technical."""

    def __init__(self, reader: Reader) -> None:
        self._lexicon = reader.lexicon
        mixed: float = reader.document("registers")["mixed"]
        self._by_share = [
            Leaning(_cost(share / 100, IN_TECHNICAL, mixed), _cost(share / 100, IN_GENERAL, mixed))
            for share in range(101)
        ]

    def leaning(self, reading: Reading) -> Leaning:
        if reading.guessed:
            return NEUTRAL
        total = NEUTRAL
        rest: Reading | None = reading
        while rest is not None:
            one = self._of(rest.entry)
            if total is NEUTRAL:
                total = one
            elif one is not NEUTRAL:
                total = Leaning(total.technical + one.technical, total.general + one.general)
            rest = rest.rest
        return total

    def _of(self, entry: Entry) -> Leaning:
        is_neutral = entry.share == NO_SHARE or self._lexicon.is_added(entry)
        return NEUTRAL if is_neutral else self._by_share[entry.share]


def register_of(evidence: int) -> int:
    """From 0 for general text to 100 for technical, by how much less the words cost as technical."""
    return max(0, min(100, 50 + 50 * evidence // DECISIVE))


def _cost(share: float, part: float, mixed: float) -> int:
    """`share` of a word's uses are technical when that text is `mixed` of all; here it is `part`."""
    return round(-100 * log(part * share / mixed + (1 - part) * (1 - share) / (1 - mixed)))
