"""Chooses between two readings that cost the same."""

from typing import Final

from eojeol.morphology.reading import Reading

SHORT: Final = 48
"""Readings of fewer letters are quicker to compare again than to remember."""
_ALIKE: Final = 0
_ONE: Final = 1
_OTHER: Final = 2


class Ties:
    """Settles a tie as MeCab does: for the reading whose last morphemes begin latest, then come first.

    Two readings of 가가가… may differ all the way to its end. So each long pair is remembered, which keeps
    the search linear.
    """

    def __init__(self) -> None:
        self._winners: dict[tuple[Reading | None, Reading | None], int] = {}

    def cuts_later(self, one: Reading | None, other: Reading | None) -> bool:
        winner = _ALIKE
        # The pairs that were passed, and how many of them came before the last difference.
        passed: list[tuple[Reading | None, Reading | None]] = []
        decided = 0
        while one is not other:
            one_length = one.length if one is not None else 0
            other_length = other.length if other is not None else 0
            if one_length > SHORT:
                known = self._winners.get((one, other))
                if known is not None:
                    if known != _ALIKE:
                        winner, decided = known, len(passed)
                    break
                passed.append((one, other))
            if one_length != other_length:
                winner, decided = _ONE if one_length > other_length else _OTHER, len(passed)
            elif one is not None and other is not None and one.entry is not other.entry:
                winner, decided = _ONE if one.order < other.order else _OTHER, len(passed)
            if one is not None and one_length >= other_length:
                one = one.rest
            if other is not None and other_length >= one_length:
                other = other.rest
        for index in range(len(passed)):
            self._winners[passed[index]] = winner if index < decided else _ALIKE
        return winner == _ONE

    def forget(self) -> None:
        if self._winners:
            self._winners.clear()
