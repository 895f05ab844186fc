"""The server's state: the open documents, and the parts that act on them."""

import gc
from collections.abc import Iterable, Sequence
from pathlib import Path

from lsprotocol import types
from pygls.exceptions import FeatureRequestError

from eojeol.prose import syntax_for
from eojeol.workspace import SIZE_LIMIT, Workspace
from eojeol_ls.configuration import Configuration
from eojeol_ls.connection import Connection
from eojeol_ls.document import Document
from eojeol_ls.notices import Notices
from eojeol_ls.phrases import Phrase
from eojeol_ls.processes import is_alive
from eojeol_ls.scheduler import Scheduler
from eojeol_ls.text import Text
from eojeol_ls.uris import name_of, path_of


class Server(Connection):
    """The open documents, and the parts that check them. Every handler is given it."""

    def __init__(self, version: str) -> None:
        super().__init__(version)
        self.documents: dict[str, Document] = {}
        self.configuration = Configuration(self, on_change=self.refresh_documents)
        self.notices = Notices(self)
        self.scheduler = Scheduler(self, self.configuration, self.notices)
        self.editor_process: int | None = None
        self.exit_status = 1
        """As the protocol has it: 0 only after a request to shut down."""

    def watch_editor(self, process_id: int | None) -> None:
        """The server is to end when this process does."""
        # From inside a container the editor's process cannot be seen, though it lives.
        if process_id and is_alive(process_id):
            self.editor_process = process_id

    def path_for(self, uri: str) -> Path | None:
        return self.documents[uri].path if uri in self.documents else path_of(uri)

    def language_for(self, uri: str = "") -> str:
        """The language of messages about a document or a folder, open or not."""
        workspace, _ = self.configuration.resolve(self.path_for(uri))
        return workspace.settings.language

    def open_document(self, item: types.TextDocumentItem, notebook_uri: str | None = None) -> None:
        if reopened := self.documents.get(item.uri):
            self.scheduler.forget(reopened)
        path = path_of(notebook_uri or item.uri)
        file = None if notebook_uri else str(path or name_of(item.uri))
        # An editor that sends a document of an unknown language has been told to have it checked.
        syntax = syntax_for(file, item.language_id) or "unknown"
        text = Text(item.text, self.workspace.position_encoding or types.PositionEncodingKind.Utf16)
        workspace, settings = self.configuration.resolve(path)
        document = Document(
            item.uri, path, syntax, item.version, text, workspace, settings, is_cell=bool(notebook_uri)
        )
        self.documents[item.uri] = document
        self.notices.report_problems(self.documents.values())
        self._check(document)

    def change_document(
        self,
        identifier: types.VersionedTextDocumentIdentifier,
        changes: Sequence[types.TextDocumentContentChangeEvent],
    ) -> None:
        if not (document := self.documents.get(identifier.uri)):
            return
        for change in changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                # Editors commonly name the line after the last one for the end of the text.
                if change.range.end.line > document.text.line_count or change.range.end < change.range.start:
                    self.notices.tell_once(document, Phrase.EDIT_OUT_OF_RANGE)
                document.replace(*document.text.span_of(change.range), change.text)
            else:
                document.replace(0, len(document.text.source), change.text)
        document.version = identifier.version
        self._check(document, debounce=True)

    def close_document(self, uri: str) -> None:
        if document := self.documents.pop(uri, None):
            self.scheduler.forget(document)
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    def refresh_documents(self) -> None:
        """Checks again each document whose nouns or settings have changed."""
        before = {document.workspace for document in self.documents.values()}
        for document in self.documents.values():
            workspace, settings = self.configuration.resolve(document.path)
            if workspace is not document.workspace or settings != document.settings:
                document.configure(workspace, settings)
                self.scheduler.schedule(document)
        if unused := before - {document.workspace for document in self.documents.values()}:
            _free_checkers(unused)
        self.notices.report_problems(self.documents.values())

    def report_server_error(self, error: Exception, source: object) -> None:
        # A failed request has been answered with its error.
        if source is not FeatureRequestError:
            self.notices.show(Phrase.NOT_HANDLED(self.language_for(), cause=error), types.MessageType.Error)

    def _check(self, document: Document, *, debounce: bool = False) -> None:
        if document.too_large and not document.excluded:
            self.notices.tell_once(document, Phrase.TOO_LARGE, limit=SIZE_LIMIT >> 20)
        self.scheduler.schedule(document, debounce=debounce)


def _free_checkers(workspaces: Iterable[Workspace]) -> None:
    """A warm checker's caches take tens of megabytes, and hold cycles. A workspace can make it again."""
    for workspace in workspaces:
        vars(workspace).pop("checker", None)
    gc.collect()
