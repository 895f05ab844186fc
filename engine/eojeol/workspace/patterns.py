"""Path patterns as .gitignore writes them, which the `exclude` setting uses too."""

import os
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from eojeol.hangul import compose


class _Rule(NamedTuple):
    regex: re.Pattern[str]
    leaves_out: bool
    folders_only: bool


class Patterns:
    """Patterns for the paths below one folder. With no folder, they apply from the root."""

    def __init__(self, folder: str, lines: Iterable[str]) -> None:
        self.prefix = os.path.join(folder, "")
        self.invalid: list[str] = []
        self._rules: list[_Rule] = []
        for line in lines:
            try:
                self._rules += _rules(compose(line))
            except (ValueError, re.error):
                self.invalid.append(line)

    def verdict(self, path: str, is_folder: bool) -> bool | None:
        """Whether the last pattern that matches an absolute path leaves it out, or None if none matches."""
        if not path.startswith(self.prefix):
            return None
        relative = compose(path[len(self.prefix) :]).replace(os.sep, "/")
        for rule in reversed(self._rules):
            if (is_folder or not rule.folders_only) and rule.regex.fullmatch(relative):
                return rule.leaves_out
        return None


def _rules(line: str) -> list[_Rule]:
    """pathspec lets a pattern match all that lies below a match, so that !docs/ would undo *.tmp inside it.

    Git asks of each entry alone. So the pattern is put in a form whose expression can be matched in full.
    """
    from pathspec import GitIgnoreSpec

    line = line if line.endswith("\\ ") else line.rstrip()
    glob = re.sub(r"(^!?|/)\*\*$", r"\1**/*", line.removesuffix("/"))
    glob = re.sub(r"(^!?|/)\*$", r"\1?*", glob)
    patterns = GitIgnoreSpec.from_lines([glob]).patterns
    return [_Rule(found.regex, bool(found.include), line.endswith("/")) for found in patterns if found.regex]


def is_left_out(layers: Sequence[Patterns], path: str, is_folder: bool = False) -> bool:
    """The last layer that has something to say of the entry decides. The folders above it are not asked."""
    verdicts = (layer.verdict(path, is_folder) for layer in reversed(layers))
    return next((verdict for verdict in verdicts if verdict is not None), False)
