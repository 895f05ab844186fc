"""A small editor for tests and benchmarks. It speaks raw JSON to a real server process.

It counts lines and columns on its own, the slow and obvious way, so that it can judge the server's.
"""

import json
import os
import queue
import re
import shutil
import subprocess
import sys
import sysconfig
import threading
import time
from itertools import count
from pathlib import Path
from urllib.parse import unquote

SCRIPTS = Path(sysconfig.get_path("scripts"))
TIMEOUT = 120
# An embedded Python has the packages, but not their commands.
SERVER = (
    [script] if (script := shutil.which("eojeol-ls", path=SCRIPTS)) else [sys.executable, "-m", "eojeol_ls"]
)
COMMAND = [sys.executable, "-c", "from eojeol.cli.main import main; main()"]
ERROR, WARNING, INFO, HINT = 1, 2, 3, 4
LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}, "isPreferredSupport": True}
FEW_CAPABILITIES = {"textDocument": {"codeAction": LITERALS}}
CAPABILITIES = {
    "workspace": {"configuration": True, "applyEdit": True, "workspaceEdit": {"documentChanges": True}},
    "textDocument": {"codeAction": LITERALS, "publishDiagnostics": {"codeDescriptionSupport": True}},
    "window": {"workDoneProgress": True, "showDocument": {"support": True}},
    "notebookDocument": {"synchronization": {}},
}
PUBLISH, PREVIEW = "textDocument/publishDiagnostics", "preview"
IMPATIENT = {"debounceMs": 0, "composeMs": 0}


class ResponseError(Exception):
    pass


class Client:
    def __init__(self, command=(*SERVER, "--stdio"), env=None):
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=env)
        self.encoding = "utf-16"
        self.settings = {}
        """The answers to workspace/configuration, by scope URI."""
        self.unread = []
        """What the server has sent and nothing has waited for, in order."""
        self._incoming = queue.SimpleQueue()
        self._running = {}
        self._ids = count(1)
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self._reader.join()
        self.process.__exit__(None, None, None)

    def initialize(self, *folders, options=IMPATIENT, encoding="utf-16", capabilities=CAPABILITIES, **params):
        self.encoding = encoding
        defaults = {
            "processId": os.getpid(),
            "capabilities": {**capabilities, "general": {"positionEncodings": [encoding]}},
            "initializationOptions": options,
            "workspaceFolders": [folder_item(folder) for folder in folders],
        }
        self.capabilities = self.request("initialize", defaults | params)["capabilities"]
        self.notify("initialized", {})
        return self

    def open(self, where, text, language="markdown"):
        buffer = Buffer(self, where if isinstance(where, str) else where.as_uri(), text)
        self.notify("textDocument/didOpen", {"textDocument": buffer.item(language)})
        return buffer

    def notify(self, method, params=None):
        self._send({"method": method, "params": params})

    def request(self, method, params=None):
        number = next(self._ids)
        self._send({"id": number, "method": method, "params": params})
        response = self.response(number)
        if "error" in response:
            raise ResponseError(response["error"])
        return response.get("result")

    def response(self, number):
        return self._take(lambda message: "method" not in message and message["id"] == number)

    def execute(self, command, *arguments):
        return self.request("workspace/executeCommand", {"command": command, "arguments": arguments})

    def wait_for(self, method, condition=lambda params: True):
        return self._take(lambda each: each.get("method") == method and condition(each["params"]))["params"]

    def received(self, method):
        return [message["params"] for message in self.unread if message.get("method") == method]

    def shown(self):
        return self.wait_for("window/showMessage")["message"]

    def send_bytes(self, body, header=b"Content-Length: %d"):
        self.process.stdin.write(header % len(body) + b"\r\n\r\n" + body)
        self.process.stdin.flush()

    def _send(self, message):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def _take(self, is_wanted):
        for index, message in enumerate(self.unread):
            if is_wanted(message):
                return self.unread.pop(index)
        deadline = time.monotonic() + TIMEOUT
        while True:
            try:
                message = self._incoming.get(timeout=max(deadline - time.monotonic(), 0))
            except queue.Empty:
                raise TimeoutError(f"the server sent only {str(self.unread)[-2000:]}") from None
            if isinstance(message, bytes):
                raise EOFError(f"the server ended, or wrote something that is no header: {message!r}")
            if "method" in message and "id" in message:
                self._answer(message)
            self._tell_previews_apart(message)
            if is_wanted(message):
                return message
            self.unread.append(message)

    def _tell_previews_apart(self, message):
        """Diagnostics for a document whose progress bar is running go by the method name PREVIEW."""
        method, params = message.get("method"), message.get("params")
        if method == "$/progress":
            self._running[params["token"]] = params["value"].get("message")
        elif (
            method == PUBLISH
            and "version" in params
            and unquote(params["uri"].rpartition("/")[2]) in self._running.values()
        ):
            message["method"] = PREVIEW

    def _answer(self, request):
        results = {"window/showDocument": {"success": True}, "workspace/applyEdit": {"applied": True}}
        result = results.get(request["method"])
        if request["method"] == "workspace/configuration":
            result = [self.settings.get(item.get("scopeUri")) for item in request["params"]["items"]]
        self._send({"id": request["id"], "result": result})

    def _read(self):
        output = self.process.stdout
        while (header := output.readline()).startswith(b"Content-Length: "):
            while output.readline().strip():
                pass
            self._incoming.put(json.loads(output.read(int(header.split()[1])) or "{}"))
        self._incoming.put(header)


class Buffer:
    def __init__(self, client, uri, text):
        self.client, self.uri, self.text, self.version = client, uri, text, 1

    def item(self, language):
        return {"uri": self.uri, "languageId": language, "version": self.version, "text": self.text}

    def position(self, offset):
        lines = re.split("\r\n|\r|\n", self.text[:offset])
        return {"line": len(lines) - 1, "character": self._width(lines[-1])}

    def range(self, start, end):
        return {"start": self.position(start), "end": self.position(end)}

    def span(self, range_):
        starts = [0, *(line_end.end() for line_end in re.finditer("\r\n|\r|\n", self.text))]
        offsets = []
        for position in (range_["start"], range_["end"]):
            offset, units = starts[position["line"]], position["character"]
            while units > 0:
                units -= self._width(self.text[offset])
                offset += 1
            assert units == 0, f"{position} lies inside a character"
            offsets.append(offset)
        return tuple(offsets)

    def text_at(self, range_):
        return self.text[slice(*self.span(range_))]

    def replace(self, start, end, text):
        change = {"range": self.range(start, end), "text": text}
        self.text = self.text[:start] + text + self.text[end:]
        self.send(change)

    def append(self, text):
        self.replace(len(self.text), len(self.text), text)

    def send(self, *changes):
        self.version += 1
        identifier = {"uri": self.uri, "version": self.version}
        self.client.notify("textDocument/didChange", {"textDocument": identifier, "contentChanges": changes})

    def close(self):
        self.client.notify("textDocument/didClose", {"textDocument": {"uri": self.uri}})
        return self.client.wait_for(
            PUBLISH,
            lambda params: params["uri"] == self.uri and "version" not in params,
        )["diagnostics"]

    def diagnostics(self):
        """The next that are published for the present version, previews aside."""
        return self.client.wait_for(
            PUBLISH,
            lambda params: (params["uri"], params.get("version")) == (self.uri, self.version),
        )["diagnostics"]

    def marked(self):
        return [self.text_at(diagnostic["range"]) for diagnostic in self.diagnostics()]

    def actions(self, selected="", **context):
        start = self.text.index(selected)
        params = {
            "range": self.range(start, start + len(selected)),
            "context": {"diagnostics": [], **context},
        }
        return self.client.request("textDocument/codeAction", {"textDocument": {"uri": self.uri}, **params})

    def checked(self):
        """Waits for the check, as only a request to fix all does. Others may be answered before its end."""
        self.actions(only=["source.fixAll"])
        return self

    def action(self, selected, title):
        self.checked()
        return next(action for action in self.actions(selected) if title in action["title"])

    def apply(self, action):
        if command := action.get("command"):
            command = action if isinstance(command, str) else command
            self.client.execute(command["command"], *command["arguments"])
            while self.client.received("workspace/applyEdit"):
                self.apply(self.client.wait_for("workspace/applyEdit"))
            return
        (change,) = action["edit"]["documentChanges"]
        assert change["textDocument"] == {"uri": self.uri, "version": self.version}
        changes = [{"range": edit["range"], "text": edit["newText"]} for edit in reversed(change["edits"])]
        for each in changes:
            start, end = self.span(each["range"])
            self.text = self.text[:start] + each["text"] + self.text[end:]
        self.send(*changes)

    def hover(self, word):
        params = {"textDocument": {"uri": self.uri}, "position": self.position(self.text.index(word))}
        return self.client.request("textDocument/hover", params)

    def _width(self, text):
        unit = int(self.client.encoding[4:]) // 8
        return len(text.encode(self.client.encoding + "-le" * (unit > 1), "surrogatepass")) // unit


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode())


def folder_item(folder):
    return {"uri": folder.as_uri(), "name": folder.name}
