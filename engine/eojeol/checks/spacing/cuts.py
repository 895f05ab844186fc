"""Ways to cut a run of syllables into words, by the n-grams and the lattice together.

The lattice alone sees two morphemes at a time, and can guess only at the start of a run. Here a beam goes
through the run word by word. A space earns the n-grams' gain, and a word pays what the lattice asks.
A word is never longer than `LONGEST_PIECE`, so the work grows in proportion to the run.
"""

from functools import lru_cache
from math import log
from typing import Final

from eojeol.checks.junctions import first_tag, last_tag, lemma_of
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.rewriting import Mend
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.verdicts import NOTHING
from eojeol.hangul import compose, decompose
from eojeol.lexicon.pack import Entry
from eojeol.model.bigrams import ANYTHING, NAT
from eojeol.model.ngrams import ngram_model
from eojeol.model.word_counts import word_counts
from eojeol.morphology.context import Column, fixed_context
from eojeol.morphology.reader import SPACE_PRICE
from eojeol.morphology.reading import NO_STEP, Guess, Reading, linked, only

LATTICE_SHARE: Final = 0.6
"""What a nat of the lattice's is worth against one of the n-grams'. It only orders the cuts."""
BEAM: Final = 4
KEPT: Final = 3
LONGEST_PIECE: Final = 12
LONGEST_UNKNOWN: Final = 6
CONTEXT: Final = 12
"""In characters: more than the n-grams can see."""
ONCE_IN_THE_CORPUS: Final = 2100
"""The cost of a word that no list has and the corpus has once."""
LONGEST_COUNTED: Final = 4
"""A longer one that the corpus has is most likely several words."""
LOOSE: Final = 2
"""Whoever leaves out so many spaces in one run has not chosen to join nouns that others do not join."""
UNSPACED: Final = 4
"""And whoever leaves out so many has made no choice at all, and gets the usual spacing."""
MODIFYING: Final = "적"
"""A noun in this suffix modifies the next as a word of its own: 구체적 내용."""
_NOUNS: Final = ("NNG", "NNP")


class Cut:
    """The words up to some place in a run."""

    __slots__ = ("before", "column", "costs", "gain", "piece", "recent", "score")

    def __init__(
        self, before: "Cut | None", piece: str, column: Column, costs: list[int], gain: float
    ) -> None:
        self.before = before
        self.piece = piece
        # The readings of the last word, and what the cheapest path to each costs.
        self.column = column
        self.costs = costs
        self.gain = gain
        self.score = gain - LATTICE_SHARE * min(costs) / NAT
        self.recent: str = piece if before is None else (before.recent + piece)[-CONTEXT:] + " "


class Cuts:
    """Finds the likeliest cuts of a word."""

    def __init__(self, tools: Toolkit) -> None:
        self._reader = tools.reader
        self._assessor = tools.assessor
        self._junctions = tools.junctions
        self._column = lru_cache(512)(self._read)
        self._guesses = lru_cache(256)(self._guess)

    def of(self, passage: ParsedPassage, index: int, places: list[int]) -> list[Mend]:
        """The best first. Each has spaces only at some of `places`, which count syllables and ascend."""
        mends = [self._mend(passage, index, cut) for cut in self._search(passage, index, places)]
        return [mend for mend in mends if mend.spaces]

    def _search(self, passage: ParsedPassage, index: int, places: list[int]) -> list[Cut]:
        word, gain = passage.words[index], ngram_model().gain
        lead = passage.text[max(0, word.start - CONTEXT) : word.start]
        left = word.before or passage.verdicts[index - 1].column or fixed_context(ANYTHING)
        # In a shorter word the lattice's guess at its start is enough.
        may_guess = len(word.text) >= LONGEST_UNKNOWN and not passage.verdicts[index].accepted
        reached = [(0, [Cut(None, lead, left, [reading.cost for reading in left], 0.0)])]
        for end in [*places, len(word.text)]:
            ahead = passage.text[word.start + end : word.start + end + CONTEXT]
            found: list[Cut] = []
            for start, cuts in reached[-LONGEST_PIECE:]:
                piece = word.text[start:end]
                host = None if start else word.host
                column = self._column(piece, host, start > 0 or word.may_stand_alone)
                if column is None:
                    column = self._guesses(piece) if may_guess and len(piece) < len(word.text) else NOTHING
                for cut in cuts if column else []:
                    total, at = cut.gain, len(cut.recent) + len(piece)
                    if end < len(word.text):
                        total += gain(cut.recent + piece + ahead, at, at, " ")
                    found.append(Cut(cut, piece, column, self._costs(cut, column), total))
            if end == len(word.text):
                right = word.after or passage.verdicts[index + 1].column
                for cut in found:
                    cut.score = cut.gain - LATTICE_SHARE * min(self._costs(cut, right)) / NAT
            found.sort(key=_rank)
            reached.append((end, found[:BEAM]))
        return reached[-1][1][:KEPT]

    def _costs(self, cut: Cut, column: Column) -> list[int]:
        step, count = self._reader.step, len(cut.column)
        return [
            reading.cost + min([cut.costs[n] + step(cut.column[n].last, reading.first) for n in range(count)])
            for reading in column
        ]

    def _read(self, piece: str, host: Entry | None, may_stand_alone: bool) -> Column | None:
        """None for what may be an unknown word, which the end of one is not: 습니다."""
        if len(piece) > LONGEST_PIECE:
            return NOTHING
        reader, jamo = self._reader, decompose(piece)
        every = [reading for reading in reader.as_written.readings(jamo) if not reading.mends]
        placed = reader.placed(every, host, False) if host is not None else []
        if may_stand_alone:
            placed += reader.placed(every, None, False)
        if placed or every or not (may_stand_alone and 1 < len(piece) <= LONGEST_UNKNOWN):
            return self._assessor.best(placed)
        return None

    def _guess(self, piece: str) -> Column:
        reader, verdict = self._reader, self._assessor.verdict(piece, None, True)
        # The corpus has words that lack a space too: 알수가.
        if verdict.is_usually_apart or any(not mend.reading.guessed for mend in verdict.spaced[:1]):
            return NOTHING
        uses = word_counts().total(piece)
        if not uses or len(piece) > LONGEST_COUNTED:
            return verdict.column
        like = reader.guess(piece, "noun")
        cost = ONCE_IN_THE_CORPUS - round(NAT * log(uses)) - reader.step(ANYTHING, like.enter)
        counted = Guess(verdict.jamo, like.analysis, like.left, like.right, like.enter, like.leave, cost)
        return self._assessor.best([*verdict.column, only(counted)])

    def _mend(self, passage: ParsedPassage, index: int, last: Cut) -> Mend:
        cuts: list[Cut] = []
        while last.before is not None:
            cuts.append(last)
            last = last.before
        cuts.reverse()
        readings = passage.in_place_of(index, index, [cut.column for cut in cuts])[1]
        mend = Mend(self._chained(readings), passage.words[index].host, self._junctions)
        needed: list[int] = []
        spaces_if_loose: list[int] = []
        spaces_if_unspaced: list[int] = []
        space = 0
        for number in range(len(cuts) - 1):
            head, left, right = cuts[number].piece, readings[number], readings[number + 1]
            space += len(left.entries)
            if not self._may_be_solid(head, cuts[number + 1].piece, left, right):
                needed.append(space)
            elif _are_nouns(left, right) and not _is_a_term(head, right) and len(lemma_of(right.entry)) > 1:
                spaces_if_loose.append(space)
            elif not _is_usually_solid(head, right):
                spaces_if_unspaced.append(space)
        mend.spaces = sorted(
            needed + spaces_if_loose * (len(needed) >= LOOSE) + spaces_if_unspaced * (len(needed) >= UNSPACED)
        )
        return mend

    def _chained(self, readings: list[Reading]) -> Reading:
        """The one reading that the lattice would make of these words."""
        chain = readings[-1]
        for first in reversed(readings[:-1]):
            beyond = self._reader.step(first.last, chain.first) + SPACE_PRICE + chain.cost
            for part in reversed(_parts_of(first)):
                chain = linked(part.entry, chain, part.cost + beyond, part.rest is None)
        return chain.after_host(0, False) if readings[0].first == NO_STEP else chain

    def _may_be_solid(self, head: str, tail: str, left: Reading, right: Reading) -> bool:
        """Whether the standard lets the two words be joined, and mean the same."""
        if _is_a_verb_of_its_own(head, right) or self._modifies(head, left):
            return False
        if self._junctions.is_optional(left.final, right.entry):
            return True
        reader, junctions = self._reader, self._junctions
        for reading in reader.read(head + tail):
            for part in [] if reading.mends else _parts_of(reading):
                if part.rest is None or part.rest.length != right.length:
                    continue
                before, after = part.entry, part.rest.entry
                if (
                    (before.analysis, after.analysis) == (left.final.analysis, right.entry.analysis)
                    or (first_tag(after) == "VX" and junctions.is_optional(before, after))
                    # A numeral may be joined to a unit of order or time: 삼학년, 두시.
                    or (last_tag(before) in ("NR", "MM") and junctions.is_of_kind(after, "counter"))
                ):
                    return True
        return False

    def _modifies(self, head: str, left: Reading) -> bool:
        """The lists hold many such words whole, as they do 목적 and 면적."""
        lemma = lemma_of(left.final)
        return head.endswith(MODIFYING) and len(lemma) > 2 and self._reader.accepts(lemma[:-1])


def _rank(cut: Cut) -> float:
    return -cut.score


def _parts_of(reading: Reading) -> list[Reading]:
    """The reading from each of its entries on."""
    parts = [reading]
    while reading.rest is not None:
        reading = reading.rest
        parts.append(reading)
    return parts


def _is_a_term(head: str, right: Reading) -> bool:
    """Whether writers join the noun that begins `right` to `head`."""
    return word_counts().total(head + compose(right.entry.surface)) > 0


def _is_a_verb_of_its_own(head: str, right: Reading) -> bool:
    """A compound takes 하다 (강제종료하다), but an object is no part of its verb (주말 제외하다)."""
    makes_a_verb = right.rest is not None and first_tag(right.rest.entry) == "XSV"
    return makes_a_verb and len(lemma_of(right.entry)) > 1 and not _is_a_term(head, right)


def _is_usually_solid(head: str, right: Reading) -> bool:
    tail, counts = compose(right.entry.surface), word_counts()
    return counts.trusted(head + tail) > counts.trusted(f"{head} {tail}")


def _are_nouns(left: Reading, right: Reading) -> bool:
    return first_tag(left.final) in _NOUNS and first_tag(right.entry) in _NOUNS
