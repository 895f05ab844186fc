"""All that can be said of a word before its neighbours are known. Most words are settled here, once."""

from eojeol.dictionary.pack import EDGE, Entry
from eojeol.hangul import decompose
from eojeol.morphology.context import Column
from eojeol.morphology.reader import ANYTHING, Reader, Reading

UNCOMMON = 1450
"""A word that reads cheaper than this is taken as written, without a search for anything likelier."""
SPACE_PRICE = 260
SWING = 700
"""How much a word's neighbours can add to one reading's lead over another."""
LONGEST_WORD = 24
KEPT_READINGS = 4


class Verdict:
    __slots__ = ("accepted", "column", "cost", "is_common", "jamo", "mended", "tails", "typos")

    def __init__(
        self, jamo: str, accepted: bool, column: Column, cost: int, mended: Column, tails: Column
    ) -> None:
        self.jamo = jamo
        self.accepted = accepted
        # The word as written. If the dictionary has no reading, these are guesses.
        self.column = column
        self.cost = cost
        self.is_common = accepted and cost < UNCOMMON
        # Readings with a known fault or an added space.
        self.mended = mended
        # Readings as the rest of a word that began before a space.
        self.tails = tails
        self.typos: list[Typo] | None = None


class Typo:
    """A word that may have been meant."""

    __slots__ = ("by_sound", "column", "price", "text")

    def __init__(self, text: str, column: Column, price: int, by_sound: bool) -> None:
        self.text = text
        self.column = column
        self.price = price
        self.by_sound = by_sound


class Judge:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        lexicon = reader.lexicon
        bound = set(range(1, lexicon.pack.left_classes)) - lexicon.followers(EDGE)
        self._mid_word = Entry("", "", EDGE, lexicon.new_right_class(bound), ANYTHING, ANYTHING)

    def verdict(self, text: str, host: Entry | None, may_stand_alone: bool) -> Verdict:
        reader = self._reader
        starts = [host, None] if host is not None and may_stand_alone else [host]
        readings = [reading for start in starts for reading in reader.read(text, start)]
        written = [reading for reading in readings if not reading.mends]
        accepted = bool(written)
        if not accepted or min([reader.alone(reading) for reading in written]) >= UNCOMMON:
            guess = len(text) <= LONGEST_WORD
            readings = [
                reading for start in starts for reading in reader.read(text, start, SPACE_PRICE, guess)
            ]
            guessed = [reading for reading in readings if not reading.mends and reading.guessed]
            written = self.best(written) + guessed if accepted else guessed
        if not written:
            whole = reader.guess(text, "noun")
            written = [Reading(whole.cost, whole.enter, whole.leave, (whole,))]
        column = self.best(written)
        cost = reader.alone(column[0])
        mended = [reading for reading in readings if reading.mends and reader.alone(reading) < cost + SWING]
        if accepted and mended:
            # Where the matrix lets the same morphemes join, the space is the writer's choice.
            joined = {reading.analysis for reading in written}
            mended = [reading for reading in mended if not reading.spaces or reading.analysis not in joined]
        tails = self._tails(text) if host is None and len(text) <= LONGEST_WORD else ()
        return Verdict(decompose(text), accepted, column, cost, mended or (), tails)

    def best(self, readings: list[Reading]) -> list[Reading]:
        """The few readings that any neighbours could favour, the cheapest first."""
        if len(readings) < 2:
            return readings
        alone = self._reader.alone
        readings = sorted(readings, key=alone)[:KEPT_READINGS]
        most = alone(readings[0]) + SWING
        return [reading for reading in readings if alone(reading) < most]

    def _tails(self, text: str) -> Column:
        readings = self._reader.read(text, self._mid_word)
        return [reading for reading in readings if not reading.mends][: 2 * KEPT_READINGS] or ()
