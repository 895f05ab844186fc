"""Misspellings, as a noisy channel: the price of the slip plus the cost of the word in its place."""

from functools import cached_property

from eojeol.checks.mending import term_of
from eojeol.checks.repair import Message, Repair
from eojeol.checks.slips import SOUND_ALIKE, Candidate, Slips
from eojeol.checks.stretch import Stretch
from eojeol.checks.verdicts import LONGEST_WORD, SWING, Judge, Typo, Verdict
from eojeol.dictionary.pack import Entry
from eojeol.morphology.reader import Reader

LOOKED_UP, KEPT = 30, 6
SECOND_SLIP_DISCOUNT = 300
AGAINST_A_WORD = 150
CERTAIN_GAIN, CERTAIN_LEAD = 900, 500
MOST_SUGGESTIONS = 5


class Speller:
    def __init__(self, reader: Reader, judge: Judge) -> None:
        self._reader = reader
        self._judge = judge

    @cached_property
    def slips(self) -> Slips:
        return Slips(self._reader)

    def repair(self, stretch: Stretch, index: int) -> Repair | None:
        """A misspelling; or, for a word that no dictionary has, at least a hint."""
        word, verdict = stretch.words[index], stretch.verdicts[index]
        if verdict.typos is None:
            verdict.typos = self._typos(word.text, word.host, word.may_stand_alone, verdict)
        if verdict.accepted and not verdict.typos:
            return None
        written, (reading,) = stretch.as_written(index, index)
        written -= AGAINST_A_WORD * verdict.accepted
        gains = [
            (written - stretch.in_place_of(index, index, [typo.column])[0] - typo.price, typo)
            for typo in verdict.typos
        ]
        gains.sort(key=lambda pair: -pair[0])
        messages = self._reader.tables["messages"]
        suggestions = tuple(
            [typo.text for gain, typo in gains[:MOST_SUGGESTIONS] if gain > gains[0][0] - 600]
        )
        if not gains or gains[0][0] <= 0:
            if verdict.accepted:
                return None
            return Repair(
                word.start,
                word.end,
                0,
                "unknown-word",
                Message(messages["unknown"], term_of(reading).rstrip("-") or word.text),
                suggestions,
                term=term_of(reading),
            )
        gain, best = gains[0]
        key = "typo-rare" if verdict.accepted else "typo-sound" if best.by_sound else "typo"
        is_sure = (
            not verdict.accepted
            and gain > CERTAIN_GAIN
            and (len(gains) < 2 or gain - gains[1][0] > CERTAIN_LEAD)
        )
        term = term_of(reading) or (
            "" if len(reading.entries[0].surface) < 4 else _noun_of(reading.entries[0])
        )
        return Repair(
            word.start,
            word.end,
            gain,
            "spelling",
            Message(messages[key], word.text, best.text),
            suggestions,
            is_sure,
            term,
        )

    def _typos(self, text: str, host: Entry | None, may_stand_alone: bool, verdict: Verdict) -> list[Typo]:
        if len(text) > LONGEST_WORD:
            return []
        start = None if may_stand_alone and verdict.column[0].first >= 0 else host
        candidates = self.slips.candidates(text)
        typos = self._real_words(candidates, start, verdict)
        if not verdict.accepted:
            known = {typo.text for typo in typos} | {text}
            typos += self._real_words(
                [c for c in self._second_slips(candidates) if c[2] not in known], start, verdict
            )
        return typos

    def _second_slips(self, candidates: list[Candidate]) -> list[Candidate]:
        """Writing by ear often changes two letters at once: 마싯게 for 맛있게."""
        firsts = [candidate for candidate in candidates if candidate[1] <= SOUND_ALIKE][:3]
        return sorted(
            (rank + second[0], slip + second[1] - SECOND_SLIP_DISCOUNT, second[2], by_sound or second[3])
            for rank, slip, text, by_sound in firsts
            for second in self.slips.candidates(text, SOUND_ALIKE)
        )

    def _real_words(self, candidates: list[Candidate], host: Entry | None, verdict: Verdict) -> list[Typo]:
        reader = self._reader
        typos: dict[str, Typo] = {}
        read = 0
        for _, slip, text, by_sound in candidates[:LOOKED_UP]:
            if text not in typos and reader.accepts(text, host):
                column = self._judge.best(
                    [reading for reading in reader.read(text, host) if not reading.mends]
                )
                typo = Typo(text, column, slip, by_sound)
                if column and self._cost(typo) < verdict.cost + SWING:
                    typos[text] = typo
                read += 1
                if read == 2 * KEPT:
                    break
        return sorted(typos.values(), key=self._cost)[:KEPT]

    def _cost(self, typo: Typo) -> int:
        return self._reader.alone(typo.column[0]) + typo.price


def _noun_of(entry: Entry) -> str:
    lemma, _, tag = entry.analysis.partition("/")
    return lemma if tag in ("NNG", "NNP") else ""
