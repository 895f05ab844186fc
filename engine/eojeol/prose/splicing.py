"""Puts together the text that marks leave of a source, with the way back for each character."""

import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import overload

from eojeol.prose.escaping import Escapes
from eojeol.prose.marks import CUT, OPENING, Mark
from eojeol.prose.passage import OPAQUE, Passage


class _Offsets(Sequence[int]):
    """Offsets that are worked out when asked for, since few ever are."""

    __slots__ = ()

    def _at(self, index: int) -> int:
        raise NotImplementedError

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> list[int]: ...
    def __getitem__(self, index: int | slice) -> int | list[int]:
        if isinstance(index, slice):
            return [self._at(at) for at in range(len(self))[index]]
        return self._at(range(len(self))[index])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)


class _PiecewiseOffsets(_Offsets):
    """Offsets that rise by one within each piece."""

    __slots__ = ("_bases", "_firsts", "_length")

    def __init__(self, firsts: list[int], bases: list[int], length: int) -> None:
        self._firsts, self._bases, self._length = firsts, bases, length

    def __len__(self) -> int:
        return self._length

    def _at(self, index: int) -> int:
        piece = bisect_right(self._firsts, index) - 1
        return self._bases[piece] + index - self._firsts[piece]


class _ChainedOffsets(_Offsets):
    """Offsets into a text, looked up in that text's own offsets."""

    __slots__ = ("_inner", "_outer", "_shift")

    def __init__(self, inner: Sequence[int], outer: Sequence[int], shift: int) -> None:
        self._inner, self._outer, self._shift = inner, outer, shift

    def __len__(self) -> int:
        return len(self._inner)

    def _at(self, index: int) -> int:
        return self._outer[self._inner[index] + self._shift]


def spliced(
    source: str, start: int, end: int, marks: Sequence[Mark], escaping: tuple[Escapes, ...] = ()
) -> Iterator[Passage]:
    """The text between each two cuts, just as the marks leave it. They are in order and do not overlap."""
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
                offsets = _PiecewiseOffsets(firsts, starts, length), _PiecewiseOffsets(firsts, ends, length)
                yield Passage("".join(parts), *offsets, code, openings or (), escaping=escaping)
                parts, firsts, starts, ends, code, openings, length = [], [], [], [], {}, [], 0
            continue
        if seen == OPENING:
            openings.append(mark_start)
            continue
        if not seen:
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


def carried(inner: Passage, outer: Passage) -> Passage:
    """A passage that was found in `outer.text`, with its places in the source of that."""
    starts, ends = _ChainedOffsets(inner.starts, outer.starts, 0), _ChainedOffsets(inner.ends, outer.ends, -1)
    openings = [outer.starts[at] for at in inner.openings]
    if outer.openings:
        first, last = bisect_left(outer.openings, starts[0]), bisect_left(outer.openings, ends[-1])
        openings = sorted([*openings, *outer.openings[first:last]])
    ignored = [(outer.starts[start], outer.ends[end - 1], rules) for start, end, rules in inner.ignored_rules]
    escaping = inner.escaping + outer.escaping
    return Passage(inner.text, starts, ends, inner.code, openings or (), inner.safe, ignored or (), escaping)
