"""`eojeol revise`: a corrected copy of an office document. The original is never changed."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from eojeol import office
from eojeol.cli import language
from eojeol.cli.check.documents import InputFile, office_document, read_document
from eojeol.cli.check.examining import Examiner
from eojeol.cli.check.files.walking import Target
from eojeol.cli.check.options import Options
from eojeol.cli.commands.revise.destinations import Destinations
from eojeol.cli.commands.revise.report import page_of, tally_of
from eojeol.cli.language import say, translated
from eojeol.cli.options import ProblemLog, add_dictionaries, add_preset, pack_settings, read_nouns
from eojeol.cli.running import CLEAN, FINDINGS
from eojeol.cli.terminal import printable_line, wants_color
from eojeol.errors import FileError
from eojeol.finding import Finding
from eojeol.fixing import applicable
from eojeol.workspace import language_for


def configure(parser: ArgumentParser) -> None:
    kinds = ", ".join(office.EXTENSIONS)
    parser.add_argument("file", metavar="FILE", help=say(f"one of {kinds}", f"교정할 문서: {kinds}"))
    parser.add_argument(
        "--output",
        metavar="COPY",
        help=say(
            "the name of the copy (default: one beside FILE)", "교정본의 이름 (기본값: 이름.교정.확장자)"
        ),
    )
    parser.add_argument(
        "--interactive",
        action="store_true",
        help=say("choose each fix at a prompt", "문제를 하나씩 보면서 고칠 것을 고릅니다"),
    )
    parser.add_argument(
        "--no-baseline",
        action="store_true",
        help=say("also correct what the baseline holds", "기준선에 기록된 문제도 교정합니다"),
    )
    add_preset(parser)
    add_dictionaries(parser)


def run(args: Namespace) -> int:
    language.use(language_for(Path(os.path.dirname(args.file))))
    if office.extension_of(args.file) not in (*office.EXTENSIONS, *office.UNREADABLE):
        cause = say(
            "not an office document; `eojeol check --fix` corrects a text file",
            "오피스 문서가 아닙니다. 텍스트 파일은 `eojeol check --fix`로 고치세요",
        )
        raise FileError(args.file, cause)
    revision = _Revision(Examiner(_options_of(args)), args.file, args.output)
    return revision.by_asking() if args.interactive else revision.unasked()


def _options_of(args: Namespace) -> Options:
    return Options(
        action="interactive" if args.interactive else "report",
        language=language.current(),
        color=wants_color("auto", sys.stdout),
        nouns=read_nouns(args.nouns),
        settings=pack_settings(args.pack)._replace(preset=args.preset),
        uses_baseline=not args.no_baseline,
    )


class _Revision:
    """One document on its way to a copy. All that could stop it is found before any checking."""

    def __init__(self, examiner: Examiner, path: str, output: str | None) -> None:
        self._examiner, self._target = examiner, Target(path)
        self._document = read_document(path, path, syntax=None, encoding=None)
        self._destinations = Destinations.of(self._document, output)
        self._is_tracked = office.extension_of(path) in office.TRACKED
        log, workspace = ProblemLog(), examiner.workspace_for(path)
        log.note(workspace)
        log.fail(workspace.baseline.problems if examiner.options.uses_baseline else ())
        if not examiner.may_write(self._document):
            cause = say("not revised until the settings are mended", "설정에 잘못이 있어 교정하지 않았습니다")
            raise FileError(path, cause)

    def unasked(self) -> int:
        """The writer rules on every tracked change, so those need not be certain."""
        findings = self._findings(self._document)
        if self._is_tracked:
            return self._finish([finding for finding in findings if finding.underlined])
        text = self._document.text
        certain = applicable(text, findings, syntax=self._document.syntax)
        # A tab may part two columns.
        return self._finish([finding for finding in certain if "\t" not in text[finding.start : finding.end]])

    def by_asking(self) -> int:
        from eojeol.cli.commands.revise.choosing import choose

        if not self._destinations.copy:
            raise FileError(self._document.name, office.NO_COPY)
        chosen: list[Finding] = []
        try:
            choose(self._examiner, self._target, self._document, chosen)
        except BaseException:
            if chosen:
                self._finish(chosen)  # Ctrl-C loses nothing that was accepted.
            raise
        return self._finish(chosen)

    def _findings(self, document: InputFile) -> Sequence[Finding]:
        return self._examiner.select(self._target, document).findings

    def _finish(self, chosen: Sequence[Finding]) -> int:
        """Writes the copy and the report, and says what is in them."""
        original, destinations = self._document, self._destinations
        revised, fixed = self._write_copy(chosen) if destinations.copy else (original, [])
        if self._is_tracked:
            starts = {finding.start for finding in fixed}
            left: Sequence[Finding] = [f for f in self._findings(original) if f.start not in starts]
            lines = [self._on_tracked_changes(len(fixed), len(chosen) - len(fixed))]
        else:
            left = self._findings(revised)
            tally = tally_of(original.name, fixed, left)
            advice = [] if destinations.copy else [translated(office.NO_COPY)]
            tally.errors += advice
            destinations.write_report(page_of(tally, (original, fixed), (revised, left)))
            lines = [*tally.closing_lines(), *advice]
        for line in (*lines, *destinations.lines()):
            print(printable_line(line))
        return FINDINGS if any(finding.underlined for finding in left) else CLEAN

    def _write_copy(self, chosen: Sequence[Finding]) -> tuple[InputFile, list[Finding]]:
        """The copy as it now reads, and the findings that are fixed in it."""
        original = self._document
        edits = {_edit_of(finding): finding for finding in chosen}
        data, refused = office.revise(original.packed, original.name, list(edits), language.current())
        revised = office_document(original.name, data)
        self._destinations.write_copy(data)
        unmade = set(refused)
        return revised, [
            found for edit, found in edits.items() if edit.fix is not None and edit not in unmade
        ]

    @staticmethod
    def _on_tracked_changes(changes: int, comments: int) -> str:
        if not changes + comments:
            return say("Nothing was changed.", "고친 곳이 없습니다.")
        return say(
            f"Tracked changes: {changes:,}; comments alone: {comments:,}. Accept or reject them in Word.",
            f"변경 내용 {changes:,}건, 메모만 단 곳 {comments:,}건. Word에서 적용하거나 취소하세요.",
        )


def _edit_of(finding: Finding) -> office.Edit:
    return office.Edit(finding.start, finding.end, next(iter(finding.suggestions), None), finding.message)
