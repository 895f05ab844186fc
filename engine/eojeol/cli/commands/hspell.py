"""`hspell`: the checker of Kang et al. (1989), which prints each eojeol that shortest match rejects."""

import os
import re
import sys
from argparse import ArgumentParser, Namespace
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from functools import lru_cache
from pathlib import Path

from eojeol.checker import Checker
from eojeol.cli.language import say
from eojeol.cli.options import ProblemLog, add_encoding, read_nouns
from eojeol.cli.running import CLEAN, FAILED, FINDINGS, complain, run_command
from eojeol.cli.streams import STDIN, read_input
from eojeol.cli.terminal import defused, printable
from eojeol.cli.wildcards import as_a_shell_would
from eojeol.errors import Bilingual
from eojeol.finding import SPACING_CODES
from eojeol.hangul import compose, is_well_formed
from eojeol.prose import OPAQUE, Passage, passages, syntax_for
from eojeol.prose.lines import locate, starts_of_lines
from eojeol.workspace import FileError, Resolver

_EOJEOL = re.compile(r"\S+")


def main() -> int:
    summary = Bilingual(
        "find Hangul spelling and word-spacing errors", "한글의 철자와 띄어쓰기 오류를 찾습니다"
    )
    return run_command("hspell", summary, configure, run, None)


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "-l",
        dest="numbered",
        action="store_true",
        help=say("print each eojeol with its line number", "어절 앞에 줄 번호를 붙입니다"),
    )
    add(
        "-c",
        dest="correct",
        action="store_true",
        help=say("add a line ==> for each spacing correction", "띄어쓰기를 고친 결과를 ==> 줄로 덧붙입니다"),
    )
    add(
        "-w",
        dest="well_formed",
        action="store_true",
        help=say("check only that the Hangul is well formed", "한글 음절이 온전한지만 검사합니다"),
    )
    add(
        "-u",
        dest="nouns",
        metavar="user-dict",
        action="append",
        default=[],
        help=say("one more noun file", "함께 쓸 명사 파일"),
    )
    add_encoding(parser)
    add("files", nargs="*", help=say("(default: standard input)", "(기본값: 표준 입력)"))


def run(args: Namespace) -> int:
    resolver, log = Resolver(read_nouns(args.nouns, args.encoding), args.encoding), ProblemLog()
    status, paths = CLEAN, as_a_shell_would(args.files) or [STDIN]
    for path in paths:
        try:
            source = read_input(path, args.encoding).text
        except FileError as error:
            complain(error)
            status = FAILED
            continue
        workspace = resolver.resolve(Path(os.path.dirname(path))).for_file(path)
        checker = None if args.well_formed else log.note(workspace).checker
        syntax = workspace.settings.syntax or syntax_for(path) or "text"
        name = f"{path}:" if len(paths) > 1 else ""
        starts = starts_of_lines(source) if args.numbered else []
        for offset, text in _report(source, syntax, checker, args.correct):
            number = f"{name}{locate(starts, offset)[0]}: " if args.numbered and offset is not None else ""
            sys.stdout.write(defused(printable(number + text)) + "\n")
            status = max(status, FINDINGS)
    return FAILED if log.broken else status


def _report(
    source: str, syntax: str, checker: Checker | None, correct: bool
) -> Iterator[tuple[int | None, str]]:
    """Each rejected eojeol with its offset, and each correction with none."""
    accepts = lru_cache(maxsize=100_000)(checker.accepts) if checker else is_well_formed
    for passage in passages(source, "roff" if syntax == "text" else syntax):
        if checker and correct:
            yield from _with_corrections(source, passage, checker, accepts)
        elif not all(map(accepts, passage.text.split())):
            for eojeol in _EOJEOL.finditer(passage.text):
                if not accepts(eojeol[0]):
                    yield _shown(source, passage, eojeol)


def _with_corrections(
    source: str, passage: Passage, checker: Checker, accepts: Callable[[str], bool]
) -> Iterator[tuple[int | None, str]]:
    eojeols = list(_EOJEOL.finditer(passage.text))
    wrong = {number for number, eojeol in enumerate(eojeols) if not accepts(eojeol[0])}
    corrections: dict[int, list[str]] = {}
    for finding in checker.check_passage(passage, source):
        if finding.code in SPACING_CODES and finding.suggestions:
            first = bisect_right(eojeols, finding.start, key=lambda eojeol: passage.ends[eojeol.end() - 1])
            end = bisect_left(eojeols, finding.end, key=lambda eojeol: passage.starts[eojeol.start()])
            # Some spacing errors show only in context: each of their eojeols passes the gate.
            if wrong.isdisjoint(range(first, end)):
                wrong.update(range(first, end))
            corrections.setdefault(end - 1, []).append(" ".join(compose(finding.suggestions[0]).split()))
    for number, eojeol in enumerate(eojeols):
        if number in wrong:
            yield _shown(source, passage, eojeol)
        for correction in corrections.get(number, ()):
            yield None, f"==> {correction}"


def _shown(source: str, passage: Passage, eojeol: re.Match[str]) -> tuple[int, str]:
    text = "".join(
        source[passage.starts[at] : passage.ends[at]] if character == OPAQUE else character
        for at, character in enumerate(eojeol[0], eojeol.start())
    )
    return passage.starts[eojeol.start()], compose(text)
