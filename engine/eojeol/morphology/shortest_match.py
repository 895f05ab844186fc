"""The gate: is there any way to cut a word into morphemes that connect? (Kang et al. 1989, §5.3)

Take the shortest morpheme at the current place. If it connects to the one on top of the stack,
push it and go on; if not, try a longer one; if there is none, pop and lengthen the morpheme
before. The first full reading wins, so 감기는 is 감 + 기 + 는.

One addition to the paper: a (place, right class) that has been tried is never tried again, which
bounds the search by the word's length times the number of classes.
"""

from collections.abc import Iterator

from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import EDGE, Entry


def shortest_match(lexicon: Lexicon, word: str, start: int = EDGE) -> list[Entry] | None:
    """The first reading of `word` (in the pack's normal form) after right class `start`, or None."""
    if not word:
        return None
    reading: list[Entry] = []
    stack = [(0, _connectable(lexicon, word, 0, start))]
    tried: set[tuple[int, int]] = set()
    while stack:
        place, candidates = stack[-1]
        for entry in candidates:
            end = place + len(entry.surface)
            if end == len(word):
                if lexicon.may_end(entry.right):
                    return [*reading, entry]
            elif (end, entry.right) not in tried:
                tried.add((end, entry.right))
                reading.append(entry)
                stack.append((end, _connectable(lexicon, word, end, entry.right)))
                break
        else:
            stack.pop()
            del reading[-1:]
    return None


def _connectable(lexicon: Lexicon, word: str, place: int, right: int) -> Iterator[Entry]:
    for surface in lexicon.surfaces_at(word, place):
        for entry in lexicon.entries(surface):
            if lexicon.connects(right, entry.left) and not entry.fault:
                yield entry
