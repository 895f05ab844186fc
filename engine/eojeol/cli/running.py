"""What every command does around its own work: arguments, streams, errors and the exit status."""

import gc
import io
import os
import sys
from argparse import ArgumentParser, HelpFormatter, Namespace
from collections.abc import Callable, Sequence
from functools import partial

from eojeol.cli.terminal import printable
from eojeol.errors import EojeolError

CLEAN, FINDINGS, FAILED = 0, 1, 2
# What a shell reports of a process that SIGINT or SIGPIPE has ended.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


def new_parser(program: str, summary: str) -> ArgumentParser:
    return ArgumentParser(
        prog=program,
        description=f"{summary[0].upper()}{summary[1:]}.",
        # A given width saves importing shutil, and no abbreviation can clash with a later flag.
        formatter_class=partial(HelpFormatter, width=100),
        allow_abbrev=False,
    )


def run_command(
    program: str,
    summary: str,
    configure: Callable[[ArgumentParser], None],
    run: Callable[[Namespace], int],
    arguments: Sequence[str] | None,
) -> int:
    # The caches are many small objects with no cycles, which the collector would walk again and again.
    gc.set_threshold(2_000_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        parser = new_parser(program, summary)
        configure(parser)
        status = run(_parse(parser, arguments))
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return _PIPE_CLOSED
    except EojeolError as error:
        complain(str(error))
    except OSError as error:
        complain(str(error))
        _discard_output()
    except Exception:
        # Left to Python, a fault would exit with 1, which means findings.
        sys.excepthook(*sys.exc_info())
    finally:
        # Nor need it walk them on the way out.
        gc.freeze()
    return FAILED


def _parse(parser: ArgumentParser, arguments: Sequence[str] | None) -> Namespace:
    args, left_over = parser.parse_known_args(arguments)
    if not left_over:
        return args
    # Flags may stand between files, which a parser with subcommands cannot allow.
    try:
        return parser.parse_intermixed_args(arguments)
    except TypeError:
        return parser.parse_args(arguments)


def complain(message: str) -> None:
    print(f"eojeol: {printable(message)}", file=sys.stderr)


def version() -> str:
    from importlib import metadata

    return metadata.version("eojeol")


def _discard_output() -> None:
    """Python flushes standard output as it exits, which would fail again, and loudly."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
