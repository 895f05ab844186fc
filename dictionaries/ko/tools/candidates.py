"""Every word that some source offers for the lexicon, before the training text has had its say."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from conventions import conventions
from generated import CACHE, HANGUL, SOURCE
from import_standard import corrected
from standard_dictionary import StandardDictionary
from stems import Stems
from word_counts import WRITTEN, Text

from eojeol.compiler.korean import closed_forms
from eojeol.compiler.word_lists import TRUSTED, Vocabulary, read_vocabulary
from eojeol.hangul import coda_of, letters
from eojeol.lexicon.grammar import Grammar
from eojeol.lexicon.source import read_lines
from eojeol.morphology.reader import Reader

IRREGULAR_CODAS = ("ㄷ", "ㅂ", "ㅅ", "ㅎ")
CASES = tuple(conventions("case"))
LEAST_CASES, LEAST_USES, LONGEST = 3, 6, 9
"""A noun that no list has must come with this many particles, this often, and be no longer."""
BY_CHANCE = 400
"""Parts that cost this much more than a guess spell a foreign name by chance."""


class Origin(Enum):
    TRUSTED = auto()
    """The standard lemmas and this project's own lists."""
    DICTIONARY = auto()
    ANALYSERS = auto()
    """Kiwi's and mecab-ko-dic's lists, which hold common misspellings."""
    LIST = auto()
    """우리말샘 and the examples of loanwords, taken only if the text uses them."""
    TEXT = auto()


@dataclass(slots=True)
class Candidate:
    lemma: str
    tag: str
    origin: Origin
    marks: frozenset[str] = frozenset()
    is_attested: bool = False
    """By edited text that was tagged in context, or by both analysers."""
    is_headword: bool = False
    sounds: frozenset[str] = frozenset()
    seams: frozenset[int] = frozenset()

    @property
    def name(self) -> str:
        return f"{self.lemma}/{self.tag}"

    @property
    def is_noun(self) -> bool:
        return self.tag in ("NNG", "NNP")


class Candidates:
    def __init__(self, dictionary: StandardDictionary, grammar: Grammar) -> None:
        self.trusted: Vocabulary = read_vocabulary(SOURCE, grammar, TRUSTED)
        self.by_lemma: dict[str, list[Candidate]] = defaultdict(list)
        self._dictionary, self._derivations = dictionary, grammar.derivations
        self._closed = {
            (lemma, _kind(tag))
            for form in closed_forms(SOURCE, grammar)
            for lemma, tag in [form.analysis.partition("+")[0].split("/")]
        }
        for word in self.trusted.words.values():
            self._add(Candidate(word.lemma, word.tag, Origin.TRUSTED))
        for tier in ("attested", "rare"):
            for line in read_lines(CACHE / "analysers" / f"{tier}.tsv"):
                lemma, tag = line.columns(2)
                if not self._take_as_root(lemma, tag) and all(c.tag != tag for c in self.by_lemma[lemma]):
                    self._add(Candidate(lemma, tag, Origin.ANALYSERS, is_attested=tier == "attested"))
        self._add_headwords()
        doubtful = {word.lemma for word in dictionary.doubtful}
        listed = dict.fromkeys(sorted(dictionary.open_nouns - doubtful), "NNG") | dictionary.loanwords
        for lemma, tag in listed.items():
            if len(lemma) > 1 and HANGUL.fullmatch(lemma) and not self.by_lemma.get(lemma):
                self._add(Candidate(lemma, tag, Origin.LIST))

    def __iter__(self) -> Iterator[Candidate]:
        return (candidate for found in self.by_lemma.values() for candidate in found)

    def add_from_text(self, text: Text, stems: Stems, reader: Reader) -> None:
        """Nouns that no list has, and that are not made of known words."""
        uses: Counter[str] = Counter()
        cases: Counter[str] = Counter()
        totals = text.counts[:, WRITTEN].sum(axis=1)
        for number in ((stems.best < 0) & (totals > 0)).nonzero()[0]:
            word = text.words[number]
            uses[word] += totals[number]
            for case in CASES:
                if word.endswith(case):
                    uses[word.removesuffix(case)] += totals[number]
                    cases[word.removesuffix(case)] += 1
        doubtful = {word.lemma for word in self._dictionary.doubtful}
        for lemma, variety in cases.items():
            is_used = variety >= LEAST_CASES and uses[lemma] >= LEAST_USES and 1 < len(lemma) <= LONGEST
            is_known = stems.best[text.numbers.get(lemma, 0)] >= 0 or self.by_lemma.get(lemma)
            if is_used and not is_known and lemma not in doubtful and not _is_of_parts(lemma, reader):
                self._add(Candidate(lemma, "NNP", Origin.TEXT))

    def _add(self, candidate: Candidate) -> None:
        self.by_lemma[candidate.lemma].append(candidate)

    def _add_headwords(self) -> None:
        # Nouns first, so that 착즙하다 finds 착즙.
        for word in sorted(self._dictionary.words, key=lambda word: (word.tag != "NNG", len(word.lemma))):
            if self._take_as_root(word.lemma, word.tag):
                continue
            same = [c for c in self.by_lemma[word.lemma] if _kind(c.tag) == _kind(word.tag)]
            # An obscure stem of one syllable would read half of all typos.
            if not same and len(word.lemma) > 1 and (word.lemma, _kind(word.tag)) not in self._closed:
                same = [Candidate(word.lemma, self._with_class(word.lemma, word.tag), Origin.DICTIONARY)]
                self._add(same[0])
            for candidate in same:
                candidate.is_headword, candidate.sounds, candidate.seams = True, word.sounds, word.seams
                if candidate.origin is Origin.ANALYSERS:
                    candidate.origin = Origin.DICTIONARY

    def _take_as_root(self, lemma: str, tag: str) -> bool:
        for ending, mark in self._derivations.items():
            if tag == "VV" and lemma.endswith(ending) and len(root := lemma.removesuffix(ending)) > 1:
                for noun in self.by_lemma.get(root, ()):
                    if noun.tag == "NNG":
                        noun.marks |= {mark}
                        return True
        return False

    def _with_class(self, stem: str, tag: str) -> str:
        """A compound conjugates as its last part. A new adjective in ㅂ or ㅎ is as a rule irregular."""
        _, vowel, coda = letters(stem[-1])
        if tag[0] != "V" or coda_of(stem[-1]) not in IRREGULAR_CODAS:
            return corrected(stem, tag)
        for start in range(1, len(stem)):
            tags = {c.tag for c in self.by_lemma.get(stem[start:], ()) if c.origin is Origin.TRUSTED}
            if found := tags & {tag, f"{tag}-{coda}"}:
                return max(found) if len(found) == 1 or coda != "ㄷ" or stem[-1] == "걷" else tag
        is_irregular = tag == "VA" and (coda == "ㅂ" or (coda == "ㅎ" and vowel in "ㅏㅑㅓㅕ"))
        return f"{tag}-{coda}" if is_irregular else corrected(stem, tag)


def _is_of_parts(lemma: str, reader: Reader) -> bool:
    """Whether it reads better as a compound, or with a space, than as a name."""
    as_a_name = min(reader.guess(lemma, kind).cost for kind in ("noun", "name"))
    return any(r.rest is not None and r.cost < as_a_name + BY_CHANCE for r in reader.read_freely(lemma))


def _kind(tag: str) -> str:
    """The dictionary does not tell names from nouns, and a stem is not given a second way to conjugate."""
    return "V" if tag[0] == "V" else tag[:2]
