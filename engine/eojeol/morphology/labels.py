"""Finds the labels that forms and tables space out letter by letter: 합 계, 제 목: …"""

import re

from eojeol.morphology.reader import Reader
from eojeol.regex import regex

_LABEL = regex(
    r"""(?: ^[ ]*+(?:(?:[0-9]{1,2}|[가-힣])[.)][ ]*+|[^\w\s]{1,2}[ ]*+)? | (?<=[\[<【〈]) | (?<=[ ][ ]) )
    (?P<label>[가-힣](?:[ ]++[가-힣](?![가-힣])){1,7}+)
    (?=[ ]*+(?:$|[:：\]>】〉)]|\([^()\n]{1,20}\)[ ]*+$)|[ ][ ]
       |[ ][0-9][0-9,.]*+\S{0,2}$)""",
    re.VERBOSE | re.MULTILINE,
)
_NOUN_TAGS = ("NNG", "NNP", "XPN", "XSN")


def spaced_labels(text: str, reader: Reader) -> list[tuple[int, int]]:
    """The span of each. Its syllables stand alone or before a colon or an amount, and make a noun."""
    return [
        found.span("label")
        for found in _LABEL.finditer(text)
        if _is_noun(found["label"].replace(" ", ""), reader)
    ]


def _is_noun(word: str, reader: Reader) -> bool:
    """By the dictionary (비고, which is likelier 비+고), or as a compound in its likeliest reading."""
    for rank, reading in enumerate(reader.ranked(reader.read(word))):
        tags = [morpheme.rpartition("/")[2] for morpheme in reading.analysis.split("+")]
        is_sound = not (reading.mends or reading.guessed) and (rank == 0 or len(tags) == 1)
        if is_sound and all(tag.startswith(_NOUN_TAGS) for tag in tags):
            return True
    return False
