"""The places where two morphemes meet, and whether the standard leaves a space there to the writer."""

from eojeol.dictionary.pack import Entry
from eojeol.morphology.reader import Reader


def first_tag(entry: Entry) -> str:
    return entry.analysis.partition("+")[0].rpartition("/")[2].partition("-")[0]


def last_tag(entry: Entry) -> str:
    return entry.analysis.rpartition("/")[2].partition("-")[0]


class Junctions:
    def __init__(self, reader: Reader) -> None:
        contexts = reader.document("contexts")
        self._optional = [(frozenset(before), frozenset(after)) for before, after in contexts["optional"]]
        self._kinds = {kind: frozenset(members) for kind, members in contexts["kinds"].items()}

    def is_optional(self, before: Entry, after: Entry) -> bool:
        return any(before.leave in lefts and after.enter in rights for lefts, rights in self._optional)

    def is_of_kind(self, entry: Entry, kind: str) -> bool:
        """By the [kinds] of spacing.txt."""
        return entry.enter in self._kinds[kind]
