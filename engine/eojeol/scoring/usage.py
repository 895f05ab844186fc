"""How often a document uses each word. A typo comes once, and is a slip from a word that comes often."""

from bisect import bisect_left, insort
from collections import Counter

from eojeol.checks.candidate import WHOLE
from eojeol.hangul import LOOSE_JAMO, compose
from eojeol.regex import regex

LONGEST_STEM = 32
"""A longer one is not remembered."""
REMEMBERED_STEMS = 30_000
PIECE = 1 << 12
_RUN = regex("[가-힣]+")
_REST_OF_RUN = regex(f"[가-힣{LOOSE_JAMO}]*")


class Usage:
    """Counts runs of Hangul in the raw text, so that it needs no analysis and follows an edit at once."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._counts: Counter[str] | None = None
        self._words = 0
        self._sorted: list[str] = []
        self._stems: dict[str, int] = {}

    @property
    def words(self) -> int:
        self._counted()
        return self._words

    def of(self, stem: str) -> int:
        """The number of words that begin with `stem`."""
        count = self._stems.get(stem)
        if count is None:
            counts = self._counted()
            if stem.endswith(WHOLE):
                return counts[stem.removesuffix(WHOLE)]
            first, end = bisect_left(self._sorted, stem), bisect_left(self._sorted, stem + "\uffff")
            count = sum(map(counts.__getitem__, self._sorted[first:end]))
            if len(self._stems) >= REMEMBERED_STEMS:
                self._stems.clear()
            if len(stem) <= LONGEST_STEM:
                self._stems[stem] = count
        return count

    def note_edit(self, text: str, start: int, old_end: int) -> None:
        """`text` is the document after `start` to `old_end` of it was replaced."""
        old, self._text = self._text, text
        if self._counts is None:
            return
        while start and _REST_OF_RUN.fullmatch(old, start - 1, start):
            start -= 1
        old_end = _end_of_run(old, old_end)
        changes = _words_in(text, start, old_end + len(text) - len(old))
        changes.subtract(_words_in(old, start, old_end))
        for word, change in changes.items():
            if change:
                self._count(self._counts, word, change)

    def _counted(self) -> Counter[str]:
        if self._counts is None:
            self._counts = _words_in(self._text, 0, len(self._text))
            self._sorted, self._words = sorted(self._counts), self._counts.total()
        return self._counts

    def _count(self, counts: Counter[str], word: str, change: int) -> None:
        if word not in counts:
            insort(self._sorted, word)
        counts[word] += change
        self._words += change
        if not counts[word]:
            del counts[word], self._sorted[bisect_left(self._sorted, word)]
        for length in range(1, min(len(word), LONGEST_STEM) + 1):
            self._stems.pop(word[:length], None)


def _end_of_run(text: str, place: int) -> int:
    rest = _REST_OF_RUN.match(text, place)
    return rest.end() if rest else place


def _words_in(text: str, start: int, end: int) -> Counter[str]:
    counts: Counter[str] = Counter()
    # In pieces, since a list of a long document's words would outweigh the counts.
    while start < end:
        stop = end if start + PIECE >= end else min(end, _end_of_run(text, start + PIECE))
        counts.update(_RUN.findall(compose(text[start:stop])))
        start = stop
    return counts
