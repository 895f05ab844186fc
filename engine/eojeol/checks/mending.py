"""Chooses among the readings of one word that work only with an added space or a known fault."""

from typing import Final

from eojeol.checks.junctions import Junctions, term_of
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.repair import Repair, Wording
from eojeol.checks.rewriting import Mend, Respeller
from eojeol.checks.spacing.missing_space import MissingSpaces
from eojeol.checks.spelling.known_errors import Faults
from eojeol.checks.verdicts import Verdict
from eojeol.morphology.reader import Reader

AFTER_A_GUESS: Final = 370
PERMITTED_COMPOUND: Final = -200
IN_A_LOOSE_COMPOUND: Final = 200
"""A word that needs a permitted space as well as a missing one is more likely an unlisted name."""
RUNNER_UP: Final = 400
DOUBTFUL_GAIN: Final = 400
"""A word that gains less may as well be a term."""
CERTAIN_GAIN: Final = 500


class Mender:
    def __init__(self, reader: Reader, junctions: Junctions, respeller: Respeller) -> None:
        self._junctions = junctions
        self._respeller = respeller
        self._spaces = MissingSpaces(reader, junctions)
        self._faults = Faults(reader)

    def repair(self, passage: ParsedPassage, index: int) -> Repair | None:
        word, verdict = passage.words[index], passage.verdicts[index]
        written, _ = passage.as_written(index, index)
        mends = [Mend(reading, word.host, self._junctions) for reading in verdict.mended]
        costs = [
            passage.in_place_of(index, index, [[mend.reading]])[0] + self._price(mend, verdict)
            for mend in mends
        ]
        ranked = sorted([(cost, number) for number, cost in enumerate(costs)])
        gain, best = written - ranked[0][0], mends[ranked[0][1]]
        if gain <= 0:
            return None
        if not best.spaces and not best.faults:
            # A compound of known nouns. With no code it is no finding, and it outbids weaker ones.
            return Repair(word.start, word.end, gain, "", Wording({}))
        texts = [self._respeller.text_of(mends[n]) for cost, n in ranked if cost < ranked[0][0] + RUNNER_UP]
        if texts[0] == word.text:
            return None
        suggestions = tuple([text for text in dict.fromkeys(texts) if text and text != word.text])
        right = suggestions[0].strip() if suggestions else word.text
        is_sure = (
            len(suggestions) == 1
            and gain > CERTAIN_GAIN
            and not verdict.accepted
            and not best.reading.guessed
        )
        if best.faults:
            why = self._faults.explain(best.faults[0], word.text, right)
            is_sure = is_sure and not why.severity
            return Repair(
                word.start, word.end, gain, why.code, why.message, suggestions, is_sure, "", why.severity
            )
        message = Wording(self._spaces.wording(best), word.text, right)
        term = "" if verdict.accepted or gain > DOUBTFUL_GAIN else term_of(verdict.column[0])
        return Repair(word.start, word.end, gain, "missing-space", message, suggestions, is_sure, term)

    def _price(self, mend: Mend, verdict: Verdict) -> int:
        price = AFTER_A_GUESS * mend.reading.guessed
        if mend.spaces:
            price += self._spaces.price(mend, verdict)
            price += IN_A_LOOSE_COMPOUND * (len(mend.reading.spaces) > len(mend.spaces))
        if mend.faults:
            price += self._faults.price(mend, verdict)
        return price if mend.spaces or mend.faults else price + PERMITTED_COMPOUND
