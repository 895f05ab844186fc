"""How a word is read, as far as house style needs to know: where its nouns and its stem are."""

import re
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from eojeol.hangul import decompose
from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading

RUN = re.compile("[가-힣]+")
LONGEST_WORD = 40
CLOSE_RIVAL = 300
"""A reading that costs at most this much more than the best may well be the one that was meant."""
NOUN_TAGS = ("NNG", "NNP")
_PREDICATE_TAGS = ("VV", "VA", "VX", "XSV", "XSA")


class Piece(NamedTuple):
    """One entry of a reading. A place is None where it falls inside a syllable, as in 가 + ㄴ."""

    start: int | None
    end: int | None
    morphemes: tuple[str, ...]
    follows_space: bool
    """Whether the reading takes a space to be missing before it."""
    is_faulty: bool


Cut = tuple[Piece, ...]


class Cutter:
    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.cuts = lru_cache(4096)(self._cuts)

    def _cuts(self, word: str, host: Entry | None = None) -> list[Cut]:
        """The likeliest way to cut a word, and then its close rivals. Unknown words have none."""
        if len(word) > LONGEST_WORD:
            return []
        reader = self.reader
        readings = [r for r in reader.read(word, host) if not r.mends] or reader.read_freely(word, host)
        readings = reader.ranked(readings)
        return [_cut(word, r) for r in readings if reader.alone(r) - reader.alone(readings[0]) <= CLOSE_RIVAL]

    def stem_of(self, word: str) -> tuple[str, ...]:
        """The morphemes before 다, if the word is likeliest the dictionary form of a verb or adjective."""
        for cut in self.cuts(word)[:1] if word.endswith("다") else ():
            *stem, ending = morphemes_in(cut)
            is_sound = not any(piece.follows_space or piece.is_faulty for piece in cut)
            if is_sound and stem and lemma_of(ending) == "다" and is_predicate(stem[-1]):
                return tuple(stem)
        return ()


def morphemes_in(pieces: Cut) -> list[str]:
    return [morpheme for piece in pieces for morpheme in piece.morphemes]


def lemma_of(morpheme: str) -> str:
    return morpheme.rpartition("/")[0]


def tag_of(morpheme: str) -> str:
    return morpheme.rpartition("/")[2].partition("-")[0]


def is_predicate(morpheme: str) -> bool:
    return tag_of(morpheme) in _PREDICATE_TAGS


def leans_on_noun(piece: Piece) -> bool:
    """Whether it is a particle or 이다, whose forms follow the sound before them."""
    return not piece.follows_space and tag_of(piece.morphemes[0]).startswith(("J", "VCP"))


def up_to_space(pieces: Cut) -> Cut:
    """The pieces that belong to the first word, where several were run together."""
    return pieces[: next((at for at, p in enumerate(pieces) if at and p.follows_space), len(pieces))]


def _cut(word: str, reading: Reading) -> Cut:
    jamo_places = accumulate((len(decompose(syllable)) for syllable in word), initial=0)
    syllables = {jamo: place for place, jamo in enumerate(jamo_places)}
    entries, spaces = reading.entries, reading.spaces
    places = [syllables.get(jamo) for jamo in accumulate((len(e.surface) for e in entries), initial=0)]
    return tuple(
        Piece(places[at], places[at + 1], tuple(entry.analysis.split("+")), at in spaces, bool(entry.fault))
        for at, entry in enumerate(entries)
    )
