"""Answers a request for code actions with those of the kinds it asks for."""

from lsprotocol import types

from eojeol_ls.actions import FIX_ALL, QUICK_FIX, REWRITE, Actions
from eojeol_ls.scheduler import PATIENCE_SECONDS
from eojeol_ls.server import Server

_MOST_FINDINGS = 10
"""A selection may hold thousands, and a menu may not."""
_LONGEST_TRANSCRIPTION = 10_000


def register(server: Server) -> None:
    options = types.CodeActionOptions([QUICK_FIX, REWRITE, FIX_ALL])
    server.feature(types.TEXT_DOCUMENT_CODE_ACTION, options)(code_actions)


async def code_actions(server: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    only = params.context.only

    def is_named(kind: str) -> bool:
        return any(f"{kind}.".startswith(f"{wanted}.") for wanted in only or ())

    # Fixing all on save must not stop halfway, so it waits for the whole check.
    patience = None if is_named(FIX_ALL) else PATIENCE_SECONDS
    document = server.documents.get(params.text_document.uri)
    if not document or not await server.scheduler.catch_up(document, patience):
        return []
    findings = document.findings()
    actions = Actions(
        document,
        findings,
        # File operations come only in the versioned form, and Neovim declares those alone.
        versioned=server.supports("workspace.workspaceEdit.documentChanges")
        or server.supports("workspace.workspaceEdit.resourceOperations"),
        has_folder=server.configuration.folder_of(document.path) is not None,
    )
    # An editor asks on its own at every move of the cursor, to know whether to show a light bulb.
    automatic = params.context.trigger_kind == types.CodeActionTriggerKind.Automatic
    start, end = document.text.span_of(params.range)
    document.focus = start
    here = [finding for finding in findings if finding.start <= end and start <= finding.end]
    if automatic:
        here = document.without_composed_word(here)

    offered: list[types.CodeAction] = []
    if not only or is_named(QUICK_FIX):
        for finding in here[:_MOST_FINDINGS]:
            offered += [action for action in actions.for_finding(finding) if not _repeats(action, offered)]
    if (not only or is_named(REWRITE)) and end - start <= _LONGEST_TRANSCRIPTION:
        offered += actions.transcribe(start, end)
    if is_named(FIX_ALL) or (not only and here and not automatic):
        offered += actions.fix_all()
    return offered


def _repeats(action: types.CodeAction, offered: list[types.CodeAction]) -> bool:
    return any((other.edit, other.command) == (action.edit, action.command) for other in offered)
