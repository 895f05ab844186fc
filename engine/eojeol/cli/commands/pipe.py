"""`eojeol pipe`: the protocol of `ispell -a`, by which Emacs and other editors drive a spelling checker.

Each line of text gets a reply for each word, and then an empty line. A command gets no reply.
"""

import re
import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from eojeol.checker import Checker
from eojeol.cli.language import say
from eojeol.cli.options import ProblemLog, add_dictionaries, add_encoding, pack_settings, read_nouns
from eojeol.cli.running import CLEAN, complain, version
from eojeol.cli.streams import errors_join_output, raw_lines
from eojeol.cli.terminal import printable
from eojeol.errors import EojeolError
from eojeol.finding import Finding
from eojeol.hangul import compose
from eojeol.workspace import Resolver, add_nouns, personal_noun_file
from eojeol.workspace.noun_file import NounFile
from eojeol.workspace.nouns import is_noun

_WORD = re.compile(r"[^\W_](?:[^\W_]|[\u0300-\u036f\u3099\u309a])*(?:['’][A-Za-z]+)*")


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add_dictionaries(parser)
    add_encoding(parser)
    add(
        "-v",
        dest="banner_only",
        action="count",
        help=say("print the banner, and exit", "첫 줄의 안내문만 출력하고 끝냅니다"),
    )
    add(
        "-l",
        dest="list_only",
        action="store_true",
        help=say("only list the wrong words, one a line", "틀린 낱말만 한 줄에 하나씩 나열합니다"),
    )
    add(
        "-p",
        dest="personal",
        metavar="FILE",
        type=Path,
        help=say("the noun file that *word adds to", "*낱말 명령이 명사를 추가할 파일"),
    )
    add(
        "-t",
        dest="syntax",
        action="store_const",
        const="latex",
        default="text",
        help=say("the input is TeX", "입력을 TeX로 읽습니다"),
    )
    # Editors pass these to any ispell, and none means anything for Korean.
    add("-a", "-m", "-B", "-C", "-S", action="count", help=SUPPRESS)
    add("-d", "-T", help=SUPPRESS)


def run(args: Namespace) -> int:
    banner = f"@(#) International Ispell Version 3.2.06 (but really eojeol {version()})"
    if args.banner_only:
        _send([banner])
        return CLEAN
    session = _Session(args)
    if not args.list_only:
        _send([banner])
    for data in raw_lines(args.encoding, on_error=session.report):
        # Only LF ends a line, and offsets count the characters as they were sent, composed or not.
        line = data.rstrip("\r\n").replace("\r", " ")
        if args.list_only:
            replies = [reply.split()[1] for reply in session.check(line, 0) if reply != "*"]
        else:
            replies = session.answer(line)
        _send(replies)
    return CLEAN


def _send(lines: list[str]) -> None:
    """In one write: Emacs takes whatever its first read brings for the whole banner."""
    sys.stdout.write("".join(f"{printable(line)}\n" for line in lines))
    sys.stdout.flush()


class _Session:
    def __init__(self, args: Namespace) -> None:
        self.syntax: str = args.syntax
        self.terse = False
        self._personal: Path = args.personal or personal_noun_file()
        given = [str(args.personal)] if args.personal and args.personal.exists() else []
        self._nouns: tuple[str | NounFile, ...] = read_nouns([*args.nouns, *given], args.encoding)
        self._encoding: str | None = args.encoding
        self._resolver = Resolver(self._nouns, self._encoding)
        self._settings = pack_settings(args.pack)
        self._accepted: set[str] = set()
        self._unsaved: list[str] = []
        self._log = ProblemLog()
        # Emacs reads both streams from one pipe, where a message would be taken for a reply.
        self._can_complain = not errors_join_output()

    def report(self, error: EojeolError) -> None:
        if self._can_complain:
            complain(error)

    def answer(self, line: str) -> list[str]:
        command, rest = line[:1], compose(line[1:]).strip()
        if command in ("*", "&", "@"):
            self._accept(rest, keep=command != "@")
        elif command == "#":
            self._save()
        elif command in ("!", "%"):
            self.terse = command == "!"
        elif command in ("+", "-"):
            self.syntax = "latex" if command == "+" and rest in ("", "tex") else "text"
        elif command != "~":
            skipped = int(command == "^")
            return [
                *(reply for reply in self.check(line[skipped:], skipped) if reply != "*" or not self.terse),
                "",
            ]
        return []

    def check(self, text: str, shift: int) -> Iterator[str]:
        checker = self._checker()
        findings = sorted(checker.check(text, self.syntax), key=lambda finding: -finding.start)
        for word in _WORD.finditer(text):
            while findings and findings[-1].end <= word.start():
                findings.pop()
            finding = findings[-1] if findings and findings[-1].start < word.end() else None
            is_accepted = compose(word[0]) in self._accepted
            fixes = _fixes(word, finding, checker) if finding and not is_accepted else None
            if fixes is None:
                yield "*"
            elif fixes:
                yield f"& {word[0]} {len(fixes)} {word.start() + shift}: {', '.join(fixes)}"
            else:
                yield f"# {word[0]} {word.start() + shift}"

    def _checker(self) -> Checker:
        workspace = self._resolver.resolve(Path(), self._settings)
        return (self._log.note(workspace) if self._can_complain else workspace).checker

    def _accept(self, word: str, keep: bool) -> None:
        """Takes the noun in the word, so that accepting 쿠버네티스에서 accepts 쿠버네티스를 too."""
        self._accepted.add(word)
        noun = next((finding.term for finding in self._checker().check(word, "text") if finding.term), word)
        if is_noun(noun):
            self._nouns += (noun,)
            self._resolver = Resolver(self._nouns, self._encoding)
            self._unsaved += [noun] * keep

    def _save(self) -> None:
        try:
            add_nouns(self._personal, self._unsaved)
            self._unsaved.clear()
        except EojeolError as error:
            # A word that is lost unnoticed is worse than a reply out of turn.
            complain(error)


def _fixes(word: re.Match[str], finding: Finding, checker: Checker) -> list[str] | None:
    """What could replace just this word, or None if the word is not at fault.

    The protocol cannot replace two words at once, so 슬기 를 gets no fix, and only 를 is reported.
    """
    text = word.string
    before, after = text[finding.start : word.start()], text[word.end() : finding.end]
    head, tail = text[word.start() : finding.start], text[finding.end : word.end()]
    fixes = [
        head + suggestion[len(before) : len(suggestion) - len(after)] + tail
        for suggestion in finding.suggestions
        if suggestion.startswith(before) and suggestion[len(before) :].endswith(after)
    ]
    if fixes[:1] == [word[0]] or ((before or after) and not fixes and checker.accepts(word[0])):
        return None
    return [fix for fix in fixes if fix and fix != word[0]]
