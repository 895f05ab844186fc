"""The measures whose meaning leaves no doubt which way their curves run.

Measures overlap, so on few trials a free curve may bend against its sense to offset another.
"""

from eojeol.scoring.settling import USES_BY_EAR, USES_OF_MEANT, USES_OF_WRITTEN

_FOR_AN_EDIT = frozenset(
    {
        *("gain", "gain-over-a-guess", "gain-over-a-word", "bigram-gain", "ngram-gain"),
        *("detected-missing-space", "detected-other-word", "detected-stray-space"),
        *("detected-this-particle", "detected-wrong-particle"),
        *("solid-in-all-text", "solid-in-edited-text", "spacing-in-edited-text"),
        *("weakest-space", "uses-as-a-verb", "unspaced-neighbours"),
        *("near-for", "measured-context", "measured-odds", "slip-rate", USES_OF_MEANT),
    }
)
_AGAINST_AN_EDIT = frozenset(
    {
        "slip-price",
        "behind-the-best-cut",
        "near-against",
        USES_OF_WRITTEN,
        USES_BY_EAR,
        "rare-neighbours",
    }
)


def direction_of(feature: str) -> int:
    """1 if the score may only rise with it, -1 if it may only fall, and else 0."""
    return (feature in _FOR_AN_EDIT) - (feature in _AGAINST_AN_EDIT)
