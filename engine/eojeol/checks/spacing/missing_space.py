"""How unlikely it is that a writer left out the spaces that a reading adds, and what to tell them."""

from typing import Final

from eojeol.checks.junctions import Junctions, first_tag, is_full_name, last_tag
from eojeol.checks.rewriting import Mend
from eojeol.checks.verdicts import Verdict
from eojeol.hangul import compose
from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader

# Beyond the lattice's own price. Spaces go missing most before dependent nouns and after determiners.
WIDESPREAD: Final = -400
USUAL: Final = -100
UNUSUAL: Final = 400
PRICED_SPACES: Final = 2
"""Whoever leaves out this many is not spacing at all."""
AGAINST_A_WORD: Final = 400
AGAINST_A_PRONOUN: Final = 1200
"""그것 is never 그 것."""
AGAINST_A_FULL_NAME: Final = 650
"""Several surnames are also determiners: 이하늘 is no 이 하늘."""


class MissingSpaces:
    def __init__(self, reader: Reader, junctions: Junctions) -> None:
        self._lexicon = reader.lexicon
        self._junctions = junctions
        self._messages: dict[str, dict[str, str]] = reader.table("messages")
        self._phrases = frozenset(reader.table("phrases"))

    def price(self, mend: Mend, verdict: Verdict) -> int:
        price = sum([self._price_at(mend, space) for space in mend.spaces[:PRICED_SPACES]])
        written = verdict.column[0]
        if first_tag(written.entry) == "NP" and self._cuts(mend, written.entry):
            return price + AGAINST_A_PRONOUN
        if is_full_name(written) and price > WIDESPREAD and len(self._head(mend, mend.spaces[0])) == 1:
            return price + AGAINST_A_FULL_NAME
        # A rare word that a guess undercuts is weak evidence against a space.
        return price + verdict.accepted * AGAINST_A_WORD // (1 + written.guessed)

    def wording(self, mend: Mend) -> dict[str, str]:
        space = mend.spaces[0]
        keys = (
            f"split-{first_tag(mend.entries[space])}",
            f"split-after-{last_tag(mend.before(space))}",
            "split",
        )
        return next(self._messages[key] for key in keys if key in self._messages)

    def _price_at(self, mend: Mend, space: int) -> int:
        before, after, head = last_tag(mend.before(space)), mend.entries[space], self._head(mend, space)
        if f"{head} {after.analysis.partition('/')[0]}" in self._phrases:
            return WIDESPREAD
        if before == "NNG" and len(head) > 1 and self._junctions.is_of_kind(after, "after-a-noun"):
            return WIDESPREAD
        if before == "MM" and first_tag(after) == "NNG" and self._is_a_prefix(mend.before(space)):
            return UNUSUAL
        if first_tag(after) in ("NNB", "VX") or before in ("MM", "ETM", "NR"):
            return USUAL
        return USUAL if self._junctions.is_of_kind(after, "often-joined") else UNUSUAL

    def _is_a_prefix(self, entry: Entry) -> bool:
        """본 and 순 begin words that no list has: 본경선."""
        return any(last_tag(other) == "XPN" for other in self._lexicon.entries(entry.surface))

    def _cuts(self, mend: Mend, entry: Entry) -> bool:
        """Whether the reading only parts the entry in two."""
        space = mend.spaces[0]
        return (
            len(mend.spaces) == 1 and "".join([e.surface for e in mend.entries[: space + 1]]) == entry.surface
        )

    def _head(self, mend: Mend, space: int) -> str:
        return compose("".join([entry.surface for entry in mend.entries[:space]]))
