"""Finds how the matches of a pattern can begin, so that a rule is not tried where it cannot hold."""

from re import _parser  # type: ignore[attr-defined]
from typing import Any

MOST_OPENINGS = 400


def openings_of(pattern: str, length: int) -> list[str]:
    """Every match begins with one of these, which have `length` characters. Empty where that is not known."""
    parsed = _parser.parse(pattern)
    found = _extended({""}, list(parsed), length)
    is_known = found is not None and parsed.state.flags == _parser.SRE_FLAG_UNICODE
    return sorted(found) if found and is_known and all(len(text) == length for text in found) else []


def _extended(openings: set[str] | None, parts: list[Any], length: int) -> set[str] | None:
    """Each opening that is too short, with what the parts may add to it. None for an unknown part."""
    for kind, value in parts:
        if openings is None or len(openings) > MOST_OPENINGS:
            return None
        short = {text for text in openings if len(text) < length}
        if not short:
            break
        longer = _after(short, str(kind), value, length)
        openings = None if longer is None else openings - short | longer
    return openings


def _after(short: set[str], kind: str, value: Any, length: int) -> set[str] | None:
    if kind in ("AT", "ASSERT", "ASSERT_NOT"):
        return short
    if kind == "LITERAL":
        return {text + chr(value) for text in short}
    if kind == "IN":
        return _of_any([[item] for item in value], short, length)
    if kind == "BRANCH":
        return _of_any(value[1], short, length)
    if kind == "SUBPATTERN" and not (value[1] or value[2]):
        return _extended(short, list(value[3]), length)
    if kind == "MAX_REPEAT" and value[:2] == (0, 1):
        return _of_any([[], value[2]], short, length)
    return None


def _of_any(choices: list[Any], short: set[str], length: int) -> set[str] | None:
    found: set[str] = set()
    for choice in choices:
        longer = _extended(short, list(choice), length)
        if longer is None:
            return None
        found |= longer
    return found
