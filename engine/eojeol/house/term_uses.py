"""A place where a text has a word to avoid, and the finding for it."""

from typing import NamedTuple

from eojeol.errors import Bilingual, in_language
from eojeol.finding import Finding
from eojeol.house.levels import GLOSSARY
from eojeol.house.terms import Term
from eojeol.prose.passage import Passage
from eojeol.prose.placement import source_span, source_suggestion

CODE = "term"
_REPLACE = Bilingual(
    "The glossary has ‘{preferred}’ for ‘{avoided}’.",
    "용어집에서 ‘{avoided}’ 대신 쓰기로 한 말은 ‘{preferred}’입니다.",
)
_AVOID = Bilingual(
    "The glossary says to avoid ‘{avoided}’.", "용어집에서 쓰지 않기로 한 말(‘{avoided}’)입니다."
)
_UNWRITABLE = Bilingual(
    " It has signs that mean something else here, so write it yourself.",
    " 이 자리에서 다른 뜻으로 읽히는 기호가 있으니 직접 고쳐 주세요.",
)


class Tail(NamedTuple):
    """What follows a noun in its word. It is replaced apart, so that markup between them stays there."""

    start: int
    end: int
    mended: str


class Use(NamedTuple):
    term: Term
    start: int
    end: int
    replacements: list[str]
    is_sure: bool
    tail: Tail | None = None


def finding_of(use: Use, passage: Passage, source: str, language: str) -> Finding:
    """With offsets into the source."""
    term, tail = use.term, use.tail
    start, end = source_span(passage, use.start, use.end)
    word_end = end
    rest = prose_rest = ""
    if tail:
        rest = source[end : passage.starts[tail.start]]
        rest += source_suggestion(passage, source, tail.start, tail.end, tail.mended)
        prose_rest = passage.text[use.end : tail.start] + tail.mended
        end = passage.ends[tail.end - 1]
    replacements = use.replacements if term.preferred else []
    # Nobody can tell where the markup inside one word belongs in another.
    is_plain = all(passage.ends[at] == passage.starts[at + 1] for at in range(use.start, use.end - 1))
    message = in_language(_REPLACE if term.preferred else _AVOID, language)
    placed = {r: source_suggestion(passage, source, use.start, use.end, r) for r in replacements}
    placed = {prose: new for prose, new in placed.items() if new != source[start:word_end]}
    if replacements and not placed:
        message += in_language(_UNWRITABLE, language)
    return Finding(
        start=start,
        end=end,
        code=CODE,
        severity=term.severity,
        message=term.message or message.format(avoided=term.avoided, preferred=term.preferred),
        suggestions=tuple(new + rest for new in placed.values()),
        certain=use.is_sure and is_plain and term.is_final and bool(placed),
        rule=GLOSSARY,
        safe=passage.safe,
        prose=passage.text[use.start : tail.end if tail else use.end],
        prose_suggestions=tuple(replacement + prose_rest for replacement in placed),
    )
