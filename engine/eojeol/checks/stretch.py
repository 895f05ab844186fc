"""A passage's words with their verdicts, and the measure of a change to some of them."""

from collections.abc import Mapping
from typing import Final

from eojeol.checks.junctions import last_tag
from eojeol.checks.verdicts import Verdict
from eojeol.morphology.context import Column, cheapest_path
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading
from eojeol.morphology.words import Word

OPENING_QUOTES: Final = "'‘`<〈《「『"


class Stretch:
    def __init__(
        self, reader: Reader, text: str, code: Mapping[int, str], words: list[Word], verdicts: list[Verdict]
    ) -> None:
        self.reader = reader
        self.text = text
        self.code = code
        self.words = words
        self.verdicts = verdicts

    def in_place_of(self, first: int, last: int, columns: list[Column]) -> tuple[int, list[Reading]]:
        """The cost of `columns` between the neighbours of words `first` to `last`, and their readings."""
        before = self.words[first].before or self.verdicts[first - 1].column
        after = self.words[last].after or self.verdicts[last + 1].column
        cost, path = cheapest_path(self.reader, [before, *columns, after])
        return cost, path[1:-1]

    def opens_a_quotation(self, index: int) -> bool:
        start = self.words[index].start
        return (
            start > 0
            and self.text[start - 1] in OPENING_QUOTES
            and self.text[max(0, start - 2) : start - 1] in ("", " ", "(")
        )

    def names_an_affix(self, index: int) -> bool:
        """Grammars write -았- and -습니다."""
        start = self.words[index].start
        return self.text.endswith("-", 0, start) and not self.text[max(0, start - 2) : start - 1].isalnum()

    def modifier_of(self, index: int) -> str:
        """The last tag of the word before, which may show that it modifies this one."""
        return last_tag(self.verdicts[index - 1].column[0].final) if self.words[index].before is None else ""

    def as_written(self, first: int, last: int) -> tuple[int, list[Reading]]:
        return self.in_place_of(first, last, [verdict.column for verdict in self.verdicts[first : last + 1]])
