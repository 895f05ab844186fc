"""Opens marisa tries. On Windows marisa cannot open a path that is not ASCII, so it is given memory."""

import mmap
from pathlib import Path
from typing import Any

import marisa_trie


class _Trie(marisa_trie.Trie):  # type: ignore[misc]
    """marisa does not hold on to the memory that it is given, so this does."""

    memory: memoryview


def map_file(path: Path) -> memoryview:
    with open(path, "rb") as file:
        return memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))


def trie_in(memory: memoryview) -> Any:
    """The trie that these bytes hold. marisa checks nothing, so they must be beyond doubt."""
    trie = _Trie()
    trie.memory = memory
    trie.map(memory)
    return trie
