"""Carries edits from a document's text to the pieces that store it.

Only the characters that differ are touched, and each new one goes where the old one was. So an edit that
spans runs leaves every letter in its own format.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from eojeol.office.document import Edit, starts_of
from eojeol.office.draft import Draft, Form, Piece, Source
from eojeol.office.markup import NOT_XML, Splice, escaped
from eojeol.prose.edits import edits as differences
from eojeol.prose.passage import OPAQUE
from eojeol.prose.replacing import replacement

_NEEDS_AN_ELEMENT = re.compile(f"[\t\n\r{OPAQUE}]")


class Spot(NamedTuple):
    """An offset in a piece that can be changed."""

    source: Source
    text: str
    """All of the piece."""
    offset: int


class Change(NamedTuple):
    spot: Spot
    removed: int
    """How many characters go."""
    added: str


class Placed(NamedTuple):
    """An edit, found in its paragraph."""

    edit: Edit
    draft: Draft
    number: int
    """Of the paragraph, from 1."""
    old: str
    ends: tuple[Spot, Spot] | None
    """Before the first and after the last of its characters that can be changed."""
    changes: Sequence[Change] | None
    """None if its fix cannot be made."""


class _Pieces:
    """Finds the piece that holds a character of a paragraph, whose text begins after any blanks."""

    def __init__(self, draft: Draft) -> None:
        self._pieces = draft.pieces
        indent = len(draft.text) - len(draft.text.lstrip())
        self._starts = list(accumulate((len(piece.text) for piece in draft.pieces), initial=-indent))

    def before(self, at: int) -> Spot | None:
        index = bisect_right(self._starts, at) - 1
        piece = self._pieces[index] if 0 <= index < len(self._pieces) else Piece("")
        return Spot(piece.source, piece.text, at - self._starts[index]) if piece.source else None

    def after(self, at: int) -> Spot | None:
        spot = self.before(at)
        return spot._replace(offset=spot.offset + 1) if spot else None

    def ends(self, start: int, end: int) -> tuple[Spot, Spot] | None:
        first = next(filter(None, map(self.before, range(start, end))), None)
        last = next(filter(None, map(self.after, reversed(range(start, end)))), None)
        return (first, last) if first and last else None

    def changes(self, start: int, old: str, new: str) -> list[Change] | None:
        changes: list[Change] = []
        for spot, removed, added in self._steps(start, old, new):
            if not spot or (added and not _can_take(spot, added)):
                return None
            last = changes[-1] if changes else None
            if last and last.spot.source == spot.source and last.spot.offset + last.removed == spot.offset:
                changes[-1] = Change(last.spot, last.removed + removed, last.added + added)
            else:
                changes.append(Change(spot, removed, added))
        return changes

    def _steps(self, start: int, old: str, new: str) -> Iterator[tuple[Spot | None, int, str]]:
        for kind, first, last, new_first, new_last in differences(old, new):
            added = new[new_first:new_last]
            if kind == "insert":
                # New text takes the format of the letter before it, unless that is outside the edit.
                sides = [self.after(start + first - 1), self.before(start + first)]
                usable = (
                    spot for spot in (sides if first else sides[::-1]) if spot and _can_take(spot, added)
                )
                yield next(usable, None), 0, added
            elif kind != "equal":
                for index, at in enumerate(range(first, last)):
                    yield self.before(start + at), 1, added[index : None if at == last - 1 else index + 1]


def _can_take(spot: Spot, text: str) -> bool:
    return spot.source.form is not Form.BLANK and not (NOT_XML.search(text) or _NEEDS_AN_ELEMENT.search(text))


def place(drafts: Sequence[Draft], edits: Iterable[Edit]) -> tuple[list[Placed], list[Edit]]:
    """The edits that lie within a paragraph, in order, and the edits whose fix cannot be made."""
    paragraphs = [draft.paragraph() for draft in drafts]
    starts = starts_of(paragraphs)
    placed: list[Placed] = []
    refused: list[Edit] = []
    pieces: dict[int, list[_Pieces]] = {}
    reached = 0
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
        index = max(bisect_right(starts, edit.start) - 1, 0)
        start, end = edit.start - starts[index], edit.end - starts[index]
        if not (drafts and 0 <= start <= end <= len(paragraphs[index].text)):
            refused.append(edit)
            continue
        draft, old = drafts[index], paragraphs[index].text[start:end]
        if index not in pieces:
            pieces[index] = [_Pieces(stored) for stored in (draft, draft.twin) if stored]
        changes: list[Change] | None = []
        if edit.fix is not None:
            changes = _changes(pieces[index], start, old, edit.fix) if edit.start >= reached else None
        if changes is None:
            refused.append(edit)
        elif changes:
            reached = edit.end
        placed.append(Placed(edit, draft, index + 1, old, pieces[index][0].ends(start, end), changes))
    return placed, refused


def _changes(stored: Sequence[_Pieces], start: int, old: str, fix: str) -> list[Change] | None:
    own, *twins = (pieces.changes(start, old, replacement(old, fix)) for pieces in stored)
    return own and own + [change for twin in twins for change in twin or ()]


def plain(source: Source, text: str) -> bytes:
    return escaped(text, is_a_value=source.form is Form.VALUE)


def rewritten(placed: Iterable[Placed], encode: Callable[[Source, str], bytes] = plain) -> Iterator[Splice]:
    """Makes the fixes outright. `encode` gives the bytes of a piece's new text."""
    for source, text in new_texts(placed).items():
        element = source.element
        if source.form is Form.BLANK:
            yield Splice(element.part, element.start, element.end, encode(source, text))
        else:
            yield Splice(element.part, source.start, source.end, encode(source, text))


def new_texts(placed: Iterable[Placed]) -> dict[Source, str]:
    texts: dict[Source, str] = {}
    changes = [change for edit in placed for change in edit.changes or ()]
    for (source, old, at), removed, added in reversed(changes):
        text = texts.get(source, old)
        texts[source] = text[:at] + added + text[at + removed :]
    return texts
