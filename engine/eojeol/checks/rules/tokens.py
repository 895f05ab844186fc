"""A sentence as patterns see it: words, figures, Latin text and marks, each with its keys."""

from typing import Final

from eojeol.checks.rules.keyrings import Keyring, bit_of
from eojeol.morphology.reading import Reading

STOP: Final = "stop"
_STOP_BIT: Final = bit_of(STOP)


class Token(Keyring):
    """One reading of a word, or something that is no Korean word. It is shared by all its uses."""

    __slots__ = ("ending", "lemma", "reading")

    def __init__(self, lemma: str, ending: str, reading: Reading | None) -> None:
        super().__init__()
        # Its first and its last morpheme.
        self.lemma = lemma
        self.ending = ending
        self.reading = reading

    @property
    def is_stop(self) -> bool:
        return self.bits & _STOP_BIT != 0


class Sentence:
    """The tokens of a passage outside round brackets, or those inside one pair of them."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens: list[Token] = []
        self.starts: list[int] = []
        self.ends: list[int] = []
        # The index of each token among the passage's words, or -1.
        self.words: list[int] = []

    def add(self, token: Token, start: int, end: int, word: int) -> None:
        self.tokens.append(token)
        self.starts.append(start)
        self.ends.append(end)
        self.words.append(word)

    def drop_last(self) -> None:
        del self.tokens[-1], self.starts[-1], self.ends[-1], self.words[-1]

    def written(self, first: int, end: int) -> str:
        return self.text[self.starts[first] : self.ends[end - 1]]
