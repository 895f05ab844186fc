"""Runs the server on standard input and output, for as long as its editor lives."""

import asyncio
import contextlib
import logging
import os
from typing import BinaryIO, NoReturn

from pygls.io_ import StdoutWriter

from eojeol_ls.framing import read_frame
from eojeol_ls.processes import is_alive
from eojeol_ls.server import Server

_WATCH_SECONDS = 1


def serve(server: Server, incoming: BinaryIO, outgoing: BinaryIO) -> NoReturn:
    # pygls warns of each cancellation that comes too late, and editors file standard error as errors.
    logging.getLogger("pygls").setLevel(logging.ERROR)
    server.protocol.set_writer(StdoutWriter(outgoing))
    with contextlib.suppress(SystemExit, KeyboardInterrupt, BrokenPipeError):
        asyncio.new_event_loop().run_until_complete(_run(server, incoming))
    # An ordinary exit would wait for the threads that are reading input and checking.
    os._exit(server.exit_status)


async def _run(server: Server, incoming: BinaryIO) -> None:
    tasks = asyncio.create_task(_listen(server, incoming)), asyncio.create_task(_watch(server))
    await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)


async def _listen(server: Server, incoming: BinaryIO) -> None:
    loop = asyncio.get_running_loop()
    while frame := await loop.run_in_executor(None, read_frame, incoming):
        server.protocol.receive(frame)


async def _watch(server: Server) -> None:
    """Looks at the noun files and settings, which not every editor watches. Ends when the editor has."""
    while server.editor_process is None or is_alive(server.editor_process):
        try:
            server.refresh_documents()
        except Exception:
            logging.exception("The nouns and settings could not be read again")
        await asyncio.sleep(_WATCH_SECONDS)
