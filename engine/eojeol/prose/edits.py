"""The edits that turn a text into its correction, in linear time however long the text."""

from collections.abc import Iterator, Sequence

Edit = tuple[str, int, int, int, int]
"""As in difflib: equal, replace, delete or insert, then its span in the old and in the new."""

_LONGEST_COMPARED = 200


def edits(old: Sequence[str], new: Sequence[str]) -> Iterator[Edit]:
    if len(old) > _LONGEST_COMPARED or _letters(old) == _letters(new):
        return _in_step(old, new)
    from difflib import SequenceMatcher

    return iter(SequenceMatcher(None, old, new, autojunk=False).get_opcodes())


def _letters(text: Sequence[str]) -> list[str]:
    return [unit for unit in text if not unit.isspace()]


def _in_step(old: Sequence[str], new: Sequence[str]) -> Iterator[Edit]:
    """Pairs the letters in their order, which is exact where only the spacing differs."""
    at = to = 0
    while at < len(old) and to < len(new):
        if old[at] != new[to] and old[at].isspace() != new[to].isspace():
            kind = "delete" if old[at].isspace() else "insert"
        else:
            kind = "equal" if old[at] == new[to] else "replace"
        next_at, next_to = at + (kind != "insert"), to + (kind != "delete")
        yield kind, at, next_at, to, next_to
        at, to = next_at, next_to
    if at < len(old) or to < len(new):
        yield "delete" if at < len(old) else "insert", at, len(old), to, len(new)
