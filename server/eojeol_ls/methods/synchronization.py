"""Documents and notebook cells being opened, changed, saved and closed."""

from lsprotocol import types

from eojeol_ls.server import Server


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_DID_OPEN)(open_document)
    server.feature(types.TEXT_DOCUMENT_DID_CHANGE)(change_document)
    server.feature(types.TEXT_DOCUMENT_DID_SAVE)(save_document)
    server.feature(types.TEXT_DOCUMENT_DID_CLOSE)(close_document)
    server.feature(types.NOTEBOOK_DOCUMENT_DID_OPEN)(open_notebook)
    server.feature(types.NOTEBOOK_DOCUMENT_DID_CHANGE)(change_notebook)
    server.feature(types.NOTEBOOK_DOCUMENT_DID_CLOSE)(close_notebook)


def open_document(server: Server, params: types.DidOpenTextDocumentParams) -> None:
    server.open_document(params.text_document)


def change_document(server: Server, params: types.DidChangeTextDocumentParams) -> None:
    server.change_document(params.text_document, params.content_changes)


def save_document(server: Server, params: types.DidSaveTextDocumentParams) -> None:
    document = server.documents.get(params.text_document.uri)
    if document and document.composing_seconds_left():
        document.finish_composing()
        server.scheduler.schedule(document)
    server.refresh_documents()


def close_document(server: Server, params: types.DidCloseTextDocumentParams) -> None:
    server.close_document(params.text_document.uri)


def open_notebook(server: Server, params: types.DidOpenNotebookDocumentParams) -> None:
    for cell in params.cell_text_documents:
        server.open_document(cell, params.notebook_document.uri)


def change_notebook(server: Server, params: types.DidChangeNotebookDocumentParams) -> None:
    if not (cells := params.change.cells):
        return
    if cells.structure:
        for closed in cells.structure.did_close or ():
            server.close_document(closed.uri)
        for opened in cells.structure.did_open or ():
            server.open_document(opened, params.notebook_document.uri)
    for content in cells.text_content or ():
        server.change_document(content.document, content.changes)


def close_notebook(server: Server, params: types.DidCloseNotebookDocumentParams) -> None:
    for cell in params.cell_text_documents:
        server.close_document(cell.uri)
