"""The parts of the rule language that stand in quotes, and look at a word's letters."""

from collections.abc import Iterable
from typing import Final

from eojeol.hangul import CODAS, coda_of_code, compose, decompose, is_syllable_code, spell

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
            if self.is_at(text, place):
                return place
        return -1

    def is_at(self, text: str, place: int) -> bool:
        """Whether its syllables begin there, after its coda."""
        if place < 0 or place + len(self.letters) > len(text):
            return False
        for index in range(len(self.letters)):
            if ord(text[place + index]) != ord(self.letters[index]):
                return False
        return not self.coda or (place > 0 and _coda(ord(text[place - 1])) == self.coda)

    def replaced(self, text: str, new: "Spelling") -> str:
        """Empty if the text is not spelled so."""
        place = self.find(text)
        if place < 0:
            return ""
        head = decompose(text[:place])
        head = head[: len(head) - len(self.coda)]
        if new.coda and (not head or _coda(ord(compose(head)[-1])) != ""):
            return ""
        return compose(head + spell(new.coda)) + new.letters + text[place + len(self.letters) :]


def _coda(code: int) -> str:
    return coda_of_code(code) if is_syllable_code(code) else "?"


class SpellingIndex:
    """Finds which of many spellings a word has."""

    def __init__(self, quoted: Iterable[str]) -> None:
        self._whole: set[str] = set()
        # By the syllable that a word must begin with, end in or have; and by the coda that it must end in.
        self._beginnings: dict[int, list[Spelling]] = {}
        self._endings: dict[int, list[Spelling]] = {}
        self._parts: dict[int, list[Spelling]] = {}
        self._codas: dict[str, list[Spelling]] = {}
        for text in quoted:
            if "*" not in text:
                self._whole.add(text[1:-1])
                continue
            spelling = Spelling(text)
            if not spelling.letters:
                self._codas.setdefault(spelling.coda, []).append(spelling)
            elif not spelling.is_open_before:
                self._beginnings.setdefault(ord(spelling.letters[0]), []).append(spelling)
            elif not spelling.is_open_after:
                self._endings.setdefault(ord(spelling.letters[-1]), []).append(spelling)
            else:
                self._parts.setdefault(ord(spelling.letters[0]), []).append(spelling)

    def of(self, word: str) -> list[str]:
        found = [f'"{word}"'] if word in self._whole else []
        last = ord(word[len(word) - 1])
        for spelling in self._beginnings.get(ord(word[0]), NO_SPELLINGS):
            if spelling.is_at(word, 0):
                found.append(spelling.quoted)
        for spelling in self._endings.get(last, NO_SPELLINGS):
            if spelling.is_at(word, len(word) - len(spelling.letters)):
                found.append(spelling.quoted)
        for place in range(len(word)):
            for spelling in self._parts.get(ord(word[place]), NO_SPELLINGS):
                if spelling.is_at(word, place) and spelling.quoted not in found:
                    found.append(spelling.quoted)
        for spelling in self._codas.get(_coda(last), NO_SPELLINGS):
            found.append(spelling.quoted)
        return found
