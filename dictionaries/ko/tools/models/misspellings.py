"""The misspellings that unedited text is full of, found by setting its counts against edited text's."""

from collections.abc import Callable, Iterable, Iterator

from eojeol.model.word_counts import WordCounts
from models.slips import Slips

LEAST_USES = 3
PREFERRED = 10
"""Trusted text has the right word so many times as often as the wrong one, at least."""
MOST = 0.15


def common_misspellings(
    counts: WordCounts, words: Iterable[str], slips: Slips, accepts: Callable[[str], bool]
) -> Iterator[tuple[str, str, float]]:
    """The word meant, the word written, and how often unedited text has the one for the other."""
    for written in words:
        uses = counts.counts(written)
        if uses.unedited < max(LEAST_USES, uses.fair) or uses.edited or accepts(written):
            continue
        # 하는게 lacks a space, and is no slip for 하는데.
        if any(counts.total(f"{written[:at]} {written[at:]}") for at in range(1, len(written))):
            continue
        meant = max(slips.close_to(written), key=counts.trusted, default=written)
        if counts.trusted(meant) >= PREFERRED * (uses.fair + 1) and len(written) > 1:
            yield meant, written, min(MOST, uses.unedited / (uses.unedited + counts.counts(meant).unedited))
