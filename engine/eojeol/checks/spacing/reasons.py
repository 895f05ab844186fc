"""Says why a space belongs or does not, naming the very morpheme (rules/spacing-reasons.tsv)."""

from functools import cache, lru_cache
from typing import Final

from eojeol.checks.junctions import first_tag, lemma_of
from eojeol.lexicon.bundled import data_folder
from eojeol.lexicon.pack import Entry
from eojeol.lexicon.source import read_lines
from eojeol.messages import with_part

JOINED: Final = "joined"
APART: Final = "apart"


def reason(side: str, entry: Entry, kind: str = "") -> dict[str, str] | None:
    """The message for an entry that is written `JOINED` or `APART`. `kind` stands in for its tag."""
    return reason_about(side, lemma_of(entry), kind or first_tag(entry))


@lru_cache(256)
def reason_about(side: str, lemma: str, tag: str) -> dict[str, str] | None:
    rows = _rows()
    key = next((key for key in (f"{lemma}/{tag}", tag, tag[:1]) if (side, key) in rows), None)
    if key is None:
        return None
    form, korean, english = rows[side, key]
    contrast = rows.get(("contrast", f"{lemma}/{tag}")) or rows.get(("contrast", f"{lemma}/{tag[:1]}"))
    if contrast is not None:
        korean, english = f"{korean} {contrast[1]}", f"{english} {contrast[2]}"
    part = form.replace("~", lemma)
    return {"ko": with_part(korean, part), "en": with_part(english, part)}


@cache
def _rows() -> dict[tuple[str, str], list[str]]:
    rows = [line.columns(5) for line in read_lines(data_folder("rules") / "spacing-reasons.tsv")]
    return {(row[0], key): row[2:] for row in rows for key in row[1].split()}
