"""Writes a pack as a lexc source, which foma and HFST compile into a transducer that accepts the same words.

Each left class becomes a lexicon of its entries, and each right class a lexicon that lists the left classes
that may follow. Costs have no part in it.

A Korean morpheme may begin inside a syllable (핀 is 피 + ㄴ), but people type whole syllables. So an entry
writes its last syllable complete, once for each way in which it can be completed, and goes on to a lexicon
of just those entries that begin with the jamo that it wrote for them.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from eojeol.interop.formats.listing import word_entries
from eojeol.lexicon.pack import EDGE, Entry, Pack

# Vowels, final consonants and accents: what composes with the character before it.
_CLINGING = re.compile("[\u1161-\u1175\u11a8-\u11c2\u0300-\u036f]*")
_MOST_CLINGING = 3
_NEEDS_ESCAPE = re.compile(
    r"[\s0!-/:-@\[-`{-~]|^(?=END|LEXICON|Lexicon|Definitions|Multichar|NOFLAGS|NoFlags)"
)


class _Lexicon(NamedTuple):
    side: str
    number: int
    written: str
    """The jamo that the entry before has already written for this one."""

    def __str__(self) -> str:
        return "_".join([f"{self.side}{self.number}", *(f"{ord(jamo):04X}" for jamo in self.written)])


_ROOT = _Lexicon("After", EDGE, "")
# An analysis, a surface, and the lexicon to go on to, or None at the word's end.
_Line = tuple[str, str, _Lexicon | None]


def to_lexc(pack: Pack) -> str:
    model = _Model(pack)
    lexicons: dict[_Lexicon, list[_Line]] = {}
    waiting = [_ROOT]
    while waiting:
        lexicon = waiting.pop()
        if lexicon not in lexicons:
            lexicons[lexicon] = list(dict.fromkeys(model.lines(lexicon)))
            waiting += {onward for _, _, onward in lexicons[lexicon] if onward}
    _drop_dead_ends(lexicons)

    text = ["! Written by `eojeol dict export --to lexc`. The upper side is the analysis.\n"]
    for lexicon in sorted(lexicons, key=lambda lexicon: (lexicon != _ROOT, lexicon)):
        text.append(f"\nLEXICON {'Root' if lexicon == _ROOT else lexicon}\n")
        text += sorted(map(_format, lexicons[lexicon]))
    return "".join(text)


class _Model:
    def __init__(self, pack: Pack) -> None:
        self._followers = pack.followers
        self._joiner = pack.settings.get("joiner", "+")
        self._entries: dict[int, list[Entry]] = defaultdict(list)
        for entry in word_entries(pack):
            self._entries[entry.left].append(entry)
        self._openings: dict[tuple[int, int], frozenset[str]] = {}
        self._completions: dict[tuple[int, int], frozenset[str]] = {}

    def lines(self, lexicon: _Lexicon) -> Iterator[_Line]:
        side, number, written = lexicon
        if side == "After":
            for left in self._followers(number):
                if left != EDGE and written in self.openings(left):
                    yield "" if number == EDGE else self._joiner, "", _Lexicon("Entries", left, written)
                elif left == EDGE and number != EDGE and not written:
                    yield "", "", None
            return
        for entry in self._entries[number]:
            opening, body = _split(entry.surface)
            for completion in self.completions(entry.right):
                if written == (opening if body else opening + completion):
                    surface = body + completion if body else ""
                    yield entry.analysis, surface, _Lexicon("After", entry.right, completion)

    def openings(self, left: int, room: int = _MOST_CLINGING) -> frozenset[str]:
        """The clinging jamo with which the rest of a word may begin, from an entry of this class on."""
        if (left, room) not in self._openings:
            found = set()
            for entry in self._entries[left]:
                opening, body = _split(entry.surface)
                if len(opening) <= room:
                    rests = ("",) if body else self.completions(entry.right, room - len(opening))
                    found |= {opening + rest for rest in rests}
            self._openings[left, room] = frozenset(found)
        return self._openings[left, room]

    def completions(self, right: int, room: int = _MOST_CLINGING) -> frozenset[str]:
        if (right, room) not in self._completions:
            each = (self.openings(left, room) if left != EDGE else {""} for left in self._followers(right))
            self._completions[right, room] = frozenset().union(*each)
        return self._completions[right, room]


def _split(surface: str) -> tuple[str, str]:
    body = _CLINGING.sub("", surface, count=1)
    return surface.removesuffix(body) if body else surface, body


def _drop_dead_ends(lexicons: dict[_Lexicon, list[_Line]]) -> None:
    """An empty lexicon is a syntax error."""
    while empty := {lexicon for lexicon, lines in lexicons.items() if not lines}:
        for lexicon in empty:
            del lexicons[lexicon]
        for lines in lexicons.values():
            lines[:] = (line for line in lines if line[2] not in empty)


def _format(line: _Line) -> str:
    analysis, surface, onward = line
    pair = f"{_escape(analysis)}:{_escape(surface)} " if analysis or surface else ""
    return f"{pair}{onward or '#'} ;\n"


def _escape(text: str) -> str:
    return _NEEDS_ESCAPE.sub(r"%\g<0>", unicodedata.normalize("NFC", text)) or "0"
