"""The settings and nouns of the folder that the server was started in, with what a request lays over them."""

import threading
from collections.abc import Mapping
from pathlib import Path

from eojeol.errors import EojeolError
from eojeol.workspace import Resolver, Workspace
from eojeol.workspace.linked_headings import is_linked_by_name
from eojeol.workspace.settings import sift_settings


class Workspaces:
    """A `Resolver` for one folder, which threads may share. With no folder only personal files apply."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        self._resolver = Resolver()
        self._lock = threading.Lock()

    def resolve(
        self, chosen: Mapping[str, object] | None = None, *, switched_on: tuple[str, ...] = (), file: str = ""
    ) -> Workspace:
        """`chosen` is written as in config.toml. A browser tells only a file's name, so it counts as here."""
        settings, mistakes = sift_settings(chosen)
        if mistakes:
            raise EojeolError(mistakes[0].cause)
        with self._lock:
            workspace = self._resolver.resolve(self._folder, settings._replace(switched_on=switched_on))
            return workspace.for_file(Path(self._folder or "", Path(file).name)) if file else workspace

    def is_linked(self, file: str, anchor: str) -> bool:
        """Whether the folder's project links to a heading of any file of that name."""
        return bool(file and self._folder and is_linked_by_name(self._folder, Path(file).name, anchor))

    def warm_up(self) -> None:
        """Raises if the dictionary does not open, and spares the first text the wait for it."""
        self.resolve().checker.check("미리 읽어 둡니다.", "text")
