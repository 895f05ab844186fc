"""`eojeol`: picks a command and runs it."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module

from eojeol.cli.running import new_parser, run_command

COMMANDS = {
    "check": ("check", "check the spelling and spacing of files, folders or standard input"),
    "analyze": ("analyze", "split each eojeol into its morphemes"),
    "generate": ("generate", "make the surface forms of an analysis"),
    "convert": ("convert", "convert text by a pack"),
    "pipe": ("pipe", "speak the ispell -a protocol"),
    "dict": ("dict_command", "build, list and export packs"),
}


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    # Editors that drive ispell take one executable, and pass it ispell's own flags.
    if arguments[:1] in (["-a"], ["-v"], ["-vv"], ["-l"]):
        arguments.insert(0, "pipe")
    if not arguments or arguments[0] not in COMMANDS:
        return _no_command(arguments)
    name, summary = COMMANDS[arguments[0]]
    command = partial(import_module, f"eojeol.cli.{name}")
    # The import happens inside run_command, where Ctrl-C is quiet.
    return run_command(
        f"eojeol {arguments[0]}",
        summary,
        lambda parser: command().configure(parser),
        lambda args: command().run(args),
        arguments[1:],
    )


def _no_command(arguments: list[str]) -> int:
    from eojeol.cli.running import version

    parser = new_parser("eojeol", "check Korean spelling and spacing, offline")
    parser.add_argument("--version", action="version", version=f"eojeol {version()}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for command, (_, summary) in COMMANDS.items():
        commands.add_parser(command, help=summary)
    parser.parse_args(arguments)
    parser.print_help(sys.stderr)
    return 2
