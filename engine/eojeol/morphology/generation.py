"""From morphemes to the words that they spell: the dictionary, read backwards."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from eojeol.errors import Bilingual, EojeolError
from eojeol.hangul import compose, is_syllable, readable
from eojeol.lexicon.pack import EDGE, Entry
from eojeol.morphology.hosts import Hosts
from eojeol.morphology.reader import Reader
from eojeol.regex import regex

MOST_FORMS = 64
_EXAMPLE = "고맙/VA+었/EP+다/EF"
_MORPHEME = regex(r"(.+?/[A-Z]+(?:-[^+/]+)?)(?:\+|\Z)", re.DOTALL)
_GUESSED = {"NNG": "noun", "NNP": "name"}

Partial = tuple[int, str, Entry]
"""A word so far: its cost, its jamo, and its last entry."""


def morphemes_of(analysis: str) -> list[str]:
    morphemes = _MORPHEME.findall(analysis)
    if not morphemes or "+".join(morphemes) != analysis:
        raise EojeolError(
            Bilingual(
                f"{analysis!r} is not an analysis; write one as {_EXAMPLE}",
                f"{analysis!r}: 형태소 분석이 아닙니다. {_EXAMPLE}처럼 적어 주세요",
            )
        )
    return morphemes


class Generator:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._hosts = Hosts(reader)
        self._units: dict[str, str] = dict(reader.document("contexts")["allomorphs"])
        self._allomorphs: dict[str, set[str]] = {}
        for spelling, unit in self._units.items():
            self._allomorphs.setdefault(unit, {unit}).add(spelling)
        self._spelling_out = lru_cache(128)(self._entries_beginning_with)

    def forms(self, morphemes: Sequence[str], host: Entry | None = None) -> list[str]:
        """Every spelling of the morphemes as one word, the likeliest first."""
        morphemes = [self._as_stored(morpheme) for morpheme in morphemes]
        return self._spell(morphemes, host, run_together=False) or self._spell(
            morphemes, host, run_together=True
        )

    def _spell(self, morphemes: list[str], host: Entry | None, run_together: bool) -> list[str]:
        """`run_together` lets words follow each other with no space, as an analysis of such text has them."""
        lexicon = self._reader.lexicon
        reached: list[list[Partial]] = [[] for _ in range(len(morphemes) + 1)]
        reached[0].append((0, "", host or self._reader.start))
        for index in range(len(morphemes)):
            for cost, jamo, last in sorted(reached[index], key=_order)[:MOST_FORMS]:
                may_begin = last.right == EDGE or (run_together and lexicon.may_end(last.right))
                for entry, length in self._entries_at(morphemes, index, jamo, last):
                    is_symbol = entry.left < 0
                    if (
                        is_symbol
                        or lexicon.connects(last.right, entry.left)
                        or (may_begin and lexicon.may_start(entry.left))
                    ):
                        step = self._reader.bigrams.joined(last.leave, entry.enter)
                        reached[index + length].append(
                            (cost + step + entry.cost, jamo + entry.surface, entry)
                        )
        ends = (partial for partial in sorted(reached[-1], key=_order) if lexicon.may_end(partial[2].right))
        return list(dict.fromkeys(compose(jamo) for _, jamo, _ in ends))

    def _entries_at(
        self, morphemes: list[str], index: int, jamo: str, last: Entry
    ) -> Iterator[tuple[Entry, int]]:
        """The entries that spell one or more morphemes from `index` on, and how many."""
        lemma, _, tag = morphemes[index].rpartition("/")
        if tag.startswith("S"):
            if last.right == EDGE or self._reader.lexicon.may_end(last.right):
                text = compose(jamo) + lemma
                host = self._hosts.before(text, len(text), {})
                yield Entry(lemma, morphemes[index], -1, host.right, host.enter, host.leave), 1
            return
        for entry, parts in self._spelling_out(morphemes[index]):
            wanted = morphemes[index : index + len(parts)]
            if len(wanted) == len(parts) and all(map(self._is_same, parts, wanted)):
                yield entry, len(parts)
        if tag in _GUESSED and all(map(is_syllable, lemma)):
            yield self._reader.guess(lemma, _GUESSED[tag]), 1

    def _entries_beginning_with(self, morpheme: str) -> list[tuple[Entry, list[str]]]:
        unit = self._units.get(morpheme, morpheme)
        spellings = self._allomorphs.get(unit, {unit})
        found = (
            entry
            for spelling in sorted(spellings)
            for entry in self._reader.lexicon.entries_beginning(spelling)
        )
        return [(entry, entry.analysis.split("+")) for entry in found]

    def _is_same(self, stored: str, wanted: str) -> bool:
        """Forms of one particle or ending are the same morpheme, and the irregular class may go unsaid."""
        return (
            self._units.get(stored, stored) == self._units.get(wanted, wanted)
            or stored.partition("-")[0] == wanted
        )

    def _as_stored(self, morpheme: str) -> str:
        """Other taggers write 았, 은 and 으면 for what is stored as 었, ㄴ and 면."""
        lemma, _, tag = morpheme.rpartition("/")
        if not tag.startswith("E"):
            return morpheme
        lemma = readable(lemma)
        respelt = self._reader.table("spellings").get(lemma[0], lemma[0]) + lemma[1:]
        return f"{lemma if self._spelling_out(f'{lemma}/{tag}') or not respelt else respelt}/{tag}"


def _order(partial: Partial) -> tuple[int, int]:
    return partial[0], len(partial[1])
