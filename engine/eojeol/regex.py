"""Regular expressions that are compiled when first used, and that work on every Python 3.11.

Before 3.11.5, a possessive repeat of a group, such as `(?:ab?c)*+`, keeps what its last, failed round
consumed. A last alternative that always fails puts the position back, so each such group is given one.
"""

import re
import sys
from functools import lru_cache
from typing import cast

_MISCOUNTS_POSSESSIVE_GROUPS = sys.version_info < (3, 11, 5)
_ESCAPE_SET_OR_GROUP_END = r"(?s)\\.|\(\?P=\w+\)|\[\^?\]?(?:\\.|[^\]\\])*\]|(\))(?=(?:[*+?]|\{[0-9,]+\})\+)"


def with_failing_alternatives(pattern: str) -> str:
    return re.sub(_ESCAPE_SET_OR_GROUP_END, lambda found: "|(?!))" if found[1] else found[0], pattern)


@lru_cache(maxsize=512)
def compiled(pattern: str, flags: int = 0) -> re.Pattern[str]:
    return re.compile(with_failing_alternatives(pattern) if _MISCOUNTS_POSSESSIVE_GROUPS else pattern, flags)


class _Lazy:
    """A pattern that is not compiled yet. Compiling them all would slow every start."""

    def __init__(self, pattern: str, flags: int) -> None:
        self._arguments = pattern, flags

    def __getattr__(self, name: str) -> object:
        value = getattr(compiled(*self._arguments), name)
        setattr(self, name, value)
        return value


def regex(pattern: str, flags: int = 0) -> re.Pattern[str]:
    return cast("re.Pattern[str]", _Lazy(pattern, flags))


def match(pattern: re.Pattern[str], source: str, start: int, end: int | None = None) -> re.Match[str]:
    """The match of a pattern that cannot fail, since it also matches nothing."""
    found = pattern.match(source, start, len(source) if end is None else end)
    assert found is not None
    return found
