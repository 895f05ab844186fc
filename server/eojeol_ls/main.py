"""The `eojeol-ls` command."""

import argparse
import gc
import os
import sys
from importlib import metadata


def main() -> None:
    version = metadata.version("eojeol")
    parser = argparse.ArgumentParser(
        prog="eojeol-ls",
        description="The language server of eojeol, a Korean spelling and spacing checker. "
        "An editor starts it, and talks to it on standard input and output.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {version}")
    parser.add_argument("--stdio", action="store_true", help="accepted for editors that pass it")
    parser.add_argument("--clientProcessId", help=argparse.SUPPRESS)
    parser.parse_args()

    # Only the protocol may reach the editor: whatever else is printed goes to standard error.
    output = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())

    # The protocol's thousands of classes live for ever, so collecting among them only costs time.
    gc.disable()
    from eojeol_ls import methods
    from eojeol_ls.server import Server
    from eojeol_ls.stdio import serve

    server = Server(version)
    methods.register(server)
    gc.freeze()
    gc.enable()
    serve(server, output)
