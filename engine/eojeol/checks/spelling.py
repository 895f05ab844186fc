"""Misspellings, as a noisy channel: the price of the slip plus the cost of the word in its place."""

from typing import Final

from eojeol.checks.junctions import first_tag, term_of
from eojeol.checks.repair import Message, Repair
from eojeol.checks.slips import Candidate, Slips
from eojeol.checks.stretch import Stretch
from eojeol.checks.verdicts import LONGEST_WORD, NOTABLE, SWING, Judge, Typo, Verdict
from eojeol.dictionary.pack import Entry
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import NO_STEP, Reading
from eojeol.morphology.words import Word

LOOKED_UP: Final = 24
LOOKED_UP_FOR_A_WORD: Final = 5
SLACK: Final = 100
"""A slip has to cost this much less than a word's surprise to be worth trying."""
KEPT: Final = 6
SOUND_ALIKE: Final = 700
"""A slip this cheap is one of hearing rather than of the fingers, and may come twice in a word."""
SECOND_SLIP_DISCOUNT: Final = 300

# The benefit of the doubt that a word gets, by what it seems to be and where it stands.
FOR_A_WORD: Final = 250
FOR_A_NAME: Final = 400
FOR_A_GUESSED_NAME: Final = 150
FOR_ONE_SYLLABLE: Final = 500
FOR_AN_UNKNOWN_VERB: Final = -200
IN_QUOTES: Final = 300
BESIDE_A_NAME: Final = 200
AFTER_LATIN_OR_DIGITS: Final = 200
# What makes a correction less believable than its cost alone says.
TO_A_COMPOUND: Final = 250
TO_A_NAME: Final = 150
PER_HUNDRED_SURPRISE: Final = 20

CERTAIN_GAIN: Final = 900
CERTAIN_LEAD: Final = 500
SHORTEST_CERTAIN: Final = 3
DEAREST_CERTAIN: Final = 780
MOST_SUGGESTIONS: Final = 5
RUNNER_UP: Final = 600


class Speller:
    def __init__(self, reader: Reader, judge: Judge) -> None:
        self._reader = reader
        self._judge = judge
        self._slips: Slips | None = None

    @property
    def slips(self) -> Slips:
        if self._slips is None:
            self._slips = Slips(self._reader)
        return self._slips

    def repair(self, stretch: Stretch, index: int) -> Repair | None:
        """A misspelling; or, for a word that no dictionary has, at least a hint."""
        word, verdict = stretch.words[index], stretch.verdicts[index]
        if verdict.typos is None:
            verdict.typos = self._typos(word, verdict)
        typos = verdict.typos
        if verdict.accepted and not typos:
            return None
        written, chosen = stretch.as_written(index, index)
        written -= _benefit_of_the_doubt(stretch, index, chosen[0])
        losses = sorted(
            [
                (stretch.in_place_of(index, index, [typo.column])[0] + _price(typo) - written, n)
                for n, typo in enumerate(typos)
            ]
        )
        suggestions = tuple(
            [typos[n].text for loss, n in losses[:MOST_SUGGESTIONS] if loss < losses[0][0] + RUNNER_UP]
        )
        messages, term = self._reader.table("messages"), term_of(chosen[0])
        if not losses or losses[0][0] >= 0:
            if verdict.accepted:
                return None
            message = Message(messages["unknown"], term.rstrip("-") or word.text)
            return Repair(word.start, word.end, 0, "unknown-word", message, suggestions, term=term)
        gain, best = -losses[0][0], typos[losses[0][1]]
        key = "typo-rare" if verdict.accepted else "typo-sound" if best.by_sound else "typo"
        has_lead = len(losses) < 2 or losses[1][0] - losses[0][0] > CERTAIN_LEAD
        is_plain = len(best.text) == len(word.text) >= SHORTEST_CERTAIN and best.price <= DEAREST_CERTAIN
        is_sure = not verdict.accepted and gain > CERTAIN_GAIN and has_lead and is_plain
        term = _changed_noun(term or _noun_of(chosen[0].entry), best.text)
        if gain > CERTAIN_GAIN and first_tag(best.column[0].entry)[0] == "V":
            # A mistyped verb is no term, however often it comes.
            term = ""
        message = Message(messages[key], word.text, best.text)
        return Repair(word.start, word.end, gain, "spelling", message, suggestions, is_sure, term)

    def _typos(self, word: Word, verdict: Verdict) -> list[Typo]:
        dearest = verdict.surprise - SLACK
        if len(word.text) > LONGEST_WORD or dearest < 500:
            return []
        host = word.host if verdict.column[0].first == NO_STEP else None
        candidates = self.slips.candidates(word.text, dearest)
        if verdict.accepted:
            return self._real_words(
                candidates[:LOOKED_UP_FOR_A_WORD], host, verdict.cost + SWING // 2 - FOR_A_WORD
            )
        twice = [candidate for candidate in self._second_slips(candidates) if candidate[2] != word.text]
        return self._real_words(candidates[:LOOKED_UP] + twice[: LOOKED_UP // 4], host, verdict.cost + SWING)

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

    def _real_words(self, candidates: list[Candidate], host: Entry | None, limit: int) -> list[Typo]:
        reader = self._reader
        typos: dict[str, tuple[int, Typo]] = {}
        for _, price, text, by_sound in candidates:
            column = self._judge.best([reading for reading in reader.read(text, host) if not reading.mends])
            if column:
                cost = reader.alone(column[0]) + price
                if cost < (typos[text][0] if text in typos else limit):
                    typos[text] = (cost, Typo(text, column, price, by_sound, self._judge.surprise(column[0])))
        return [typos[text][1] for _, text in sorted([(typos[text][0], text) for text in typos])[:KEPT]]


def _benefit_of_the_doubt(stretch: Stretch, index: int, reading: Reading) -> int:
    word, verdicts = stretch.words[index], stretch.verdicts
    doubt = FOR_A_NAME if _is_name(reading) or reading.guessed else FOR_A_WORD
    if not verdicts[index].accepted:
        doubt = FOR_A_GUESSED_NAME * _is_name(reading)
    doubt += FOR_AN_UNKNOWN_VERB * term_of(reading).endswith("-")
    doubt += FOR_ONE_SYLLABLE * (len(word.text) == 1 or len(term_of(reading)) == 1)
    neighbours = [index - 1] * (word.before is None) + [index + 1] * (
        word.after is None and reading.rest is None
    )
    doubt += BESIDE_A_NAME * any(
        _is_name(verdicts[n].column[0]) and (n > index or verdicts[n].column[0].rest is None)
        for n in neighbours
    )
    return (
        doubt
        + IN_QUOTES * stretch.opens_a_quotation(index)
        + AFTER_LATIN_OR_DIGITS * (not word.may_stand_alone)
    )


def _price(typo: Typo) -> int:
    return (
        typo.price
        + TO_A_NAME * _is_name(typo.column[0])
        + TO_A_COMPOUND * _is_compound(typo.column[0])
        + PER_HUNDRED_SURPRISE * max(0, typo.surprise - NOTABLE // 2) // 100
    )


def _is_compound(reading: Reading) -> bool:
    return reading.rest is not None and first_tag(reading.rest.entry) in ("NNG", "NNP")


def _is_name(reading: Reading) -> bool:
    return reading.entry.analysis.endswith("/NNP")


def _noun_of(entry: Entry) -> str:
    lemma, _, tag = entry.analysis.partition("/")
    return lemma if tag in ("NNG", "NNP") and len(lemma) > 1 else ""


def _changed_noun(term: str, suggestion: str) -> str:
    """Adding a noun to a dictionary helps only if the noun is what the suggestion would change."""
    return "" if suggestion.startswith(term.rstrip("-")) and not term.endswith("-") else term
