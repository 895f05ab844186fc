"""Takes apart, for printing, the derived words that the dictionary stores whole (parts.tsv)."""

import re
from functools import lru_cache
from itertools import islice, pairwise

from eojeol.hangul import decompose
from eojeol.lexicon.pack import Entry
from eojeol.model.bigrams import ANYTHING
from eojeol.morphology.choosing import every_reading
from eojeol.morphology.reader import Reader

SHORTEST = 3
MOST_READINGS = 300
CITATION_ENDING = "다"


class Parts:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._patterns = [
            (tag, re.compile(pattern), margin) for tag, pattern, margin in reader.table("parts")
        ]
        self._of = lru_cache(8192)(self._parts_of)

    def analysis(self, entries: list[Entry]) -> str:
        head, plus, rest = "+".join(entry.analysis for entry in entries).partition("+")
        return self._of(head) + plus + rest

    def _parts_of(self, morpheme: str) -> str:
        lemma, _, tag = morpheme.partition("/")
        patterns = [(pattern, margin) for wanted, pattern, margin in self._patterns if tag.startswith(wanted)]
        if not patterns or len(lemma) < SHORTEST:
            return morpheme
        # A stem is no word until it has an ending.
        ending = CITATION_ENDING if tag.startswith("V") else ""
        costs: dict[str, int] = {}
        for path in islice(every_reading(self._reader.lexicon, decompose(lemma + ending)), MOST_READINGS):
            analysis = "+".join(entry.analysis for entry in path)
            analysis = analysis.removesuffix(f"+{ending}/EF") if ending else analysis
            costs[analysis] = min(cost_of_path(self._reader, path), costs.get(analysis, 1 << 30))
        fitting = (
            analysis
            for analysis in sorted(costs, key=lambda analysis: costs[analysis])
            for pattern, margin in patterns
            if morpheme in costs
            and costs[analysis] < costs[morpheme] + margin
            and pattern.fullmatch(analysis)
        )
        return next(fitting, morpheme)


def cost_of_path(reader: Reader, path: list[Entry]) -> int:
    joins = sum(reader.bigrams.joined(a.leave, b.enter) for a, b in pairwise(path))
    edges = reader.step(ANYTHING, path[0].enter) + reader.step(path[-1].leave, ANYTHING)
    return joins + edges + sum(entry.cost for entry in path)
