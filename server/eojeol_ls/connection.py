"""The way to the editor. The server's parts talk through this, and know nothing of the server itself."""

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from eojeol_ls.protocol import StrictProtocol, tolerant_converter

_EVERY_NOTEBOOK = types.NotebookDocumentSyncOptions([types.NotebookDocumentFilterWithNotebook("*")])


class Connection(LanguageServer):
    """Sends the editor messages, and knows what it said that it can do."""

    protocol: StrictProtocol

    def __init__(self, version: str) -> None:
        super().__init__(
            "eojeol",
            version,
            notebook_document_sync=_EVERY_NOTEBOOK,
            protocol_cls=StrictProtocol,
            converter_factory=tolerant_converter,
        )

    def capability(self, path: str) -> object:
        """What the editor declared at a dotted path, such as `window.showDocument.support`, or None."""
        declared = self.protocol.declared_capabilities
        for name in path.split("."):
            declared = declared.get(name) if isinstance(declared, dict) else None
        return declared

    def supports(self, path: str) -> bool:
        return bool(self.capability(path))
