"""Letters that belong to no syllable, mended by typing the word's keys again with one slip undone."""

import re
from collections.abc import Iterator, Mapping

from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.repair import Repair, Wording
from eojeol.checks.spelling.error_model import Slips
from eojeol.checks.verdicts import LONGEST_WORD
from eojeol.hangul import (
    CODAS,
    LOOSE_JAMO,
    ONSETS,
    VOWELS,
    decompose,
    is_syllable,
    is_well_formed,
    readable,
    syllable,
)
from eojeol.scoring.settling import MOST_SUGGESTIONS, RUNNER_UP

_LEADING = re.compile(f"[{LOOSE_JAMO}]+")


def malformed(passage: ParsedPassage, index: int, slips: Slips) -> Repair | None:
    word, reader = passage.words[index], passage.reader
    text = word.text
    # Letters that are named (ㄱ은, ㄷ자, -ㄴ다) or that draw a face (좋아ㅋㅋ) are meant.
    if named := _LEADING.match(text):
        rest, is_affix = text[named.end() :], passage.text.endswith(("-", "(으)"), 0, word.start)
        if (
            not rest
            or is_affix
            or (word.host is None and reader.accepts(rest, reader.host("latin", "?")))
            or passage.text[word.start - 1] in "'‘\"“"
        ):
            return None
    if is_well_formed(text.strip(slips.faces)):
        return None
    gains: dict[str, int] = {}
    keys = "".join(slips.keys.get(letter, letter) for jamo in decompose(text) for letter in readable(jamo))
    for price, retyped in _retypings(keys, slips.costs) if len(text) <= LONGEST_WORD else ():
        candidate = typed(retyped, slips.keys)
        if candidate not in gains and all(map(is_syllable, candidate)):
            starts = {word.host, None if word.may_stand_alone else word.host}
            column = [
                reading for start in starts for reading in reader.read(candidate, start) if not reading.mends
            ]
            if column:
                gains[candidate] = -passage.in_place_of(index, index, [column])[0] - price
    ranked = sorted(gains, key=lambda candidate: -gains[candidate])[:MOST_SUGGESTIONS]
    suggestions = tuple(candidate for candidate in ranked if gains[candidate] > gains[ranked[0]] - RUNNER_UP)
    return Repair(
        word.start,
        word.end,
        1 << 20,
        "malformed",
        Wording(reader.table("messages")["malformed"]),
        suggestions,
    )


def _retypings(keys: str, costs: Mapping[str, int]) -> Iterator[tuple[int, str]]:
    yield 0, keys
    for index in range(len(keys)):
        head, tail = keys[:index], keys[index + 1 :]
        yield costs["stray-key"] - 200, head + tail
        yield costs["swapped-keys"], head + tail[:1] + keys[index] + tail[1:]
    for index in range(len(keys) + 1):
        for key in ONSETS + VOWELS:
            yield costs["lost-key"] + 100, keys[:index] + key + keys[index:]
            yield costs["other-letter"], keys[:index] + key + keys[index + 1 :]


def typed(keys: str, two_keys: Mapping[str, str]) -> str:
    """What an input method makes of a row of keys."""
    letters = {pair: letter for letter, pair in two_keys.items()}
    vowel = "|".join([*(pair for pair in letters if pair[0] in VOWELS), *VOWELS])
    coda = "|".join([*(pair for pair in letters if pair[0] not in VOWELS), *CODAS[1:]])
    return re.sub(
        f"([{ONSETS}])({vowel})((?:{coda})(?![{VOWELS}]))?",
        lambda parts: syllable(
            parts[1], letters.get(parts[2], parts[2]), letters.get(parts[3], parts[3] or "")
        ),
        keys,
    )
