"""Regular expressions that are compiled when first used. Compiling them all would slow every start."""

import re
from typing import cast


class _Lazy:
    def __init__(self, pattern: str, flags: int) -> None:
        self._arguments = pattern, flags

    def __getattr__(self, name: str) -> object:
        value = getattr(re.compile(*self._arguments), name)
        setattr(self, name, value)
        return value


def regex(pattern: str, flags: int = 0) -> re.Pattern[str]:
    return cast("re.Pattern[str]", _Lazy(pattern, flags))


def match(pattern: re.Pattern[str], source: str, start: int, end: int | None = None) -> re.Match[str]:
    """The match of a pattern that cannot fail, since it also matches nothing."""
    found = pattern.match(source, start, len(source) if end is None else end)
    assert found is not None
    return found
