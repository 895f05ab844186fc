"""Misspellings, as a noisy channel: the price of the slip plus the cost of the word in its place."""

from typing import Final

from eojeol.checks.junctions import first_tag, term_of
from eojeol.checks.margins import TO_ANOTHER_ENDING, benefit_of_the_doubt, price_of
from eojeol.checks.names import NameCues
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.repair import Repair, Wording
from eojeol.checks.spelling.corrections import Typos, stem_of
from eojeol.checks.verdicts import NOTABLE, Judge, Typo, Verdict
from eojeol.finding import Doubt, Rival
from eojeol.hangul import compose
from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading
from eojeol.scoring.settling import MOST_SUPPORT, RUNNER_UP, offered
from eojeol.scoring.usage import WHOLE

TECHNICAL: Final = 60
"""From this register on, a word is also suspect for being rare there, or ill-fitted to its neighbours."""
NOTABLE_IN_ITS_PLACE: Final = 450
WORTH_A_SEARCH: Final = 600
"""With less against it than this, no slip wins against a real word."""

CERTAIN_GAIN: Final = 900
CERTAIN_LEAD: Final = 500
SHORTEST_CERTAIN: Final = 3
DEAREST_CERTAIN: Final = 780


def is_suspect(passage: ParsedPassage, index: int) -> bool:
    """Whether a word is odd enough to search for a likelier one."""
    verdict = passage.verdicts[index]
    if verdict.surprise >= NOTABLE:
        return True
    if passage.register_around(index) < TECHNICAL:
        return False
    return verdict.surprise + verdict.leaning.technical + passage.misfit(index) >= NOTABLE_IN_ITS_PLACE


class Speller:
    def __init__(self, reader: Reader, judge: Judge, typos: Typos) -> None:
        self._messages: dict[str, dict[str, str]] = reader.table("messages")
        self._phrases: frozenset[str] = frozenset(reader.table("phrases"))
        self._lexicon = reader.lexicon
        self._registers = judge.registers
        self._typos = typos
        self._cues = NameCues(reader)

    def repair(self, passage: ParsedPassage, index: int) -> Repair | None:
        """A misspelling; or a hint, for an unknown word and for one that the document may tell against."""
        word, verdict = passage.words[index], passage.verdicts[index]
        register = passage.register_around(index)
        if verdict.accepted and not self._could_lose(passage, index, register):
            return None
        typos = self._typos.of(word, verdict, register >= TECHNICAL)
        if verdict.accepted and (not typos or self._ends_a_phrase(passage, index)):
            return None
        written, (reading,) = passage.as_written(index, index)
        rivals = self._rivals(passage, index, reading, written, typos)
        doubt = Doubt(word.text, verdict.accepted, register, rivals) if rivals else None
        suggestions = offered(rivals, [rival.gain for rival in rivals])
        if not verdict.accepted and (not rivals or rivals[0].gain <= 0):
            term = term_of(reading)
            message = Wording(self._messages["unknown"], term.rstrip("-") or word.text)
            return Repair(
                word.start, word.end, 0, "unknown-word", message, suggestions, term=term, doubt=doubt
            )
        if not rivals:
            return None
        best = rivals[0]
        is_sure = not verdict.accepted and _is_sure(word.text, rivals, typos)
        message = Wording(self._messages[best.message], word.text, best.word)
        severity = "" if best.gain > 0 else "hint"
        return Repair(
            word.start,
            word.end,
            best.gain,
            "spelling",
            message,
            suggestions,
            is_sure,
            best.term,
            severity,
            doubt,
        )

    def _rivals(
        self, passage: ParsedPassage, index: int, reading: Reading, written: int, typos: list[Typo]
    ) -> tuple[Rival, ...]:
        """Those that the rest of the document could bring to the front, the best first."""
        text, verdict = passage.words[index].text, passage.verdicts[index]
        register = passage.register_around(index)
        support = MOST_SUPPORT * register // 100
        written += self._registers.leaning(reading).cost(register)
        written -= benefit_of_the_doubt(passage, index, reading, register, self._cues)
        # A user's own word is never a slip, though its ending may be.
        own = (
            compose(reading.entry.surface)
            if verdict.accepted and self._lexicon.is_added(reading.entry)
            else ""
        )
        rivals: list[Rival] = []
        for typo in typos:
            gain = (
                written - passage.in_place_of(index, index, [typo.column])[0] - price_of(typo, text, register)
            )
            if typo.text.startswith(own) and (not verdict.accepted or gain + support > -RUNNER_UP):
                rivals.append(_rival(text, verdict, reading, typo, gain))
        rivals.sort(key=_loss)
        if not rivals or (verdict.accepted and rivals[0].gain + support <= 0):
            return ()
        return tuple([rival for rival in rivals if rival.gain > rivals[0].gain - RUNNER_UP - support])

    def _could_lose(self, passage: ParsedPassage, index: int, register: int) -> bool:
        """Whether the cheapest slip to a usual word could outweigh the word's benefit of the doubt."""
        verdict = passage.verdicts[index]
        against = verdict.surprise + verdict.leaning.cost(register) + passage.misfit(index)
        doubt = benefit_of_the_doubt(passage, index, verdict.column[0], register, self._cues)
        return against + MOST_SUPPORT * register // 100 - doubt >= WORTH_A_SEARCH

    def _ends_a_phrase(self, passage: ParsedPassage, index: int) -> bool:
        """A listed phrase vouches for a word that is rare elsewhere: 읽어 들이다."""
        lemma = passage.verdicts[index].column[0].analysis.partition("/")[0]
        return (
            passage.words[index].before is None
            and f"{passage.words[index - 1].text} {lemma}" in self._phrases
        )


def _rival(text: str, verdict: Verdict, reading: Reading, typo: Typo, gain: int) -> Rival:
    meant = typo.column[0]
    stem, own_stem = _stems(typo.text, meant, text, reading)
    if not stem and verdict.accepted and not reading.guessed:
        gain -= TO_ANOTHER_ENDING
    key = "typo-rare" if verdict.accepted else "typo-sound" if typo.by_sound else "typo"
    term = _changed_noun(term_of(reading) or _noun_of(reading.entry), typo.text)
    if gain > CERTAIN_GAIN and first_tag(meant.entry)[0] == "V":
        # A mistyped verb is no term, however often it comes.
        term = ""
    return Rival(typo.text, typo.text, gain, key, term, stem, own_stem)


def _loss(rival: Rival) -> int:
    return -rival.gain


def _is_sure(written: str, rivals: tuple[Rival, ...], typos: list[Typo]) -> bool:
    best = rivals[0]
    return (
        best.gain > CERTAIN_GAIN
        and (len(rivals) < 2 or best.gain - rivals[1].gain > CERTAIN_LEAD)
        and len(best.word) == len(written) >= SHORTEST_CERTAIN
        and any(typo.text == best.word and typo.price <= DEAREST_CERTAIN for typo in typos)
    )


def _stems(meant: str, meant_reading: Reading, written: str, written_reading: Reading) -> tuple[str, str]:
    """The beginnings by which a document's uses of two words are counted; none if only an ending differs."""
    stem, own_stem = stem_of(meant, meant_reading), stem_of(written, written_reading)
    if written_reading.guessed:
        own_stem = written[: len(stem)] if len(meant) == len(written) and len(stem) > 1 else own_stem
    elif meant_reading.entry.analysis == written_reading.entry.analysis and written.startswith(stem):
        return "", ""
    if stem == own_stem:
        return "", ""
    # One syllable begins too many other words.
    return stem if len(stem) > 1 else meant + WHOLE, own_stem if len(own_stem) > 1 else written + WHOLE


def _noun_of(entry: Entry) -> str:
    lemma, _, tag = entry.analysis.partition("/")
    return lemma if tag in ("NNG", "NNP") and len(lemma) > 1 else ""


def _changed_noun(term: str, suggestion: str) -> str:
    """Adding a noun to a dictionary helps only if the noun is what the suggestion would change."""
    return "" if suggestion.startswith(term.rstrip("-")) and not term.endswith("-") else term
