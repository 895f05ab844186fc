"""Keeps track of the editor's folders and settings, and finds what applies to a file."""

import asyncio
from collections.abc import Callable
from pathlib import Path

from lsprotocol.types import ConfigurationItem, ConfigurationParams
from pygls.exceptions import JsonRpcException

from eojeol.workspace import Resolver, Workspace
from eojeol_ls.connection import Connection
from eojeol_ls.editor_settings import SECTION, EditorSettings, parse_editor_settings

_PATIENCE_SECONDS = 2


class Configuration:
    """The editor's folders and settings. It calls `on_change` when they may have changed."""

    def __init__(self, connection: Connection, on_change: Callable[[], None]) -> None:
        self.folders: dict[Path, str] = {}
        """The editor's workspace folders, and its URI for each."""
        self.initial: object = None
        self.pushed: object = None
        self._known = asyncio.Event()
        self._connection = connection
        self._on_change = on_change
        self._pulled: dict[Path | None, object] = {}
        self._pulling: asyncio.Task[None] | None = None
        self._resolver = Resolver()

    def root_of(self, path: Path | None) -> Path | None:
        """The innermost workspace folder that holds a file. An unsaved one belongs to the only folder."""
        if path is None:
            return next(iter(self.folders)) if len(self.folders) == 1 else None
        return next((folder for folder in (path, *path.parents) if folder in self.folders), None)

    def folder_of(self, path: Path | None) -> Path | None:
        return path.parent if path and path not in self.folders else self.root_of(path)

    def resolve(self, path: Path | None) -> tuple[Workspace, EditorSettings]:
        current = self._pulled.get(self.root_of(path)) or self._pulled.get(None) or self.pushed
        settings = parse_editor_settings(self.initial, current)
        workspace = self._resolver.resolve(self.folder_of(path), settings.overrides)
        return workspace.for_file(path) if path else workspace, settings

    def reload(self) -> None:
        """Asks the editor for its settings if it can be asked, and applies them to the open documents."""
        if self._pulling:
            self._pulling.cancel()
        if self._connection.supports("workspace.configuration"):
            self._pulling = asyncio.create_task(self._pull())
        else:
            self._apply()

    async def until_known(self) -> None:
        """Waits for the editor's first settings, so that nothing is shown only to be taken back."""
        if not self._known.is_set():
            asyncio.get_running_loop().call_later(_PATIENCE_SECONDS, self._known.set)
            await self._known.wait()

    async def _pull(self) -> None:
        scopes: dict[Path | None, str | None] = {None: None}
        scopes.update(self.folders.items())
        items = [ConfigurationItem(scope_uri=uri, section=SECTION) for uri in scopes.values()]
        try:
            answers = await self._connection.workspace_configuration_async(ConfigurationParams(items))
        except JsonRpcException:
            answers = []
        self._pulled = dict(zip(scopes, answers if isinstance(answers, list) else [], strict=False))
        self._apply()

    def _apply(self) -> None:
        self._on_change()
        self._known.set()
