"""Path patterns as .gitignore writes them, which the `exclude` setting uses too."""

import os
import re
import unicodedata
from collections.abc import Iterable, Sequence


class Patterns:
    """Patterns for the paths below one folder. With no folder, they apply from the root."""

    def __init__(self, folder: str, lines: Iterable[str]) -> None:
        from pathspec import GitIgnoreSpec

        self.prefix = os.path.join(folder, "")
        self.invalid: list[str] = []
        self._spec = GitIgnoreSpec.from_lines([])
        for line in lines:
            try:
                self._spec += GitIgnoreSpec.from_lines([unicodedata.normalize("NFC", line)])
            except (ValueError, re.error):
                self.invalid.append(line)

    def verdict(self, path: str, is_folder: bool) -> bool | None:
        """Whether the last pattern that matches an absolute path leaves it out, or None if none matches."""
        if not path.startswith(self.prefix):
            return None
        relative = unicodedata.normalize("NFC", path[len(self.prefix) :])
        return self._spec.check_file(relative + "/" * is_folder).include


def is_left_out(layers: Sequence[Patterns], path: str, is_folder: bool = False) -> bool:
    """The last layer that has something to say of the path decides."""
    verdicts = (layer.verdict(path, is_folder) for layer in reversed(layers))
    return next((verdict for verdict in verdicts if verdict is not None), False)
