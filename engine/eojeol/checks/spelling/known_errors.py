"""The wrong forms that the dictionary knows: listed mistakes, wrong conjugations, wrong particles."""

from collections.abc import Iterator
from typing import Final

from eojeol.checks.candidate import KNOWN_ERROR, Candidate, signs
from eojeol.checks.faults import Reason, reason_for
from eojeol.checks.junctions import first_tag, is_full_name
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.rewriting import Mend
from eojeol.checks.spacing.missing_space import Gaps, gain_of
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.written_word import WrittenWord
from eojeol.model.bigrams import NAT
from eojeol.morphology.hosts import QUOTES
from eojeol.regex import regex
from eojeol.rules import listed_rules

LEAST_GAIN: Final = -700
"""A widespread mistake is likelier than the frequency of its right form suggests, but not by more."""
BY_READING: Final = "particle-form-after-latin"
_RULE_BY_CODE: Final = {"particle": "particle-form", "colloquial": "spoken-form"}
_ONE_FIGURE: Final = regex(r"(?<![\d,.])\d$")
_SURE_SOUND: Final = regex(rf"(?:[가-힣](?:\([^()]*\))?|(?<![\w.-])[\d,]+%?)[{QUOTES}]?$")
"""Hangul, with any gloss, and a whole number can be read in one way only."""


class KnownErrors:
    """Proposes the right form for each reading that has a known fault."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools
        self._gaps = Gaps(tools)

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for index in passage.open_to_doubt:
            mends = passage.verdicts[index].faulty
            if not mends or _is_a_code(passage, index):
                continue
            written = WrittenWord(passage, index, self._tools)
            for mend in mends:
                gain = gain_of(mend, passage, index, written)
                if gain <= LEAST_GAIN:
                    continue
                text = self._tools.rewriter.text_of(mend)
                if text != passage.words[index].text and text.startswith(written.users_word):
                    yield self._candidate(mend, passage, index, written, gain)

    def _candidate(
        self, mend: Mend, passage: ParsedPassage, index: int, written: WrittenWord, gain: int
    ) -> Candidate:
        word, verdict, entry = passage.words[index], passage.verdicts[index], mend.faults[0]
        fault, text = reason_for(entry, passage.reader), self._tools.rewriter.text_of(mend)
        features = written.features.copy()
        features["gain-over-a-word" if verdict.accepted else "gain"] = gain / NAT
        if not fault.wrong:
            features[f"fault:{fault.key}"] = 1.0
        signs(
            features,
            listed=bool(fault.wrong),
            listed_over_a_word=bool(fault.wrong) and verdict.accepted,
            listed_inside_a_word=bool(fault.wrong) and entry is not mend.entries[0],
            is_colloquial=fault.code == "colloquial",
            two_faults=len(mend.faults) > 1,
            no_right_form=not text,
            after_a_guess=mend.reading.guessed,
            in_a_loose_compound=len(mend.reading.spaces) > len(mend.spaces),
            # Many names end as a particle does: 임가은.
            ends_a_full_name=is_full_name(written.reading)
            and written.reading.rest is None
            and first_tag(entry)[0] == "J",
        )
        if mend.spaces:
            features |= self._gaps.features(mend, written)
            features["with-a-space"] = 1.0
        candidate = Candidate(
            rule=BY_READING if _rests_on_a_reading(fault, mend, passage, index) else _rule_of(fault),
            family=KNOWN_ERROR,
            start=word.start,
            end=word.end,
            text=text or None,
            features=features,
        )
        # A bare word may be a name, and a verb may be the rarer one: 칼을 갈려고, 두 도시를 잇는.
        candidate.is_arguable = verdict.accepted and (
            written.reading.rest is None or first_tag(written.reading.entry) in ("VV", "VA")
        )
        # One figure may be said in English: 버전 3를.
        candidate.is_arguable |= _ONE_FIGURE.search(passage.attached_before(word.start)) is not None
        # What looks like a particle may be the end of a longer name: 분당구을.
        candidate.is_arguable |= fault.code == "particle" and first_tag(mend.entries[0]) == "NNP"
        candidate.message, candidate.lemma = fault.message, fault.wrong
        candidate.wrong, candidate.right = fault.wrong, fault.right
        if word.host is not None and not fault.wrong:
            candidate.right = passage.attached_before(word.start) + text
        if (
            fault.wrong
            and first_tag(entry) in ("NNG", "NNP")
            and not mend.spaces
            and entry is mend.entries[0]
        ):
            candidate.term = fault.wrong
        return candidate


def _is_a_code(passage: ParsedPassage, index: int) -> bool:
    """A syllable between figures, as in the number of a case or a car: 2007두6342."""
    word, text = passage.words[index], passage.text
    return (
        len(word.text) == 1 and text[word.start - 1 : word.start].isdigit() and text[word.end :][:1].isdigit()
    )


def _rests_on_a_reading(fault: Reason, mend: Mend, passage: ParsedPassage, index: int) -> bool:
    """Whether the particle is wrong only if a foreign word is said as its letters suggest."""
    return (
        fault.code == "particle"
        and mend.host is not None
        and mend.faults[0] is mend.entries[0]
        and _SURE_SOUND.search(passage.attached_before(passage.words[index].start)) is None
    )


def _rule_of(fault: Reason) -> str:
    if fault.severity:
        return "trade-spelling"
    if fault.wrong and fault.code == "spelling":
        return "loanword-spelling" if fault.key.startswith("loan") else "known-misspelling"
    for rule in listed_rules().values():
        if fault.key in rule.faults and rule.code == fault.code:
            return rule.id
    return _RULE_BY_CODE.get(fault.code, "conjugation")
