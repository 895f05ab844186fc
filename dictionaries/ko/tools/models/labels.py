"""What the detector is taught of each word."""

REPLACED, SPACE_MISSING, SPACE_STRAY, PARTICLE = range(4)
"""The columns of the labels. A particle's is 0 if it is right, or else 1 + the index of the one meant."""
UNKNOWN = -1
"""A slip may happen to change a particle, so each of the two labels is unknown where the other is set."""


def sound() -> list[int]:
    return [0, 0, 0, 0]
