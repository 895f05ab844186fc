"""Makes passages of a span of source, given marks that say what its markup stands for."""

import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import overload

from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.regex import regex

Mark = tuple[int, int, str]
"""A span of source and what a reader sees there: HIDDEN, OPENING, CUT, OPAQUE and its code, or text."""

HIDDEN = ""
OPENING = "\0("
"""As hidden, for markup that must touch the word after it."""
CUT = "\0"
"""Ends the passage, so that the words on its two sides are neither one word nor neighbours."""

_LETTER = regex(r"[^\W\d_]")
_BLANKS = "\t\v\f\r\x1c-\x1f\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000"
_INVISIBLES = "\xad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff"
_BLANK = regex(f"[{_BLANKS}]")
_INVISIBLE = regex(f"[{_INVISIBLES}]")
_UNUSUAL = regex(f"[{_BLANKS}{_INVISIBLES}]")


class _Offsets(Sequence[int]):
    """Offsets that rise by one within each piece. Few are ever asked for, so none is stored."""

    __slots__ = ("_bases", "_firsts", "_length")

    def __init__(self, firsts: list[int], bases: list[int], length: int) -> None:
        self._firsts, self._bases, self._length = firsts, bases, length

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> list[int]: ...
    def __getitem__(self, index: int | slice) -> int | list[int]:
        if isinstance(index, slice):
            return [self[at] for at in range(self._length)[index]]
        index = range(self._length)[index]
        piece = bisect_right(self._firsts, index) - 1
        return self._bases[piece] + index - self._firsts[piece]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)


def assemble(source: str, start: int, end: int, marks: Sequence[Mark] = ()) -> list[Passage]:
    """The passages of `source[start:end]`. The marks are in order and do not overlap."""
    if not marks:
        return _finish(source[start:end], range(start, end), range(start + 1, end + 1), {}, ())
    found: list[Passage] = []
    parts: list[str] = []
    firsts: list[int] = []
    starts: list[int] = []
    ends: list[int] = []
    code: dict[int, str] = {}
    openings: list[int] = []
    length = 0
    for mark_start, mark_end, seen in (*marks, (end, end, CUT)):
        if start < mark_start:
            parts.append(source[start:mark_start])
            firsts.append(length)
            starts.append(start)
            ends.append(start + 1)
            length += mark_start - start
        start = mark_end
        if seen == CUT:
            if parts:
                text = "".join(parts)
                offsets = _Offsets(firsts, starts, length), _Offsets(firsts, ends, length)
                found += _finish(text, *offsets, code, openings or ())
                parts, firsts, starts, ends, code, openings, length = [], [], [], [], {}, [], 0
            continue
        if seen == OPENING:
            openings.append(mark_start)
            continue
        if len(seen) > 1 and seen[0] == OPAQUE:
            code[length] = unicodedata.normalize("NFC", seen[1:])
            seen = OPAQUE
        for character in seen:
            parts.append(character)
            firsts.append(length)
            starts.append(mark_start)
            ends.append(mark_end)
            length += 1
    return found


def excerpt(passage: Passage, first: int, last: int) -> list[Passage]:
    """`passage.text[first:last]` as a passage, if there is anything to check in it."""
    code = {at - first: passage.code[at] for at in range(first, last) if at in passage.code}
    offsets = passage.starts[first:last], passage.ends[first:last]
    found = _finish(passage.text[first:last], *offsets, code, passage.openings)
    return [replace(piece, safe=passage.safe) for piece in found]


def _finish(
    text: str, starts: Sequence[int], ends: Sequence[int], code: dict[int, str], openings: Sequence[int]
) -> list[Passage]:
    if not _LETTER.search(text):
        return []
    unusual = _UNUSUAL.search(text)
    passage = Passage(_BLANK.sub(" ", text) if unusual else text, starts, ends, code, openings)
    if (unusual and _INVISIBLE.search(text)) or not unicodedata.is_normalized("NFC", text):
        return [_compose(passage)]
    return [passage]


def _compose(passage: Passage) -> Passage:
    """Composes the text and drops its invisible characters. A syllable spans all of its jamo."""
    starts, ends, code = passage.starts, passage.ends, passage.code
    characters: list[str] = []
    new_starts: list[int] = []
    new_ends: list[int] = []
    new_code: dict[int, str] = {}
    for cluster, first, last in _clusters(passage.text):
        if first in code:
            new_code[len(characters)] = code[first]
        composed = unicodedata.normalize("NFC", cluster)
        characters += composed
        # What did not compose, such as a stray vowel, keeps a place of its own.
        left_over = range(max(first, last - len(composed) + 1), last + 1)
        places = [first] * (len(composed) - len(left_over)) + list(left_over)
        new_starts += [starts[first], *(starts[at] for at in places[1:])]
        new_ends += [ends[at] for at in places]
    return Passage("".join(characters), new_starts, new_ends, new_code, passage.openings)


def _clusters(text: str) -> Iterable[tuple[str, int, int]]:
    """Each character with those that may compose with it, and the first and the last index of them."""
    invisible = {found.start() for found in _INVISIBLE.finditer(text)}
    cluster, first, last = "", 0, 0
    for at, character in enumerate(text):
        if at in invisible:
            continue
        attaches = "\u1161" <= character <= "\u11c2" or unicodedata.category(character)[0] == "M"
        # The bound keeps a flood of accents, which normalizing would sort, from taking quadratic time.
        if attaches and 0 < len(cluster) < 32 and cluster[0] not in " \n" + OPAQUE:
            cluster, last = cluster + character, at
            continue
        if cluster:
            yield cluster, first, last
        cluster, first, last = character, at, at
    if cluster:
        yield cluster, first, last
