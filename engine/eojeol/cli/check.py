"""`eojeol check`: findings for files, folders or standard input."""

import os
import stat
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import chain

from eojeol.cli.examining import Examiner, Options, Outcome
from eojeol.cli.formats import FORMATS
from eojeol.cli.options import ProblemLog, add_dictionaries, add_encoding, pack_settings, read_nouns
from eojeol.cli.running import CLEAN, FAILED, FINDINGS, complain
from eojeol.cli.streams import STDIN
from eojeol.cli.tally import Tally
from eojeol.cli.terminal import Progress, paint, wants_color
from eojeol.cli.walking import Target, find_targets
from eojeol.errors import EojeolError
from eojeol.prose import SYNTAXES
from eojeol.workspace import FileError
from eojeol.workspace.textfile import write_atomically

# Below both of these, starting processes costs more than it saves.
_PARALLEL_FROM_BYTES = 100_000
_PARALLEL_FROM_FILES = 500


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="a file, a folder, or - (default: piped input, or else .)")
    add("--format", choices=FORMATS, default="text", help="how findings are printed (default: text)")
    actions = parser.add_mutually_exclusive_group()
    for action, text in (
        ("fix", "apply the fixes that are certain, and report the rest"),
        ("diff", "print what --fix would change, and change nothing"),
        ("list-unknown", "list unknown nouns by frequency, ready for addnoun"),
    ):
        actions.add_argument(f"--{action}", dest="action", action="store_const", const=action, help=text)
    add_dictionaries(parser)
    add_encoding(parser)
    add("--syntax", choices=SYNTAXES, metavar="NAME", help="read every file as one of: %(choices)s")
    add("--stdin-filename", metavar="PATH", help="treat standard input as this file")
    add("--jobs", type=_positive, metavar="N", help="the most processes to use (default: one a core)")
    add("--color", choices=("auto", "always", "never"), default="auto", help="(default: auto)")


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"{text!r} is not a whole number from 1")
    return int(text)


def run(args: Namespace) -> int:
    paths = args.paths or [STDIN if args.stdin_filename or _input_is_piped() else "."]
    examiner = Examiner(_options(args))
    action, form = examiner.options.action, examiner.format
    # With --fix, standard output is for the fixed input, so the findings make way.
    out = sys.stderr if action == "fix" and STDIN in paths else sys.stdout
    log, tally, progress = ProblemLog(), Tally(), Progress()
    errors: list[str] = []
    here = examiner.workspace_of(os.path.dirname(args.stdin_filename or ""))
    if STDIN in paths:
        log.note(here)
    targets = find_targets(paths, lambda folder: log.note(examiner.workspace_of(folder)))
    out.write(form.opening())
    separator = ""
    with closing(_outcomes(examiner, targets, args.jobs or _cores())) as outcomes, closing(progress):
        for target, outcome in outcomes:
            if outcome is None:
                continue
            outcome = _save(target, outcome)
            tally.add(outcome)
            if outcome.output:
                progress.clear()
                out.write(separator + outcome.output)
                out.flush()
                separator = form.separator
            if outcome.error:
                progress.clear()
                complain(outcome.error)
                errors.append(outcome.error)
            progress.show(tally.counts["files"], outcome.path)
            if target.path != STDIN:
                here = examiner.workspace_of(os.path.dirname(target.path))
    out.write(form.closing(errors))
    if action == "list-unknown":
        out.writelines(line + "\n" for line in tally.noun_lines())
    elif args.format == "text":
        out = sys.stderr if action == "diff" else out
        print(paint(tally.summary(here.settings.language), "bold", wants_color(args.color, out)), file=out)
    if errors or log.broken:
        return FAILED
    return FINDINGS if tally.counts["underlined"] else CLEAN


def _options(args: Namespace) -> Options:
    settings = pack_settings(args.pack)
    if args.action in ("diff", "list-unknown") and args.format != "text":
        raise EojeolError(f"--{args.action} has its own output, and cannot go with --format {args.format}")
    if args.action == "list-unknown":
        settings = settings._replace(severity=(("unknown-word", "hint"),))
    return Options(
        action=args.action or "report",
        format=args.format,
        color=wants_color(args.color, sys.stdout),
        terminal=sys.stdout.isatty(),
        encoding=args.encoding,
        syntax=args.syntax,
        stdin_name=args.stdin_filename,
        nouns=read_nouns(args.nouns, args.encoding),
        settings=settings,
    )


def _input_is_piped() -> bool:
    """A terminal and /dev/null are character devices, and neither is a document."""
    return sys.stdin is not None and not stat.S_ISCHR(os.fstat(sys.stdin.fileno()).st_mode)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _outcomes(
    examiner: Examiner, targets: Iterator[Target], jobs: int
) -> Generator[tuple[Target, Outcome | None], None, None]:
    first, size = [], 0
    for target in targets if jobs > 1 else ():
        first.append(target)
        size += target.size
        if size >= _PARALLEL_FROM_BYTES or len(first) >= _PARALLEL_FROM_FILES:
            from eojeol.cli.pool import examine_in_parallel

            yield from examine_in_parallel(examiner, chain(first, targets), jobs)
            return
    for target in chain(first, targets):
        yield target, examiner.examine(target)


def _save(target: Target, outcome: Outcome) -> Outcome:
    if not outcome.rewrite:
        return outcome
    old, new = outcome.rewrite
    if target.path == STDIN:
        sys.stdout.buffer.write(new)
        return outcome
    try:
        write_atomically(target.path, new, unless_changed_from=old)
    except FileError as error:
        return Outcome(outcome.path, str(error))
    return outcome
