"""Misspellings, as a noisy channel: the words that a written one may be a slip for."""

from collections.abc import Iterator
from math import inf, log
from typing import Final

from eojeol.checks.candidate import SLIP, SLIP_FOR_A_WORD, WHOLE, Candidate, Features, signs
from eojeol.checks.junctions import first_tag, is_name
from eojeol.checks.parsed_passage import POINTED_AT, ParsedPassage
from eojeol.checks.spelling.corrections import stem_of
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.verdicts import NOTABLE, Correction
from eojeol.checks.written_word import WrittenWord
from eojeol.lexicon.pack import Entry
from eojeol.model.bigrams import NAT
from eojeol.model.word_counts import word_counts
from eojeol.morphology.reading import Reading
from eojeol.pending import Stems

TECHNICAL: Final = 60
"""From this register on, a word is also searched for being rare there, or ill-fitted to its neighbours."""
WORTH_A_SEARCH: Final = 600
"""With less against it than this, a real word cannot lose even to the cheapest slip."""
COMMON_STEM: Final = 1100
"""A wrong form of a rarer word may be there by chance."""
FITS: Final = -2.5
FITS_WELL: Final = -4.5
"""The detector's log odds below which a search of a real word all but never ends in an underline."""
WORTH_TWO_SLIPS: Final = -0.4
"""The detector's log odds from which two slips are sought too, which is most of the search's work."""
LEAST_GAIN: Final = -300
"""After the price of its slip, a correction that is this much less likely than a real word never wins."""


class Misspellings:
    """Proposes corrections for a word that is unknown, or unlikely where it stands."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        search, counts = self._tools.corrections, word_counts()
        for index in passage.open_to_doubt:
            word, verdict = passage.words[index], passage.verdicts[index]
            if _has_a_known_error(passage, index):
                continue
            odds = passage.detections.replaced(index)
            corrections: list[Correction] = []
            if self._is_searched(passage, index):
                corrections = search.of(word, verdict, passage.register_around(index) >= TECHNICAL)
            if odds > POINTED_AT:
                corrections = corrections + search.in_context(
                    passage.text, word, verdict, corrections, odds > WORTH_TWO_SLIPS
                )
            commoner: list[Correction] = []
            if not counts.may_be_well_used(word.text):
                commoner = search.far_commoner(passage.text, word, verdict)
            if corrections or commoner or not verdict.accepted:
                yield from self._candidates(passage, index, corrections, commoner)

    def _candidates(
        self, passage: ParsedPassage, index: int, corrections: list[Correction], commoner: list[Correction]
    ) -> Iterator[Candidate]:
        verdict, written = passage.verdicts[index], WrittenWord(passage, index, self._tools)
        if not verdict.accepted and not written.is_compound:
            yield _unknown(passage, index, written)
        is_in_doubt = not verdict.accepted or passage.detections.replaced(index) > POINTED_AT
        found, far_commoner = {c.text for c in corrections}, {c.text for c in commoner}
        cost = written.cost + self._tools.assessor.registers.leaning(written.reading).cost(written.register)
        for correction in corrections + [c for c in commoner if c.text not in found]:
            gain = cost - passage.in_place_of(index, index, [correction.column])[0]
            gain -= correction.leaning.cost(written.register)
            is_far_commoner = correction.text in far_commoner
            if correction.text.startswith(written.users_word) and (
                is_in_doubt or is_far_commoner or gain - correction.price > LEAST_GAIN
            ):
                candidate = _candidate(passage, index, written, correction, gain)
                signs(candidate.features, meant_is_far_commoner=is_far_commoner)
                yield candidate

    def _is_searched(self, passage: ParsedPassage, index: int) -> bool:
        """Whether the error model's edits are looked up in the dictionary."""
        if not passage.verdicts[index].accepted:
            return not _is_in_use(passage, index)
        return passage.detections.replaced(index) > POINTED_AT or self._is_suspect(passage, index)

    def _is_suspect(self, passage: ParsedPassage, index: int) -> bool:
        """Whether a real word is odd enough to search for a likelier one."""
        detections, verdict = passage.detections, passage.verdicts[index]
        odds = inf if detections.is_silent else detections.replaced(index)
        if odds < FITS_WELL:
            return False
        register = passage.register_around(index)
        if verdict.surprise < NOTABLE and register < TECHNICAL:
            return False
        if odds <= FITS and word_counts().trusted(passage.words[index].text) > 0:
            return False
        if verdict.surprise + verdict.leaning.cost(register) + passage.misfit(index) < WORTH_A_SEARCH:
            return False
        # A listed phrase vouches for a word that is rare elsewhere: 읽어 들이다.
        return passage.words[index].before is not None or not self._tools.junctions.is_a_phrase(
            passage.words[index - 1].text, verdict.column[0].analysis.partition("/")[0]
        )


def _is_in_use(passage: ParsedPassage, index: int) -> bool:
    """Whether a word that the dictionary lacks is in the corpus, and fits its place well."""
    detections = passage.detections
    fits = not detections.is_silent and detections.replaced(index) < FITS_WELL
    return fits and word_counts().trusted(passage.words[index].text) > 0


def _has_a_known_error(passage: ParsedPassage, index: int) -> bool:
    """A wrong conjugation gets the right form of the same verb. A wrong particle or name may be a slip."""
    verdict = passage.verdicts[index]
    if verdict.accepted or not verdict.faulty:
        return False
    mend = verdict.faulty[0]
    return (
        not mend.reading.spaces
        and not mend.reading.guessed
        and first_tag(mend.faults[0])[0] != "J"
        and first_tag(mend.faults[0]) != "NNP"
        and mend.entries[0].cost < COMMON_STEM
        and passage.reader.alone(mend.reading) < verdict.cost
    )


def features_of(correction: Correction, written: str) -> Features:
    """What makes a correction more or less believable than its cost alone says."""
    meant = correction.column[0]
    return signs(
        {
            "slip-price": correction.price / NAT,
            "meant-surprise": correction.surprise / NAT,
            f"slip:{correction.slip}": 1.0,
        },
        "meant-",
        is_a_name=is_name(meant),
        is_a_compound=meant.rest is not None and first_tag(meant.rest.entry) in ("NNG", "NNP"),
        is_a_predicate=first_tag(meant.entry)[0] == "V",
        is_shorter=len(correction.text) < len(written),
        is_longer=len(correction.text) > len(written),
        begins_otherwise=correction.text[0] != written[0],
        ends_otherwise=correction.text[-1] != written[-1],
    )


def _unknown(passage: ParsedPassage, index: int, written: WrittenWord) -> Candidate:
    word = passage.words[index]
    candidate = Candidate(
        rule="unknown-word",
        family="unknown",
        start=word.start,
        end=word.end,
        text=None,
        features=written.features.copy(),
    )
    candidate.term, candidate.wrong = written.term, written.term.rstrip("-")
    candidate.stems = Stems(_countable(candidate.wrong, word.text))
    return candidate


def _candidate(
    passage: ParsedPassage, index: int, written: WrittenWord, correction: Correction, gain: int
) -> Candidate:
    word, accepted = passage.words[index], passage.verdicts[index].accepted
    features = written.features | features_of(correction, word.text)
    features["gain"] = gain / NAT
    candidate = Candidate(
        rule="unlikely-word" if accepted else "written-by-ear" if correction.is_by_sound else "typo",
        family=SLIP_FOR_A_WORD if accepted else SLIP,
        start=word.start,
        end=word.end,
        text=correction.text,
        features=features,
    )
    candidate.stems = stems = _stems(correction, word.text, written.reading)
    signs(features, only_the_ending_differs=stems is None)
    if stems is not None:
        # A word may be rare only for its particle. Its stem is counted too: 민원세터 against 민원센터.
        own, meant = (word_counts().trusted(s.rstrip(WHOLE)) for s in (stems.written, stems.meant))
        features["meant-stem-against-written"] = log((meant + 0.5) / (own + 0.5))
    candidate.term = _changed_noun(written.term or _noun_of(written.reading.entry), correction.text)
    return candidate


def _stems(correction: Correction, text: str, reading: Reading) -> Stems | None:
    """None if the two words differ only in an ending."""
    meant = correction.column[0]
    stem, own_stem = stem_of(correction.text, meant), stem_of(text, reading)
    if reading.guessed:
        own_stem = text[: len(stem)] if len(correction.text) == len(text) and len(stem) > 1 else own_stem
    elif meant.entry.analysis == reading.entry.analysis and text.startswith(stem):
        return None
    if stem == own_stem:
        return None
    return Stems(_countable(own_stem, text), _countable(stem, correction.text), correction.is_habitual)


def _countable(stem: str, word: str) -> str:
    """One syllable begins too many other words, so the whole word is counted instead."""
    return stem if len(stem) > 1 else word + WHOLE


def _noun_of(entry: Entry) -> str:
    lemma, _, tag = entry.analysis.partition("/")
    return lemma if tag in ("NNG", "NNP") and len(lemma) > 1 else ""


def _changed_noun(term: str, suggestion: str) -> str:
    """Adding a noun to a dictionary helps only if the noun is what the suggestion would change."""
    if len(term) < 2:
        return ""
    return "" if suggestion.startswith(term.rstrip("-")) and not term.endswith("-") else term
