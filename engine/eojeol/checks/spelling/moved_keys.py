"""Two keys struck out of order, which moves a consonant across the edge of a syllable: 감사하빈다."""

from collections.abc import Iterator, Mapping

from eojeol.hangul import CODAS, ONSETS, letters, syllable


def with_keys_in_order(word: str, two_keys: Mapping[str, str]) -> Iterator[str]:
    """Each string of syllables that the word becomes when a vowel changes places with a consonant."""
    pairs = {keys: letter for letter, keys in two_keys.items()}
    for place in range(len(word) - 1):
        (onset, vowel, coda), (second, next_vowel, next_coda) = letters(word[place]), letters(word[place + 1])
        closing, next_closing = two_keys.get(coda, coda), two_keys.get(next_coda, next_coda)
        # The vowel came too early (빠릴 for 빨리), or too late (당므 for 다음).
        orders = [(closing + second, next_closing[:1], next_closing[1:])]
        orders += [(closing[:-1], closing[-1:], second + next_closing)]
        for first_keys, middle, last_keys in orders:
            first, last = pairs.get(first_keys, first_keys), pairs.get(last_keys, last_keys)
            if middle and middle in ONSETS and first in CODAS and last in CODAS:
                retyped = syllable(onset, vowel, first) + syllable(middle, next_vowel, last)
                yield word[:place] + retyped + word[place + 2 :]
