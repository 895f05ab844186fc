"""Says what is wrong with an entry that the dictionary stores as a known wrong form."""

from collections.abc import Mapping
from typing import Final, NamedTuple

from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader

COLLOQUIAL: Final = ("spoken", "slang")
"""The reasons of listed words that are no misspellings, only out of place in careful writing."""


class Reason(NamedTuple):
    """Why a form is wrong."""

    key: str
    """A key of checks/faults.tsv or, for a listed mistake, of mistakes/reasons.tsv."""
    wrong: str
    right: str
    """The two lemmas of a listed mistake; else both are empty."""
    severity: str
    """Only for a spelling that is usual in its trade."""
    code: str
    message: Mapping[str, str]


def reason_for(entry: Entry, reader: Reader) -> Reason:
    key, wrong, right, severity = reader.document("faults")[entry.fault - 1].split("\t")
    row = reader.table("reasons" if wrong else "faults")[key]
    code = row.get("code", "colloquial" if key in COLLOQUIAL else "spelling")
    return Reason(key, wrong, right, severity, code, {"ko": row["ko"], "en": row["en"]})
