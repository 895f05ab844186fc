"""A bracket or a quotation mark whose partner is missing."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Final

from eojeol.checks.advice import advice
from eojeol.checks.candidate import Candidate
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.prose.passage import OPAQUE
from eojeol.regex import regex

# A quotation that opens a passage, or follows a sentence, may run on into the next paragraph.
_OPENING: Final = regex(r'[(「『《〈“‘"](?:(?<=[(「『《〈])|(?<=[가-힣] .))(?=[가-힣])')
# Only between two syllables of a later word, since a bracket also ends 1) and 참고), and draws a face.
_CLOSING: Final = regex(r"[)」』》〉](?<=[가-힣]{2}.)(?=[가-힣])")
_CLOSERS: Final = {
    "(": ")）", "「": "」｣", "『": "』", "《": "》", "〈": "〉>", "“": '”"“', "‘": "’'‘", '"': '"”“',
}  # fmt: skip
_OPENERS: Final = {")": "(（", "」": "「｢", "』": "『", "》": "《", "〉": "〈<"}
_AFTER_A_WORD: Final = regex(r"[가-힣] [가-힣]+\Z")
LONGEST_WORD: Final = 24


class UnpairedMarks:
    """Only in a passage that ends as a sentence does: a heading or a label may be part of something."""

    def __init__(self, tools: Toolkit) -> None:
        pass

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for place in _unpaired(passage.whole_text) if passage.whole_text.endswith(".") else []:
            if 0 <= place - passage.offset < len(passage.text):
                yield advice("unpaired-mark", place - passage.offset, place - passage.offset + 1, None)


@lru_cache(1)
def _unpaired(text: str) -> list[int]:
    """Remembered, since each piece of a very long passage asks."""
    places = []
    # An address or a formula may have taken in the partner.
    for mark, place in {found[0]: found.start() for found in _OPENING.finditer(text)}.items():
        if any(text.find(closer, place + 1) >= 0 for closer in _CLOSERS[mark] + OPAQUE):
            continue
        # Speech of several sentences is the kind that runs on.
        if mark not in '“‘"' or (text.count(".", place) == 1 and text.count(mark) % 2):
            places.append(place)
    found = _CLOSING.search(text)
    if (
        found
        and _AFTER_A_WORD.search(text, max(0, found.start() - LONGEST_WORD), found.start())
        and all(text.find(opener, 0, found.start()) < 0 for opener in _OPENERS[found[0]] + OPAQUE)
    ):
        places.append(found.start())
    return places
