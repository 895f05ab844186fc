"""Missing spaces: the readings of a word that work once spaces are added."""

from collections.abc import Iterator
from itertools import accumulate
from math import inf
from typing import Final

from eojeol.checks.candidate import Candidate, Features, signs
from eojeol.checks.faults import reason_for
from eojeol.checks.junctions import first_tag, is_full_name, last_tag, lemma_of, noun_in
from eojeol.checks.parsed_passage import POINTED_AT, ParsedPassage
from eojeol.checks.rewriting import Mend
from eojeol.checks.spacing.beside_digits import continues_a_number
from eojeol.checks.spacing.cuts import LATTICE_SHARE, Cuts
from eojeol.checks.spacing.reasons import APART, reason
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.verdicts import Verdict
from eojeol.checks.written_word import WrittenWord
from eojeol.hangul import compose
from eojeol.lexicon.pack import Entry
from eojeol.model.bigrams import NAT
from eojeol.model.ngrams import ngram_model
from eojeol.morphology.reader import SPACE_PRICE
from eojeol.morphology.reading import Guess, Reading
from eojeol.pending import Stems

LEAST_GAIN: Final = -300
CLEAR_GAIN: Final = 2.0
"""A reading that the lattice finds so much less likely is proposed only if the n-grams gain so many nats."""
RUN: Final = 8
"""An unknown word of so many syllables is seldom one word."""
WORTH_A_CUT: Final = -4.0
WORTH_A_CUT_IN_A_RUN: Final = -12.0
"""A space that loses more by itself is not redeemed by the spaces around it."""
LONGEST_LEADS: Final = [7.0, 7.0, 1.0]
"""In nats, by the number of spaces in the best cut. One that is further behind it is dropped, since the
scorer's curves are level at the gains of a long run and could not rank them."""
CLEARLY_AHEAD: Final = 4.0
"""The lead that the best cut of a long run needs to be certain."""
DESCRIBED_SPACES: Final = 2
"""Whoever leaves out more is not spacing at all, and where the spaces fall says nothing."""
_RULE_BY_NEXT: Final = {"NNB": "dependent-noun-joined", "VX": "auxiliary-joined"}
_RULE_BY_LAST: Final = {"MM": "determiner-joined", "MAG": "adverb-joined"}


class Rival:
    """One way to space a word: what the lattice gains by it, and what both models together do."""

    __slots__ = ("gain", "mend", "merit", "text")

    def __init__(self, mend: Mend, text: str, gain: int, merit: float) -> None:
        self.mend = mend
        self.text = text
        self.gain = gain
        self.merit = merit


class MissingSpaces:
    """Proposes the likeliest ways to add spaces to a word, which change no letter."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools
        self._gaps = Gaps(tools)
        self._cuts = Cuts(tools)

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for index in passage.open_to_doubt:
            verdict = passage.verdicts[index]
            is_suspect = not verdict.accepted or passage.detections.space_missing(index) > POINTED_AT
            if not (is_suspect or verdict.spaced or verdict.seams):
                continue
            places = self._places(passage, index, is_suspect)
            cuts = self._cuts.of(passage, index, places) if places else []
            if not (cuts or verdict.spaced):
                continue
            written = WrittenWord(passage, index, self._tools)
            rivals = self._rivals(passage, index, written, cuts)
            for rival in rivals:
                candidate = self._candidate(rival, passage, index, written)
                candidate.features["unspaced-neighbours"] = passage.looseness_around(index)
                if _weigh_against(candidate, rival, rivals):
                    yield candidate

    def _places(self, passage: ParsedPassage, index: int, is_suspect: bool) -> list[int]:
        """Where the beam may cut. In a short word nowhere, unless the n-grams or the counts want a space."""
        word, verdict = passage.words[index], passage.verdicts[index]
        if continues_a_number(passage, index):
            return []
        gain, places = ngram_model().gain, list(range(1, len(word.text))) if is_suspect else verdict.seams
        gains = [gain(passage.text, word.start + place, word.start + place, " ") for place in places]
        is_a_run = _is_a_run(passage, index)
        if max(gains, default=0.0) <= _least_ngram_gain(passage, index) and not (
            is_a_run or verdict.is_usually_apart
        ):
            return []
        least = WORTH_A_CUT_IN_A_RUN if is_a_run else WORTH_A_CUT
        found = {places[number] for number in range(len(places)) if gains[number] > least}
        found.update(verdict.seams if verdict.is_usually_apart else [])
        for mend in verdict.spaced:
            found.update(_spaces_in(self._tools.rewriter.text_of(mend)))
        return sorted(found - {0})

    def _rivals(
        self, passage: ParsedPassage, index: int, written: WrittenWord, cuts: list[Mend]
    ) -> list[Rival]:
        """The best first. Of readings that put the spaces in the same places, the likeliest speaks."""
        word, verdict = passage.words[index], passage.verdicts[index]
        rivals: dict[str, Rival] = {}
        for mend in verdict.spaced + cuts:
            if len(mend.head(mend.spaces[0])) < len(written.users_word) or self._is_idle(
                mend, passage, index
            ):
                continue
            gain, text = gain_of(mend, passage, index, written), self._tools.rewriter.text_of(mend)
            # A cut is as good as it is with the spaces that the writer may leave out.
            gains = ngram_model().gains(passage.text, word.start, word.end, [text, mend.with_every_space()])
            if mend in cuts:
                # Where a known fault explains the word, a piece that is no word would only hide it.
                if _guesses_in(mend) and _has_a_fault(verdict):
                    continue
                is_a_whole_cut = _is_a_run(passage, index) and (gain > 0 or not _guesses_in(mend))
                is_worthy = verdict.is_usually_apart or is_a_whole_cut
                is_worthy |= gains[0] > (
                    _least_ngram_gain(passage, index) if gain > LEAST_GAIN else CLEAR_GAIN
                )
            else:
                is_worthy = gain > LEAST_GAIN
            if is_worthy:
                rival = rivals.setdefault(text, Rival(mend, text, gain, -inf))
                rival.merit = max(rival.merit, max(gains) + LATTICE_SHARE * gain / NAT)
                if gain > rival.gain:
                    rival.mend, rival.gain = mend, gain
        return sorted(rivals.values(), key=_rank)

    def _is_idle(self, mend: Mend, passage: ParsedPassage, index: int) -> bool:
        """Whether the cut only hides a known error (돼 찾다, 책 였다), or parts a new noun from its 하다."""
        verdict, space = passage.verdicts[index], mend.spaces[0]
        if mend.reading.guessed and mend.spaces == [1]:
            return self._tools.junctions.is_of_kind(mend.entries[space], "also-a-suffix")
        if verdict.is_usually_apart or not verdict.has_its_own_fault:
            return False
        known = verdict.faulty[0]
        fault = known.faults[0]
        start = _length_of(known.entries[: known.entries.index(fault)])
        if reason_for(fault, passage.reader).wrong:
            return _cuts(mend, fault, start)
        return _length_of(mend.entries[:space]) == start and first_tag(fault) == "VCP"

    def _candidate(self, rival: Rival, passage: ParsedPassage, index: int, written: WrittenWord) -> Candidate:
        word, mend, space = passage.words[index], rival.mend, rival.mend.spaces[0]
        features = written.features | self._gaps.features(mend, written)
        features["gain-over-a-word" if passage.verdicts[index].accepted else "gain"] = rival.gain / NAT
        has_a_later_guess = _guesses_in(mend) > mend.reading.guessed
        signs(features, before_a_guess=has_a_later_guess)
        if len(mend.spaces) > 1:
            features["weakest-space"] = _weakest_space(rival.text)
        candidate = Candidate(
            rule=_RULE_BY_NEXT.get(first_tag(mend.entries[space]))
            or _RULE_BY_LAST.get(last_tag(mend.before(space)), "words-joined"),
            family="split",
            start=word.start,
            end=word.end,
            text=rival.text,
            features=features,
        )
        candidate.is_arguable = (
            "cuts-a-listed-word" in features or has_a_later_guess or self._gaps.parts_a_compound(mend)
        )
        if passage.detections.space_missing(index) <= POINTED_AT:
            # The writer may have meant the other nouns: 만료 + 일시, and not 만료일 시.
            candidate.is_arguable |= _cuts_a_later_noun(mend, written.reading)
        # A word that is said twice may be one word too: 하나씩하나씩.
        candidate.is_arguable |= len(set(rival.text.split(" "))) == 1
        candidate.message = self._gaps.reason(mend)
        if not word.may_stand_alone:
            host = passage.attached_before(word.start)
            candidate.wrong, candidate.right = host + word.text, host + rival.text
        candidate.term = noun_in(mend.entries, mend.spaces[-1]) if space else ""
        if candidate.term and written.reading.guessed:
            candidate.stems = Stems(candidate.term)
        return candidate


def _rank(rival: Rival) -> float:
    return -rival.merit


def _weigh_against(candidate: Candidate, rival: Rival, rivals: list[Rival]) -> bool:
    """Notes how the cut stands among the others. False if it is not worth proposing."""
    best = rivals[0]
    if rival is not best:
        candidate.features["behind-the-best-cut"] = behind = best.merit - rival.merit
        candidate.is_arguable |= max(len(rival.mend.spaces), len(best.mend.spaces)) > 1
        return behind < LONGEST_LEADS[min(len(best.mend.spaces), len(LONGEST_LEADS)) - 1]
    if len(rivals) > 1 and len(best.mend.spaces) > DESCRIBED_SPACES:
        candidate.is_arguable |= best.merit - rivals[1].merit < CLEARLY_AHEAD
    return True


def _least_ngram_gain(passage: ParsedPassage, index: int) -> float:
    """The n-grams have learnt from reviews and chat too, so the detector may outvote them."""
    return WORTH_A_CUT if passage.detections.space_missing(index) > POINTED_AT else 0.0


def _is_a_run(passage: ParsedPassage, index: int) -> bool:
    return not passage.verdicts[index].accepted and len(passage.words[index].text) >= RUN


def _spaces_in(text: str) -> list[int]:
    """Each space, by the number of syllables before it."""
    return list(accumulate([len(piece) for piece in text.split(" ")[:-1]]))


def _weakest_space(text: str) -> float:
    """The least that the n-grams gain by any one of the spaces."""
    gain = ngram_model().gain
    return round(-max([gain(text, at, at + 1, "") for at in range(len(text)) if text[at] == " "]), 2)


def _length_of(entries: list[Entry]) -> int:
    return sum([len(entry.surface) for entry in entries])


def _cuts(mend: Mend, entry: Entry, start: int = 0) -> bool:
    """Whether the first space falls inside an entry that begins after so many letters."""
    return start < _length_of(mend.entries[: mend.spaces[0]]) < start + len(entry.surface)


def _cuts_a_later_noun(mend: Mend, written: Reading) -> bool:
    """One that the word as written has after another."""
    rest = written.rest
    if written.guessed or rest is None or first_tag(rest.entry) != "NNG":
        return False
    return _cuts(mend, rest.entry, len(written.entry.surface))


def _guesses_in(mend: Mend) -> int:
    return len([entry for entry in mend.entries if isinstance(entry, Guess)])


def _has_a_fault(verdict: Verdict) -> bool:
    return (
        len(verdict.faulty) > 0
        and not verdict.faulty[0].reading.guessed
        and len(verdict.faulty[0].spaces) < 2
    )


def gain_of(mend: Mend, passage: ParsedPassage, index: int, written: WrittenWord) -> int:
    """What the language model gains by a mend. The search's price for a space is no part of it."""
    cost = passage.in_place_of(index, index, [[mend.reading]])[0]
    return written.cost - cost + SPACE_PRICE * (len(mend.spaces) > 0)


class Gaps:
    """Describes the places where a reading adds a space."""

    def __init__(self, tools: Toolkit) -> None:
        self._lexicon = tools.reader.lexicon
        self._junctions = tools.junctions
        self._titles = tools.name_cues.after

    def features(self, mend: Mend, written: WrittenWord) -> Features:
        features: Features = {}
        for space in mend.spaces[:DESCRIBED_SPACES]:
            self._describe(mend, space, features)
        entry = written.reading.entry
        is_cut = not written.reading.guessed and _cuts(mend, entry)
        return signs(
            features,
            two_spaces=len(mend.spaces) == 2,
            many_spaces=len(mend.spaces) > 2,
            after_a_guess=mend.reading.guessed,
            in_a_loose_compound=len(mend.reading.spaces) > len(mend.spaces),
            cuts_a_listed_word=is_cut,
            cuts_off_a_particle=not written.reading.guessed
            and first_tag(written.reading.final)[0] == "J"
            and _length_of(mend.entries[mend.spaces[-1] :]) == len(written.reading.final.surface),
            cuts_a_pronoun=is_cut and first_tag(entry) == "NP",
            cuts_off_a_surname=is_full_name(written.reading) and len(mend.head(mend.spaces[0])) == 1,
        )

    def parts_a_compound(self, mend: Mend) -> bool:
        """Whether a space falls between nouns that a name or a term may join: 1차접종, 제4호서식."""
        return any(
            last_tag(mend.before(space)).startswith(("NN", "XSN"))
            and first_tag(after := mend.entries[space]) in ("NNG", "NNP")
            and not self._junctions.is_of_kind(after, "often-joined")
            and not self._junctions.is_of_kind(after, "after-a-noun")
            for space in mend.spaces
        )

    def reason(self, mend: Mend) -> dict[str, str] | None:
        """Why the first space belongs. None where there are too many for one reason."""
        if len(mend.spaces) > DESCRIBED_SPACES:
            return None
        before, after = mend.before(mend.spaces[0]), mend.entries[mend.spaces[0]]
        if first_tag(after) == "NNB" and last_tag(before) in ("NR", "MM", "SN"):
            return reason(APART, after, "counter" if self._junctions.is_of_kind(after, "counter") else "")
        if first_tag(after) == "NNB" and "+" in after.analysis:
            return reason(APART, after, "contracted")
        if self._is_a_title(before, after):
            return reason(APART, after, "title")
        if first_tag(after) not in _RULE_BY_NEXT and last_tag(before) in _RULE_BY_LAST:
            return reason(APART, before) if "+" not in before.analysis else None
        is_named = first_tag(after) in _RULE_BY_NEXT or self._junctions.is_of_kind(after, "often-joined")
        return reason(APART, after) if is_named else None

    def _describe(self, mend: Mend, space: int, features: Features) -> None:
        junctions, before, after, head = (
            self._junctions,
            mend.before(space),
            mend.entries[space],
            mend.head(space),
        )
        last, first, lemma = last_tag(before), first_tag(after), after.analysis.partition("/")[0]
        features[f"after:{last}"] = features[f"before:{first}"] = features[f"between:{last},{first}"] = 1.0
        if first in ("NNB", "VX") or junctions.is_of_kind(after, "often-joined"):
            features[f"before:{lemma}/{first}"] = 1.0
        if last in ("MM", "MAG", "EC") and len(compose(before.surface)) == 1:
            features[f"after:{before.analysis.rpartition('+')[2]}"] = 1.0
        signs(
            features,
            in_a_listed_phrase=junctions.is_a_phrase(head, lemma),
            before_a_usual_follower=last == "NNG"
            and len(head) > 1
            and junctions.is_of_kind(after, "after-a-noun"),
            before_an_often_joined_word=junctions.is_of_kind(after, "often-joined"),
            after_a_possible_prefix=last == "MM" and first == "NNG" and self._is_a_prefix(before),
            before_a_noun_with_hada=space + 1 < len(mend.entries)
            and first_tag(mend.entries[space + 1]) == "XSV",
            before_a_title=self._is_a_title(before, after),
            after_one_syllable=len(head) == 1,
            after_a_short_noun=len(head) == 1 and last in ("NNG", "NNP"),
            before_a_short_noun=len(lemma) == 1 and first in ("NNG", "NNP"),
        )

    def _is_a_title(self, before: Entry, after: Entry) -> bool:
        return last_tag(before) == "NNP" and first_tag(after)[0] == "N" and lemma_of(after) in self._titles

    def _is_a_prefix(self, entry: Entry) -> bool:
        """본 and 순 begin words that no list has: 본경선."""
        return any(last_tag(other) == "XPN" for other in self._lexicon.entries(entry.surface))
