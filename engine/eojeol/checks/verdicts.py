"""All that can be said of a word before its neighbours are known. Most words are settled here, once."""

from typing import Final

from eojeol.checks.faults import reason_for
from eojeol.checks.junctions import Junctions, is_name
from eojeol.checks.register import NEUTRAL, Leaning, Registers
from eojeol.checks.rewriting import Mend
from eojeol.checks.rules.tokens import Token
from eojeol.hangul import decompose, is_well_formed
from eojeol.lexicon.pack import Entry
from eojeol.model.bigrams import ANYTHING
from eojeol.model.word_counts import WELL_USED, word_counts
from eojeol.morphology.context import Column, fixed_context
from eojeol.morphology.lattice import Lattice
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import NO_STEP, Reading, only

USUAL_FIRST_STEP: Final = 650
USUAL_NEXT_STEP: Final = 280
"""What a common word costs, and a common ending after it. A repair can save only what lies above these."""
NOTABLE: Final = 680
"""A word with less surprise is taken as written, without a search for anything likelier."""
WORTH_COUNTING: Final = 400
"""From this surprise on, the corpus is asked whether the word is two."""
RARE: Final = 780
"""The surprise from which a word counts as rare."""
WORTH_SPLITTING: Final = 900
WORTH_GUESSING: Final = 1150
DEARER_THAN_TWO_WORDS: Final = 1750
"""No guess, and no reading with an added space, undercuts a word that costs less."""
SWING: Final = 700
"""How much a word's neighbours can add to one reading's lead over another."""
LONGEST_WORD: Final = 24
KEPT_READINGS: Final = 4
KEPT_MENDS: Final = 6
"""Later ones are all but never chosen."""
NOTHING: Final[Column] = []
NO_GUESSES: Final[list[Entry]] = []
NO_MENDS: Final[list[Mend]] = []
NO_SEAMS: Final[list[int]] = []
ENDLESS: Final = 1 << 20


class Correction:
    """A real word that may have been meant, and the slip that leads from it to the written one."""

    __slots__ = ("column", "is_by_sound", "is_habitual", "leaning", "price", "slip", "surprise", "text")

    def __init__(
        self, *, text: str, column: Column, price: int, slip: str, surprise: int, leaning: Leaning
    ) -> None:
        self.text = text
        self.column = column
        self.price = price
        self.slip = slip
        self.surprise = surprise
        self.leaning = leaning
        self.is_by_sound = False
        # Whether a writer may make the slip every time.
        self.is_habitual = False


class Verdict:
    """The readings of one word, apart from its neighbours."""

    __slots__ = (
        "accepted",
        "column",
        "compounds",
        "corrections",
        "cost",
        "deeper_corrections",
        "faulty",
        "is_colloquial",
        "is_rare",
        "is_usually_apart",
        "is_well_formed",
        "jamo",
        "leaning",
        "may_be_a_particle",
        "seams",
        "spaced",
        "surprise",
        "tails",
        "tokens",
    )

    def __init__(self, jamo: str, column: Column) -> None:
        self.jamo = jamo
        # The word as written. If the dictionary has no reading, these are guesses.
        self.column = column
        self.is_well_formed = jamo != ""
        self.accepted = True
        self.cost = 0
        self.surprise = 0
        # A name counts as rare too.
        self.is_rare = False
        self.leaning = NEUTRAL
        # Readings with a known fault; with added spaces alone; with only spaces that may be left out.
        self.faulty = NO_MENDS
        self.spaced = NO_MENDS
        self.compounds = NOTHING
        self.is_colloquial = False
        # The places where the corpus suggests a space, however well the word parses.
        self.seams = NO_SEAMS
        self.is_usually_apart = False
        # Readings as the rest of a word that began before a space.
        self.tails = NOTHING
        # What the checks have found out about it, once they have asked.
        self.may_be_a_particle: bool | None = None
        self.tokens: list[Token] | None = None
        # The words that it may be a slip for: as found by the usual search, and by the deeper one.
        self.corrections: list[Correction] | None = None
        self.deeper_corrections: list[Correction] | None = None

    @property
    def has_its_own_fault(self) -> bool:
        """Whether it is no word, and a known fault explains that with no space added."""
        mends = self.faulty
        return not self.accepted and len(mends) > 0 and not mends[0].reading.guessed and not mends[0].spaces


class WordAssessor:
    """Works out the verdict on a word: all that is known of it apart from its neighbours."""

    def __init__(self, reader: Reader, junctions: Junctions) -> None:
        self._reader = reader
        self._junctions = junctions
        self.registers = Registers(reader)
        self._malformed = Verdict("", fixed_context(ANYTHING))

    def verdict(
        self, text: str, host: Entry | None, may_stand_alone: bool, may_lack_a_space: bool = False
    ) -> Verdict:
        """With `may_lack_a_space`, spaces are sought even in a word that is likely enough as it is."""
        if not is_well_formed(text):
            return self._malformed
        reader, jamo = self._reader, decompose(text)
        every = _readings(reader.as_written, jamo, NO_GUESSES, host)
        readings = self._placed(every, host, may_stand_alone, False)
        column = self.best([reading for reading in readings if not reading.mends])
        accepted = len(column) > 0
        surprise = self.surprise(column[0]) if accepted else ENDLESS
        cost = reader.alone(column[0]) if accepted else ENDLESS
        if may_lack_a_space or (surprise >= WORTH_SPLITTING and cost >= DEARER_THAN_TWO_WORDS):
            guesses = reader.guesses(text) if len(text) <= LONGEST_WORD and surprise >= WORTH_GUESSING else []
            readings = self._placed(
                _readings(reader.with_spaces, jamo, guesses, host), host, may_stand_alone, True
            )
            guessed = [reading for reading in readings if reading.guessed and not reading.mends]
            column = self.best(column + guessed) or [only(reader.guess(text, "noun"))]
            cost = reader.alone(column[0])
        verdict = Verdict(jamo, column)
        verdict.accepted, verdict.cost, verdict.surprise = accepted, cost, surprise
        verdict.is_rare = surprise >= RARE or is_name(column[0])
        verdict.leaning = self.registers.leaning(column[0])
        if host is None:
            verdict.tails = [
                r
                for r in every
                if not r.mends and r.cost < cost and not reader.lexicon.may_start(r.entry.left)
            ] or NOTHING
        self._add_mends(verdict, readings, host, may_stand_alone)
        if surprise >= WORTH_COUNTING and len(text) <= LONGEST_WORD:
            _add_seams(verdict, text)
        return verdict

    def _add_mends(
        self, verdict: Verdict, readings: list[Reading], host: Entry | None, may_stand_alone: bool
    ) -> None:
        mended = [r for r in readings if r.mends and self._reader.alone(r) < verdict.cost + SWING]
        if not mended:
            return
        if verdict.accepted and not all(reading.has_fault for reading in mended):
            # Where the matrix lets the same morphemes join, the space is the writer's choice.
            every = self._placed(self._reader.as_written.readings(verdict.jamo), host, may_stand_alone, False)
            joined = {reading.analysis for reading in every if not reading.mends}
            mended = [reading for reading in mended if reading.has_fault or reading.analysis not in joined]
        mends = [Mend(reading, host, self._junctions) for reading in self.best(mended, KEPT_MENDS)]
        verdict.faulty = [mend for mend in mends if mend.faults] or NO_MENDS
        verdict.spaced = [mend for mend in mends if mend.spaces and not mend.faults] or NO_MENDS
        verdict.compounds = [
            m.reading for m in mends if not (m.spaces or m.faults or m.reading.guessed)
        ] or NOTHING
        verdict.is_colloquial = any(
            not mend.spaces
            and all(reason_for(entry, self._reader).code == "colloquial" for entry in mend.faults)
            for mend in verdict.faulty
        )

    def best(self, readings: list[Reading], most: int = KEPT_READINGS) -> list[Reading]:
        """The few readings that any neighbours could favour, the cheapest first."""
        if len(readings) < 2:
            return readings
        ranked = self._reader.ranked(readings)
        limit = self._reader.alone(ranked[0]) + SWING
        while len(ranked) > most or self._reader.alone(ranked[-1]) >= limit:
            ranked.pop()
        return ranked

    def _placed(
        self, readings: list[Reading], host: Entry | None, may_stand_alone: bool, may_detach: bool
    ) -> list[Reading]:
        if host is not None and may_stand_alone:
            return self._reader.placed(readings, host, False) + self._reader.placed(readings, None, False)
        return self._reader.placed(readings, host, may_detach)

    def surprise(self, reading: Reading) -> int:
        """By how much the reading's steps exceed usual ones."""
        first = reading.cost - (0 if reading.rest is None else reading.rest.cost) - USUAL_NEXT_STEP
        if reading.first != NO_STEP:
            first = self._reader.step(ANYTHING, reading.first) + reading.entry.cost - USUAL_FIRST_STEP
        total = max(0, first)
        while reading.rest is not None:
            step = self._reader.bigrams.joined(reading.entry.leave, reading.rest.first)
            reading = reading.rest
            total += max(0, step + reading.entry.cost - USUAL_NEXT_STEP)
        return total


def _add_seams(verdict: Verdict, text: str) -> None:
    """Finds where a word parts into two common ones, if it is rare or editors write them apart more often."""
    counts = word_counts()
    places = counts.seams(text)
    # The corpus counts a pair only where it has the word solid too.
    is_counted = len(places) > 0 and counts.total(text) > 0
    solid = counts.trusted(text) if is_counted else 0
    for place in places:
        is_usual = is_counted and counts.trusted(f"{text[:place]} {text[place:]}") > max(solid, 1)
        if is_usual or solid < WELL_USED:
            verdict.seams = [*verdict.seams, place]
            verdict.is_usually_apart |= is_usual


def _readings(lattice: Lattice, jamo: str, guesses: list[Entry], host: Entry | None) -> list[Reading]:
    return lattice.likeliest(jamo, guesses, SWING) if host is None else lattice.readings(jamo, guesses)
