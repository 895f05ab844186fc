"""Marks each compound that could be spaced otherwise. `variants` keeps those that the document does."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import takewhile

from eojeol.errors import Bilingual, in_language
from eojeol.finding import DEFAULT_SEVERITIES, Finding, Variant
from eojeol.house.cutting import NOUN_TAGS, RUN, Cutter, Piece, tag_of
from eojeol.morphology.reader import Reader
from eojeol.prose.passage import Passage

RULE, CODE = "term-two-ways", "term"
SHORTEST_PART = 2
_MESSAGE = Bilingual(
    "This term is written in two ways; elsewhere the document has ‘{usual}’.",
    "한 용어를 두 가지로 적었습니다. 이 문서에서 주로 쓴 표기는 ‘{usual}’입니다.",
)


class TwoWays:
    def __init__(self, reader: Reader, language: str) -> None:
        self._cutter = Cutter(reader)
        self._message = in_language(_MESSAGE, language)
        self._nouns_of = lru_cache(20_000)(self._leading_nouns)
        self._parted = lru_cache(20_000)(self._partings)

    def check(self, passage: Passage) -> list[Finding]:
        return list(self._uses(passage.text))

    def _uses(self, text: str) -> Iterator[Finding]:
        bare_noun, bare_end = "", -1
        for run in RUN.finditer(text):
            start, nouns = run.start(), self._nouns_of(run[0])
            if bare_noun and len(nouns) >= SHORTEST_PART and text[bare_end:start] == " ":
                spaced = f"{bare_noun} {nouns}"
                yield self._finding(bare_end - len(bare_noun), spaced, bare_noun + nouns, group=spaced)
            for spaced in self._parted(nouns):
                yield self._finding(start, nouns, spaced, group=spaced)
            bare_noun, bare_end = nouns if nouns == run[0] and len(nouns) >= SHORTEST_PART else "", run.end()

    def _leading_nouns(self, word: str) -> str:
        """The nouns that a word begins with, unless they go on to make a verb."""
        for cut in self._cutter.cuts(word)[:1]:
            nouns = list(takewhile(_is_noun, cut))
            if nouns and not any(tag_of(p.morphemes[0]) in ("XSV", "XSA") for p in cut[len(nouns) :][:1]):
                return word[: nouns[-1].end or 0]
        return ""

    def _partings(self, compound: str) -> list[str]:
        halves = (
            (compound[:at], compound[at:]) for at in range(SHORTEST_PART, len(compound) - SHORTEST_PART + 1)
        )
        return [" ".join(parts) for parts in halves if all(self._nouns_of(part) == part for part in parts)]

    def _finding(self, start: int, written: str, other: str, group: str) -> Finding:
        return Finding(
            start=start,
            end=start + len(written),
            code=CODE,
            severity=DEFAULT_SEVERITIES[CODE],
            message=self._message.format(usual=other),
            suggestions=(other,),
            rule=RULE,
            variant=Variant(group, written),
        )


def _is_noun(piece: Piece) -> bool:
    return not (piece.follows_space or piece.is_faulty) and tag_of(piece.morphemes[-1]) in NOUN_TAGS
