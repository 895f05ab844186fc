"""How likely each morpheme is, mixed from several kinds of text so that no one kind decides."""

from collections import Counter
from pathlib import Path

from eojeol.compiler.word_lists import Vocabulary
from eojeol.lexicon.source import read_lines

EDITED, TECHNICAL, RANKED, CORPUS = 0.35, 0.2, 0.2, 0.25
"""The parts of a word's frequency: the dictionary's examples, manuals, Kiwi's ranks and the large corpus."""
FLOORS = {"listed": 8e-7, "standard": 1.2e-7, "attested": 3e-8, "rare": 5e-9}
HEADWORD_FLOOR, SHORTEST_FOR_IT = 2e-8, 3
"""A shorter headword that no text has is too often a slip for another."""
CLOSED_FLOOR = 2e-7
PER_WORD = 1e8
"""counts/words.tsv gives uses in so many eojeols."""
MORPHEMES_IN_A_WORD = 2.2
MOST_FOR_A_NAME = 2e-5
"""The edited text tells nearly all its stories about the same few people."""
EXAMPLES_OF_A_HEADWORD = 20
"""The edited text is a dictionary's examples, so it has even the rarest headword about this often."""
IN_A_TECHNICAL_LIST = {"software.tsv": 6e-6, "science.tsv": 1.5e-6}
"""The technical text is small, and about few things. A listed term is taken to be this frequent beside it."""
LEANING_TAGS = ("NNG", "NNP", "VV", "VA", "XR", "MAG", "IC", "NP")
"""The morphemes that say what a text is about."""


def zipf(rank: int) -> float:
    """The share of running text that the morpheme of this rank has."""
    return 0.1 / (rank + 20) / (1 + rank / 9000)


class Frequencies:
    def __init__(self, source: Path, vocabulary: Vocabulary) -> None:
        self._words, self._headwords = vocabulary.words, vocabulary.headwords
        self._ranks = {name: rank for name, (rank,) in _numbers(source / "imported/ranks.tsv", 1).items()}
        self._tagged = _numbers(source / "counts/morphemes.tsv", 2)
        self._corpus = _numbers(source / "counts/words.tsv", 2)
        self._in_any_role: Counter[str] = Counter()
        for unit, counts in self._tagged.items():
            self._in_any_role[unit.partition(":")[0]] += sum(counts)
        self._edited_total = sum(edited for edited, _ in self._tagged.values()) or 1
        self._technical_total = sum(technical for _, technical in self._tagged.values()) or 1
        self._listed = {
            name: IN_A_TECHNICAL_LIST[word.line.path.name]
            for name, word in self._words.items()
            if word.tier == "listed" and word.line.path.name in IN_A_TECHNICAL_LIST
        }
        self._known: dict[str, float] = {}

    def technical_shares(self) -> dict[str, int]:
        """For each word of technical text, the percentage of its frequency that it owes to that text."""
        technical: dict[str, float] = {}
        mixed: dict[str, float] = {}
        for unit in sorted({*self._tagged, *self._corpus, *self._listed}):
            name = unit.partition(":")[0]
            if leans(name):
                technical[name] = technical.get(name, 0) + TECHNICAL * self._in_technical_text(unit)
                mixed[name] = mixed.get(name, 0) + self.of(unit)
        return {name: min(100, round(100 * technical[name] / total)) for name, total in mixed.items()}

    def of(self, unit: str) -> float:
        frequency = self._known.get(unit)
        if frequency is None:
            frequency = self._known[unit] = self._mixed(unit)
        return frequency

    def _in_technical_text(self, unit: str) -> float:
        name = unit.partition(":")[0]
        # What unedited text has only once may well be a typo.
        counted = max(0.0, self._tagged.get(unit, _NONE)[1] - 0.9) / self._technical_total
        if unit in self._corpus:
            counted = (counted + self._corpus[unit][1] / PER_WORD / MORPHEMES_IN_A_WORD) / 2
        return counted + self._listed.get(name, 0)

    def _mixed(self, unit: str) -> float:
        name, _, role = unit.partition(":")
        word = self._words.get(name)
        count, in_translations = self._tagged.get(unit, _NONE)
        edited = count / self._edited_total
        if word is None:
            return (1 - TECHNICAL) * edited + TECHNICAL * self._in_technical_text(unit) + CLOSED_FLOOR
        prior = 0.25 if role else 0.75
        is_vouched_for = len(word.lemma) >= SHORTEST_FOR_IT and word.lemma in self._headwords
        floor = prior * max(FLOORS[word.tier], HEADWORD_FLOOR * is_vouched_for)
        if word.tier == "rare" and not (count or unit in self._corpus or name in self._ranks):
            return floor
        edited *= count / (count + EXAMPLES_OF_A_HEADWORD)
        if word.tag == "NNP":
            edited = min(edited, MOST_FOR_A_NAME)
        corpus = (
            self._corpus[unit][0] / PER_WORD / MORPHEMES_IN_A_WORD if unit in self._corpus else edited / 2
        )
        share = (count + in_translations + 4 * prior) / (self._in_any_role.get(name, 0) + 4)
        ranked = zipf(self._ranks[name]) * share if name in self._ranks else (edited + corpus) / 4
        technical = self._in_technical_text(unit)
        return EDITED * edited + TECHNICAL * technical + RANKED * ranked + CORPUS * corpus + floor


_NONE = [0, 0]


def _numbers(path: Path, count: int) -> dict[str, list[int]]:
    """A table of a name and so many numbers. Counts are missing until the first training."""
    return {
        name: list(map(line.number_in, numbers))
        for line in (read_lines(path) if path.exists() else ())
        for name, *numbers in [line.columns(count + 1)]
    }


def leans(morpheme: str) -> bool:
    """Whether its use says anything of how technical a text is."""
    return morpheme.rpartition("/")[2].partition("-")[0] in LEANING_TAGS
