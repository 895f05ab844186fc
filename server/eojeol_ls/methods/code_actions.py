"""Answers a request for code actions with those of the kinds it asks for."""

from lsprotocol import types

from eojeol.fixing import applicable
from eojeol_ls.actions import Actions
from eojeol_ls.document import Document
from eojeol_ls.offers import FIX_ALL, QUICK_FIX, REWRITE, CommandName, Offer, presented, takes_literals
from eojeol_ls.phrases import Phrase
from eojeol_ls.scheduler import PATIENCE_SECONDS
from eojeol_ls.server import Server

_MOST_FINDINGS = 10
"""A selection may hold thousands, and a menu may not."""
_MOST_FIXES_IN_A_MENU = 20
"""More would keep the menu waiting, so they are worked out only when the writer chooses them."""
_LONGEST_TRANSCRIPTION = 10_000


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_CODE_ACTION)(code_actions)


def declare_kinds(server: Server) -> None:
    """Only an editor that takes literals may be told of them."""
    if takes_literals(server):
        options = types.CodeActionOptions([QUICK_FIX, REWRITE, FIX_ALL])
        server.protocol.fm.feature_options[types.TEXT_DOCUMENT_CODE_ACTION] = options


async def code_actions(
    server: Server, params: types.CodeActionParams
) -> list[types.CodeAction | types.Command]:
    only = params.context.only

    def is_named(kind: str) -> bool:
        return any(f"{kind}.".startswith(f"{wanted}.") for wanted in only or ())

    if is_named(FIX_ALL):
        server.refresh_documents()  # The settings may have been saved a moment ago.
    # Fixing all on save must not stop halfway, so it waits for the whole check.
    patience = None if is_named(FIX_ALL) else PATIENCE_SECONDS
    document = server.documents.get(params.text_document.uri)
    if not document or not await server.scheduler.catch_up(document, patience):
        return []
    source, findings = document.text.source, document.findings()
    actions = Actions(
        document, findings, has_folder=server.configuration.folder_of(document.path) is not None
    )
    # An editor asks on its own at every move of the cursor, to know whether to show a light bulb.
    automatic = params.context.trigger_kind == types.CodeActionTriggerKind.Automatic
    start, end = document.text.span_of(params.range)
    document.focus = start
    here = [finding for finding in findings if finding.start <= end and start <= finding.end]
    if automatic:
        here = document.without_composed_word(here)

    offers: list[Offer] = []
    if not only or is_named(QUICK_FIX):
        for finding in here[:_MOST_FINDINGS]:
            offers += [offer for offer in actions.for_finding(finding) if offer not in offers]
    if (not only or is_named(REWRITE)) and end - start <= _LONGEST_TRANSCRIPTION:
        offers += actions.transcribe(start, end)
    if document.checked and (is_named(FIX_ALL) or (not only and here and not automatic)):
        offers += await _fix_all(server, document, in_a_menu=not only)
    return list(presented(server, document, offers)) if document.text.source is source else []


async def _fix_all(server: Server, document: Document, *, in_a_menu: bool) -> list[Offer]:
    if in_a_menu and not document.may_fix_unseen:
        return []
    first_round = applicable(
        document.text.source,
        document.new_findings(),
        syntax=document.syntax,
        unsafe=document.unsafe_fixes,
        is_linked=document.is_linked,
    )
    if in_a_menu and len(first_round) > _MOST_FIXES_IN_A_MENU and server.supports("workspace.applyEdit"):
        title = Phrase.FIX_ALL(document.language, count=len(first_round))
        return [Offer(title, command=CommandName.FIX_ALL, arguments=[document.uri], kind=FIX_ALL)]
    if first_round and (fixes := await server.scheduler.fix_all(document)):
        return [
            Offer(Phrase.FIX_ALL(document.language, count=fixes.fix_count), fixes.replacements, kind=FIX_ALL)
        ]
    return []
