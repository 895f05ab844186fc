"""Where the server departs from pygls's handling of the protocol."""

from typing import Any

from cattrs import Converter
from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol

_SYNCHRONIZATION = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.NOTEBOOK_DOCUMENT_DID_OPEN,
    types.NOTEBOOK_DOCUMENT_DID_CHANGE,
    types.NOTEBOOK_DOCUMENT_DID_CLOSE,
)


class Protocol(LanguageServerProtocol):
    def __init__(self, server: LanguageServer, converter: Converter) -> None:
        super().__init__(server, converter)
        # pygls would keep a second copy of each document, and rebuild it at every keystroke.
        for method in _SYNCHRONIZATION:
            del self.fm.builtin_features[method]

    def structure_message(self, data: dict[str, Any]) -> Any:
        # The json module calls this for every object in a message, a user's settings among them.
        if data.get("jsonrpc") != self.VERSION:
            return data
        try:
            return super().structure_message(data)
        except JsonRpcException:
            error = JsonRpcInvalidParams(f"malformed {data.get('method', 'response')}")
            if "id" in data and "method" in data:
                # pygls would leave the editor waiting for an answer.
                self._send_response(data["id"], error=error.to_response_error())
            raise error from None
