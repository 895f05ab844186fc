"""What LSP 3.17 and JSON-RPC ask of any server."""

import json

import pytest
from tests.server.client import CAPABILITIES, PUBLISH, Buffer, ResponseError

PARSE_ERROR, INVALID_REQUEST, METHOD_NOT_FOUND, INVALID_PARAMS = -32700, -32600, -32601, -32602
NOT_INITIALIZED = -32002
HOVER = {"textDocument": {"uri": "untitled:none"}, "position": {"line": 0, "character": 0}}


def error_code(client, method, params=None):
    with pytest.raises(ResponseError) as refusal:
        client.request(method, params)
    return refusal.value.args[0]["code"]


def hover_request(number):
    return json.dumps(
        {"jsonrpc": "2.0", "id": number, "method": "textDocument/hover", "params": HOVER}
    ).encode()


def test_each_stage_of_life_refuses_what_is_out_of_order(launch):
    client = launch()
    assert error_code(client, "textDocument/hover", HOVER) == NOT_INITIALIZED
    assert error_code(client, "shutdown") == NOT_INITIALIZED
    client.open("untitled:early", "됬다")
    assert error_code(client, "initialize", {"capabilities": 1}) == INVALID_PARAMS

    client.initialize()
    assert client.open("untitled:a", "됬다").marked() == ["됬다"]
    assert error_code(client, "initialize", {"capabilities": {}}) == INVALID_REQUEST

    assert client.request("shutdown", {}) is None
    client.open("untitled:late", "됬다")
    assert error_code(client, "textDocument/hover", HOVER) == INVALID_REQUEST
    assert error_code(client, "shutdown") == INVALID_REQUEST
    assert client.received(PUBLISH) == client.received("window/showMessage") == []
    client.notify("exit", {})
    assert client.process.wait(30) == 0


def test_it_exits_without_being_initialized(launch):
    client = launch()
    client.notify("exit")
    assert client.process.wait(30) == 1


def test_values_from_a_later_protocol_are_ignored(launch, project):
    later = {
        "completion": {"completionItemKind": {"valueSet": [1, 99]}},
        "hover": {"contentFormat": ["asciidoc", "plaintext"]},
        "publishDiagnostics": {"tagSupport": {"valueSet": [1, 7]}},
        "semanticTokens": [],
    }
    capabilities = CAPABILITIES | {
        "textDocument": CAPABILITIES["textDocument"] | later,
        "general": {"positionEncodings": ["utf-7", "utf-16"]},
    }
    client = launch()
    answer = client.request("initialize", {"capabilities": capabilities, "trace": "compact"})
    assert answer["capabilities"]["positionEncoding"] == "utf-16"
    client.notify("initialized", [])
    client.notify("$/setTrace", {"value": "compact"})
    client.notify("workspace/didChangeConfiguration", {})
    client.notify("workspace/didChangeWatchedFiles", {"changes": [{"uri": project.as_uri(), "type": 9}]})

    cell = Buffer(client, "cell:1", "됬다")
    cells = [{"kind": 3, "document": cell.uri}]
    notebook = {"uri": "untitled:a", "version": 1, "notebookType": "any", "cells": cells}
    opened = {"notebookDocument": notebook, "cellTextDocuments": [cell.item("markdown")]}
    client.notify("notebookDocument/didOpen", opened)
    assert cell.marked() == ["됬다"]
    foreign = {"range": cell.range(0, 1), "message": {"kind": "markdown"}, "severity": 9, "tags": [7]}
    assert cell.actions(triggerKind=3, diagnostics=[foreign])[0]["title"] == "고치기: 됐다"
    assert client.received("window/showMessage") == []


@pytest.mark.parametrize(
    ("body", "number", "code"),
    [
        (b"{not json", None, PARSE_ERROR),
        (b"", None, PARSE_ERROR),
        (b"[" * 100_000, None, PARSE_ERROR),
        (b"[]", None, INVALID_REQUEST),
        (b'{"jsonrpc": "2.0", "id": "a"}', "a", INVALID_REQUEST),
        (b'{"jsonrpc": "1.0", "id": "a", "method": "shutdown"}', "a", INVALID_REQUEST),
        (b'{"jsonrpc": "2.0", "id": [1], "method": "shutdown"}', None, INVALID_REQUEST),
        (b'{"jsonrpc": "2.0", "id": 0, "method": "textDocument/hover"}', 0, INVALID_PARAMS),
    ],
    ids=range(8),
)
def test_a_broken_message_gets_its_error(shared_client, body, number, code):
    shared_client.send_bytes(body)
    assert shared_client.response(number)["error"]["code"] == code


@pytest.mark.parametrize("method", ["$/anything", "textDocument/rename", "textDocument/didSave", "exit"])
def test_a_request_that_it_does_not_serve_is_not_found(shared_client, method):
    assert error_code(shared_client, method, {"type_name": "-"}) == METHOD_NOT_FOUND


def test_a_notification_that_it_does_not_serve_is_dropped(open_text, shared_client):
    for method in ("$/cancelRequest", "$/progress", "textDocument/willSave", "other/thing", "shutdown"):
        shared_client.notify(method, {"type_name": "-"})
    assert open_text("됬다").marked() == ["됬다"]
    assert shared_client.received("window/showMessage") == []


@pytest.mark.parametrize(
    "header",
    [
        b"content-length: %d",
        b"Content-Length:%d ",
        b"Content-Type: application/vscode-jsonrpc; charset=utf8\r\nContent-Length: %d",
        b'Content-Length: %d\r\nContent-Type: application/vscode-jsonrpc; charset="UTF-8"',
    ],
    ids=range(4),
)
def test_headers_are_read_as_in_http(shared_client, header):
    shared_client.send_bytes(hover_request("header"), header)
    assert shared_client.response("header") == {"jsonrpc": "2.0", "id": "header", "result": None}


def test_another_charset_is_refused(shared_client):
    header = b"Content-Length: %d\r\nContent-Type: application/vscode-jsonrpc; charset=euc-kr"
    shared_client.send_bytes(hover_request("charset"), header)
    assert "utf-8" in shared_client.response("charset")["error"]["message"]


def test_line_ends_in_a_message_pass_unchanged(shared_client):
    """A stream in text mode, as Windows has by default, would count one byte too few for each."""
    shared_client.send_bytes(hover_request("binary").replace(b", ", b",\r\n"))
    assert shared_client.response("binary")["result"] is None


def test_a_setting_that_looks_like_a_message_is_only_a_setting(launch):
    client = launch().initialize(options={"jsonrpc": "2.0", "id": 1, "method": "shutdown"})
    assert client.open("untitled:a", "됬다").marked() == ["됬다"]
    assert "jsonrpc" in client.shown()
