"""What the detector's training, its features and its two networks agree on."""

from typing import Final

FEATURES: Final = (
    *("word", "first 4", "first 3", "first 2", "first 1", "last 3", "last 2", "last 1"),
    *("two before the last", "frequency and length", "before", "after"),
)
SLOT_BITS: Final = 18
"""The lowest bits of a hash choose a slot of the vocabulary, and the 16 above them confirm it."""
HASH_BITS: Final = SLOT_BITS + 16
ABSENT: Final = 0
"""The hash of a feature that a word is too short to have, and the row, all zeros, of any unknown feature."""

EPSILON: Final = 1e-4
ACTIVATION_STEPS: Final = 32
"""A normalised activation is rounded to this fraction of 1."""
LOGIT_STEPS: Final = 100
"""And a result to this, so that the last digits, which differ between processors, decide nothing."""

# The columns of the result.
REPLACED: Final = 0
"""Another word was meant: this one is a slip or a confusion."""
SPACE_MISSING: Final = 1
"""A space is missing inside the word."""
SPACE_STRAY: Final = 2
"""The space before the word should not be there."""
WRONG_PARTICLE: Final = 3
"""Its particle is wrong, lost or stray. It has no head: its odds are the sum of those after it."""
MEANT_PARTICLE: Final = 4
"""Column `MEANT_PARTICLE + i`: `particles()[i]` was meant, against the word being right as it is."""
