"""A user's nouns in a trie. Each gets its entries only when a text has it, so many cost no more than few."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import marisa_trie

from eojeol.hangul import decompose
from eojeol.regex import regex

LONGEST_NOUN = 100
_RUN = regex("[가-힣]+")
# The keys are the jamo of each noun; those again with this mark, if it takes 하다;
_TAKES_HADA = "\t"
# and behind this mark, each line that is more than one run of Hangul.
_AS_WRITTEN = "\n"


def noun_trie(lines: Iterable[str]) -> Any:
    """`lines` are composed. Each run of Hangul is a noun, and a final hyphen gives the last one 하다."""
    return marisa_trie.Trie(key for line in lines for key in _keys(line))


def _keys(line: str) -> Iterator[str]:
    surfaces = [decompose(run) for run in _RUN.findall(line)]
    yield from surfaces
    if surfaces and line.endswith("-"):
        yield surfaces[-1] + _TAKES_HADA
    if (written := line.rstrip("-")) and not _RUN.fullmatch(written):
        yield _AS_WRITTEN + _encodable(written)


class NounIndex:
    """The tries of several noun files, asked as one."""

    def __init__(self, tries: Sequence[Any]) -> None:
        self._tries = [trie for trie in tries if len(trie)]
        self._with_names = [trie for trie in self._tries if any(trie.iterkeys(_AS_WRITTEN))]

    def __bool__(self) -> bool:
        return bool(self._tries)

    def surfaces_at(self, jamo: str, start: int) -> list[str]:
        rest = jamo[start : start + 3 * LONGEST_NOUN]
        found: list[str] = []
        for trie in self._tries:
            found += trie.prefixes(rest)
        return found

    def has_surface(self, surface: str) -> bool:
        return any(surface in trie for trie in self._tries)

    def takes_hada(self, surface: str) -> bool:
        return self.has_surface(surface + _TAKES_HADA)

    def has_foreign_word(self, word: str) -> bool:
        return self.has_surface(_AS_WRITTEN + _encodable(word))

    def has_name_across(self, text: str, space: int) -> bool:
        """Whether the space at a place of a text lies inside a name of several words."""
        for start in range(max(0, space - LONGEST_NOUN), space) if self._with_names else ():
            rest = _AS_WRITTEN + _encodable(text[start : start + LONGEST_NOUN])
            if any(start + len(key) - 1 > space for trie in self._with_names for key in trie.prefixes(rest)):
                return True
        return False


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()
