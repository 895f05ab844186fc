"""Tags text: every eojeol as morphemes with Sejong tags, chosen by a lattice search over the sentence."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import islice, product

from eojeol.analysis import Analysis
from eojeol.hangul import compose, decompose
from eojeol.lexicon.pack import EDGE, Entry
from eojeol.morphology.choosing import every_reading
from eojeol.morphology.context import Column, cheapest_path
from eojeol.morphology.parts import Parts, cost_of_path
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading, only
from eojeol.morphology.words import Word, WordFinder

RUN_TOGETHER = 300
UNCOMMON = 1500
"""A word whose best reading costs more than this may be a name, or several words."""
MOST_READINGS = 200

_EOJEOL = re.compile(r"\S+")
_SYMBOLS = re.compile(
    r"(?P<SN>\d+(?:[.,]\d+)*)|(?P<SH>[\u3400-\u9fff\uf900-\ufaff]+)|(?P<SW>[ㄱ-ㅣ\u1100-\u11ff]+)|(?P<SL>[^\W\d_가-힣ㄱ-ㅣ\u3400-\u9fff]+)"
    r"|(?P<SE>\.{2,}|…+)|(?P<SF>[.?!])|(?P<SP>[,:;/·])|(?P<SS>[\"'‘’“”()\[\]{}<>「」『』《》〈〉])|(?P<SO>[-~∼])|(?P<other>.)",
    re.DOTALL,
)


class Analyzer:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._finder = WordFinder(reader)
        self._parts = Parts(reader)
        self._column = lru_cache(20_000)(self._read)

    def analyze(self, text: str, unigram: bool = False, in_parts: bool = True) -> list[Analysis]:
        """`unigram` picks each word's commonest reading, whatever stands around it.

        Without `in_parts`, derived words stay whole as the dictionary has them.
        """
        eojeols = list(_EOJEOL.finditer(text))
        sentence = " ".join(compose(eojeol[0]) for eojeol in eojeols)
        words = self._words(sentence)
        columns = [self._column(word.text, word.host) for word in words]
        chosen = (
            [min(column, key=self._reader.alone) for column in columns]
            if unigram
            else self._in_context(words, columns)
        )
        tagged = _tag_around(
            sentence,
            words,
            [self._parts.analysis(reading.entries) if in_parts else reading.analysis for reading in chosen],
        )
        return [
            Analysis(e[0], morphemes, e.start(), e.end())
            for e, morphemes in zip(eojeols, tagged, strict=True)
        ]

    def every_analysis(self, eojeol: str) -> list[str]:
        """All that the grammar allows for one eojeol, the likeliest first; or the best guess."""
        eojeol = compose(eojeol)
        words = self._words(eojeol)
        choices = [self._every(word) or [self._column(word.text, word.host)[0].analysis] for word in words]
        return [
            _tag_around(eojeol, words, list(choice))[0] for choice in islice(product(*choices), MOST_READINGS)
        ]

    def _words(self, sentence: str) -> list[Word]:
        # Loose jamo are symbols here, so hide them from the finder.
        return self._finder.all_words(re.sub("[ㄱ-ㅣ\u1100-\u11ff]", "*", sentence), {})

    def _read(self, text: str, host: Entry | None) -> Column:
        reader = self._reader
        starts = (host, None) if host else (None,)
        readings = [reading for start in starts for reading in reader.read(text, start) if not reading.mends]
        if not readings or min(map(reader.alone, readings)) > UNCOMMON:
            free = (reading for start in starts for reading in reader.read_freely(text, start, guess=True))
            readings = [reading for reading in free if not reading.has_fault] or readings
        return sorted(readings, key=self._cost_alone)[:8] or [only(reader.guess(text, "noun"))]

    def _cost_alone(self, reading: Reading) -> int:
        return self._reader.alone(reading) + RUN_TOGETHER * reading.mends

    def _in_context(self, words: list[Word], columns: list[Column]) -> list[Reading]:
        chosen: list[Reading] = []
        stretch: list[Column] = []
        for word, column in zip(words, columns, strict=True):
            stretch += (word.before, column) if word.before else (column,)
            if word.after:
                chosen += cheapest_path(self._reader, [*stretch, word.after])[1][1:-1]
                stretch = []
        return chosen

    def _every(self, word: Word) -> list[str]:
        lexicon, jamo = self._reader.lexicon, decompose(word.text)
        starts = (word.host.right, EDGE) if word.host else (EDGE,)
        paths = [
            path
            for start in starts
            for path in islice(every_reading(lexicon, jamo, start), 20 * MOST_READINGS)
        ]
        return list(
            dict.fromkeys(
                "+".join(entry.analysis for entry in path)
                for path in sorted(paths, key=partial(cost_of_path, self._reader))
            )
        )


def _tag_around(sentence: str, words: list[Word], analyses: list[str]) -> list[str]:
    """Each eojeol's analysis: those of its words, with the symbols between them."""
    eojeols: list[list[str]] = [[]]
    place = 0
    for start, end, analysis in [
        *((w.start, w.end, a) for w, a in zip(words, analyses, strict=True)),
        (len(sentence), 0, ""),
    ]:
        for morpheme in _symbols(sentence[place:start]):
            if morpheme:
                eojeols[-1].append(morpheme)
            else:
                eojeols.append([])
        eojeols[-1] += [analysis] if analysis else []
        place = end
    return ["+".join(morphemes) for morphemes in eojeols if morphemes]


def _symbols(text: str) -> Iterator[str]:
    """Tagged symbols, and an empty string for each space."""
    for symbol in _SYMBOLS.finditer(text):
        yield (
            ""
            if symbol[0] == " "
            else f"{symbol[0]}/{'SW' if symbol.lastgroup == 'other' else symbol.lastgroup}"
        )
