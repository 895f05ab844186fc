"""The real words that a written one may be a slip for. They are found once, whatever its neighbours."""

from collections.abc import Mapping
from functools import lru_cache
from math import log
from typing import Final

from eojeol.checks.faults import reason_for
from eojeol.checks.junctions import first_tag
from eojeol.checks.spelling.edit_search import Edit
from eojeol.checks.spelling.error_model import WORST_RANK, ErrorModel
from eojeol.checks.spelling.moved_keys import with_keys_in_order
from eojeol.checks.verdicts import (
    ENDLESS,
    LONGEST_WORD,
    NOTABLE,
    SWING,
    WORTH_GUESSING,
    Correction,
    Verdict,
    WordAssessor,
)
from eojeol.hangul import compose
from eojeol.lexicon.pack import Entry
from eojeol.model.bigrams import NAT
from eojeol.model.neighbours import bundled_neighbours
from eojeol.model.ngrams import ngram_model
from eojeol.model.word_counts import word_counts
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading
from eojeol.morphology.words import Word

LOOKED_UP: Final = 18
LOOKED_UP_FOR_A_WORD: Final = 3
LOOKED_UP_DEEPLY: Final = 5
"""How many edits reach the dictionary: for an unknown word, a real one, and a real one in a deeper search."""
LOOKED_UP_TWICE: Final = 6
"""And how many more that undo two slips."""
SLACK: Final = 100
"""A slip has to cost this much less than a word's surprise to be worth trying."""
DEEPER: Final = 700
"""What the register and the document can add to the case against a real word."""
PLAIN: Final = 720
"""A word with less surprise can only be a slip for a common one."""
CHEAPEST_SLIP: Final = 500
DEAREST_NEAR: Final = 1250
"""No slip is cheaper than the first, and few are dearer than the second."""
KEPT: Final = 6
TRIED_IN_CONTEXT: Final = 16
KEPT_IN_CONTEXT: Final = 3
WORST_IN_CONTEXT: Final = 700
"""Of a word's likeliest neighbours, the n-gram model keeps the few that nearly repay their slip."""
OFTEN: Final = (0, 0, 150, 20, 5)
"""By its length, the uses that make a word common, for each use of the one written and one more."""
DEAREST_SECOND_SLIP: Final = 1000
SECOND_SLIP_DISCOUNT: Final = 300
"""Each price includes that of erring at all, which is paid only once."""


class Corrections:
    """Looks up the error model's edits in the dictionary."""

    def __init__(self, reader: Reader, assessor: WordAssessor, slip_prices: Mapping[str, int]) -> None:
        self._reader = reader
        self._assessor = assessor
        self._prices = slip_prices
        self._neighbours = lru_cache(128)(self._find_neighbours)
        self._far_commoner = lru_cache(256)(self._find_far_commoner)
        self._errors: ErrorModel | None = None

    @property
    def errors(self) -> ErrorModel:
        if self._errors is None:
            self._errors = ErrorModel(self._reader, self._prices)
        return self._errors

    def of(self, word: Word, verdict: Verdict, deeply: bool) -> list[Correction]:
        """The likeliest first. An unknown word is always searched in full."""
        if deeply and verdict.accepted:
            if verdict.deeper_corrections is None:
                verdict.deeper_corrections = self._search(word, verdict, DEEPER)
            return verdict.deeper_corrections
        if verdict.corrections is None:
            verdict.corrections = self._search(word, verdict, 0)
        return verdict.corrections

    def near(self, word: Word, verdict: Verdict) -> list[Correction]:
        """Whether or not they are likelier than the word: for when something else speaks against it."""
        if len(word.text) > LONGEST_WORD:
            return []
        host = verdict.column[0].attached_to(word.host)
        edits = self.errors.edits(word.text, DEAREST_NEAR)[:LOOKED_UP]
        return self._real_words(edits, host, verdict.cost + 2 * SWING, LOOKED_UP)

    def in_context(
        self, text: str, word: Word, verdict: Verdict, known: list[Correction], is_wide: bool
    ) -> list[Correction]:
        """The corpus's words a slip away, or two if `is_wide`, that fit best here and are not `known`."""
        taken = {correction.text for correction in known}
        edits = [edit for edit in self._neighbours(word.text, is_wide) if edit[2] not in taken]
        return self._fitting(edits, text, word, verdict)

    def far_commoner(self, text: str, word: Word, verdict: Verdict) -> list[Correction]:
        """For a word that the corpus lacks, however well it parses: common ones a letter away."""
        stem = stem_of(word.text, verdict.column[0])
        if verdict.surprise < NOTABLE and word_counts().may_be_well_used(stem):
            # A common stem with likely endings is absent only by chance.
            return []
        found = self._far_commoner(word.text, stem)
        return self._fitting(found, text, word, verdict) if found else []

    def _find_far_commoner(self, word: str, stem: str) -> list[Edit]:
        """The corpus has a noun more often than it has the noun with any one particle: 민원세터에서."""
        counts = word_counts()
        edits: list[Edit] = []
        for head in [word] if stem == word else [word, stem]:
            if len(head) > 1 and not counts.may_be_well_used(head):
                found = bundled_neighbours().a_letter_away(head)
                least = OFTEN[min(len(head), len(OFTEN) - 1)] * (counts.trusted(head) + 1) if found else 0
                edits += [self._edit(word, meant + word[len(head) :], n) for meant, n in found if n >= least]
        return sorted(edits)[:TRIED_IN_CONTEXT]

    def _fitting(self, edits: list[Edit], text: str, word: Word, verdict: Verdict) -> list[Correction]:
        gains = ngram_model().gains(text, word.start, word.end, [edit[2] for edit in edits])
        ranked = sorted(
            [
                (price - round(NAT * gains[number]), price, meant, slip)
                for number, (_, price, meant, slip) in enumerate(edits)
            ]
        )
        best = [edit for edit in ranked[:KEPT_IN_CONTEXT] if edit[0] < WORST_IN_CONTEXT]
        return self._real_words(best, verdict.column[0].attached_to(word.host), ENDLESS)

    def _find_neighbours(self, word: str, is_wide: bool) -> list[Edit]:
        edits = [
            self._edit(word, meant, uses)
            for meant, kind, uses in bundled_neighbours().unsorted(word, is_wide)
            if kind != "particle" or len(meant) == len(word)
        ]
        return sorted(edits)[:TRIED_IN_CONTEXT]

    def _edit(self, word: str, meant: str, uses: int) -> Edit:
        price, slip = self.errors.slip_between(word, meant)
        return price - round(NAT * log(uses)), price, meant, slip

    def _search(self, word: Word, verdict: Verdict, depth: int) -> list[Correction]:
        dearest = verdict.surprise - SLACK + depth
        if len(word.text) > LONGEST_WORD or dearest < CHEAPEST_SLIP:
            return []
        host = verdict.column[0].attached_to(word.host)
        is_plain = verdict.surprise < PLAIN
        edits = [] if is_plain else self.errors.edits(word.text, dearest)
        indexed = self._in_its_noun(word.text, verdict) if verdict.surprise >= WORTH_GUESSING else []
        if depth or not verdict.accepted:
            indexed += self.errors.common(word.text)[:LOOKED_UP_FOR_A_WORD]
        if not is_plain:
            price = self.errors.costs["swapped-keys"]
            indexed += [
                (price, price, text, "swapped-keys")
                for text in with_keys_in_order(word.text, self.errors.keys, self.errors.coda_by_keys)
            ]
        # The dictionary's rarest words spell many a slip, so those are searched as unknown words are.
        if verdict.accepted and verdict.surprise < WORTH_GUESSING:
            tried = edits[: LOOKED_UP_DEEPLY if depth else LOOKED_UP_FOR_A_WORD]
            return self._real_words(tried + indexed, host, verdict.cost + SLACK + depth)
        tried = edits[:LOOKED_UP] + self._second_slips(word.text, edits)
        return self._real_words(tried + indexed, host, verdict.cost + SWING)

    def _in_its_noun(self, text: str, verdict: Verdict) -> list[Edit]:
        found: list[Edit] = []
        for length in sorted({len(stem_of(text, reading)) for reading in verdict.column}):
            found += self.errors.in_noun(text, length)[:LOOKED_UP_FOR_A_WORD]
        return found

    def _second_slips(self, word: str, edits: list[Edit]) -> list[Edit]:
        """Writing by ear often changes two letters at once: 마싯게 for 맛있게."""
        errors = self.errors
        firsts = errors.by_sound(word)[:3] + [e for e in edits if errors.causes[e[3]] == "spelling"][:2]
        best: list[Edit] = []
        for _, price, text, slip in firsts:
            # A rank is the price and the change in `cost_of`, so with this it compares among all the firsts.
            base = errors.cost_of(text) + price
            worst = WORST_RANK if len(best) < LOOKED_UP_TWICE else min(WORST_RANK, best[-1][0] - base + 1)
            seconds = [
                (base + rank, price + second_price - SECOND_SLIP_DISCOUNT, meant, slip)
                for rank, second_price, meant, second in errors.edits(text, DEAREST_SECOND_SLIP, worst)
                if meant != word and (errors.causes[second] != "keys" or errors.causes[slip] == "sound")
            ]
            best = sorted(best + seconds[:LOOKED_UP_TWICE])[:LOOKED_UP_TWICE]
        return best

    def _real_words(
        self, edits: list[Edit], host: Entry | None, limit: int, most: int = KEPT
    ) -> list[Correction]:
        reader, assessor = self._reader, self._assessor
        corrections: dict[str, tuple[int, Correction]] = {}
        read: dict[str, int] = {}
        for _, price, text, slip in edits:
            if text in read and read[text] <= price:
                continue
            read[text] = price
            readings = (
                reader.likeliest(text, SWING, limit - price) if host is None else reader.read(text, host)
            )
            column = assessor.best([r for r in readings if not r.mends or self._is_usual(r)])
            if column:
                best = column[0]
                cost = reader.alone(best) + price
                if cost < limit:
                    found = Correction(
                        text=text,
                        column=column,
                        price=price,
                        slip=slip,
                        surprise=assessor.surprise(best),
                        leaning=assessor.registers.leaning(best),
                    )
                    cause = self.errors.causes[slip]
                    found.is_by_sound, found.is_habitual = cause == "sound", cause != "keys"
                    corrections[text] = (cost, found)
        return [
            corrections[text][1]
            for _, text in sorted([(corrections[text][0], text) for text in corrections])[:most]
        ]

    def _is_usual(self, reading: Reading) -> bool:
        """Whether its one fault is a spelling that is usual in the trade, which is what the writer meant."""
        fault, rest = reading.entry.fault, reading.rest
        if not fault or (rest is not None and rest.mends):
            return False
        return bool(reason_for(reading.entry, self._reader).severity)


def stem_of(text: str, reading: Reading) -> str:
    """The word up to its first particle or ending."""
    jamo = ""
    for entry in reading.entries:
        tag = first_tag(entry)
        if jamo and (tag[0] in "JEV" or tag in ("XSV", "XSA")):
            break
        jamo += entry.surface
    return text[: len(compose(jamo))]
