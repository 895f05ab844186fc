"""How likely each morpheme is, mixed from three kinds of text so that no one kind decides."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path

from eojeol.lexicon.grammar import Lexeme
from eojeol.lexicon.source import read_lines

EDITED, TECHNICAL, GENERAL = 0.45, 0.2, 0.35
FLOORS = {"listed": 8e-7, "standard": 1.2e-7, "attested": 4e-8, "rare": 6e-9}
CLOSED_FLOOR = 2e-7
MOST_FOR_A_NAME = 2e-5
"""The edited text tells nearly all its stories about the same few people."""
EXAMPLES_OF_A_HEADWORD = 20
"""The edited text is a dictionary's examples, so it has even the rarest headword about this often."""
IN_A_TECHNICAL_LIST = {"software.tsv": 6e-6, "science.tsv": 1.5e-6}
"""The technical text is small, and about few things. A listed term is taken to be this frequent beside it."""
LEANING_TAGS = ("NNG", "NNP", "VV", "VA", "XR", "MAG", "IC", "NP")
"""The morphemes that say what a text is about."""


def _zipf(rank: int) -> float:
    """The share of running text that the morpheme of this rank has."""
    return 0.1 / (rank + 20) / (1 + rank / 9000)


class Frequencies:
    def __init__(self, source: Path, words: Mapping[str, Lexeme]) -> None:
        self._words = words
        self._ranks = {
            name: line.number_in(rank)
            for line in read_lines(source / "imported/ranks.tsv")
            for name, rank in [line.columns(2)]
        }
        self._edited: Counter[str] = Counter()
        self._technical: Counter[str] = Counter()
        self._in_any_role: Counter[str] = Counter()
        path = source / "counts/morphemes.tsv"
        for line in read_lines(path) if path.exists() else ():
            unit, edited, technical = line.columns(3)
            self._edited[unit], self._technical[unit] = line.number_in(edited), line.number_in(technical)
            self._in_any_role[unit.partition(":")[0]] += self._edited[unit] + self._technical[unit]
        self._edited_total, self._technical_total = self._edited.total() or 1, self._technical.total() or 1

    def registers(self) -> dict[str, object]:
        """For each word of technical text, the percentage of its frequency that it owes to that text."""
        listed = (name for name, word in self._words.items() if word.line.path.name in IN_A_TECHNICAL_LIST)
        technical: dict[str, float] = {}
        mixed: dict[str, float] = {}
        for unit in sorted({*self._edited, *listed}):
            name = unit.partition(":")[0]
            if name.rpartition("/")[2].partition("-")[0] in LEANING_TAGS:
                technical[name] = technical.get(name, 0) + TECHNICAL * self._in_technical_text(unit)
                mixed[name] = mixed.get(name, 0) + self.of(unit)
        shares = {name: min(100, round(100 * technical[name] / total)) for name, total in mixed.items()}
        return {"mixed": TECHNICAL, "tags": LEANING_TAGS, "shares": {n: s for n, s in shares.items() if s}}

    def _in_technical_text(self, unit: str) -> float:
        # What unedited text has only once may well be a typo.
        counted = max(0.0, self._technical.get(unit, 0) - 0.9) / self._technical_total
        word = self._words.get(unit.partition(":")[0])
        return counted + (IN_A_TECHNICAL_LIST.get(word.line.path.name, 0) if word else 0)

    def of(self, unit: str) -> float:
        count = self._edited.get(unit, 0)
        edited, technical = count / self._edited_total, self._in_technical_text(unit)
        name, _, role = unit.partition(":")
        word = self._words.get(name)
        if word is None:
            return (1 - TECHNICAL) * edited + TECHNICAL * technical + CLOSED_FLOOR
        edited *= count / (count + EXAMPLES_OF_A_HEADWORD)
        if word.tag == "NNP":
            edited = min(edited, MOST_FOR_A_NAME)
        prior = 0.25 if role else 0.75
        share = (count + self._technical.get(unit, 0) + 4 * prior) / (self._in_any_role.get(name, 0) + 4)
        general = _zipf(self._ranks[name]) * share if name in self._ranks else edited / 2
        return EDITED * edited + TECHNICAL * technical + GENERAL * general + FLOORS[word.tier] * prior
