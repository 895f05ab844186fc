"""Debian's Chromium, and a host for the static site. Both stay on loopback."""

import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import sync_playwright

_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@contextmanager
def chromium(profile):
    """With a profile on disk, as a writer has: a private window keeps its caches in memory."""
    program = shutil.which("chromium")
    assert program, "This needs Chromium on PATH: Debian's package is chromium."
    with sync_playwright() as playwright:
        context = playwright.chromium.launch_persistent_context(
            profile,
            executable_path=program,
            args=_FLAGS,
            viewport={"width": 1280, "height": 800},
            permissions=["clipboard-read", "clipboard-write"],
        )
        yield context
        context.close()


class StaticHost:
    """Serves a folder below its parent, as GitHub Pages serves a project, and compresses nothing."""

    def __init__(self, folder):
        self.bytes_sent = 0
        host = self

        class Handler(SimpleHTTPRequestHandler):
            def send_header(self, name, value):
                host.bytes_sent += int(value) if name == "Content-Length" else 0
                super().send_header(name, value)

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder.parent))
        self.url = f"http://127.0.0.1:{self._server.server_port}/{folder.name}/"
        threading.Thread(target=self._server.serve_forever, daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()

    def stop(self):
        self._server.shutdown()
        self._server.server_close()
