"""Two keys struck out of order, which moves a consonant across the edge of a syllable: 감사하빈다."""

from collections.abc import Iterator

from eojeol.hangul import ONSETS, letters, syllable


def with_keys_in_order(word: str, two_keys: dict[str, str], coda_by_keys: dict[str, str]) -> Iterator[str]:
    """Each string of syllables that the word becomes when a vowel changes places with a consonant."""
    for place in range(len(word) - 1):
        (onset, vowel, coda), (second, next_vowel, next_coda) = letters(word[place]), letters(word[place + 1])
        closing, next_closing = two_keys.get(coda, coda), two_keys.get(next_coda, next_coda)
        # The vowel came too early (빠릴 for 빨리), or too late (당므 for 다음).
        orders = [(closing + second, next_closing[:1], next_closing[1:])]
        orders += [(closing[:-1], closing[-1:], second + next_closing)]
        for first_keys, middle, last_keys in orders:
            first, last = coda_by_keys.get(first_keys), coda_by_keys.get(last_keys)
            if middle and middle in ONSETS and first is not None and last is not None:
                retyped = syllable(onset, vowel, first) + syllable(middle, next_vowel, last)
                yield word[:place] + retyped + word[place + 2 :]
