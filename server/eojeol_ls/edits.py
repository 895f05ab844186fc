"""Replacements as the protocol's edits."""

from collections.abc import Iterable

from lsprotocol import types

from eojeol_ls.connection import Connection
from eojeol_ls.document import Document
from eojeol_ls.text import Replacement


def workspace_edit(
    connection: Connection, document: Document, replacements: Iterable[Replacement]
) -> types.WorkspaceEdit:
    """Takes replacements in order. The edit names its version if the editor can refuse a stale one."""
    edits = [types.TextEdit(document.text.range_of(start, end), text) for start, end, text in replacements]
    # File operations come only in the versioned form, and Neovim declares those alone.
    forms = "documentChanges", "resourceOperations"
    if not any(connection.supports(f"workspace.workspaceEdit.{form}") for form in forms):
        return types.WorkspaceEdit(changes={document.uri: edits})
    identifier = types.OptionalVersionedTextDocumentIdentifier(document.uri, document.version)
    return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(identifier, edits)])
