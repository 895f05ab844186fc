"""The single words of 표준국어대사전, which are right however rare they are.

Terms of several words (생산 양식), wrong forms (설겆이) and words that shadow a common mistake (현제) are not
among them.
"""

from typing import Final

from eojeol.lexicon.pack import Pack

NAME: Final = "headwords"


class Headwords:
    def __init__(self, pack: Pack) -> None:
        self._lemmas = pack.trie(NAME)

    def has(self, lemma: str) -> bool:
        """A predicate is asked for by its stem, and one such as 착즙하다 by its noun."""
        return lemma in self._lemmas
