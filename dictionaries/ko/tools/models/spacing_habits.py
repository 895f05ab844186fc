"""The spaces that people really drop or add, learnt by setting loosely edited text against edited text."""

from collections import Counter, defaultdict

from eojeol.model.word_counts import WordCounts

ANY_SPACE_DROPPED = 0.04
LEAST_STEMS = 20
"""An ending that is set apart from this many words may be set apart from any."""


def _chance(wrong: float, right: float, boost: float) -> float:
    """A habit's share, raised so that the rare ones are learnt too."""
    return min(1.0, max(0.08, boost * wrong / (wrong + right + 2)))


class SpacingHabits:
    """Its figures are relative chances, from 0 to 1."""

    def __init__(self, counts: WordCounts) -> None:
        self._dropped: dict[str, float] = {}
        self._stray = set[str]()
        self._added = defaultdict[str, list[tuple[int, float]]](list)
        joined, parted, whole = Counter[str](), Counter[str](), Counter[str]()
        stems, pairs = Counter[str](), Counter[str]()
        for pair in counts.starting_with(""):
            if " " not in pair:
                continue
            first, second = pair.split()
            apart, solid = counts.counts(pair), counts.counts(first + second)
            loosely_apart, loosely_solid = apart.fair + apart.unedited, solid.fair + solid.unedited
            pairs[second] += 1
            # Where editors write both, the standard probably allows both, and neither is an error.
            self._dropped[pair] = 0.0
            if 4 * solid.edited <= apart.edited and solid.fair <= 2 * (apart.edited + apart.fair):
                self._dropped[pair] = _chance(loosely_solid, loosely_apart, 4)
                joined[second] += loosely_solid
            elif 6 * apart.edited <= solid.edited and 2 * apart.fair <= solid.edited + solid.fair:
                self._added[first + second].append((len(first), _chance(loosely_apart, loosely_solid, 8)))
                self._stray.add(pair)
                stems[second] += 1
                parted[second] += loosely_apart
                whole[second] += loosely_solid
        self._dropped_before = {
            word: min(0.7, ANY_SPACE_DROPPED + 12 * uses / (counts.total(word) + 50))
            for word, uses in joined.items()
        }
        self._added_before = {
            ending: _chance(parted[ending], whole[ending], 12)
            for ending, number in stems.items()
            if number >= max(LEAST_STEMS, 0.7 * pairs[ending])
        }

    def dropping(self, first: str, second: str) -> float:
        known = self._dropped.get(f"{first} {second}")
        return self._dropped_before.get(second, ANY_SPACE_DROPPED) if known is None else known

    def adding(self, word: str) -> list[tuple[int, float]]:
        """Where a stray space may fall in a word, and how readily."""
        endings = self._added_before
        return self._added.get(word) or [
            (at, endings[word[at:]]) for at in range(2, len(word)) if word[at:] in endings
        ]

    def is_counted(self, first: str, second: str) -> bool:
        return f"{first} {second}" in self._dropped

    def may_be_solid(self, first: str, second: str) -> bool:
        """Whether editors write the two together at times."""
        return self._dropped.get(f"{first} {second}") == 0

    def may_be_apart(self, first: str, second: str) -> bool:
        pair = f"{first} {second}"
        return pair in self._dropped and pair not in self._stray

    def is_stray(self, first: str, second: str) -> bool:
        """Whether editors all but always close the space between the two."""
        pair = f"{first} {second}"
        return pair in self._stray or (second in self._added_before and pair not in self._dropped)
