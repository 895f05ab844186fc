"""The `eojeol-ls` command."""

import argparse
import gc
import os
import sys
from importlib import metadata
from typing import BinaryIO


def main() -> None:
    version = metadata.version("eojeol")
    parser = argparse.ArgumentParser(
        prog="eojeol-ls",
        description="The language server of eojeol, a Korean spelling and spacing checker. "
        "An editor starts it, and talks to it on standard input and output.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {version}")
    parser.add_argument("--stdio", action="store_true", help="accepted for editors that pass it")
    parser.add_argument("--clientProcessId", type=int, metavar="PID", help="exit when this process does")
    arguments = parser.parse_args()
    incoming, outgoing = _take_standard_streams()

    # The protocol's thousands of classes live for ever, so collecting among them only costs time.
    gc.disable()
    from eojeol_ls import methods
    from eojeol_ls.server import Server
    from eojeol_ls.stdio import serve

    server = Server(version)
    server.watch_editor(arguments.clientProcessId)
    methods.register(server)
    gc.freeze()
    gc.enable()
    serve(server, incoming, outgoing)


def _take_standard_streams() -> tuple[BinaryIO, BinaryIO]:
    """Standard input and output, in binary, for the protocol alone."""
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # On Windows a library that looks at standard input as it loads would wait for the read in progress.
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    # Whatever else is printed goes to standard error.
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return incoming, outgoing
