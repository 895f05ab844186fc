"""The settings and nouns of the folder that the server was started in, with what a request lays over them."""

import threading
from collections.abc import Mapping
from pathlib import Path

from eojeol.errors import EojeolError
from eojeol.workspace import Resolver, Workspace
from eojeol.workspace.settings import sift_settings


class Workspaces:
    """A `Resolver` for one folder, which threads may share. With no folder only personal files apply."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        self._resolver = Resolver()
        self._lock = threading.Lock()

    def resolve(self, overrides: Mapping[str, object] | None = None) -> Workspace:
        """`overrides` are written as in config.toml."""
        settings, mistakes = sift_settings(overrides)
        if mistakes:
            raise EojeolError(mistakes[0].cause)
        with self._lock:
            return self._resolver.resolve(self._folder, settings)

    def warm_up(self) -> None:
        """Raises if the dictionary does not open, and spares the first text the wait for it."""
        self.resolve().checker.check("미리 읽어 둡니다.", "text")
