"""The real words that a written one may be a slip for. They are found once, whatever its neighbours."""

from typing import Final

from eojeol.checks.junctions import first_tag
from eojeol.checks.spelling.edit_search import Candidate
from eojeol.checks.spelling.error_model import Slips
from eojeol.checks.verdicts import LONGEST_WORD, SWING, WORTH_GUESSING, Judge, Typo, Verdict
from eojeol.hangul import compose
from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading
from eojeol.morphology.words import Word

LOOKED_UP: Final = 18
LOOKED_UP_FOR_A_WORD: Final = 3
LOOKED_UP_DEEPLY: Final = 5
SLACK: Final = 100
"""A slip has to cost this much less than a word's surprise to be worth trying."""
DEEPER: Final = 700
"""What the register and the document can add to the case against a real word."""
PLAIN: Final = 720
"""A word with less surprise can only be a slip for a common one."""
CHEAPEST_SLIP: Final = 500
DEAREST_NEAR: Final = 1250
KEPT: Final = 6
SOUND_ALIKE: Final = 700
"""A slip this cheap is one of hearing rather than of the fingers, and may come twice in a word."""
SECOND_SLIP_DISCOUNT: Final = 300


class Typos:
    def __init__(self, reader: Reader, judge: Judge) -> None:
        self._reader = reader
        self._judge = judge
        self._slips: Slips | None = None

    @property
    def slips(self) -> Slips:
        if self._slips is None:
            self._slips = Slips(self._reader)
        return self._slips

    def of(self, word: Word, verdict: Verdict, deeply: bool) -> list[Typo]:
        """The likeliest first. An unknown word is always searched in full."""
        if deeply and verdict.accepted:
            if verdict.deeper_typos is None:
                verdict.deeper_typos = self._search(word, verdict, DEEPER)
            return verdict.deeper_typos
        if verdict.typos is None:
            verdict.typos = self._search(word, verdict, 0)
        return verdict.typos

    def near(self, word: Word, verdict: Verdict) -> list[Typo]:
        """Whether or not they are likelier than the word: for when something else speaks against it."""
        if len(word.text) > LONGEST_WORD:
            return []
        host = verdict.column[0].attached_to(word.host)
        candidates = self.slips.candidates(word.text, DEAREST_NEAR)[:LOOKED_UP]
        return self._real_words(candidates, host, verdict.cost + 2 * SWING, LOOKED_UP)

    def _search(self, word: Word, verdict: Verdict, depth: int) -> list[Typo]:
        dearest = verdict.surprise - SLACK + depth
        if len(word.text) > LONGEST_WORD or dearest < CHEAPEST_SLIP:
            return []
        host = verdict.column[0].attached_to(word.host)
        is_plain = verdict.surprise < PLAIN
        candidates = [] if is_plain else self.slips.candidates(word.text, dearest)
        indexed = self._in_its_noun(word.text, verdict) if verdict.surprise >= WORTH_GUESSING else []
        if depth or not verdict.accepted:
            indexed += self.slips.common(word.text)[:LOOKED_UP_FOR_A_WORD]
        if verdict.accepted:
            tried = candidates[: LOOKED_UP_DEEPLY if depth else LOOKED_UP_FOR_A_WORD]
            return self._real_words(tried + indexed, host, verdict.cost + SLACK + depth)
        twice = [candidate for candidate in self._second_slips(candidates) if candidate[2] != word.text]
        tried = candidates[:LOOKED_UP] + twice[: LOOKED_UP // 4]
        return self._real_words(tried + indexed, host, verdict.cost + SWING)

    def _in_its_noun(self, text: str, verdict: Verdict) -> list[Candidate]:
        found: list[Candidate] = []
        for length in sorted({len(stem_of(text, reading)) for reading in verdict.column}):
            found += self.slips.in_noun(text, length)[:LOOKED_UP_FOR_A_WORD]
        return found

    def _second_slips(self, candidates: list[Candidate]) -> list[Candidate]:
        """Writing by ear often changes two letters at once: 마싯게 for 맛있게."""
        firsts = [candidate for candidate in candidates if candidate[1] <= SOUND_ALIKE][:3]
        return sorted(
            [
                (rank + second[0], price + second[1] - SECOND_SLIP_DISCOUNT, second[2], by_sound or second[3])
                for rank, price, text, by_sound in firsts
                for second in self.slips.candidates(text, SOUND_ALIKE + 300 * by_sound)
            ]
        )

    def _real_words(
        self, candidates: list[Candidate], host: Entry | None, limit: int, most: int = KEPT
    ) -> list[Typo]:
        reader, judge = self._reader, self._judge
        typos: dict[str, tuple[int, Typo]] = {}
        read: dict[str, int] = {}
        for _, price, text, by_sound in candidates:
            if text in read and read[text] <= price:
                continue
            read[text] = price
            column = judge.best([r for r in reader.read(text, host) if not r.mends or self._is_usual(r)])
            if column:
                best = column[0]
                cost = reader.alone(best) + price
                if cost < limit:
                    leaning = judge.registers.leaning(best)
                    typos[text] = (cost, Typo(text, column, price, by_sound, judge.surprise(best), leaning))
        return [typos[text][1] for _, text in sorted([(typos[text][0], text) for text in typos])[:most]]

    def _is_usual(self, reading: Reading) -> bool:
        """Whether its one fault is a spelling that is usual in the trade, which is what the writer meant."""
        fault, rest = reading.entry.fault, reading.rest
        if not fault or (rest is not None and rest.mends):
            return False
        *_, severity = self._reader.document("faults")[fault - 1]
        return bool(severity)


def stem_of(text: str, reading: Reading) -> str:
    """The word up to its first particle or ending."""
    jamo = ""
    for entry in reading.entries:
        tag = first_tag(entry)
        if jamo and (tag[0] in "JEV" or tag in ("XSV", "XSA")):
            break
        jamo += entry.surface
    return text[: len(compose(jamo))]
