"""The format of the flat trie, in which the Korean pack has its surfaces and entries a second time.

A letter of this trie is an onset with its vowel, or a coda. A node is one cell of 32 bits. From the highest:

    letter (9 bits), whether it is an entry (1), whether it is the last of its siblings (1), target (21)

The target of an entry is its record, and that of any other node its first child. The entries of a surface
are its first children, with letter 0, and a surface with one entry and nothing longer is that entry itself.
Siblings are in the order of their letters. Where they are many, a cell before them gives their number.

A record serves all entries that differ only in their stems. It has the classes, contexts, cost, fault and
share, and how to make the analysis: by cutting some syllables off the surface, and adding a suffix.

Two small parts make it whole, so that checking a text never maps the pack's other copy. The pack's settings
have the entries that are not spelt in Hangul, such as `<latin>ㄹ`. A marisa trie has `lemma/surface` for each
right form that is not spelt as its lemma, for generation.
"""

from typing import Final

NAME: Final = "flat_trie"
UNSPELT: Final = "unspelt"
FORMS: Final = "forms"
ROOT: Final = 0
NOWHERE: Final = -1

LETTER_SHIFT: Final = 23
IS_ENTRY: Final = 1 << 22
IS_LAST: Final = 1 << 21
TARGET: Final = IS_LAST - 1
COUNT_LETTER: Final = 511
"""Marks the cell that counts the siblings after it."""
FEW: Final = 8
"""So many siblings are read one by one."""

LEFT, RIGHT, ENTER, LEAVE, COST, FAULT, SHARE, CUT, SUFFIX = range(9)
RECORD: Final = 9
