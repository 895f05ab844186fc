"""Writes out a reading that mends the text: with the spaces that it needs, and each fault put right."""

from itertools import pairwise

from eojeol.checks.faults import reason_for
from eojeol.checks.junctions import Junctions
from eojeol.hangul import compose, decompose
from eojeol.lexicon.pack import Entry
from eojeol.morphology.generation import Generator
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading


class Mend:
    """A reading that needs a space or has a fault, laid out for describing and writing."""

    def __init__(self, reading: Reading, host: Entry | None, junctions: Junctions) -> None:
        self.reading = reading
        self.host = reading.attached_to(host)
        self.entries = reading.entries
        # A space that the standard leaves to the writer is not added.
        self.spaces = [
            at for at in reading.spaces if not junctions.is_optional(self.before(at), self.entries[at])
        ]
        self.faults = [entry for entry in self.entries if entry.fault]
        self.text: str | None = None

    def head(self, space: int) -> str:
        """The text before an entry."""
        return compose("".join([entry.surface for entry in self.entries[:space]]))

    def with_every_space(self) -> str:
        """As written, with the spaces that are left to the writer too."""
        surfaces = [entry.surface for entry in self.entries]
        for space in self.reading.spaces:
            surfaces[space] = " " + surfaces[space]
        return compose("".join(surfaces))

    def before(self, index: int) -> Entry:
        return self.entries[index - 1] if index or self.host is None else self.host


class Rewriter:
    """Spells mends."""

    def __init__(self, reader: Reader, generator: Generator) -> None:
        self._reader = reader
        self._generator = generator

    def text_of(self, mend: Mend) -> str:
        """Empty if some fault has no right form."""
        if mend.text is None:
            mend.text = self._spelled(mend)
        return mend.text

    def _spelled(self, mend: Mend) -> str:
        pieces = [mend.entries[start:end] for start, end in pairwise([0, *mend.spaces, len(mend.entries)])]
        texts = [self._respell(piece, None if index else mend.host) for index, piece in enumerate(pieces)]
        return " ".join(texts) if all(texts[1:]) and (texts[0] or not pieces[0]) else ""

    def _respell(self, entries: list[Entry], host: Entry | None) -> str:
        jamo = "".join([entry.surface for entry in entries])
        if not any(entry.fault for entry in entries):
            return compose(jamo)
        forms = self._generator.forms([part for entry in entries for part in entry.analysis.split("+")], host)
        if any(entry.fault and reason_for(entry, self._reader).key == "defective" for entry in entries):
            # Who writes a short stem wants a short form: 내딛었다 becomes 내디뎠다.
            return min(forms, key=len, default="")
        if len(forms) == 1:
            return forms[0]
        # The closest form keeps the writer's other choices, such as 하여 for 해.
        return min(forms, key=lambda form: _distance(decompose(form), jamo), default="")


def _distance(first: str, second: str) -> int:
    from difflib import SequenceMatcher

    edits = SequenceMatcher(None, first, second).get_opcodes()
    return sum(max(end - start, to - since) for kind, start, end, since, to in edits if kind != "equal")
