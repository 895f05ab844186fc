"""The single words that writers split (배경 지식), and how often the training text has them either way."""

from collections.abc import Iterable, Iterator

import numpy as np
from candidates import Candidate
from evidence import Evidence
from word_counts import EDITED, GENRES

from eojeol.compiler.word_lists import Vocabulary
from eojeol.lexicon.grammar import Grammar

LEAST_SOLID = 3
NEVER_SEEN_APART = 20
"""A word that the text never splits is kept if it is this common, and both its parts are words."""
_NEVER = np.zeros(len(GENRES))


def solid_words(
    words: Iterable[Candidate], evidence: Evidence, vocabulary: Vocabulary, grammar: Grammar
) -> Iterator[tuple[str, str, int, int, int, int]]:
    for word in words:
        if not word.is_headword or word.name not in vocabulary.words:
            continue
        solid = evidence.of(word)
        for seam in word.seams if solid.sum() >= LEAST_SOLID else ():
            head, tail = word.lemma[:seam], word.lemma[seam:]
            apart = evidence.apart.get((word.name, seam), _NEVER)
            # The grammar itself joins 깨끗 and 하다.
            if tail in grammar.derivations and word.tag[0] == "V" and not _is_an_adverb(head, evidence):
                continue
            are_words = evidence.stem_of(head) and evidence.stem_of(tail + "다" * (word.tag[0] == "V"))
            is_divisible = are_words and (len(tail) > 1 or word.tag == "NNP")
            if apart.any() or (is_divisible and solid.sum() >= NEVER_SEEN_APART):
                counts = (solid[EDITED].sum(), apart[EDITED].sum(), solid.sum(), apart.sum())
                edited_solid, edited_apart, all_solid, all_apart = map(round, counts)
                yield f"{head} {tail}", word.tag, edited_solid, edited_apart, all_solid, all_apart


def _is_an_adverb(word: str, evidence: Evidence) -> bool:
    return evidence.stem_of(word) == f"{word}/MAG"
