"""Korean that was typed with the keyboard in Latin mode: dkssud for 안녕."""

from collections.abc import Iterator
from functools import cache, lru_cache
from math import log1p
from typing import Final

from eojeol.checks.candidate import Candidate
from eojeol.checks.machine_text import is_in_a_name
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.spelling.malformed import typed
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.verdicts import LONGEST_WORD
from eojeol.checks.word_lists import listed_words
from eojeol.hangul import VOWELS, has_run, is_syllable
from eojeol.model.word_counts import word_counts
from eojeol.regex import regex

FEWEST_KEYS: Final = 5
"""Shorter rows of letters are mostly abbreviations."""
ENOUGH_KEYS: Final = 10
"""A row this long does not spell a Korean word by chance, so the corpus need not have the word."""
LATIN_WORD: Final = regex(rf"(?<![\w.:'’`(<\[-])[A-Za-z]{{{FEWEST_KEYS},}}(?![\w:'’`(>\]-])")


class LatinMode:
    """Proposes the Korean word that a row of Latin letters types, unless it is a word as it stands."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools
        self.korean = lru_cache(4096)(self._korean)

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        if not has_run(passage.text, "A", "z", FEWEST_KEYS):
            return
        for found in LATIN_WORD.finditer(passage.text):
            korean = self.korean(found[0])
            if (
                korean
                and found[0].lower() not in listed_words("latin-words", "words")
                and not is_in_a_name(passage.text, found.start())
            ):
                yield Candidate(
                    rule="latin-keyboard-mode",
                    family="latin-mode",
                    start=found.start(),
                    end=found.end(),
                    text=korean,
                    features={
                        "keys": float(min(len(found[0]), ENOUGH_KEYS)),
                        "typed-word-uses": log1p(word_counts().total(korean)),
                    },
                )

    def _korean(self, latin: str) -> str:
        """The word that the keys type, or nothing if they type none."""
        keys = latin.translate(_letters())
        # Nearly all English fails here: a syllable opens with one consonant, and then its vowel.
        if keys[0] in VOWELS or keys[1] not in VOWELS:
            return ""
        word = typed(keys, self._tools.corrections.errors.keys)
        if not (1 < len(word) <= LONGEST_WORD and all(map(is_syllable, word))):
            return ""
        is_likely = len(latin) >= ENOUGH_KEYS or word_counts().counts(word).edited > 2
        return word if is_likely and self._tools.reader.accepts(word) else ""


@cache
def _letters() -> dict[int, str]:
    return {ord(key[0]): key[1] for key in listed_words("keyboard", "keys")}
