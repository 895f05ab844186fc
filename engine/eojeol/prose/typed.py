"""A replacement that a person has typed for some of the source, written as a suggestion would be."""

from bisect import bisect_left, bisect_right

from eojeol.prose.document import passages
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.placement import source_span, source_suggestion


def typed_replacement(source: str, syntax: str, start: int, end: int, typed: str) -> str | None:
    """What to put in the place of `source[start:end]`, or None if the format cannot hold `typed`.

    The markup in that place stays, whether or not it was typed again. Code in it must be typed again.
    """
    for passage in passages(source, syntax):
        first, last = bisect_left(passage.starts, start), bisect_right(passage.ends, end)
        if first < last and source_span(passage, first, last) == (start, end):
            old, new = passage.text[first:last], _as_seen(typed, passage, source, range(first, last))
            if new.count(OPAQUE) != old.count(OPAQUE):
                return None
            placed = source_suggestion(passage, source, first, last, new)
            return placed if new == old or placed != source[start:end] else None
    return None


def _as_seen(typed: str, passage: Passage, source: str, places: range) -> str:
    """The typed text, as a reader would see the markup that it repeats."""
    seen = ""
    for at in places:
        own = source[passage.starts[at] : passage.ends[at]]
        following = source[passage.ends[at] : passage.starts[at + 1]] if at + 1 in places else ""
        for markup, stands_for in ((own, passage.text[at]), (following, "")):
            if markup != stands_for and markup.strip() and markup.strip() in typed:
                before, _, typed = typed.partition(markup if markup in typed else markup.strip())
                seen += before + stands_for
    return seen + typed
