"""The wrong forms that the dictionary knows: listed mistakes, wrong conjugations, wrong particles."""

from dataclasses import dataclass
from typing import Final

from eojeol.checks.junctions import first_tag, is_full_name
from eojeol.checks.repair import Wording
from eojeol.checks.rewriting import Mend
from eojeol.checks.verdicts import NOTABLE, Verdict
from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader

# Beyond the fault's own price, by how well the word reads without it.
IN_A_WORD: Final = 120
IN_NO_WORD: Final = -200
IN_A_FULL_NAME: Final = 400
"""Many names end as a particle does: 임가은."""
LISTED: Final = -600
"""A widespread mistake is likelier than the frequency of its right form suggests."""
POORLY_READ: Final = NOTABLE + 200


@dataclass(frozen=True)
class Explanation:
    code: str
    message: Wording
    severity: str


class Faults:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader

    def price(self, mend: Mend, verdict: Verdict) -> int:
        if not mend.spaces and verdict.surprise >= POORLY_READ and self._row(mend.faults[0])[1]:
            return LISTED
        if (
            is_full_name(verdict.column[0])
            and first_tag(mend.faults[0])[0] == "J"
            and verdict.column[0].rest is None
        ):
            return IN_A_FULL_NAME
        return IN_A_WORD if verdict.accepted else IN_NO_WORD

    def explain(self, entry: Entry, written: str, mended: str) -> Explanation:
        reason, wrong, right, severity = self._row(entry)
        if wrong:
            return Explanation(
                "spelling", Wording(self._reader.table("reasons")[reason], wrong, right), severity
            )
        fault = self._reader.table("faults")[reason]
        return Explanation(fault["code"], Wording(fault, written, mended), "")

    def _row(self, entry: Entry) -> list[str]:
        """Its reason and, for a listed mistake, the wrong lemma, the right one and a severity."""
        return list(self._reader.document("faults")[entry.fault - 1])
