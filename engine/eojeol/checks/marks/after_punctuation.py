"""A space that is missing after a comma, or between two sentences."""

import re
from collections.abc import Iterator
from typing import Final

from eojeol.checks.candidate import Candidate, Features, signs
from eojeol.checks.junctions import last_tag
from eojeol.checks.machine_text import is_in_a_name
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.word_lists import listed_words
from eojeol.hangul import is_syllable
from eojeol.regex import regex

_TRIGGER: Final = regex("[가-힣](?:[,.?!][가-힣]|,[0-9])")
_COUNTED: Final = regex("[0-9][가-힣]{1,4},(?=[0-9]+[가-힣])")


class SpacesAfterPunctuation:
    """Looks only between two Korean words, or two counted items, so never inside a number."""

    def __init__(self, tools: Toolkit) -> None:
        self._assessor = tools.assessor

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        text, words = passage.text, passage.words
        if not passage.has_hosts or not _TRIGGER.search(text):
            return
        # A line with no space at all is a row of data or a list of keywords, unless sentences end in it.
        is_spaced = " " in text
        for item in _COUNTED.finditer(text) if is_spaced else ():
            if not is_in_a_name(text, item.end() - 1):
                features = {"mark-is-a-comma": 1.0, "mark-precedes-a-figure": 1.0}
                yield _space_after(text, item.start() + 1, item.end(), features)
        for index in range(len(words) - 1):
            word, following = words[index], words[index + 1]
            mark = text[word.end]
            if following.start - word.end != 1 or mark not in ",.?!" or is_in_a_name(text, word.end):
                continue
            if not is_syllable(following.text[0]):
                continue
            endings = [last_tag(reading.final) for reading in passage.verdicts[index].column]
            ends_a_sentence = passage.verdicts[index].accepted and len(word.text) > 1 and "EF" in endings
            alone = self._assessor.verdict(following.text, None, True)
            if mark == ",":
                # Short items are abbreviated together: 시,도와 월,수,금.
                is_due = len(word.text) > 1 or (len(following.text) > 1 and _is_in_a_list(text, word.start))
            else:
                is_due = ends_a_sentence and alone.accepted and not _goes_on(passage, index + 1)
            if is_due and (is_spaced or (endings[0] == "EF" and text[-1] in ".?!")):
                features = signs(
                    {},
                    mark_is_a_comma=mark == ",",
                    mark_follows_a_noun=endings[0].startswith(("N", "XSN")),
                    mark_precedes_a_word=alone.accepted,
                )
                yield _space_after(text, word.start, following.start, features)


def _space_after(text: str, start: int, end: int, features: Features) -> Candidate:
    return Candidate(
        rule="space-after-punctuation",
        family="punctuation",
        start=start,
        end=end,
        text=text[start:end] + " ",
        features=features,
    )


def _is_in_a_list(text: str, start: int) -> bool:
    """Whether a longer item comes just before: 사과,배,감을."""
    return re.search("[가-힣]{2},$", text[max(0, start - 3) : start]) is not None


def _goes_on(passage: ParsedPassage, index: int) -> bool:
    """Whether the word is a particle on a quotation that has no marks: 왜 그럴까?라는."""
    word = passage.words[index].text
    quoting = tuple(listed_words("punctuation", "quoting"))
    return word.startswith(quoting) or word in listed_words("punctuation", "particles")
