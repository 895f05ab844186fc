"""Carries a change in the prose back to the source, leaving any markup inside it where it was."""

import re
from collections.abc import Iterable, Iterator

from eojeol.prose.passage import Passage
from eojeol.prose.replacing import replacement

LONG = 200


def source_span(passage: Passage, start: int, end: int) -> tuple[int, int]:
    return passage.starts[start], passage.ends[end - 1]


def source_suggestion(passage: Passage, source: str, start: int, end: int, suggestion: str) -> str:
    """What replaces `source_span(passage, start, end)`."""
    old = passage.text[start:end]
    low, high = source_span(passage, start, end)
    if source[low:high] == old:
        return suggestion
    # Each character's source, and the markup between it and the next.
    pieces = [source[passage.starts[i] : passage.ends[i]] for i in range(start, end)]
    markup = [source[passage.ends[i] : passage.starts[i + 1]] for i in range(start, end - 1)] + [""]
    model = max(
        pieces, key=lambda piece: len(piece) * (piece[:1] in "\\" or "\u1100" <= piece[:1] <= "\u1112")
    )
    parts: list[str] = []
    for kind, old_start, old_end, new_start, new_end in _edits(old, suggestion):
        new = [replacement(model, char) if char != " " else char for char in suggestion[new_start:new_end]]
        if kind == "insert" and new[0] == " " and old_start:
            # The space goes after closing marks and before opening ones: each must touch its word.
            gap, between = passage.ends[start + old_start - 1], parts[-1]
            cut = next((at - gap for at in passage.openings if gap <= at < gap + len(between)), len(between))
            parts[-1] = between[:cut] + new.pop(0) + between[cut:]
        for offset, index in enumerate(range(old_start, old_end)):
            parts += [pieces[index] if kind == "equal" else "".join(new[offset : offset + 1]), markup[index]]
        parts += new[old_end - old_start :] if kind != "equal" else []
    return "".join(parts)


def _edits(old: str, new: str) -> Iterable[tuple[str, int, int, int, int]]:
    if new.replace(" ", "") == old:
        return _added_spaces(new)
    from difflib import SequenceMatcher

    # A general diff takes quadratic time, unless it may pass over the commonest letters.
    return SequenceMatcher(None, old, new, autojunk=len(old) > LONG).get_opcodes()


def _added_spaces(new: str) -> Iterator[tuple[str, int, int, int, int]]:
    for spaces, word in enumerate(re.finditer("[^ ]+", new), new.startswith(" ")):
        start, end = word.span()
        if start:
            yield "insert", start - spaces, start - spaces, start - 1, start
        yield "equal", start - spaces, end - spaces, start, end
