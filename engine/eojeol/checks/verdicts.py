"""All that can be said of a word before its neighbours are known. Most words are settled here, once."""

from typing import Final

from eojeol.checks.grammar.roles import Roles
from eojeol.checks.register import Leaning, Registers
from eojeol.hangul import decompose
from eojeol.lexicon.pack import EDGE, Entry
from eojeol.morphology.context import Column
from eojeol.morphology.reader import ANYTHING, Reader
from eojeol.morphology.reading import NO_STEP, Reading, only

USUAL_FIRST_STEP: Final = 650
USUAL_NEXT_STEP: Final = 280
"""What a common word costs, and a common ending after it. A repair can save only what lies above these."""
NOTABLE: Final = 680
"""A word with less surprise is taken as written, without a search for anything likelier."""
WORTH_SPLITTING: Final = 900
WORTH_GUESSING: Final = 1150
DEARER_THAN_TWO_WORDS: Final = 1750
"""No guess, and no reading with an added space, undercuts a word that costs less."""
SWING: Final = 700
"""How much a word's neighbours can add to one reading's lead over another."""
LONGEST_WORD: Final = 24
KEPT_READINGS: Final = 4
NOTHING: Final[Column] = []


class Typo:
    """A word that may have been meant."""

    __slots__ = ("by_sound", "column", "leaning", "price", "surprise", "text")

    def __init__(
        self, text: str, column: Column, price: int, by_sound: bool, surprise: int, leaning: Leaning
    ) -> None:
        self.leaning = leaning
        self.text = text
        self.column = column
        self.price = price
        self.by_sound = by_sound
        self.surprise = surprise


class Verdict:
    __slots__ = (
        "accepted",
        "column",
        "cost",
        "deeper_typos",
        "jamo",
        "leaning",
        "mended",
        "role",
        "rules",
        "surprise",
        "tails",
        "typos",
    )

    def __init__(
        self,
        jamo: str,
        accepted: bool,
        column: Column,
        cost: int,
        surprise: int,
        mended: Column,
        tails: Column,
        leaning: Leaning,
        role: str,
    ) -> None:
        self.jamo = jamo
        self.accepted = accepted
        # The word as written. If the dictionary has no reading, these are guesses.
        self.column = column
        self.cost = cost
        self.surprise = surprise
        # Readings with a known fault or an added space.
        self.mended = mended
        # Readings as the rest of a word that began before a space.
        self.tails = tails
        self.leaning = leaning
        self.role = role
        # The numbers of the context rules that it triggers, once they are known.
        self.rules: list[int] | None = None
        # The words that it may be a slip for: as found for general text, and for technical text.
        self.typos: list[Typo] | None = None
        self.deeper_typos: list[Typo] | None = None


class Judge:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self.registers = Registers(reader)
        self.roles = Roles(reader)

    def verdict(self, text: str, host: Entry | None, may_stand_alone: bool) -> Verdict:
        reader, jamo = self._reader, decompose(text)
        every = reader.as_written.readings(jamo)
        readings = self._placed(every, host, may_stand_alone, False)
        column = self.best([reading for reading in readings if not reading.mends])
        accepted = len(column) > 0
        surprise = self.surprise(column[0]) if accepted else 1 << 20
        cost = reader.alone(column[0]) if accepted else 1 << 20
        if surprise >= WORTH_SPLITTING and cost >= DEARER_THAN_TWO_WORDS:
            guesses = reader.guesses(text) if len(text) <= LONGEST_WORD and surprise >= WORTH_GUESSING else []
            readings = self._placed(reader.with_spaces.readings(jamo, guesses), host, may_stand_alone, True)
            guessed = [reading for reading in readings if reading.guessed and not reading.mends]
            column = self.best(column + guessed) or [only(reader.guess(text, "noun"))]
            cost = reader.alone(column[0])
        mended = [reading for reading in readings if reading.mends and reader.alone(reading) < cost + SWING]
        if accepted and mended:
            # Where the matrix lets the same morphemes join, the space is the writer's choice.
            joined = {reading.analysis for reading in readings if not reading.mends and not reading.guessed}
            mended = [reading for reading in mended if reading.has_fault or reading.analysis not in joined]
        starts = reader.lexicon.followers(EDGE)
        tails = (
            [r for r in every if r.entry.left not in starts and not r.mends and r.cost < cost]
            if host is None
            else NOTHING
        )
        leaning = self.registers.leaning(column[0])
        return Verdict(
            jamo,
            accepted,
            column,
            cost,
            surprise,
            self.best(mended) or NOTHING,
            tails or NOTHING,
            leaning,
            self.roles.of(column[0], host),
        )

    def best(self, readings: list[Reading]) -> list[Reading]:
        """The few readings that any neighbours could favour, the cheapest first."""
        if len(readings) < 2:
            return readings
        costs = sorted([(self._reader.alone(reading), index) for index, reading in enumerate(readings)])
        return [readings[index] for cost, index in costs[:KEPT_READINGS] if cost < costs[0][0] + SWING]

    def _placed(
        self, readings: list[Reading], host: Entry | None, may_stand_alone: bool, may_detach: bool
    ) -> list[Reading]:
        if host is not None and may_stand_alone:
            return self._reader.placed(readings, host, False) + self._reader.placed(readings, None, False)
        return self._reader.placed(readings, host, may_detach)

    def surprise(self, reading: Reading) -> int:
        """By how much the reading's steps exceed usual ones."""
        lexicon = self._reader.lexicon
        first = reading.cost - (0 if reading.rest is None else reading.rest.cost) - USUAL_NEXT_STEP
        if reading.first != NO_STEP:
            first = self._reader.step(ANYTHING, reading.first) + reading.entry.cost - USUAL_FIRST_STEP
        total = max(0, first)
        while reading.rest is not None:
            step = lexicon.join_costs[reading.entry.leave * lexicon.contexts + reading.rest.first]
            reading = reading.rest
            total += max(0, step + reading.entry.cost - USUAL_NEXT_STEP)
        return total
