"""The `eojeol-ls` command."""

import gc
import os
import sys
from typing import BinaryIO

from eojeol.cli.arguments import Parser
from eojeol.cli.language import say
from eojeol.cli.running import prepare_streams, version, version_and_build


def main() -> None:
    prepare_streams()
    arguments = _parser().parse(None)
    incoming, outgoing = _take_standard_streams()

    # The protocol's thousands of classes live for ever, so collecting among them only costs time.
    gc.disable()
    from eojeol_ls import methods
    from eojeol_ls.server import Server
    from eojeol_ls.stdio import serve

    server = Server(version())
    server.watch_editor(arguments.clientProcessId)
    methods.register(server)
    gc.freeze()
    gc.enable()
    serve(server, incoming, outgoing)


def _parser() -> Parser:
    summary = say(
        "the language server of eojeol, a Korean spelling and spacing checker. "
        "An editor starts it, and talks to it on standard input and output",
        "한국어 맞춤법 검사기 eojeol의 언어 서버입니다. 편집기가 실행해서 표준 입출력으로 통신합니다",
    )
    parser = Parser(summary, prog="eojeol-ls")
    add = parser.add_argument
    add(
        "--version",
        action="version",
        version=f"%(prog)s {version_and_build()}",
        help=say("show the version", "버전을 보여 줍니다"),
    )
    add(
        "--stdio",
        action="store_true",
        help=say(
            "accepted for editors that pass it", "이 옵션을 넘기는 편집기를 위한 것으로, 효과는 없습니다"
        ),
    )
    add(
        "--clientProcessId",
        type=int,
        metavar="PID",
        help=say("exit when this process does", "이 프로세스가 끝나면 함께 끝납니다"),
    )
    return parser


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
