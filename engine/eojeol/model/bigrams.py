"""The bigram model that the lattice searches with: the cost of one context after another.

A cost is a negative log probability in hundredths of a nat. A context is a frequent morpheme, or the
class of a rare one.
"""

from array import array
from collections.abc import Sequence
from typing import Final

from eojeol.lexicon.pack import Pack

NAT: Final = 100
"""The cost of one nat."""
SENTENCE_EDGE: Final = 0
COMMA: Final = 1
ANYTHING: Final = 2
"""The first three contexts."""


class Bigrams:
    """A pack's two matrices of connection costs."""

    def __init__(self, pack: Pack) -> None:
        self._size = pack.enter_contexts
        self._joined: Sequence[int] = (
            pack.array("join_costs") if pack.has_array("join_costs") else array("h", [0])
        )
        self._spaced: Sequence[int] = pack.array("gap_costs") if pack.has_array("gap_costs") else self._joined

    def joined(self, last: int, first: int) -> int:
        """Inside one word."""
        return self._joined[last * self._size + first]

    def spaced(self, last: int, first: int) -> int:
        """Across a space."""
        return self._spaced[last * self._size + first]
