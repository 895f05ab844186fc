"""Indexes of words by all their syllables but one: 파라미터 is found from 파라에터.

They find what a search by slips passes over. A whole wrong syllable is too many slips away, yet a long
noun leaves no doubt; and syllable pairs do not show how common a short word such as 예를 is.
"""

from collections.abc import Iterator
from typing import Final

from eojeol.lexicon.pack import Pack

NOUNS: Final = "near_nouns"
EOJEOLS: Final = "near_eojeols"
LONG: Final = 3
"""A shorter word is found only by a slip of one letter."""
GAP, END = "*", "="


class NearWords:
    def __init__(self, pack: Pack, name: str) -> None:
        self._keys = pack.trie(name).keys

    def differing(self, word: str) -> Iterator[tuple[int, str]]:
        """Each place where another syllable would make a listed word, and that syllable."""
        for place in range(len(word)):
            for key in self._keys(f"{word[:place]}{GAP}{word[place + 1 :]}{END}"):
                if key[-1] != word[place]:
                    yield place, key[-1]

    def longer(self, word: str) -> Iterator[tuple[int, str]]:
        """Each place inside the word where one more syllable would make a listed word, and that syllable."""
        for place in range(1, len(word)):
            for key in self._keys(f"{word[:place]}{GAP}{word[place:]}{END}"):
                yield place, key[-1]
