"""Finds the words in which two versions of a text differ, so that an edit leaves the cursor where it is."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate

from eojeol_ls.text import Replacement

# Neither cuts between a CR and its LF, where the protocol has no position.
_LINE = re.compile(r"[^\r\n]+|[\r\n]+")
_WORD = re.compile(r"\S+|\s+")
_MOST_WORDS = 2000
"""Matching is quadratic at worst, so a longer run is replaced whole."""


def differences(old: str, new: str) -> list[Replacement]:
    """What turns `old` into `new`, in order."""
    return [
        Replacement(lines.start + words.start, lines.start + words.end, words.text)
        for lines in _changed_lines(_LINE.findall(old), _LINE.findall(new))
        for words in _changed_words(old[lines.start : lines.end], lines.text)
    ]


def _changed_lines(old: list[str], new: list[str]) -> Iterator[Replacement]:
    if len(old) != len(new):
        return _unmatched(old, new)
    # Few fixes join lines, so nearly always each line has only to be held against its own.
    rows = zip(accumulate(map(len, old)), old, new, strict=True)
    return (Replacement(end - len(before), end, after) for end, before, after in rows if before != after)


def _changed_words(old: str, new: str) -> Iterator[Replacement]:
    if len(words := _WORD.findall(old)) > _MOST_WORDS:
        return iter([Replacement(0, len(old), new)])
    return _unmatched(words, _WORD.findall(new))


def _unmatched(old: Sequence[str], new: Sequence[str]) -> Iterator[Replacement]:
    starts = [0, *accumulate(map(len, old))]
    for kind, first, stop, new_first, new_stop in SequenceMatcher(None, old, new).get_opcodes():
        if kind != "equal":
            yield Replacement(starts[first], starts[stop], "".join(new[new_first:new_stop]))
