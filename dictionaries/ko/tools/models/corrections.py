"""Writers' own corrections, as the models see them: plain text, with what was wrong at each word."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from fitting.documents import Line

from eojeol.model.particles import split_particle
from models.labels import PARTICLE, REPLACED, SPACE_MISSING, SPACE_STRAY, UNKNOWN, sound
from models.sources import WORD

_OF_WORDS = ("spelling", "real-word", "split", "join")


class Correction(NamedTuple):
    written: str
    meant: str

    def labels(self) -> list[list[int]]:
        """A row for each word that was written."""
        words = list(WORD.finditer(self.written))
        labels = [sound() for _ in words]
        owners = {at: labels[number] for number, word in enumerate(words) for at in range(*word.span())}
        for start, end, right in self._differences():
            wrong = self.written[start:end]
            if " " in wrong and " " not in right and (after := start + wrong.index(" ") + 1) in owners:
                owners[after][SPACE_STRAY] = 1
            if " " in right and " " not in wrong and start - 1 in owners and end in owners:
                owners[end][SPACE_MISSING] = 1
            if WORD.search(wrong + right):
                places = range(start, end) if wrong.strip() else (start - 1, end)
                if row := next((owners[at] for at in places if at in owners), None):
                    row[REPLACED], row[PARTICLE] = 1, UNKNOWN
        for number, wrong, right in self.replacements():
            if swap := swapped_particle(wrong, right):
                labels[number][REPLACED], labels[number][PARTICLE] = UNKNOWN, 1 + swap[0]
        return labels

    def replacements(self) -> Iterator[tuple[int, str, str]]:
        """Where one word stands for one other: its number, the word, and the word that was meant."""
        written, meant = WORD.findall(self.written), WORD.findall(self.meant)
        for change, start, end, first, last in SequenceMatcher(None, written, meant, False).get_opcodes():
            is_respaced = "".join(written[start:end]) == "".join(meant[first:last])
            if change == "replace" and end - start == last - first and not is_respaced:
                yield from zip(range(start, end), written[start:end], meant[first:last], strict=True)

    def _differences(self) -> Iterator[tuple[int, int, str]]:
        if self.written.replace(" ", "") == self.meant.replace(" ", ""):
            yield from self._spaces()
            return
        for change, start, end, first, last in SequenceMatcher(None, *self, False).get_opcodes():
            if change != "equal":
                yield start, end, self.meant[first:last]

    def _spaces(self) -> Iterator[tuple[int, int, str]]:
        """A space that moved must not be taken for a syllable that did."""
        written, meant = (re.finditer("( *)[^ ]", text) for text in self)
        for wrong, right in zip(written, meant, strict=True):
            if bool(wrong[1]) != bool(right[1]):
                yield *wrong.span(1), right[1]


def correction_of(line: Line) -> Correction:
    meant = line.text
    for edit in sorted(line.edits, reverse=True):
        if edit.kind in _OF_WORDS:
            meant = meant[: edit.start] + edit.right + meant[edit.end :]
    return Correction(plain(line.text), plain(meant))


def swapped_particle(written: str, meant: str) -> tuple[int, int] | None:
    """The indexes of the particle meant and of the one written, if the words differ in that alone."""
    for stem, wrong in (split_particle(written), (written, 0)):
        for other, right in (split_particle(meant), (meant, 0)):
            # A short stem is too often a verb's: 하는, 같이.
            if stem == other and wrong != right and len(stem) != 1:
                return right, wrong
    return None


def plain(markdown: str) -> str:
    return re.sub(r"[*`]", "", re.sub(r"`[^`]+`|\$[^$]+\$", "\ufffc", markdown))
