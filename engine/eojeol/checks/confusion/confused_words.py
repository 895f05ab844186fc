"""Proposes the other member of a confusion set where the sentence speaks for it."""

import re
from collections.abc import Iterator
from typing import Final

from eojeol.checks.candidate import Candidate, Features
from eojeol.checks.confusion.evidence import REACH, Neighbour, clues_of, measures_of, support
from eojeol.checks.confusion.sets import confusion_sets
from eojeol.checks.confusion.swaps import NO_USES, Swapper, Use
from eojeol.checks.junctions import lemma_of
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.model.bigrams import NAT
from eojeol.rules import rule_named

RULE: Final = "confused-word"
WORTH_PROPOSING: Final = -2.0
FOR_EACH_CUE: Final = 9.0
"""The log odds of a slip from which a word is weighed, and the most that a cue is ever worth in them."""
MOST_EVIDENCE: Final = 8.0
MOST_SUPPORT: Final = 2.0
REMEMBERED_WORDS: Final = 500
_SENTENCE_END: Final = re.compile("[.?!]")


class ConfusedWords:
    """Checks each word that is a member of a confusion set."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools
        self._made_swapper: Swapper | None = None
        self._uses: dict[str, list[Use]] = {}

    @property
    def _swapper(self) -> Swapper:
        if self._made_swapper is None:
            self._made_swapper = Swapper(self._tools.reader, self._tools.generator, confusion_sets())
        return self._made_swapper

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for index in passage.open_to_doubt:
            for use in self._uses_at(passage, index):
                features = self._evidence(passage, index, use) if use.meant.is_suggested else None
                if features and (text := self._swapper.swapped(passage.words[index].text, use)):
                    yield self._candidate(passage, index, use, text=text, features=features)

    def slips(self, passage: ParsedPassage) -> Iterator[tuple[int, int, str, float]]:
        """The confusions that could be put into right text: start, end, the wrong word, and its log rate."""
        for index in passage.open_to_doubt:
            word = passage.words[index]
            for use in self._uses_at(passage, index):
                measures = measures_of(use.meant.name, use.written.name)
                if measures and use.written.is_suggested and (text := self._swapper.swapped(word.text, use)):
                    yield word.start, word.end, text, measures.slip_rate

    def _uses_at(self, passage: ParsedPassage, index: int) -> list[Use]:
        word = passage.words[index]
        if word.host is not None and not word.may_stand_alone:
            return NO_USES
        verdict = passage.verdicts[index]
        if verdict.is_in_a_confusion_set is False:
            return NO_USES
        uses = self._uses.get(word.text)
        if uses is None:
            alone = verdict if word.host is None else self._tools.judge.verdict(word.text, None, True)
            uses = self._swapper.uses(word.text, alone.column, alone.jamo)
            if len(self._uses) > REMEMBERED_WORDS:
                self._uses.clear()
            if uses:
                self._uses[word.text] = uses
        verdict.is_in_a_confusion_set = len(uses) > 0
        return uses

    def _evidence(self, passage: ParsedPassage, index: int, use: Use) -> Features | None:
        """None where nothing speaks for the other member."""
        measures = measures_of(use.written.name, use.meant.name)
        if measures is None:
            return None
        before, after = _neighbours(passage, index, -1), _neighbours(passage, index, 1)
        context = measures.context(clues_of(use, [n.text for n in before], [n.text for n in after]))
        word, odds = passage.words[index].text, measures.frequency + measures.slip_rate + context
        for_meant = support(use.meant, word, use, (before, after))
        if odds + FOR_EACH_CUE * for_meant < WORTH_PROPOSING:
            return None
        for_written = support(use.written, word, use, (before, after))
        if for_written > for_meant or odds + FOR_EACH_CUE * (for_meant - for_written) < WORTH_PROPOSING:
            return None
        return {
            "member-frequency": _clipped(measures.frequency),
            "member-slip-rate": measures.slip_rate,
            "member-context": _clipped(context),
            "cue-for-meant": min(MOST_SUPPORT, for_meant),
            "cue-for-written": min(MOST_SUPPORT, for_written),
            "only-cues-for-meant": float(for_meant > 0 and not for_written),
            f"member-kind:{use.written.kind}": 1.0,
            "written-is-seldom-meant": float(not use.written.is_suggested),
        }

    def _candidate(
        self, passage: ParsedPassage, index: int, use: Use, *, text: str, features: Features
    ) -> Candidate:
        word = passage.words[index]
        column = self._tools.judge.verdict(text, None, True).column
        gain = passage.as_written(index, index)[0] - passage.in_place_of(index, index, [column])[0]
        features["bigram-gain"] = _clipped(gain / NAT)
        changed = [(old, new) for old, new in zip(word.text, text, strict=False) if old != new]
        if len(text) == len(word.text) and len(changed) == 1:
            old, new = changed[0]
            features["slip-price"] = self._tools.corrections.errors.slip_of_syllable(old, new)[0] / NAT
        candidate = Candidate(
            rule=RULE, family="confusion", start=word.start, end=word.end, text=text, features=features
        )
        candidate.message = {
            language: template.replace("{meanings}", _meanings(use, language))
            for language, template in rule_named(RULE).message.items()
        }
        return candidate


def _neighbours(passage: ParsedPassage, index: int, step: int) -> list[Neighbour]:
    """The next words of the sentence in one direction."""
    words, found = passage.words, list[Neighbour]()
    while len(found) < REACH and 0 <= index + step < len(words):
        left = min(index, index + step)
        if words[left].after is not None and _SENTENCE_END.search(
            passage.text, words[left].end, words[left + 1].start
        ):
            break
        index += step
        lemma = lemma_of(passage.verdicts[index].column[0].entry)
        found.append(Neighbour(words[index].text, lemma))
    return found


def _meanings(use: Use, language: str) -> str:
    return " / ".join(
        f"{member.shown}: {member.ko if language == 'ko' else member.en}"
        for member in (use.meant, use.written)
    )


def _clipped(evidence: float) -> float:
    return max(-MOST_EVIDENCE, min(MOST_EVIDENCE, evidence))
