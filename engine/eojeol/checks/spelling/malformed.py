"""Letters that belong to no syllable, mended by typing the word's keys again with one slip undone."""

import re
from collections.abc import Iterator, Mapping
from functools import cache

from eojeol.checks.candidate import Candidate, Features
from eojeol.checks.junctions import first_tag
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.verdicts import LONGEST_WORD
from eojeol.checks.word_lists import listed_words
from eojeol.hangul import (
    CODAS,
    LOOSE_JAMO,
    ONSETS,
    VOWELS,
    decompose,
    is_syllable,
    readable,
    syllable,
)
from eojeol.model.bigrams import NAT
from eojeol.morphology.reader import Reader
from eojeol.regex import regex

_LEADING = regex(f"[{LOOSE_JAMO}]+")
KEPT = 5
"""As many as are ever offered."""


class StrayLetters:
    """Proposes retypings of a word that has a letter outside any syllable."""

    def __init__(self, tools: Toolkit) -> None:
        self._corrections = tools.corrections

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for index, verdict in enumerate(passage.verdicts):
            if verdict.is_well_formed or self._is_meant(passage, index):
                continue
            word, ranked = passage.words[index], self._retyped(passage, index)
            options: list[tuple[str | None, Features]] = [(None, {"no-retyping": 1.0})]
            options += [(text, {"behind-the-best": (cost - ranked[0][0]) / NAT}) for cost, text in ranked]
            for text, features in options:
                yield Candidate(
                    rule="stray-letter",
                    family="stray-letter",
                    start=word.start,
                    end=word.end,
                    text=text,
                    features=features,
                )

    def _is_meant(self, passage: ParsedPassage, index: int) -> bool:
        """Letters that are named (ㄱ은, ㄷ자, -ㄴ다) are no slip."""
        word = passage.words[index]
        named = _LEADING.match(word.text)
        if not named:
            return False
        rest = word.text[named.end() :]
        return (
            not rest
            or passage.text.endswith(("-", "(으)", *"'‘\"“"), 0, word.start)
            or (word.may_stand_alone and _may_follow(named[0], rest, passage.reader))
        )

    def _retyped(self, passage: ParsedPassage, index: int) -> list[tuple[int, str]]:
        """The real words that one slip undone gives, each with its cost, the cheapest first."""
        word, errors = passage.words[index], self._corrections.errors
        if len(word.text) > LONGEST_WORD:
            return []
        costs: dict[str, int] = {}
        keys = "".join(
            errors.keys.get(letter, letter) for jamo in decompose(word.text) for letter in readable(jamo)
        )
        starts = [word.host, None] if word.may_stand_alone and word.host is not None else [word.host]
        for price, retyped in sorted(_retypings(keys, errors.costs)):
            text = typed(retyped, errors.keys)
            if text not in costs and all(map(is_syllable, text)):
                column = [r for start in starts for r in passage.reader.read(text, start) if not r.mends]
                if column:
                    costs[text] = passage.in_place_of(index, index, [column])[0] + price
        return sorted((cost, text) for text, cost in costs.items())[:KEPT]


def _may_follow(letters: str, rest: str, reader: Reader) -> bool:
    """Whether the rest of a word may be joined to letters that are named. ㅈㅓ is a broken syllable."""
    if len(letters) > 1 and letters[-1] in VOWELS and letters[-2] in ONSETS:
        return False
    tags = [first_tag(r.entry) for r in reader.read(rest, reader.host("latin", "?")) if not r.mends]
    is_listed = rest.startswith(tuple(listed_words("letters", "after-a-letter")))
    return any(is_listed or tag[0] == "J" or tag == "VCP" for tag in tags)


def _retypings(keys: str, costs: Mapping[str, int]) -> Iterator[tuple[int, str]]:
    yield 0, keys
    for index in range(len(keys)):
        head, tail = keys[:index], keys[index + 1 :]
        yield costs["stray-key"], head + tail
        yield costs["swapped-keys"], head + tail[:1] + keys[index] + tail[1:]
    for index in range(len(keys) + 1):
        for key in ONSETS + VOWELS:
            yield costs["lost-key"], keys[:index] + key + keys[index:]
            yield costs["other-letter"], keys[:index] + key + keys[index + 1 :]


def typed(keys: str, two_keys: Mapping[str, str]) -> str:
    """What an input method makes of a row of keys."""
    letters, syllables = _input_method(tuple(two_keys.items()))
    return syllables.sub(
        lambda parts: syllable(
            parts[1], letters.get(parts[2], parts[2]), letters.get(parts[3], parts[3] or "")
        ),
        keys,
    )


@cache
def _input_method(two_keys: tuple[tuple[str, str], ...]) -> tuple[dict[str, str], re.Pattern[str]]:
    """The letter that each pair of keys makes, and the pattern of a syllable's keys."""
    letters = {pair: letter for letter, pair in two_keys}
    vowel = "|".join([*[pair for pair in letters if pair[0] in VOWELS], *VOWELS])
    coda = "|".join([*[pair for pair in letters if pair[0] not in VOWELS], *CODAS[1:]])
    return letters, re.compile(f"([{ONSETS}])({vowel})((?:{coda})(?![{VOWELS}]))?")
