"""A noun file made ready for checking. A large one is compiled once, and kept in the user's cache."""

import json
from functools import cached_property
from typing import Any

from eojeol.cache import load, store
from eojeol.errors import Bilingual, bilingual
from eojeol.lexicon.noun_index import noun_trie
from eojeol.lexicon.tries import trie_in
from eojeol.workspace.nouns import parse_nouns
from eojeol.workspace.textfile import TextFile

FORMAT = 1
"""Raise it when a line comes to be cleaned or indexed otherwise."""
CACHED_FROM_BYTES = 8192
_LENGTH_SIZE = 8


class NounFile:
    def __init__(self, file: TextFile, name: object) -> None:
        self._file, self._name = file, str(name)

    def __reduce__(self) -> tuple[type, tuple[TextFile, str]]:
        return NounFile, (self._file, self._name)

    @property
    def nouns(self) -> list[str]:
        return parse_nouns(self._file.text, self._name)[0]

    @property
    def trie(self) -> Any:
        return self._compiled[0]

    @property
    def problems(self) -> list[Bilingual]:
        """A message for each bad line."""
        return [Bilingual(*problem).after(self._name) for problem in self._compiled[1]]

    @cached_property
    def digest(self) -> str:
        from hashlib import sha256

        digest = sha256(f"{FORMAT} {self._file.encoding} ".encode())
        digest.update(self._file.data)
        return digest.hexdigest()

    @cached_property
    def _compiled(self) -> tuple[Any, list[list[str]]]:
        """In the cache it is the trie's length, the trie, and the problems as JSON."""
        is_large = len(self._file.data) >= CACHED_FROM_BYTES
        if is_large and (kept := load("nouns", self.digest)) is not None:
            end = _LENGTH_SIZE + int.from_bytes(kept[:_LENGTH_SIZE], "little")
            return trie_in(kept[_LENGTH_SIZE:end]), json.loads(bytes(kept[end:]))
        nouns, found = parse_nouns(self._file.text, "")
        trie, problems = noun_trie(nouns), [[problem, bilingual(problem).korean] for problem in found]
        if is_large:
            data = trie.tobytes()
            length = len(data).to_bytes(_LENGTH_SIZE, "little")
            store("nouns", self.digest, length + data + json.dumps(problems).encode())
        return trie, problems
