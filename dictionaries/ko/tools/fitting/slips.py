"""Fits the error model: how often each slip explains a real misspelling, against how often it could."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from math import log

from eojeol.checks.spelling.error_model import ErrorModel
from eojeol.hangul import is_syllable
from eojeol.model.bigrams import NAT
from eojeol.morphology.reader import Reader
from fitting.documents import Document

EVERYTHING = 1 << 20
MISSPELT_WORDS = 0.03
"""The share of searched words that are misspelt. It shifts all prices alike, and so decides nothing."""
SMOOTHING = 1.0
_OF_NOUNS = {"two-letters": 100, "other-syllable": 500, "lost-syllable": 100}
"""About how many strings each such slip gives, for each that swapping syllables gives."""


def fit_slip_prices(reader: Reader, documents: Iterable[Document]) -> dict[str, int]:
    errors = ErrorModel(reader, {})
    made = defaultdict[str, float](float)
    chances: Counter[str] = Counter()
    for wrong, right in _misspellings(documents):
        edits = errors.edits(wrong, EVERYTHING, EVERYTHING)
        edits += [
            edit
            for length in range(2, len(wrong) + 1)
            for edit in errors.in_noun(wrong, length)
            if edit[3] in _OF_NOUNS
        ]
        chances.update(slip for _, _, _, slip in edits)
        slips = sorted({slip for _, _, text, slip in edits if text == right})
        for slip in slips:
            made[slip] += 1 / len(slips)
    # The index of nouns yields only real words, so the strings that it stands for are estimated.
    for slip, strings in _OF_NOUNS.items():
        chances[slip] = strings * chances["swapped-syllables"]
    usual = sum(made.values()) / chances.total()
    return {
        slip: round(
            -NAT
            * log(MISSPELT_WORDS * (made[slip] + SMOOTHING) / (chances[slip] + min(SMOOTHING / usual, 50)))
        )
        for slip in errors.costs
    }


def _misspellings(documents: Iterable[Document]) -> list[tuple[str, str]]:
    """Each once, so that one writer's habit does not count many times."""
    pairs = {
        (line.text[edit.start : edit.end], edit.right)
        for document in documents
        for line in document.lines
        for edit in line.edits
        if edit.kind in ("spelling", "real-word")
    }
    return sorted(pair for pair in pairs if all(pair) and all(map(is_syllable, "".join(pair))))
