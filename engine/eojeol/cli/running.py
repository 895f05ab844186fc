"""What every command does around its own work: streams, errors and the exit status."""

import errno
import gc
import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence

from eojeol.cli import language
from eojeol.cli.arguments import Parser
from eojeol.cli.signals import tidy_ending
from eojeol.cli.terminal import printable
from eojeol.errors import Bilingual, EojeolError, system_cause

CLEAN, FINDINGS, FAILED = 0, 1, 2
# What a shell reports of a process that SIGINT or SIGPIPE has ended.
_INTERRUPTED, _PIPE_CLOSED = 130, 141

OUT_OF_MEMORY = Bilingual("out of memory", "메모리가 부족합니다")


def run_command(
    program: str,
    summary: Bilingual,
    configure: Callable[[ArgumentParser], None],
    run: Callable[[Namespace], int],
    arguments: Sequence[str] | None,
) -> int:
    tune_process()
    prepare_streams()
    language.use("")
    try:
        parser = Parser(language.translated(summary), prog=program)
        configure(parser)
        with tidy_ending():
            status = run(parser.parse(arguments))
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return _INTERRUPTED
    except EojeolError as error:
        problem: str | Exception = error
    except MemoryError:
        problem = OUT_OF_MEMORY
    except OSError as error:
        _discard_output()
        if _is_closed_pipe(error):
            return _PIPE_CLOSED
        problem = system_cause(error).after(f"{error.filename}: " if error.filename else "")
    except Exception:
        # Left to Python, a fault would exit with 1, which means findings.
        sys.excepthook(*sys.exc_info())
        return FAILED
    finally:
        # Nor need the collector walk the caches on the way out.
        gc.freeze()
    complain(problem)
    return FAILED


def tune_process() -> None:
    # The caches are many small objects with no cycles, which the collector would walk again and again.
    gc.set_threshold(2_000_000)
    # The work is shared out among processes, and NumPy's own threads would only compete with them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def prepare_streams() -> None:
    """Output is the same bytes on every system: a patch must keep the line ends of its file."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
        if isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


def _is_closed_pipe(error: OSError) -> bool:
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    return on_windows or isinstance(error, BrokenPipeError)


def complain(message: str | Exception) -> None:
    print(f"eojeol: {printable(language.translated(message))}", file=sys.stderr)


def version() -> str:
    from importlib import metadata

    return metadata.version("eojeol")


def version_and_build() -> str:
    """What `--version` says. It is not translated, since scripts read it."""
    from eojeol import hangul

    is_compiled = hangul.__file__.endswith((".so", ".pyd"))
    return f"{version()} ({'compiled' if is_compiled else 'pure Python'})"


def _discard_output() -> None:
    """Python flushes standard output as it exits, which would fail again, and loudly."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
