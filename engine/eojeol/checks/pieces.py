"""Cuts a very long passage into pieces, so that memory does not grow with the length of a paragraph."""

from typing import Final, NamedTuple

from eojeol.hangul import is_syllable

PIECE: Final = 3000
"""In characters. A run of syllables is cut only if it is longer."""
MARGIN: Final = 250
"""So much is read on either side of a piece, which is further than a check looks."""


class Piece(NamedTuple):
    """`start` to `end` of a passage, which is read from `low` to `high`."""

    low: int
    start: int
    end: int
    high: int


def is_very_long(text: str) -> bool:
    return len(text) > 2 * PIECE


def pieces_of(text: str) -> list[Piece]:
    pieces: list[Piece] = []
    start = 0
    while start < len(text):
        end = min(start + PIECE, len(text))
        farthest = min(end + PIECE, len(text))
        while end < farthest and cuts_a_run(text, end):
            end += 1
        if cuts_a_run(text, end):
            end = start + PIECE
        # Both pieces would propose spaces for the part of a run that they share.
        low = start if cuts_a_run(text, start) else max(0, start - MARGIN)
        pieces.append(Piece(low, start, end, end if cuts_a_run(text, end) else min(len(text), end + MARGIN)))
        start = end
    return pieces


def cuts_a_run(text: str, place: int) -> bool:
    return 0 < place < len(text) and is_syllable(text[place - 1]) and is_syllable(text[place])
