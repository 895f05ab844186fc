"""The commands behind actions that are no edit. They run here, so that they work in every editor."""

import asyncio
from pathlib import Path

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from eojeol.errors import EojeolError
from eojeol.workspace import add_nouns, noun_file_for, personal_noun_file
from eojeol_ls.actions import ADD_NOUN, DISMISS
from eojeol_ls.phrases import Phrase
from eojeol_ls.server import Server
from eojeol_ls.uris import path_of

OPEN_DICTIONARY = "eojeol.openDictionary"


def register(server: Server) -> None:
    server.command(ADD_NOUN)(add_noun)
    server.command(OPEN_DICTIONARY)(open_dictionary)
    server.command(DISMISS)(dismiss)


async def add_noun(server: Server, uri: str, scope: str, noun: str) -> None:
    if file := _noun_file(server, uri, scope):
        try:
            # Another process may hold the file's lock.
            await asyncio.to_thread(add_nouns, file, [noun])
        except EojeolError as error:
            _complain(server, uri, Phrase.NOT_WRITTEN, cause=error)
        server.refresh_documents()


def open_dictionary(server: Server, uri: str, scope: str) -> None:
    if not (file := _noun_file(server, uri, scope)):
        return
    try:
        if not file.exists():
            file.parent.mkdir(parents=True, exist_ok=True)
            file.touch()
    except OSError as error:
        _complain(server, uri, Phrase.NOT_WRITTEN, cause=f"{file}: {error.strerror}")
        return
    if server.supports("window.showDocument.support"):
        server.window_show_document(types.ShowDocumentParams(file.absolute().as_uri(), take_focus=True))
    else:
        server.notices.show(Phrase.DICTIONARY_AT(_language(server, uri), path=file), types.MessageType.Info)


def dismiss(server: Server, uri: str, version: int, start: int, end: int) -> None:
    if (document := server.documents.get(uri)) and document.version == version:
        document.dismiss(start, end)
        server.scheduler.schedule(document)


def _noun_file(server: Server, uri: str, scope: str) -> Path | None:
    if scope == "personal":
        return personal_noun_file()
    if scope != "workspace":
        raise JsonRpcInvalidParams(f"unknown scope {scope!r}; choose from workspace, personal")
    path = _path(server, uri)
    if folder := server.configuration.folder_of(path):
        return noun_file_for(folder, server.configuration.root_of(path))
    _complain(server, uri, Phrase.NO_WORKSPACE)
    return None


def _path(server: Server, uri: str) -> Path | None:
    return server.documents[uri].path if uri in server.documents else path_of(uri)


def _language(server: Server, uri: str) -> str:
    workspace, _ = server.configuration.resolve(_path(server, uri))
    return workspace.settings.language


def _complain(server: Server, uri: str, message: Phrase, **values: object) -> None:
    server.notices.show(message(_language(server, uri), **values), types.MessageType.Error)
