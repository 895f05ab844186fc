"""A space on the wrong side of a mark, and a mark that was typed twice."""

from collections.abc import Iterator
from typing import Final

from eojeol.checks.advice import advice
from eojeol.checks.candidate import Candidate
from eojeol.checks.junctions import last_tag
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.word_lists import listed_words
from eojeol.regex import regex

# It begins with one set, which a search skips to.
_TRIGGER: Final = regex(r"[,.?!)”’」』(“‘「『](?:(?<=[ ,.][,.?!)”’」』])|(?<=[(“‘「『]) )")
_SPACED_COMMA: Final = regex(r"(?<=[가-힣]) , ?(?=[가-힣])")
# Alone, so neither a spaced ellipsis nor the start of a name such as .env.
_SPACED_STOP: Final = regex(r"(?<=[가-힣]) [.?!](?=$| [가-힣])")
_DOUBLED: Final = regex(r"(?<=[가-힣])(?:,,|\.,|,\.|\.\.)(?= [가-힣]|$)")
# Who writes any of these trails off with two marks on purpose.
_CHATTY: Final = regex(r"[.,]{2,}|[ㄱ-ㅣ~!?^;…♥♡]+")
# A quotation mark straight after a word closes, whichever way it curls.
_INSIDE: Final = regex(
    r"\( ?[가-힣][^()]{0,80}\)|(?<=[가-힣])\( ?[A-Za-z0-9][\w ]{0,40}\)|「[^「」]{2,80}」|『[^『』]{2,80}』"
    r"|(?<![가-힣.])(?:“ ?[가-힣][^“”]{0,200}”|‘ ?[가-힣][^‘’]{0,200}’)"
)
_SOBER_ENDING: Final = regex(r"(?:니다|[는한된이있없같았었였했됐]다)$")


class StrayMarks:
    """Looks only beside Korean words, so never inside code, a number or an emoticon."""

    def __init__(self, tools: Toolkit) -> None:
        pass

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        if _TRIGGER.search(passage.text):
            yield from _spaces_before(passage)
            yield from _doubled(passage)
            yield from _spaces_inside(passage.text)


def _index_before(passage: ParsedPassage, place: int) -> int:
    return passage.words_within(0, place).stop - 1


def _tags_before(passage: ParsedPassage, place: int) -> list[str]:
    """The last tag of each reading of the word that ends there, the likeliest first."""
    return [last_tag(reading.final) for reading in passage.verdicts[_index_before(passage, place)].column]


def _spaces_before(passage: ParsedPassage) -> Iterator[Candidate]:
    for found in _SPACED_COMMA.finditer(passage.text):
        # A mark that is spoken of has its space by right: 쉼표 , 다음에; 값은 , 로 나눈다.
        index = _index_before(passage, found.start())
        is_named = passage.words[index].text.endswith(tuple(listed_words("punctuation", "names")))
        if not is_named and passage.words[index + 1].text not in listed_words("punctuation", "particles"):
            yield advice("space-before-mark", found.start(), found.end(), ", ")
    for found in _SPACED_STOP.finditer(passage.text):
        tags, index = _tags_before(passage, found.start()), _index_before(passage, found.start())
        is_polite = tags[0] == "JX" and passage.words[index].text.endswith(
            tuple(listed_words("punctuation", "polite"))
        )
        if "EF" in tags or tags[0] == "IC" or is_polite:
            yield advice("space-before-mark", found.start(), found.end(), found[0][1])


def _doubled(passage: ParsedPassage) -> Iterator[Candidate]:
    text = passage.text
    found = _DOUBLED.search(text)
    if found is None or len(_CHATTY.findall(passage.whole_text)) > 1:
        return
    if found[0] != ",," and _SOBER_ENDING.search(text, max(0, found.start() - 2), found.start()):
        yield advice("doubled-mark", found.start(), found.end(), ".")
    elif found[0] != ".." and found.end() < len(text) and _tags_before(passage, found.start())[0][:2] == "NN":
        yield advice("doubled-mark", found.start(), found.end(), ",")


def _spaces_inside(text: str) -> Iterator[Candidate]:
    for found in _INSIDE.finditer(text):
        whole = found[0]
        # Spaces on both sides are a choice of layout.
        if whole[1] == " " and whole[-2] != " ":
            yield advice("space-inside-marks", found.start(), found.start() + 2, whole[0])
        elif whole[-2] == " " and whole[1] != " ":
            yield advice("space-inside-marks", found.end() - 2, found.end(), whole[-1])
