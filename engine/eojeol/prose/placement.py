"""Carries a change in the prose back to the source: escaped, and with any markup left where it was."""

from bisect import bisect_left
from collections.abc import Iterator

from eojeol.prose.edits import edits
from eojeol.prose.escaping import Piece, escaped
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.replacing import spelled_out, written
from eojeol.regex import regex

_CONTEXT = 200
"""How much of the source on either side may decide how a character is written."""
_PLAIN_WORDS = regex("[가-힣][가-힣 ]*+(?<! )")
_LINE_START = regex(rf"(?:\A{OPAQUE}?|\n)[ ]*+\Z")


def source_span(passage: Passage, start: int, end: int) -> tuple[int, int]:
    return passage.starts[start], passage.ends[end - 1]


def source_suggestion(passage: Passage, source: str, start: int, end: int, suggestion: str) -> str:
    """What replaces `source_span(passage, start, end)`: that same text, if the format cannot hold it."""
    old = passage.text[start:end]
    low, high = source_span(passage, start, end)
    if source[low:high] == old and _PLAIN_WORDS.fullmatch(old) and _PLAIN_WORDS.fullmatch(suggestion):
        return suggestion
    before, after = source[max(0, low - _CONTEXT) : low], source[high : high + _CONTEXT]
    pieces = escaped(
        _pieces(passage, source, start, end, suggestion),
        passage.escaping,
        before=before,
        after=after,
        opens_line=bool(_LINE_START.search(passage.text, max(0, start - _CONTEXT), start)),
    )
    if pieces is None:
        return source[low:high]
    model = _model_syllable(passage, source, start, end)
    return "".join("".join(written(c, model) for c in text) if is_new else text for text, is_new in pieces)


def _pieces(passage: Passage, source: str, start: int, end: int, suggestion: str) -> list[Piece]:
    # Each character's source, and the markup between it and the next.
    starts, ends = passage.starts[start:end], passage.ends[start:end]
    letters = [source[first:last] for first, last in zip(starts, ends, strict=True)]
    markup = [source[first:last] for first, last in zip(ends, starts[1:], strict=False)] + [""]
    pieces: list[Piece] = []
    for kind, old_start, old_end, new_start, new_end in edits(passage.text[start:end], suggestion):
        new = suggestion[new_start:new_end]
        if kind == "insert" and new[0] == " " and old_start:
            # The space goes after closing marks and before opening ones: each must touch its word.
            gap, between = ends[old_start - 1], pieces.pop()[0]
            next_opening = bisect_left(passage.openings, gap)
            cut = next((at - gap for at in passage.openings[next_opening : next_opening + 1]), len(between))
            pieces += (between[:cut], False), (" ", True), (between[cut:], False)
            new = new[1:]
        for offset, index in enumerate(range(old_start, old_end)):
            # What is left over goes with the last letter, on the same side of any markup.
            share = new[offset : offset + 1] if index < old_end - 1 else new[offset:]
            pieces += (letters[index], False) if kind == "equal" else (share, True), (markup[index], False)
        if kind == "insert":
            pieces.append((new, True))
    return pieces


def _model_syllable(passage: Passage, source: str, start: int, end: int) -> str:
    """How the replaced text spells Hangul out; or, if it has none, how the passage around it does."""

    def syllables(first: int, last: int) -> Iterator[str]:
        places = (at for at in range(first, last) if "가" <= passage.text[at] <= "힣")
        return (source[passage.starts[at] : passage.ends[at]] for at in places)

    around = max(0, start - _CONTEXT), min(len(passage.text), end + _CONTEXT)
    return spelled_out("".join(syllables(start, end)) or "".join(syllables(*around)))
