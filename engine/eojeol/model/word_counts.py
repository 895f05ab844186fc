"""How often the training text holds a word, by how well that text was edited.

A word is a run of Hangul syllables. Two words with a space between them are counted too, where the text
also holds them written solid, so that `할 수` can be weighed against `할수`.
"""

from functools import cache
from pathlib import Path
from typing import Final, NamedTuple

from eojeol.hangul import is_syllable
from eojeol.lexicon.bundled import model_path
from eojeol.lexicon.tries import trie_in
from eojeol.model.model_file import read_sections
from eojeol.model.word_filter import WordFilter

FILE_NAME: Final = "word-counts.bin"
LEVEL_BITS: Final = 5
LEVELS: Final = (0, 1, 2, 3, *[round(4 * 1.5**step) for step in range(28)])
"""The counts that can be stored: exact up to 4, and then within a quarter."""
WELL_USED: Final = 5
REMEMBERED: Final = 4000
_LEVEL_MASK: Final = (1 << LEVEL_BITS) - 1
_SUMS_OF_TWO: Final = [high + low for high in LEVELS for low in LEVELS]


class Counts(NamedTuple):
    edited: int
    fair: int
    unedited: int


UNSEEN: Final = Counts(0, 0, 0)


class WordCounts:
    def __init__(self, path: Path) -> None:
        sections = read_sections(path)
        self._trie = trie_in(sections["words"])
        self._number = self._trie.get
        self._levels = sections["levels"].cast("H")
        # Only words that the corpus has: the others are mostly guesses that never come again, of any length.
        self._recent: dict[str, int] = {}
        self._filter = WordFilter(sections["filter"])
        self.syllables = str(sections["syllables"], "utf-8")
        """Those that are in the most words come first."""

    def counts(self, word: str) -> Counts:
        """Of a word, or of two with one space between them. All are 0 for what was too rare to keep."""
        levels = self._levels_of(word)
        if not levels:
            return UNSEEN
        return Counts(
            LEVELS[levels & _LEVEL_MASK],
            LEVELS[levels >> LEVEL_BITS & _LEVEL_MASK],
            LEVELS[levels >> 2 * LEVEL_BITS],
        )

    def total(self, word: str) -> int:
        """The count in all text."""
        levels = self._levels_of(word)
        return _SUMS_OF_TWO[levels >> LEVEL_BITS] + LEVELS[levels & _LEVEL_MASK]

    def trusted(self, word: str) -> int:
        """The count in edited and fair text."""
        return _SUMS_OF_TWO[self._levels_of(word) & (1 << 2 * LEVEL_BITS) - 1]

    def rarest_syllable(self, text: str) -> int:
        """Its place in `syllables`, or their number if it is not among them."""
        places = [self.syllables.find(char) for char in text if is_syllable(char)]
        return len(self.syllables) if -1 in places else max(places, default=0)

    def _levels_of(self, word: str) -> int:
        levels = self._recent.get(word, -1)
        if levels < 0:
            number = self._number(word)
            levels = 0 if number is None else self._levels[number]
            if levels:
                if len(self._recent) >= REMEMBERED:
                    self._recent.clear()
                self._recent[word] = levels
        return levels

    def may_be_well_used(self, word: str) -> bool:
        """True for each word with `WELL_USED` trusted uses, and a few others. It is quicker than a count."""
        return self._filter.has(word)

    def seams(self, word: str) -> list[int]:
        """The places where it parts into two words that may be well used."""
        return self._filter.seams(word)

    def between(self, head: str, syllables: str, tail: str) -> list[str]:
        """The words with one of the syllables there that have `WELL_USED` trusted uses, and a few others."""
        return self._filter.between(head, syllables, tail)

    def starting_with(self, prefix: str) -> list[str]:
        """The words and pairs that begin so. A short prefix has thousands."""
        found: list[str] = self._trie.keys(prefix)
        return found


@cache
def word_counts() -> WordCounts:
    return WordCounts(model_path(FILE_NAME))
