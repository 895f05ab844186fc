"""Reads 표준국어대사전 and the word lists that go with it.

Its headwords include wrong forms, which only point to the right one. Those have no pronunciation, but
neither have loanwords, so a word without one is right only if a part of it is spelled like a loanword.
"""

import lzma
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from math import log
from pathlib import Path

from generated import HANGUL

TAGS = {"명사": "NNG", "동사": "VV", "형용사": "VA", "부사": "MAG", "감탄사": "IC", "대명사": "NP"}
"""The open classes. The others are in grammar/."""
PHRASE, UNIT = "구", "의존명사"
SHORTEST_UNIT = 3
"""A dependent noun this long and of foreign origin is a unit of measure: 헥토파스칼."""
LIKE_A_LOANWORD = 1.0
"""In nats: how much likelier its syllables are among loanwords than among native or Sino-Korean words."""


@dataclass(frozen=True)
class Headword:
    lemma: str
    """A predicate's stem, without 다."""
    tag: str
    seams: frozenset[int]
    """The places between its parts."""
    sounds: frozenset[str]


def rows(folder: Path, name: str) -> list[list[str]]:
    with lzma.open(folder / f"{name}.tsv.xz", "rt", encoding="utf-8") as file:
        return [line.split("\t") for line in file.read().splitlines()[1:]]


class StandardDictionary:
    def __init__(self, folder: Path) -> None:
        entries: dict[str, list[tuple[str, str]]] = defaultdict(list)
        by_origin: dict[str, list[str]] = defaultdict(list)
        for word, marked, sound, is_hanja in rows(folder, "stdict_structure"):
            entries[word].append((marked, sound))
            if sound:
                by_origin[is_hanja].append(word)
        loans = [(original, word) for original, word in rows(folder, "loanwords") if HANGUL.fullmatch(word)]
        self.loanwords = {word: "NNP" if original[:1].isupper() else "NNG" for original, word in loans}
        self._foreign = _syllable_costs(self.loanwords)
        self._native = [_syllable_costs(words) for words in by_origin.values()]
        self.open_nouns = {
            word
            for word, part, register in rows(folder, "opendict_headwords")
            if (part, register) == ("명사", "일반어")
        }
        """The nouns of 우리말샘, whose wrong forms are not marked either."""
        self.spellings = set(entries)
        """Every single word, right or wrong, of any part of speech."""
        self.words: list[Headword] = []
        self.doubtful: list[Headword] = []
        """Mostly wrong forms, but also homographs of roots, and loanwords that do not look it."""
        self.phrases: set[str] = set()
        """Terms of several words, which may be written apart."""
        for word, part in rows(folder, "stdict_headwords"):
            if part == PHRASE and word not in entries:
                self.phrases.add(word)
            elif word in entries and HANGUL.fullmatch(word):
                self._add(word, part, entries[word])

    def _add(self, word: str, part: str, entries: list[tuple[str, str]]) -> None:
        sounds = frozenset(sound for _, sound in entries if sound)
        parts = [marked.split("-") for marked, sound in entries if sound or not sounds]
        is_foreign = not sounds and any(self._is_foreign(piece) for pieces in parts for piece in pieces)
        tag = "NNG" if part == UNIT and is_foreign and len(word) >= SHORTEST_UNIT else TAGS.get(part)
        if tag is None or (tag[0] == "V" and not word.endswith("다")):
            return
        lemma = word[:-1] if tag[0] == "V" else word
        seams = {len("".join(pieces[:count])) for pieces in parts for count in range(1, len(pieces))}
        headword = Headword(lemma, tag, frozenset(seams) - {0, len(lemma)}, sounds)
        is_derived = lemma[-1] in "하되" and (lemma[:-1] in self.loanwords or lemma[:-1] in self.open_nouns)
        is_right = sounds or (is_foreign and (tag == "NNG" or is_derived))
        (self.words if is_right else self.doubtful).append(headword)

    def _is_foreign(self, part: str) -> bool:
        if len(part) > 1 and part in self.loanwords:
            return True
        native = min(_cost(part, costs) for costs in self._native)
        return native - _cost(part, self._foreign) > LIKE_A_LOANWORD


def _cost(word: str, costs: dict[str, float]) -> float:
    return sum(costs.get(syllable, costs[""]) for syllable in word)


def _syllable_costs(words: Iterable[str]) -> dict[str, float]:
    """The empty key has the cost of a syllable that was never met."""
    counts = Counter("".join(words))
    total = counts.total()
    return {syllable: log(total / (count + 0.3)) for syllable, count in {**counts, "": 0}.items()}
