"""Finds the prose in a document. Knows markup, and no Korean grammar."""

from eojeol.prose.block import LOOKAHEAD, Block
from eojeol.prose.document import blocks, passages
from eojeol.prose.ignoring import ignore_comment
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.replacing import replacement
from eojeol.prose.syntaxes import SYNTAXES, syntax_for

__all__ = [
    "LOOKAHEAD",
    "OPAQUE",
    "SYNTAXES",
    "Block",
    "Passage",
    "blocks",
    "ignore_comment",
    "passages",
    "replacement",
    "syntax_for",
]
