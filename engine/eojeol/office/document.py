"""What is read from an office document, and what is asked of its copy."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from eojeol.errors import Bilingual

BETWEEN_PARAGRAPHS = "\n\n"
_PARTS = {
    # What each is called, in English and in Korean.
    "body": ("body", "본문"),
    "table": ("table", "표"),
    "footnote": ("footnote", "각주"),
    "endnote": ("endnote", "미주"),
    "header": ("header", "머리말"),
    "footer": ("footer", "꼬리말"),
}
_PLACES = {
    "slide": ("slide {}", "슬라이드 {}"),
    "notes": ("notes of slide {}", "슬라이드 {} 노트"),
    "master": ("master of slide {}", "슬라이드 {} 마스터"),
    "cell": ("{}", "{}"),
    "cell-note": ("note on {}", "{} 메모"),
    "shape": ("shape at {}", "{} 도형"),
    "header": ("header of {}", "{} 머리글"),
    "footer": ("footer of {}", "{} 바닥글"),
}


class Paragraph(NamedTuple):
    """The text of one paragraph or cell, with its runs joined. A line break inside it is "\\n"."""

    part: str
    """What holds it, such as body, table, footnote, slide or cell."""
    text: str
    place: str = ""
    """The number of its slide, or its sheet and cell. A word processor's paragraph has none."""

    def label(self, number: int) -> Bilingual:
        """Where a person finds it. `number` counts the document's paragraphs from 1."""
        if self.place:
            return Bilingual(*(form.format(self.place) for form in _PLACES[self.part]))
        return Bilingual(*(f"{name} ¶{number}" for name in _PARTS[self.part]))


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
