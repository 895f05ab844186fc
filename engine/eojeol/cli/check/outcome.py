"""What the examining of a file hands back to the run."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from eojeol.cli.check.unknown_nouns import Unknown


class Outcome(NamedTuple):
    """What came of one file."""

    path: str
    error: str = ""
    skipped: str = ""
    output: str = ""
    counts: Mapping[str, int] = {}
    """By the names that the summary has phrases for."""
    by_rule: Mapping[tuple[str, str], int] = {}
    """By figure and rule. The figures are found and fixable, and for a fix, fixed, left and uncertain."""
    rewrite: tuple[bytes, bytes] | None = None
    """The bytes that were read, and those to write in their place."""
    unknown: Sequence[Unknown] = ()
    marks: Sequence[Any] = ()
    """What a baseline records of the findings."""
    borrowed: Mapping[Any, int] = {}
    """The entries that the baseline has under other files' names, and that passed findings of this one."""
    unused: Mapping[Any, int] = {}
    """The entries that the baseline has under this file's name, and that passed none of its findings."""
