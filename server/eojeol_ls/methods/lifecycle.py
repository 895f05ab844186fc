"""Starting and stopping, and changes to folders and settings."""

from collections.abc import Iterable

from lsprotocol import types
from pygls.uris import from_fs_path

from eojeol_ls.editor_settings import SECTION
from eojeol_ls.methods.code_actions import declare_kinds
from eojeol_ls.server import Server
from eojeol_ls.uris import path_of


def register(server: Server) -> None:
    server.feature(types.INITIALIZE)(initialize)
    server.feature(types.INITIALIZED)(initialized)
    server.feature(types.SHUTDOWN)(shutdown)
    server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)(change_settings)
    server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)(change_folders)
    server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)(change_files)


def initialize(server: Server, params: types.InitializeParams) -> None:
    server.watch_editor(params.process_id)
    declare_kinds(server)
    options = params.initialization_options
    server.configuration.initial = options.get(SECTION, options) if isinstance(options, dict) else options
    root = params.root_uri or (params.root_path and from_fs_path(params.root_path))
    _add_folders(server, [folder.uri for folder in params.workspace_folders or ()] or filter(None, [root]))


def initialized(server: Server, _: types.InitializedParams) -> None:
    server.configuration.reload()


def shutdown(server: Server, _: None) -> None:
    server.exit_status = 0
    while server.documents:
        server.scheduler.forget(server.documents.popitem()[1])


def change_settings(server: Server, params: types.DidChangeConfigurationParams) -> None:
    if isinstance(params.settings, dict):
        server.configuration.pushed = params.settings.get(SECTION)
    server.configuration.reload()


def change_folders(server: Server, params: types.DidChangeWorkspaceFoldersParams) -> None:
    for folder in params.event.removed:
        if path := path_of(folder.uri):
            server.configuration.folders.pop(path, None)
    _add_folders(server, (folder.uri for folder in params.event.added))
    server.configuration.reload()


def change_files(server: Server, _: types.DidChangeWatchedFilesParams) -> None:
    server.refresh_documents()


def _add_folders(server: Server, uris: Iterable[str]) -> None:
    server.configuration.folders.update({path: uri for uri in uris if (path := path_of(uri))})
