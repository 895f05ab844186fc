"""`eojeol check`: findings for files, folders or standard input."""

import os
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Generator, Iterator
from contextlib import closing
from io import StringIO
from typing import Any, TextIO

from eojeol.cli.check.dispatching import Examined, examine_all
from eojeol.cli.check.examining import Examiner
from eojeol.cli.check.files.walking import Target, find_targets
from eojeol.cli.check.flags import configure, options_of, paths_of
from eojeol.cli.check.outcome import Outcome
from eojeol.cli.check.progress import Progress
from eojeol.cli.check.tally import Tally
from eojeol.cli.check.unknown_nouns import NounList
from eojeol.cli.language import say, translated
from eojeol.cli.options import ProblemLog
from eojeol.cli.running import CLEAN, FAILED, FINDINGS, complain
from eojeol.cli.streams import STDIN
from eojeol.cli.terminal import paint, printable_line, wants_color
from eojeol.workspace import FileError, Workspace
from eojeol.workspace.textfile import write_atomically

__all__ = ["configure", "run"]


def run(args: Namespace) -> int:
    return _Run(args).complete()


class _Run:
    """One run. Only it prints and writes, whichever process has examined a file."""

    def __init__(self, args: Namespace) -> None:
        self._args = args
        self._paths = paths_of(args)
        self._examiner = Examiner(options_of(args, self._paths))
        self._action = self._examiner.options.action
        self._log, self._tally, self._progress = ProblemLog(), Tally(), Progress()
        self._nouns = NounList()
        self._marks: dict[str, Any] = {}
        self._unused: Counter[Any] = Counter()

    def complete(self) -> int:
        # With --fix, standard output is for the fixed input, so the findings make way.
        screen = sys.stderr if self._action == "fix" and STDIN in self._paths else sys.stdout
        if self._args.output:
            self._report(report := StringIO())
            write_atomically(self._args.output, report.getvalue().encode(errors="backslashreplace"))
        else:
            self._report(screen)
        if self._action == "write-baseline":
            self._write_baseline()
        self._summarise(screen)
        if self._tally.errors or self._log.broken:
            return FAILED
        return FINDINGS if self._tally.counts["failing"] else CLEAN

    def _report(self, out: TextIO) -> None:
        form, outputs = self._examiner.format, self._outputs(self._targets())
        with closing(outputs), closing(self._progress):
            parts = form.gathered(outputs)
            out.write(form.opening(self._tally))
            for number, output in enumerate(parts):
                self._progress.clear()
                out.write(form.separator + output if number else output)
                out.flush()
        out.write(form.closing(self._tally))
        out.writelines(line + "\n" for line in self._nouns.lines())

    def _targets(self) -> Iterator[Target]:
        args = self._args
        if STDIN in self._paths:
            self._workspace_of(os.path.dirname(args.stdin_filename or ""))
        targets = find_targets(self._paths, self._workspace_of, every_kind=bool(args.syntax))
        if args.since is None:
            return targets
        from eojeol.cli.check.files.revisions import Revision

        first = (args.stdin_filename or ".") if self._paths[0] == STDIN else self._paths[0]
        return Revision(args.since, first, args.encoding).narrow(targets, args.stdin_filename)

    def _workspace_of(self, folder: str) -> Workspace:
        workspace = self._log.note(self._examiner.workspace_of(folder))
        if self._examiner.options.uses_baseline:
            self._log.fail(workspace.baseline.problems)
        return workspace

    def _outcomes(self, targets: Iterator[Target]) -> Examined:
        if self._action == "interactive":
            from eojeol.cli.check.interactive.review import review_all

            return review_all(self._examiner, targets)
        return examine_all(self._examiner, targets, self._args.jobs or _cores())

    def _outputs(self, targets: Iterator[Target]) -> Generator[str, None, None]:
        with closing(self._outcomes(targets)) as outcomes:
            for target, examined in outcomes:
                outcome = _saved(target, self._with_its_own_entries(target, examined))
                self._note(outcome)
                if outcome.output:
                    yield outcome.output
                if self._action != "interactive" and not outcome.skipped:
                    self._progress.show(self._tally.counts["files"], outcome.path)
        # An entry that another file has borrowed is still in use.
        self._tally.counts["mended"] = (self._unused - self._examiner.taken).total()

    def _with_its_own_entries(self, target: Target, outcome: Outcome) -> Outcome:
        """Two copies of a renamed file cannot both pass on the baseline's entries for it."""
        taken = self._examiner.taken
        is_current = target.is_stream or self._action == "interactive"
        if not is_current and any(entry in taken for entry in outcome.borrowed):
            outcome = self._examiner.examine(target)
        taken.update(outcome.borrowed)
        return outcome

    def _note(self, outcome: Outcome) -> None:
        self._tally.add(outcome)
        self._unused.update(outcome.unused)
        self._nouns.add(outcome.unknown)
        if outcome.error:
            self._progress.clear()
            complain(outcome.error)
        elif self._action == "write-baseline" and not outcome.skipped:
            self._marks[outcome.path] = outcome.marks

    def _write_baseline(self) -> None:
        from eojeol.workspace.baseline_writing import write_baseline

        if self._log.broken:
            complain(
                say(
                    "the baseline is not written until the settings are mended",
                    "설정에 잘못이 있어 기준선을 기록하지 않았습니다",
                )
            )
            return
        for path, count in write_baseline(self._marks, scopes=self._paths).items():
            print(printable_line(say(f"{path}: {count:,} recorded", f"{path}: {count:,}건 기록")))

    def _summarise(self, screen: TextIO) -> None:
        """Where a program reads the output, a summary comes only to say that nothing was checked."""
        args = self._args
        is_for_a_program = not args.output and (args.format != "text" or self._action == "list-unknown")
        is_quiet = is_for_a_program and args.format != "github"  # A pipeline's log is for people too.
        if is_quiet and (self._tally.counts["files"] or self._tally.errors):
            return
        out = sys.stderr if is_for_a_program or self._action == "diff" else screen
        has_verdict = self._action not in ("list-unknown", "write-baseline")
        *notes, summary = self._tally.closing_lines(with_verdict=has_verdict)
        counts = self._tally.counts
        if self._action == "interactive" and counts["known"] and not counts["asked"]:
            notes.append(
                say(
                    "The baseline hides every finding; add --no-baseline to go through them",
                    "모든 문제가 기준선에 가려져 있습니다. 하나씩 보려면 --no-baseline을 덧붙이세요",
                )
            )
        out.writelines(note + "\n" for note in notes)
        print(paint(summary, "bold", wants_color(args.color, out)), file=out)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _saved(target: Target, outcome: Outcome) -> Outcome:
    if not outcome.rewrite:
        return outcome
    old, new = outcome.rewrite
    if target.path == STDIN:
        sys.stdout.buffer.write(new)
        return outcome
    try:
        write_atomically(target.path, new, unless_changed_from=old)
    except FileError as error:
        return Outcome(outcome.path, translated(error))
    return outcome
