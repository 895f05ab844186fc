"""What is read from an office document, and what is asked of its copy."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from eojeol.errors import Bilingual

BETWEEN_PARAGRAPHS = "\n\n"
_LABELS = {
    "body": ("body ¶{number}", "본문 ¶{number}"),
    "table": ("table ¶{number}", "표 ¶{number}"),
    "footnote": ("footnote ¶{number}", "각주 ¶{number}"),
    "endnote": ("endnote ¶{number}", "미주 ¶{number}"),
    "header": ("header ¶{number}", "머리말 ¶{number}"),
    "footer": ("footer ¶{number}", "꼬리말 ¶{number}"),
    "slide": ("slide {place}", "슬라이드 {place}"),
    "notes": ("notes of slide {place}", "슬라이드 {place} 노트"),
    "cell": ("{place}", "{place}"),
}


class Paragraph(NamedTuple):
    """The text of one paragraph or cell, with its runs joined. A line break inside it is "\\n"."""

    part: str
    """Where it stands: body, table, footnote, endnote, header, footer, slide, notes or cell."""
    text: str
    place: str = ""
    """The number of its slide, or its sheet and cell. A word processor's paragraph has none."""

    def label(self, number: int) -> Bilingual:
        """Where a person finds it. `number` counts the document's paragraphs from 1."""
        return Bilingual(*(form.format(number=number, place=self.place) for form in _LABELS[self.part]))


class Edit(NamedTuple):
    """A change to `text_of(paragraphs)[start:end]`, which lies within one paragraph."""

    start: int
    end: int
    fix: str | None
    """What replaces that text. With None it stays, and in a .docx only gets the comment."""
    reason: str = ""
    """What a .docx shows as a comment beside the change."""


class Revised(NamedTuple):
    """A corrected copy."""

    data: bytes
    refused: Sequence[Edit] = ()
    """The edits whose fix is not in it, since it overlaps another or the text there must not change."""


def text_of(paragraphs: Sequence[Paragraph]) -> str:
    """The whole document, to be checked with the syntax "text". Findings and edits have offsets into it."""
    return BETWEEN_PARAGRAPHS.join(paragraph.text for paragraph in paragraphs)


def starts_of(paragraphs: Sequence[Paragraph]) -> list[int]:
    """The offset of each paragraph in `text_of(paragraphs)`."""
    lengths = (len(paragraph.text) + len(BETWEEN_PARAGRAPHS) for paragraph in paragraphs[:-1])
    return list(accumulate(lengths, initial=0))
