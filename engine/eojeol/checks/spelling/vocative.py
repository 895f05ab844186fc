"""The wrong form of the vocative after a given name that no list has: 민철야, 영희아."""

from collections.abc import Iterator
from typing import Final

from eojeol.checks.candidate import Candidate
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.hangul import letters
from eojeol.model.word_counts import word_counts

AFTER_A_CODA: Final = "아"
AFTER_A_VOWEL: Final = "야"


class Vocatives:
    """Proposes the other form, where an unknown word of three syllables is called out."""

    def __init__(self, tools: Toolkit) -> None:
        """It needs nothing but the passage."""

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for index in passage.open_to_doubt:
            word = passage.words[index]
            if passage.verdicts[index].accepted or len(word.text) != 3 or word.before is None:
                continue
            if word.text[2] not in (AFTER_A_CODA, AFTER_A_VOWEL) or not _is_called_out(passage, index):
                continue
            has_a_coda = letters(word.text[1])[2] != ""
            meant = word.text[:2] + (AFTER_A_CODA if has_a_coda else AFTER_A_VOWEL)
            counts = word_counts()
            # Many foreign names end in a vowel and 아, so there the corpus must know the other form.
            if meant != word.text and counts.total(meant) + has_a_coda > counts.total(word.text):
                yield Candidate(
                    rule="vocative-form",
                    family="vocative",
                    start=word.start,
                    end=word.end,
                    text=meant,
                    features={"after-a-coda": 1.0} if has_a_coda else {},
                )


def _is_called_out(passage: ParsedPassage, index: int) -> bool:
    """Whether the word opens its sentence, and a comma or an exclamation mark sets it off."""
    word = passage.words[index]
    before = passage.text[max(0, word.start - 2) : word.start].strip()
    return passage.text.startswith((",", "!"), word.end) and (not before or before[-1] in ".?!\"“‘'")
