"""Runs the server on standard input and output, for as long as its editor lives."""

import asyncio
import contextlib
import logging
import os
import sys
import threading
from typing import BinaryIO, NoReturn

from pygls.io_ import StdinAsyncReader, StdoutWriter, run_async

from eojeol_ls.processes import is_alive
from eojeol_ls.server import Server

_WATCH_SECONDS = 1


class _Reader(StdinAsyncReader):
    async def readexactly(self, n: int) -> bytes:
        # Neovim sends a buffer's invalid bytes as they are. A "?" for each keeps the columns right.
        return (await super().readexactly(n)).decode("utf-8", "surrogateescape").encode("utf-8", "replace")


def serve(server: Server, output: BinaryIO) -> NoReturn:
    # pygls warns of each cancellation that comes too late, and editors file standard error as errors.
    logging.getLogger("pygls").setLevel(logging.ERROR)
    server.protocol.set_writer(StdoutWriter(output))
    with contextlib.suppress(SystemExit, KeyboardInterrupt, BrokenPipeError):
        asyncio.new_event_loop().run_until_complete(_run(server))
    # An ordinary exit would wait for the threads that are reading input and checking.
    os._exit(server.exit_status)


async def _run(server: Server) -> None:
    reader = _Reader(sys.stdin.buffer)
    reading = run_async(threading.Event(), reader, server.protocol, error_handler=server.report_server_error)
    tasks = asyncio.create_task(reading), asyncio.create_task(_watch(server))
    await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)


async def _watch(server: Server) -> None:
    """Looks at the noun files and settings, which not every editor watches. Ends when the editor has."""
    while server.editor_process is None or is_alive(server.editor_process):
        try:
            server.refresh_documents()
        except Exception:
            logging.exception("The nouns and settings could not be read again")
        await asyncio.sleep(_WATCH_SECONDS)
