"""Missing spaces: the readings of a word that work once spaces are added."""

from collections.abc import Iterator
from typing import Final

from eojeol.checks.candidate import Candidate, Features, signs
from eojeol.checks.junctions import first_tag, is_full_name, last_tag, noun_in
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.rewriting import Mend
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.written_word import WrittenWord
from eojeol.hangul import compose
from eojeol.lexicon.pack import Entry
from eojeol.model.bigrams import NAT
from eojeol.morphology.reader import SPACE_PRICE
from eojeol.pending import Stems

LEAST_GAIN: Final = -300
"""No other evidence makes up for a reading that is this much less likely than the word as written."""
DESCRIBED_SPACES: Final = 2
"""Whoever leaves out more is not spacing at all, and where the spaces fall says nothing."""
_RULE_BY_NEXT: Final = {"NNB": "dependent-noun-joined", "VX": "auxiliary-joined"}
_RULE_BY_LAST: Final = {"MM": "determiner-joined", "MAG": "adverb-joined"}


class MissingSpaces:
    """Proposes each reading that adds spaces and changes no letter."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools
        self._gaps = Gaps(tools)

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for index in passage.open_to_doubt:
            mends = passage.verdicts[index].spaced
            if not mends:
                continue
            written = WrittenWord(passage, index, self._tools)
            gains = [gain_of(mend, passage, index, written) for mend in mends]
            # Several readings may put the spaces in the same places, and the likeliest speaks for them.
            texts: set[str] = set()
            for loss, number in sorted([(-gain, n) for n, gain in enumerate(gains) if gain > LEAST_GAIN]):
                mend = mends[number]
                text = self._tools.rewriter.text_of(mend)
                if text not in texts and len(mend.head(mend.spaces[0])) >= len(written.users_word):
                    texts.add(text)
                    yield self._candidate(mend, passage, index, written, -loss)

    def _candidate(
        self, mend: Mend, passage: ParsedPassage, index: int, written: WrittenWord, gain: int
    ) -> Candidate:
        word, space = passage.words[index], mend.spaces[0]
        features = written.features | self._gaps.features(mend, written)
        features["gain-over-a-word" if passage.verdicts[index].accepted else "gain"] = gain / NAT
        candidate = Candidate(
            rule=_RULE_BY_NEXT.get(first_tag(mend.entries[space]))
            or _RULE_BY_LAST.get(last_tag(mend.before(space)), "words-joined"),
            family="split",
            start=word.start,
            end=word.end,
            text=self._tools.rewriter.text_of(mend),
            features=features,
        )
        candidate.is_arguable = "cuts-a-listed-word" in features or self._gaps.parts_a_compound(mend)
        candidate.term = noun_in(mend.entries, mend.spaces[-1]) if space else ""
        if candidate.term and written.reading.guessed:
            candidate.stems = Stems(candidate.term)
        return candidate


def gain_of(mend: Mend, passage: ParsedPassage, index: int, written: WrittenWord) -> int:
    """What the language model gains by a mend. The search's price for a space is no part of it."""
    cost = passage.in_place_of(index, index, [[mend.reading]])[0]
    return written.cost - cost + SPACE_PRICE * (len(mend.spaces) > 0)


class Gaps:
    """Describes the places where a reading adds a space."""

    def __init__(self, tools: Toolkit) -> None:
        self._lexicon = tools.reader.lexicon
        self._junctions = tools.junctions

    def features(self, mend: Mend, written: WrittenWord) -> Features:
        features: Features = {}
        for space in mend.spaces[:DESCRIBED_SPACES]:
            self._describe(mend, space, features)
        entry = written.reading.entry
        is_cut = not written.reading.guessed and self._cuts(mend, entry)
        return signs(
            features,
            two_spaces=len(mend.spaces) == 2,
            many_spaces=len(mend.spaces) > 2,
            after_a_guess=mend.reading.guessed,
            in_a_loose_compound=len(mend.reading.spaces) > len(mend.spaces),
            cuts_a_listed_word=is_cut,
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
            after_one_syllable=len(head) == 1,
            after_a_short_noun=len(head) == 1 and last in ("NNG", "NNP"),
            before_a_short_noun=len(lemma) == 1 and first in ("NNG", "NNP"),
        )

    def _is_a_prefix(self, entry: Entry) -> bool:
        """본 and 순 begin words that no list has: 본경선."""
        return any(last_tag(other) == "XPN" for other in self._lexicon.entries(entry.surface))

    def _cuts(self, mend: Mend, entry: Entry) -> bool:
        """Whether the first space falls inside the entry."""
        return 0 < sum([len(e.surface) for e in mend.entries[: mend.spaces[0]]]) < len(entry.surface)
