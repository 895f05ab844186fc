"""The parts of the rule language that stand in quotes, and look at a word's letters."""

from collections.abc import Iterable
from typing import Final

from eojeol.hangul import CODAS, coda_of, compose, decompose, is_syllable, spell

NO_SPELLINGS: Final[list["Spelling"]] = []


class Spelling:
    """`"미처"`, `"안되*"`, `"*ㄴ지"` or `"*는 데*"`. A star is any rest, and a lone consonant a coda."""

    def __init__(self, quoted: str) -> None:
        self.quoted = quoted
        inner = quoted[1:-1]
        self.is_open_before = inner.startswith("*")
        self.is_open_after = len(inner) > 1 and inner.endswith("*")
        inner = inner[self.is_open_before : len(inner) - self.is_open_after]
        self.coda = inner[:1] if self.is_open_before and inner[:1] in CODAS else ""
        self.letters = inner[len(self.coda) :]

    def find(self, text: str) -> int:
        """Where its syllables begin in the text, or -1. Of several places it is the last."""
        last = len(text) - len(self.letters)
        first = 0 if self.is_open_after else max(0, last)
        for place in range(last if self.is_open_before else min(0, last), first - 1, -1):
            if text.startswith(self.letters, place) and (
                not self.coda or (place > 0 and _coda(text[place - 1]) == self.coda)
            ):
                return place
        return -1

    def replaced(self, text: str, new: "Spelling") -> str:
        """Empty if the text is not spelled so."""
        place = self.find(text)
        if place < 0:
            return ""
        head = decompose(text[:place])
        head = head[: len(head) - len(self.coda)]
        if new.coda and (not head or _coda(compose(head)[-1]) != ""):
            return ""
        return compose(head + spell(new.coda)) + new.letters + text[place + len(self.letters) :]


def _coda(char: str) -> str:
    return coda_of(char) if is_syllable(char) else "?"


class SpellingIndex:
    """Finds which of many spellings a word has."""

    def __init__(self, quoted: Iterable[str]) -> None:
        self._whole: set[str] = set()
        self._by_first: dict[int, list[Spelling]] = {}
        self._by_coda: dict[str, list[Spelling]] = {}
        for text in quoted:
            if "*" not in text:
                self._whole.add(text[1:-1])
                continue
            spelling = Spelling(text)
            if spelling.letters:
                self._by_first.setdefault(ord(spelling.letters[0]), []).append(spelling)
            else:
                self._by_coda.setdefault(spelling.coda, []).append(spelling)

    def of(self, word: str) -> list[str]:
        found = [f'"{word}"'] if word in self._whole else []
        for place in range(len(word)):
            if word.find(word[place]) < place:
                # `find` looks through the whole word, so once is enough for each syllable.
                continue
            for spelling in self._by_first.get(ord(word[place]), NO_SPELLINGS):
                if (place == 0 or spelling.is_open_before) and spelling.find(word) >= 0:
                    found.append(spelling.quoted)
        for spelling in self._by_coda.get(_coda(word[-1]), NO_SPELLINGS):
            found.append(spelling.quoted)
        return found
