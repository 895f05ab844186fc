"""A whole document: its syntax's scanner, with the switches applied."""

from collections.abc import Hashable, Iterator
from typing import cast

from eojeol.prose.block import Block
from eojeol.prose.passage import Passage
from eojeol.prose.switches import NONE, SWITCH_SIGN, Rules, Switches
from eojeol.prose.syntaxes import scanner_for


def blocks(source: str, syntax: str, start: int = 0, state: Hashable = None) -> Iterator[Block]:
    """The blocks that tile `source[start:]`. Give the end and the state of a block to go on after it."""
    scanner_state, off, next_line = cast("tuple[Hashable, Rules, Rules]", state or (None, NONE, NONE))
    switches = Switches(source, off, next_line)
    for end, new_state, found, comments in scanner_for(syntax)(source, start, scanner_state):
        ignores_file = False
        if comments or switches.off or switches.next_line:
            found, ignores_file = switches.apply(start, end, found, comments)
        yield Block(start, end, (new_state, switches.off, switches.next_line), tuple(found), ignores_file)
        start = end


def passages(source: str, syntax: str) -> Iterator[Passage]:
    """The prose of a document, in order, but for what its comments switch off."""
    if SWITCH_SIGN not in source:
        for _, _, found, _ in scanner_for(syntax)(source, 0, None):
            yield from found
    elif "ignore-file" not in source or not any(block.ignores_file for block in blocks(source, syntax)):
        for block in blocks(source, syntax):
            yield from block.passages
