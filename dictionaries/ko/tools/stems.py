"""Shares each distinct eojeol of the training text among the words that it may begin with.

An eojeol is taken as a stem and a tail of particles, endings and auxiliaries. The lattice reads the commonest
eojeols to learn the tails; after that a look-up is enough.
"""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import marisa_trie
import numpy as np
from conventions import conventions
from numpy.typing import NDArray
from word_counts import Counts, Text

from eojeol.hangul import decompose
from eojeol.lexicon.grammar import Form
from eojeol.morphology.reader import Reader

TEACHERS = 120_000
"""How many of the commonest eojeols teach the tails."""
NOUN_TAGS = ("NNG", "NNP", "NNB", "NP", "NR")
NOUN = "noun"
"""All nouns take the same tails. Any other stem's class is the features of its form."""
PLAIN, CASE, HADA, DOEDA = range(4)
"""Kinds of tail. A case particle shows a noun best."""
_KINDS = {"하/XSV": HADA, "하/XSA": HADA, "되/XSV": DOEDA}
_CASES = frozenset(map(decompose, conventions("case")))
_GRAMMATICAL = ("J", "E", "VCP", "VX", "XSV", "XSA")
DAMPING = 0.3
"""A word that was unknown keeps this much of its first count as its prior, lest it feed on a common one."""


class Tails:
    def __init__(self, text: Text, reader: Reader) -> None:
        rights = [frozenset(features) for features in reader.document("classes")["right"]]
        self.weights: dict[str, Counter[object]] = defaultdict(Counter)
        self.kinds: dict[str, int] = {}
        self.totals: Counter[object] = Counter()
        shares = (text.counts / text.counts.sum(axis=0)).sum(axis=1)
        for number in np.argsort(-shares, kind="stable")[:TEACHERS]:
            readings = [reading for reading in reader.read(text.words[number]) if not reading.mends]
            if not readings:
                continue
            first, *rest = min(readings, key=reader.alone).entries
            if all(_tag(e.analysis).startswith(_GRAMMATICAL) or e.analysis == "들/XSN" for e in rest):
                tail = "".join(entry.surface for entry in rest)
                kind = stem_class(first.analysis, rights[first.right])
                # The root keeps a few very common words from deciding for all.
                self.weights[tail][kind] += shares[number] ** 0.5
                self.totals[kind] += shares[number] ** 0.5
                if kind == NOUN and rest:
                    opening = rest[0].analysis.partition("+")[0]
                    self.kinds[tail] = CASE if tail in _CASES else _KINDS.get(opening, PLAIN)


def _tag(analysis: str) -> str:
    return analysis.partition("+")[0].partition("/")[2]


def stem_class(analysis: str, gives: frozenset[str]) -> object:
    return NOUN if "+" not in analysis and _tag(analysis) in NOUN_TAGS else gives


class Stems:
    """Every way to read every eojeol, as parallel arrays: its word, its stem, its kind of tail, its share."""

    def __init__(
        self, text: Text, tails: Tails, forms: Iterable[Form], priors: Mapping[str, float], settled: set[str]
    ) -> None:
        """`forms` may begin a word. The `priors` of the `settled` words were measured in context."""
        self._text = text
        self.names = list(priors)
        self.numbers = {name: number for number, name in enumerate(self.names)}
        self.word, self.stem, self.kind, likelihood = self._readings(tails, self._by_surface(forms, tails))
        prior = np.array(list(priors.values()))
        self._share_by(prior[self.stem] * likelihood)
        measured = self.counts().sum(axis=1) / text.counts.sum()
        is_settled = np.array([name in settled for name in self.names])
        self._share_by(np.where(is_settled, prior, prior + DAMPING * measured)[self.stem] * likelihood)
        self.best = _argmax(self.word, self.share, self.stem, len(text.words))
        """For each eojeol, the number of its likeliest stem, or -1."""
        uses = self.share * text.counts.sum(axis=1)[self.word]
        self.commonest = _argmax(self.stem, uses, self.word, len(self.names))
        """For each stem, the number of its commonest eojeol, or -1."""

    def counts(self, kind: int | None = None) -> Counts:
        """For each stem and genre; with `kind`, only before such tails."""
        share = self.share if kind is None else self.share * (self.kind == kind)
        columns = [
            np.bincount(self.stem, share * genre[self.word], len(self.names)) for genre in self._text.counts.T
        ]
        return np.stack(columns, axis=1)

    def _share_by(self, weights: NDArray[np.float64]) -> None:
        self.share = weights / np.bincount(self.word, weights)[self.word]

    def _by_surface(self, forms: Iterable[Form], tails: Tails) -> dict[str, list[tuple[int, object, float]]]:
        shapes: dict[int, dict[tuple[str, object], None]] = defaultdict(dict)
        for form in forms:
            number = self.numbers[form.analysis.partition("+")[0]]
            shapes[number][form.surface, stem_class(form.analysis, form.gives)] = None
        by_surface = defaultdict[str, list[tuple[int, object, float]]](list)
        for number, found in shapes.items():
            total = sum(tails.totals[kind] for kind in {kind for _, kind in found}) or 1
            for surface, kind in found:
                by_surface[surface].append((number, kind, total))
        return by_surface

    def _readings(
        self, tails: Tails, by_surface: Mapping[str, list[tuple[int, object, float]]]
    ) -> Sequence[NDArray[Any]]:
        prefixes, weights_of = marisa_trie.Trie(by_surface).prefixes, tails.weights.get
        words, stems, kinds, likelihoods = array("i"), array("i"), array("b"), array("d")
        for number, jamo in enumerate(map(decompose, self._text.words)):
            for surface in prefixes(jamo):
                if weights := weights_of(tail := jamo[len(surface) :]):
                    for stem, kind, total in by_surface[surface]:
                        if kind in weights:
                            words.append(number)
                            stems.append(stem)
                            kinds.append(tails.kinds.get(tail, PLAIN) if kind is NOUN else PLAIN)
                            likelihoods.append(weights[kind] / total)
        return [np.array(values) for values in (words, stems, kinds, likelihoods)]


def _argmax(groups: NDArray[Any], scores: NDArray[Any], values: NDArray[Any], size: int) -> NDArray[np.int64]:
    """For each group, the value with the highest score."""
    order = np.lexsort((scores, groups))
    last = order[np.append(groups[order][1:] != groups[order][:-1], True)]
    best = np.full(size, -1)
    best[groups[last]] = values[last]
    return best
