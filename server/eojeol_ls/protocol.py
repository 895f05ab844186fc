"""Keeps to JSON-RPC and to LSP 3.17 where pygls does not.

Every request gets an answer, with the error code that the specification gives for its case. Nothing is
refused for a part that the server does not read, or for a value that a later version may have added.
"""

import json
from enum import Enum
from typing import Any, TypeVar

from cattrs import Converter
from lsprotocol import types
from pygls import exceptions
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol, default_converter

from eojeol_ls.framing import Frame

_Type = TypeVar("_Type")
_SYNCHRONIZATION = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.NOTEBOOK_DOCUMENT_DID_OPEN,
    types.NOTEBOOK_DOCUMENT_DID_CHANGE,
    types.NOTEBOOK_DOCUMENT_DID_CLOSE,
)
_UNREAD_PARAMS: dict[str, object] = {
    types.INITIALIZED: {},
    types.SHUTDOWN: None,
    types.EXIT: None,
    types.WORKSPACE_DID_CHANGE_WATCHED_FILES: {"changes": []},
}
"""What stands in for parameters that say nothing to this server. Editors write them in many ways."""
_OPEN_ENUMERATIONS = (types.CodeActionTriggerKind, types.NotebookCellKind, types.TraceValue)
"""All that are in the parts of messages that the server reads."""


def tolerant_converter() -> Converter:
    """Leaves a value that its enumeration lacks as it came."""

    def member_or_value(value: object, enumeration: type[Enum]) -> object:
        return next((member for member in enumeration if member.value == value), value)

    converter: Converter = default_converter()  # type: ignore[no-untyped-call]
    for enumeration in _OPEN_ENUMERATIONS:
        converter.register_structure_hook(enumeration, member_or_value)
    return converter


class StrictProtocol(LanguageServerProtocol):
    """Decides which messages are in order, refuses the others, and hands the rest to pygls."""

    def __init__(self, server: LanguageServer, converter: Converter) -> None:
        super().__init__(server, converter)
        self.declared_capabilities: object = None
        """The editor's capabilities, as plain JSON."""
        # pygls would keep a second copy of each document, and rebuild it at every keystroke.
        for method in _SYNCHRONIZATION:
            del self.fm.builtin_features[method]

    def receive(self, frame: Frame) -> None:
        try:
            message = json.loads(frame.text)
        except (ValueError, RecursionError) as error:
            self._refuse(None, exceptions.JsonRpcParseError(f"not JSON: {error}"))
            return
        if not isinstance(message, dict):
            self._refuse(None, exceptions.JsonRpcInvalidRequest("a message must be one JSON object"))
        elif "method" not in message and ("result" in message or "error" in message):
            self._receive_response(message)
        else:
            self._receive_call(message, frame)

    def notify_with_json(self, method: str, params: dict[str, object]) -> None:
        self._send_data({"jsonrpc": self.VERSION, "method": method, "params": params})

    def typed(self, value: object, kind: type[_Type]) -> _Type:
        """Plain JSON as one of lsprotocol's classes."""
        return self._converter.structure(value, kind)

    def _receive_call(self, message: dict[str, Any], frame: Frame) -> None:
        number = message.get("id") if type(message.get("id")) in (int, str) else None
        if not _is_a_call(message) or ("id" in message and number is None):
            self._refuse(number, exceptions.JsonRpcInvalidRequest("not a request of JSON-RPC 2.0"))
        elif not frame.is_utf8:
            self._refuse(number, exceptions.JsonRpcInvalidRequest("the only charset is utf-8"))
        elif objection := self._objection(message["method"], is_request=number is not None):
            if number is not None:
                self._refuse(number, objection)
        else:
            self._dispatch(message, number)

    def _objection(self, method: str, *, is_request: bool) -> JsonRpcException | None:
        """Why a method cannot be called now."""
        if method == types.EXIT and not is_request:
            return None
        if self._shutdown:
            return exceptions.JsonRpcInvalidRequest("the server has been shut down")
        if hasattr(self, "server_capabilities"):
            if method == types.INITIALIZE:
                return exceptions.JsonRpcInvalidRequest("the server has already been initialized")
        elif method != types.INITIALIZE:
            return exceptions.JsonRpcServerNotInitialized("the server has not been initialized")
        known = method in self.fm.features or method in self.fm.builtin_features
        if (known or method == types.CANCEL_REQUEST) and is_request == bool(self.get_result_type(method)):
            return None
        return exceptions.JsonRpcMethodNotFound.of(method)  # type: ignore[no-any-return]

    def _dispatch(self, message: dict[str, Any], number: int | str | None) -> None:
        method = message["method"]
        try:
            message["params"] = self._what_is_read(method, message.get("params"))
            call: Any = self._converter.structure(message, types.METHOD_TO_TYPES[method][0])
        except Exception:
            error = exceptions.JsonRpcInvalidParams(f"malformed {method}")
            if number is not None:
                self._refuse(number, error)
            elif not method.startswith("$/"):
                self._server.report_server_error(error, exceptions.FeatureNotificationError)
        else:
            self.handle_message(call)

    def _what_is_read(self, method: str, params: Any) -> object:
        if method == types.INITIALIZE:
            self.declared_capabilities = params["capabilities"]
            return params | {"capabilities": _read_by_pygls(self.declared_capabilities)}
        if method == types.TEXT_DOCUMENT_CODE_ACTION:
            # The diagnostics may be other servers'.
            return params | {"context": (params.get("context") or {}) | {"diagnostics": []}}
        if method == types.WORKSPACE_DID_CHANGE_CONFIGURATION:
            return {"settings": None} | (params or {})
        return _UNREAD_PARAMS.get(method, params)

    def _receive_response(self, message: dict[str, Any]) -> None:
        """The result stays plain JSON, so that one of the wrong shape leaves nothing waiting for ever."""
        if type(number := message.get("id")) is str:
            failure = message.get("error")
            error = types.ResponseError(JsonRpcException.CODE, str(failure)) if failure else None
            self._handle_response(number, message.get("result"), error)

    def _refuse(self, number: int | str | None, error: JsonRpcException) -> None:
        # Written by hand, because pygls leaves out an id that is null.
        self._send_data({"jsonrpc": self.VERSION, "id": number, "error": error.to_response_error()})


def _is_a_call(message: dict[str, Any]) -> bool:
    return message.get("jsonrpc") == StrictProtocol.VERSION and isinstance(message.get("method"), str)


def _read_by_pygls(capabilities: Any) -> dict[str, object]:
    """pygls would refuse all of them for one odd value, and takes long to build their many classes."""
    capabilities = capabilities or {}
    encodings = (capabilities.get("general") or {}).get("positionEncodings")
    read: dict[str, object] = {"general": {"positionEncodings": encodings or None}}
    if capabilities.get("notebookDocument") is not None:
        read["notebookDocument"] = {"synchronization": {}}
    return read
