"""What the training text says of each candidate: how often it is used, and how often written apart."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from candidates import Candidate, Candidates, Origin
from generated import SOURCE
from stems import CASE, DOEDA, HADA, Stems, Tails
from word_counts import Counts, Text

from eojeol.compiler.frequencies import zipf
from eojeol.compiler.korean import closed_forms
from eojeol.hangul import decompose
from eojeol.lexicon.connections import START
from eojeol.lexicon.grammar import Form, Grammar, Lexeme
from eojeol.lexicon.source import Line, read_lines
from eojeol.morphology.reader import Reader

PRIORS = {
    Origin.TRUSTED: 2e-7,
    Origin.DICTIONARY: 1e-8,
    Origin.ANALYSERS: 5e-9,
    Origin.LIST: 2e-9,
    Origin.TEXT: 2e-9,
}
LONGEST_CHANCE = 4
"""A longer word does not spell two others by chance."""


class Evidence:
    def __init__(self, text: Text, candidates: Candidates, grammar: Grammar, reader: Reader) -> None:
        self.text = text
        tails, closed = Tails(text, reader), closed_forms(SOURCE, grammar)
        self.stems = _stems(text, tails, candidates, closed, grammar)
        candidates.add_from_text(text, self.stems, reader)
        self.stems = _stems(text, tails, candidates, closed, grammar)
        self.uses = self.stems.counts()
        self.with_case, self.with_hada, self.with_doeda = map(self.stems.counts, (CASE, HADA, DOEDA))
        self.apart = self._apart(candidates)
        """By a word's name and a place in it: how often it is written with a space there."""

    def of(self, candidate: Candidate) -> Counts:
        counts: Counts = self.uses[self.stems.numbers[candidate.name]]
        return counts

    def stem_of(self, eojeol: str) -> str:
        """Such as `먹/VV`, or nothing if no stem explains it."""
        best = self.stems.best[self.text.numbers.get(eojeol, 0)]
        return self.stems.names[best] if best >= 0 else ""

    def count_of(self, eojeol: str) -> Counts:
        counts: Counts = self.text.counts[self.text.numbers.get(eojeol, 0)]
        return counts

    def _apart(self, candidates: Candidates) -> dict[tuple[str, int], Counts]:
        """The second part is a stem (배경 지식을) or a whole word (띄어 쓰기), never less (한 국가)."""
        words, keys = self.text.numbers, {"": 0}
        # The last of these is for the words that have no stem.
        of_stems = [keys.setdefault(_lemma_key(*name.split("/")), len(keys)) for name in self.stems.names] + [
            0
        ]
        stem_keys = np.array(of_stems)[self.stems.best]
        by_stem, whole = {}, {}
        for candidate in candidates:
            lemma = candidate.lemma
            for seam in range(1, len(lemma)) if len(lemma) <= LONGEST_CHANCE else candidate.seams:
                if first := words.get(lemma[:seam]):
                    key, second = keys.get(_lemma_key(lemma[seam:], candidate.tag)), words.get(lemma[seam:])
                    if key:
                        by_stem[candidate.name, seam] = first, key
                    if second and stem_keys[second] != key and candidate.tag[0] != "V":
                        whole[candidate.name, seam] = first, second
        apart: dict[tuple[str, int], Counts] = {}
        for pairs, classes in ((by_stem, stem_keys), (whole, np.arange(len(words)))):
            counts, places = self.text.pair_counts(list(pairs.values()), classes), list(pairs)
            for row in np.flatnonzero(counts.any(axis=1)):
                apart[places[row]] = apart.get(places[row], 0) + counts[row]
        return apart


def _lemma_key(lemma: str, tag: str) -> str:
    return lemma + "다-" * (tag[0] == "V")


def _stems(text: Text, tails: Tails, candidates: Candidates, closed: list[Form], grammar: Grammar) -> Stems:
    forms = [
        form
        for form in grammar.fuse([*closed, *_open_forms(candidates, grammar)])
        if not form.fault and grammar.connections.connects(START, form.after)
    ]
    priors = {form.analysis.partition("+")[0]: PRIORS[Origin.TRUSTED] for form in forms}
    priors |= {c.name: PRIORS[c.origin] for c in candidates}
    measured = {name: share for name, share in _measured_in_context() if name in priors}
    for name, share in measured.items():
        priors[name] += share
    unsettled = {c.name for c in candidates if c.origin is not Origin.TRUSTED} - measured.keys()
    return Stems(text, tails, forms, priors, priors.keys() - unsettled)


def _open_forms(candidates: Candidates, grammar: Grammar) -> Iterator[Form]:
    line, start, nothing = Line(Path("imported"), 0, ""), ("start",), frozenset[str]()
    for c in candidates:
        if c.is_noun:
            yield Form(decompose(c.lemma), c.name, (), c.tag, start, nothing)
        else:
            yield from grammar.open_forms(Lexeme(c.lemma, c.tag, nothing, "attested", line))


def _measured_in_context() -> Iterator[tuple[str, float]]:
    """Shares of running text by Kiwi, which saw the neighbours that tell 대해 the noun from 대해 the verb."""
    ranks = dict(line.columns(2) for line in read_lines(SOURCE / "imported/ranks.tsv"))
    counts: dict[str, int] = {}
    for line in read_lines(SOURCE / "counts/morphemes.tsv"):
        unit, edited, technical = line.columns(3)
        name = unit.partition(":")[0]
        counts[name] = counts.get(name, 0) + int(edited) + int(technical)
    total = sum(counts.values())
    for name in sorted(ranks.keys() | counts.keys()):
        yield name, counts.get(name, 0) / total + (zipf(int(ranks[name])) if name in ranks else 0)
