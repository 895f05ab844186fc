"""Carries a change in the prose back to the source, leaving any markup inside it where it was."""

from bisect import bisect_left

from eojeol.prose.edits import edits
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.replacing import spelled_out, written


def source_span(passage: Passage, start: int, end: int) -> tuple[int, int]:
    return passage.starts[start], passage.ends[end - 1]


def source_suggestion(passage: Passage, source: str, start: int, end: int, suggestion: str) -> str:
    """What replaces `source_span(passage, start, end)`."""
    old = passage.text[start:end]
    low, high = source_span(passage, start, end)
    if source[low:high] == old:
        return suggestion
    # Each character's source, and the markup between it and the next.
    starts, ends = passage.starts[start:end], passage.ends[start:end]
    pieces = [source[first:last] for first, last in zip(starts, ends, strict=True)]
    markup = [source[first:last] for first, last in zip(ends, starts[1:], strict=False)] + [""]
    model = spelled_out("".join(piece for piece, seen in zip(pieces, old, strict=True) if seen != OPAQUE))
    parts: list[str] = []
    for kind, old_start, old_end, new_start, new_end in edits(old, suggestion):
        new = [written(character, model) for character in suggestion[new_start:new_end]]
        if kind == "insert" and new[0] == " " and old_start:
            # The space goes after closing marks and before opening ones: each must touch its word.
            gap, between = ends[old_start - 1], parts[-1]
            next_opening = bisect_left(passage.openings, gap)
            cut = next((at - gap for at in passage.openings[next_opening : next_opening + 1]), len(between))
            parts[-1] = between[:cut] + new.pop(0) + between[cut:]
        for offset, index in enumerate(range(old_start, old_end)):
            parts += [pieces[index] if kind == "equal" else "".join(new[offset : offset + 1]), markup[index]]
        parts += new[old_end - old_start :] if kind != "equal" else []
    return "".join(parts)
