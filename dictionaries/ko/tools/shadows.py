"""Finds the rare words that shadow a common mistake: 현제 (a worthy brother) is mostly a slip for 현재.

Such a word stays out of the lexicon. Any other keeps only the uses that nothing else accounts for.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import exp

import numpy as np
from candidates import Candidate, Origin
from conventions import conventions
from evidence import Evidence
from rivals import Likeness, Rivals
from word_counts import EDITED, EXAMPLES, SPOKEN, WRITTEN, Counts

from eojeol.compiler.word_lists import Vocabulary
from eojeol.hangul import decompose
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading

# How often each genre has a given mistake, for each right use.
SLIP_RATES = np.array([0, 2e-5, 2e-5, 2e-5, 2e-5, 5e-5, 2e-4, 5e-4])
SPACE_RATES = np.array([0, 0.01, 0.01, 0.01, 0.05, 0.05, 0.1, 0.3])

_NAMED = conventions("shadow")
NEVER = float("inf")
LEADS = {
    "headword": (40, 200, NEVER, NEVER),
    "loan": (5, 5, 20, NEVER),
    "name": (300, 300, NEVER, NEVER),
    "analysed": (5, 5, 50, 2000),
    "listed": (1, 1, 5, 500),
    "unlisted": (1, 1, 1, 40),
}
"""By how many times a rival must be commoner, for each `Likeness`. The dictionary gives no sign of whether
its spelling of a loanword is the right one."""
CARELESS_LEADS = (10, 10, 400, NEVER)
"""The same, where unedited text bears the suspicion out."""
CARELESS, LEAST_CARELESS = 6, 4
"""A spelling that gains so much on a sound-alike in unedited text is a mistake for it."""
APART, APART_AT_A_SEAM, APART_BEFORE_A_COUNTER, LEAST_APART = 5, 30, 2, 15
"""By how many times the two words must be commoner than the one, and how often they must occur."""
ANOTHER_READING, LEAST_READ = 50, 300
"""The same for an eojeol that is spelled as the noun."""
SEEN_IN_EXAMPLES = 3
"""The dictionary's own examples vouch for a word that they use this often."""
SEEN_IN_EDITED_TEXT = 8
"""So many uses in edited text are no slip of one letter."""
WORTH_READING, WORTH_SPLITTING = 3, 20
"""The lattice is asked only about eojeols that occur this often."""
EXPLAINS = 0.03
"""The share of an eojeol's uses that the cost of another reading must predict."""
COMMON_TAIL = 800
"""A particle or copula that costs less is common."""
PER_CASE, BARE = 6, 4
"""The uses that a noun is allowed for each with a case particle, and with none: 안전관+리 is 안전 관리."""


@dataclass(frozen=True)
class Shadow:
    kind: str
    meant: str


class Shadows:
    def __init__(self, evidence: Evidence, rivals: Rivals, reader: Reader, trusted: Vocabulary) -> None:
        self._verb_stems = {word.lemma for word in trusted.words.values() if word.tag[0] == "V"}
        self._evidence, self._rivals, self._reader = evidence, rivals, reader
        self._total = float(evidence.text.counts.sum())
        self._others: tuple[str, list[Reading]] = ("", [])

    def of(self, word: Candidate) -> Shadow | None:
        own = self._evidence.of(word)
        if word.origin is Origin.TRUSTED or len(word.lemma) == 1:
            return None
        if own[EXAMPLES] >= SEEN_IN_EXAMPLES and (
            word.is_attested or (word.is_headword and not self._tail(word))
        ):
            return None
        return next(self._shadows(word, own), None)

    def true_uses(self, word: Candidate) -> Counts:
        """Its uses, less the slips, the missing spaces and the other words that would be spelled the same."""
        own = self._evidence.of(word)
        if word.origin is Origin.TRUSTED or not own.any():
            return own
        if word.is_noun:
            own = own * min(1, self._most_as_a_noun(word) / own.sum())
        elif not word.is_headword and self._other_readings(word):
            return 0 * own
        slips = sum(rival.counts for rival in self._rivals.of(word))
        apart = sum(counts for _, counts in self._phrases(word))
        left: Counts = np.maximum(0, own - SLIP_RATES * slips - SPACE_RATES * apart)
        return left

    def _most_as_a_noun(self, word: Candidate) -> float:
        evidence = self._evidence
        number = evidence.stems.numbers[word.name]
        shown = evidence.with_case[number].sum()
        # 보게되다 is no verb made from a noun.
        if evidence.stem_of(word.lemma).partition("/")[0] in ("", word.lemma):
            shown += evidence.with_hada[number].sum() + evidence.with_doeda[number].sum()
        return float(PER_CASE * shown + BARE)

    def _shadows(self, word: Candidate, own: Counts) -> Iterator[Shadow]:
        yield from self._misspellings(word, own)
        yield from self._missing_spaces(word, own)
        if word.lemma in _NAMED:
            yield Shadow("spelling", _NAMED[word.lemma])
        if word.is_noun:
            yield from self._other_words(word, own)
        for reading in self._other_readings(word):
            if reading.spaces:
                yield Shadow("space", reading.analysis)
            elif reading.has_fault:
                yield Shadow("fault", reading.analysis)

    def _misspellings(self, word: Candidate, own: Counts) -> Iterator[Shadow]:
        written, leads = own[WRITTEN].sum() + 1, LEADS[_standing(word)]
        for rival in self._rivals.of(word, by_sound_only=own.sum() < 1):
            if rival.likeness >= Likeness.CONFUSED and own[EDITED].sum() >= SEEN_IN_EDITED_TEXT:
                continue
            lead, spoken = rival.counts[WRITTEN].sum() / written, rival.counts[SPOKEN]
            if lead > leads[rival.likeness]:
                yield Shadow("spelling", rival.spelling)
            elif lead > CARELESS_LEADS[rival.likeness] and word.tag != "NNP":
                is_spoken = LEAST_CARELESS <= own[SPOKEN] < spoken
                if is_spoken and lead * own[SPOKEN] / spoken > CARELESS:
                    yield Shadow("careless", rival.spelling)

    def _missing_spaces(self, word: Candidate, own: Counts) -> Iterator[Shadow]:
        for seam, counts in self._phrases(word):
            head, tail, apart = word.lemma[:seam], word.lemma[seam:], counts[WRITTEN].sum()
            if seam in word.seams:
                lead, is_split_by_editors = APART_AT_A_SEAM, False
            elif word.tag == "NNP":
                lead, is_split_by_editors = APART, False
            else:
                lead = APART_BEFORE_A_COUNTER if self._evidence.stem_of(tail).endswith("/NNB") else APART
                is_split_by_editors = counts[EDITED].sum() > APART * (own[EDITED].sum() + 1)
            if apart >= LEAST_APART and (is_split_by_editors or apart > lead * (own[WRITTEN].sum() + 1)):
                yield Shadow("space", f"{head} {tail}")

    def _other_words(self, noun: Candidate, own: Counts) -> Iterator[Shadow]:
        """A noun that is spelled as a stem, an inflected word or a particle passes mistakes in those."""
        if noun.tag == "NNG" and not noun.is_attested and noun.lemma in self._verb_stems:
            yield Shadow("reading", f"{noun.lemma}다")
        stem, count = self._evidence.stem_of(noun.lemma), self._evidence.count_of(noun.lemma).sum()
        is_another = stem.partition("/")[0] not in ("", noun.lemma) and count > LEAST_READ
        if is_another and count > ANOTHER_READING * min(own[WRITTEN].sum() + 1, self._most_as_a_noun(noun)):
            yield Shadow("reading", stem)
        if own.sum() >= WORTH_READING and (tail := self._tail(noun)):
            yield Shadow("tail", tail)

    def _tail(self, word: Candidate) -> str:
        """As a word, 에서 (Esau) would hide the stray space in 학교 에서."""
        if len(word.lemma) > 3 or not word.is_noun:
            return ""
        readings = self._reader.read(word.lemma, self._reader.host("latin", "?"))
        is_bound = (
            r for r in readings if not r.mends and not r.entry.analysis.partition("/")[2].startswith("N")
        )
        return next((r.analysis for r in is_bound if r.cost < COMMON_TAIL and "/XPN" not in r.analysis), "")

    def _other_readings(self, word: Candidate) -> list[Reading]:
        """The readings without this word that account for its commonest eojeol."""
        if self._others[0] != word.name:
            stems, text = self._evidence.stems, self._evidence.text
            number = max(0, stems.commonest[stems.numbers[word.name]])
            count, readings = text.counts[number].sum(), []
            if count >= WORTH_READING and self._evidence.of(word).sum() >= WORTH_READING:
                may_split = count >= WORTH_SPLITTING and not (word.is_headword or word.is_noun)
                read = self._reader.read_freely if may_split else self._reader.read
                readings = [
                    reading
                    for reading in read(text.words[number])
                    if (reading.entry.fault or not _begins_with(reading, word.lemma))
                    and self._total * exp(-self._reader.alone(reading) / 100) > max(0.5, EXPLAINS * count)
                ]
            self._others = word.name, readings
        return self._others[1]

    def _phrases(self, word: Candidate) -> Iterator[tuple[int, Counts]]:
        """The places where a space is required if two words are meant, which between nouns it is not."""
        for seam in range(1, len(word.lemma)):
            counts = self._evidence.apart.get((word.name, seam))
            if counts is not None:
                head, tail = word.lemma[:seam], word.lemma[seam:]
                is_a_noun = (
                    self._evidence.stem_of(head) in (f"{head}/NNG", f"{head}/NNP") and len(word.lemma) > 2
                )
                is_dependent = self._evidence.stem_of(tail) == f"{tail}/NNB" and seam not in word.seams
                if is_dependent or not (is_a_noun or (word.tag[0] == "V" and seam in word.seams)):
                    yield seam, counts


def _begins_with(reading: Reading, lemma: str) -> bool:
    return reading.analysis.startswith(f"{lemma}/") or reading.entry.surface == decompose(lemma)


def _standing(word: Candidate) -> str:
    if word.is_headword and (word.sounds or len(word.lemma) > 2 or word.tag != "NNP"):
        return "headword" if word.sounds or len(word.lemma) == 2 else "loan"
    if word.origin in (Origin.LIST, Origin.TEXT):
        return "listed" if word.origin is Origin.LIST else "unlisted"
    return "name" if word.tag == "NNP" and len(word.lemma) < 4 else "analysed"
