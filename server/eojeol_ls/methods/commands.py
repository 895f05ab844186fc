"""The commands behind actions that are no edit. They run here, so that they work in every editor."""

import asyncio
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import get_origin, get_type_hints

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from eojeol.errors import EojeolError, in_language
from eojeol.rules import catalog, current_id
from eojeol.workspace import add_nouns, personal_folder
from eojeol.workspace.editing import create_file
from eojeol.workspace.folders import CONFIG, NOUNS, home_for
from eojeol_ls.document import Document
from eojeol_ls.edits import workspace_edit
from eojeol_ls.offers import CommandName
from eojeol_ls.phrases import Phrase
from eojeol_ls.rule_pages import rule_summary, write_rule_page
from eojeol_ls.server import Server
from eojeol_ls.text import Replacement

_Handler = Callable[..., Awaitable[None]]
_SHOWS_DOCUMENTS = "window.showDocument.support"
_NOT_WRITTEN = {NOUNS: Phrase.DICTIONARY_NOT_WRITTEN, CONFIG: Phrase.SETTINGS_NOT_WRITTEN}


def register(server: Server) -> None:
    handlers: dict[CommandName, _Handler] = {
        CommandName.ADD_NOUN: add_noun,
        CommandName.ALLOW: allow,
        CommandName.APPLY_EDIT: apply_edit,
        CommandName.DISMISS: dismiss,
        CommandName.EXPLAIN_RULE: explain_rule,
        CommandName.FIX_ALL: fix_all,
        CommandName.OPEN_DICTIONARY: open_dictionary,
        CommandName.SET_RULE: set_severity,
    }
    for name, handler in handlers.items():
        server.command(name.value)(_with_checked_arguments(name, handler))


def _with_checked_arguments(name: str, handler: _Handler) -> _Handler:
    """pygls would make a string of any value, and so add the noun "None" for a null."""

    async def run(server: Server, *arguments: object) -> None:
        _, *wanted, _ = get_type_hints(handler).items()
        if [type(value) for value in arguments] != [get_origin(kind) or kind for _, kind in wanted]:
            raise JsonRpcInvalidParams(f"{name} takes {', '.join(parameter for parameter, _ in wanted)}")
        await handler(server, *arguments)

    return run


async def add_noun(server: Server, uri: str, scope: str, noun: str) -> None:
    await _write(server, uri, _file(server, uri, scope, NOUNS), lambda file: add_nouns(file, [noun]))


async def allow(server: Server, uri: str, scope: str, phrase: str) -> None:
    from eojeol.workspace.config_editing import add_allowed

    await _write(server, uri, _file(server, uri, scope, CONFIG), lambda file: add_allowed(file, phrase))


async def set_severity(server: Server, uri: str, scope: str, rule: str, severity: str) -> None:
    from eojeol.workspace.config_editing import set_rule

    await _write(server, uri, _file(server, uri, scope, CONFIG), lambda file: set_rule(file, rule, severity))


async def open_dictionary(server: Server, uri: str, scope: str) -> None:
    file = _file(server, uri, scope, NOUNS)
    if not file or not await _write(server, uri, file, create_file):
        return
    if server.supports(_SHOWS_DOCUMENTS):
        _show_file(server, file)
    else:
        server.notices.show(Phrase.DICTIONARY_AT(server.language_for(uri), path=file), types.MessageType.Info)


async def explain_rule(server: Server, uri: str, rule: str) -> None:
    if (rule := current_id(rule)) not in catalog():
        raise JsonRpcInvalidParams(f"unknown rule {rule!r}")
    language = server.language_for(uri)
    if server.supports(_SHOWS_DOCUMENTS) and (page := write_rule_page(catalog()[rule], language)):
        _show_file(server, page)
    else:
        server.notices.show(rule_summary(catalog()[rule], language), types.MessageType.Info)


async def fix_all(server: Server, uri: str) -> None:
    server.refresh_documents()
    document = server.documents.get(uri)
    if document and (fixes := await server.scheduler.fix_all(document)):
        _send_edit(server, document, fixes.replacements)


async def apply_edit(
    server: Server, uri: str, version: int, replacements: list[tuple[int, int, str]]
) -> None:
    if (document := server.documents.get(uri)) and document.version == version:
        _send_edit(server, document, [Replacement(*each) for each in replacements])


async def dismiss(server: Server, uri: str, version: int, start: int, end: int) -> None:
    if (document := server.documents.get(uri)) and document.version == version:
        document.dismiss(start, end)
        server.scheduler.schedule(document)


def _file(server: Server, uri: str, scope: str, name: str) -> Path | None:
    if scope == "personal":
        return personal_folder() / name
    if scope != "workspace":
        raise JsonRpcInvalidParams(f"unknown scope {scope!r}; choose from workspace, personal")
    path = server.path_for(uri)
    if folder := server.configuration.folder_of(path):
        return home_for(folder, server.configuration.root_of(path)) / name
    server.notices.show(Phrase.NO_WORKSPACE(server.language_for(uri)), types.MessageType.Error)
    return None


async def _write(server: Server, uri: str, file: Path | None, change: Callable[[Path], object]) -> bool:
    if not file:
        return False
    try:
        # Another process may hold the file's lock.
        await asyncio.to_thread(change, file)
    except EojeolError as error:
        language = server.language_for(uri)
        complaint = _NOT_WRITTEN[file.name](language, cause=in_language(error, language))
        server.notices.show(complaint, types.MessageType.Error)
        return False
    server.refresh_documents()
    return True


def _show_file(server: Server, file: Path) -> None:
    server.window_show_document(types.ShowDocumentParams(file.absolute().as_uri(), take_focus=True))


def _send_edit(server: Server, document: Document, replacements: list[Replacement]) -> None:
    if not server.supports("workspace.applyEdit"):
        raise JsonRpcInvalidParams("the editor has not declared that it takes workspace/applyEdit")
    server.workspace_apply_edit(
        types.ApplyWorkspaceEditParams(workspace_edit(server, document, replacements))
    )
