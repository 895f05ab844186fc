"""What the server offers to do, and how that is put to an editor, according to what the editor can do."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from lsprotocol import types

from eojeol.finding import Finding
from eojeol_ls.connection import Connection
from eojeol_ls.diagnostics import diagnostics_for
from eojeol_ls.document import Document
from eojeol_ls.edits import workspace_edit
from eojeol_ls.text import Replacement

FIX_ALL = "source.fixAll.eojeol"
QUICK_FIX = types.CodeActionKind.QuickFix.value
REWRITE = types.CodeActionKind.RefactorRewrite.value


class CommandName(StrEnum):
    """The commands of `workspace/executeCommand`."""

    ADD_NOUN = "eojeol.addNoun"
    ALLOW = "eojeol.allow"
    APPLY_EDIT = "eojeol.applyEdit"
    DISMISS = "eojeol.dismiss"
    EXPLAIN_RULE = "eojeol.explainRule"
    FIX_ALL = "eojeol.fixAll"
    OPEN_DICTIONARY = "eojeol.openDictionary"
    SET_RULE = "eojeol.setRule"


@dataclass(slots=True)
class Offer:
    """One line of a menu: replacements to make, or a command and its arguments. Equal if they do the same."""

    title: str = field(compare=False)
    replacements: Sequence[Replacement] = ()
    command: CommandName | None = None
    arguments: Sequence[object] = ()
    kind: str = QUICK_FIX
    preferred: bool = field(default=False, compare=False)
    finding: Finding | None = field(default=None, compare=False)


def takes_literals(connection: Connection) -> bool:
    return connection.capability("textDocument.codeAction.codeActionLiteralSupport") is not None


def presented(
    connection: Connection, document: Document, offers: Iterable[Offer]
) -> Iterator[types.CodeAction | types.Command]:
    for offer in offers:
        if takes_literals(connection):
            yield _literal(connection, document, offer)
        elif offer.command:
            yield types.Command(offer.title, offer.command, arguments=offer.arguments)
        elif connection.supports("workspace.applyEdit"):
            arguments = document.uri, document.version, [list(each) for each in offer.replacements]
            yield types.Command(offer.title, CommandName.APPLY_EDIT, arguments=arguments)


def _literal(connection: Connection, document: Document, offer: Offer) -> types.CodeAction:
    action = types.CodeAction(offer.title, kind=offer.kind)
    if offer.command:
        action.command = types.Command(offer.title, offer.command, arguments=offer.arguments)
    else:
        action.edit = workspace_edit(connection, document, offer.replacements)
    if offer.finding:
        (diagnostic,) = diagnostics_for(connection, document, [offer.finding])
        action.diagnostics = [connection.protocol.typed(diagnostic, types.Diagnostic)]
    if offer.preferred and connection.supports("textDocument.codeAction.isPreferredSupport"):
        action.is_preferred = True
    return action
