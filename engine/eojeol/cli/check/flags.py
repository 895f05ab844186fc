"""The flags of `eojeol check`, and which of them go together."""

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import Any, NoReturn

from eojeol.cache import OFF_VARIABLE
from eojeol.cli import language
from eojeol.cli.check.files.paths import patch_folder
from eojeol.cli.check.formats import FORMATS, STATISTICS
from eojeol.cli.check.options import Options
from eojeol.cli.language import say, translated
from eojeol.cli.options import add_dictionaries, add_encoding, add_preset, pack_settings, read_nouns
from eojeol.cli.streams import STDIN, input_is_piped
from eojeol.cli.terminal import is_terminal, wants_color
from eojeol.cli.wildcards import as_a_shell_would
from eojeol.errors import EojeolError
from eojeol.finding import CODES, SEVERITIES
from eojeol.house.choices import check_choice
from eojeol.office import EXTENSIONS, UNREADABLE, extension_of
from eojeol.prose import SYNTAXES
from eojeol.workspace import language_for, personal_noun_file
from eojeol.workspace.folders import FOLDER, NOUNS

_ACTIONS = {
    "fix": (
        "apply the fixes that are certain, and report the rest",
        "확실한 것은 고치고, 나머지를 알려 줍니다",
    ),
    "diff": (
        "print what --fix would change, and change nothing",
        "파일은 그대로 두고, --fix가 바꿀 내용만 보여 줍니다",
    ),
    "interactive": ("go through the findings one by one, at a prompt", "문제를 하나씩 보면서 고칩니다"),
    "list-unknown": (
        "list unknown nouns by frequency, ready for addnoun",
        "사전에 없는 명사를 addnoun에 넘길 수 있게 빈도순으로 나열합니다",
    ),
    "write-baseline": (
        "record today's findings in .eojeol/, so that only new ones are reported",
        "지금 있는 문제를 .eojeol/에 기준선으로 기록해서, 앞으로는 새 문제만 알려 줍니다",
    ),
}
_CHOOSERS = {
    "--select": (
        "only these rules or codes, even if they are off",
        "이 규칙이나 코드만 검사합니다(꺼져 있어도)",
    ),
    "--ignore": ("all but these rules or codes", "이 규칙이나 코드는 빼고 검사합니다"),
}
_OF_A_REPORT = ("--format", "--explain", "--statistics")
_CLASHES = {
    "--diff": _OF_A_REPORT,
    "--interactive": (*_OF_A_REPORT, "--uncertain-fixes", "--output", "-"),
    "--list-unknown": (*_OF_A_REPORT, "--uncertain-fixes"),
    "--write-baseline": (*_OF_A_REPORT, *_CHOOSERS, "--output", "--since", "-"),
}
"""What each action cannot go with. The - is standard input."""


def configure(parser: ArgumentParser) -> None:
    def add(flag: str, english: str, korean: str, **options: Any) -> None:
        parser.add_argument(flag, help=say(english, korean), **options)

    add(
        "paths",
        "a file, a folder, or - (default: piped input, or else .)",
        "파일, 폴더 또는 - (기본값: 파이프로 들어온 입력, 없으면 현재 폴더)",
        nargs="*",
        metavar="PATH",
    )
    actions = parser.add_mutually_exclusive_group()
    for action, texts in _ACTIONS.items():
        actions.add_argument(
            f"--{action}", dest="action", action="store_const", const=action, help=say(*texts)
        )
    add(
        "--unsafe-fixes",
        "also fix text that a program may depend on, such as strings in code",
        "코드의 문자열처럼 프로그램이 의존할 수 있는 글도 고칩니다",
        action="store_true",
    )
    add(
        "--uncertain-fixes",
        "also fix what is not certain, for the rules that --select names",
        "--select로 고른 규칙은 확실하지 않은 것도 고칩니다",
        action="store_true",
    )
    for flag, texts in _CHOOSERS.items():
        add(flag, *texts, type=_rules_and_codes, action="extend", default=[], metavar="ID,…")
    add(
        "--statistics",
        "print counts by rule instead of the findings",
        "문제를 나열하지 않고 규칙별 건수를 보여 줍니다",
        action="store_true",
    )
    add(
        "--fail-on",
        "the least severity that fails: %(choices)s (default: info)",
        "실패로 치는 가장 낮은 심각도: %(choices)s (기본값: info)",
        choices=SEVERITIES,
        default="",
        metavar="SEVERITY",
    )
    add(
        "--since",
        "only the lines changed since this git revision",
        "이 git 리비전 이후에 바뀐 줄만 검사합니다",
        metavar="REF",
    )
    add(
        "--no-baseline",
        "also report what the baseline holds",
        "기준선에 기록된 문제도 알려 줍니다",
        action="store_true",
    )
    add(
        "--explain",
        "show why each word was underlined, or was not",
        "낱말에 밑줄을 그은 까닭과 긋지 않은 까닭을 보여 줍니다",
        action="store_true",
    )
    add(
        "--format",
        "how findings are printed (default: text)",
        "출력 형식 (기본값: text)",
        choices=FORMATS,
        default="text",
    )
    add("--output", "write the report to this file", "결과를 이 파일에 저장합니다", metavar="FILE")
    add_preset(parser)
    add_dictionaries(parser)
    add_encoding(parser)
    add(
        "--syntax",
        "read every file as one of: %(choices)s",
        "모든 파일을 이 문법으로 읽습니다: %(choices)s",
        choices=SYNTAXES,
        metavar="NAME",
    )
    add(
        "--stdin-filename",
        "treat standard input as this file",
        "표준 입력을 이 파일로 여깁니다",
        metavar="PATH",
    )
    add(
        "--no-cache",
        "check every file anew, and keep nothing",
        "캐시를 읽지도 쓰지도 않습니다",
        action="store_true",
    )
    add(
        "--jobs",
        "the most processes to use (default: one a core)",
        "프로세스의 최대 개수 (기본값: 코어마다 하나)",
        type=_positive,
        metavar="N",
    )
    add(
        "--color",
        "when to use colours (default: auto)",
        "색을 쓸 때 (기본값: auto)",
        choices=("auto", "always", "never"),
        default="auto",
    )


def _rules_and_codes(text: str) -> list[str]:
    from eojeol.rules import catalog, current_id

    names = [current_id(name) for name in text.replace(",", " ").split() or [text]]
    try:
        for name in names:
            check_choice(name, {*CODES, *catalog()}, "rule")
    except EojeolError as error:
        raise ArgumentTypeError(translated(error)) from None
    return names


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(
            say(f"{text!r} is not a whole number from 1", f"1 이상의 정수가 아닙니다: {text!r}")
        )
    return int(text)


def paths_of(args: Namespace) -> list[str]:
    if args.paths:
        return as_a_shell_would(args.paths)
    takes_input = args.action not in ("interactive", "write-baseline") and args.since is None
    return [STDIN if args.stdin_filename or (takes_input and input_is_piped()) else "."]


def options_of(args: Namespace, paths: list[str]) -> Options:
    """From here on the command speaks the language of the first path."""
    names = [(args.stdin_filename or STDIN) if path == STDIN else path for path in paths]
    language.use(language_for(Path(names[0] if os.path.isdir(names[0]) else os.path.dirname(names[0]))))
    _refuse_clashes(args, paths)
    if args.output:
        _refuse_a_document_as_output(args, paths)
    settings = pack_settings(args.pack)._replace(
        unsafe_fixes=args.unsafe_fixes or None,
        preset=args.preset,
        fail_on=args.fail_on,
        switched_on=tuple(args.select),
    )
    if args.action == "list-unknown":
        settings = settings._replace(severity=(("unknown-word", "hint"),))
    return Options(
        action=args.action or "report",
        format=args.format,
        language=language.current(),
        color=args.color == "always" if args.output else wants_color(args.color, sys.stdout),
        terminal=not args.output and is_terminal(sys.stdout),
        encoding=args.encoding,
        syntax=args.syntax,
        stdin_name=args.stdin_filename,
        nouns=read_nouns(args.nouns, args.encoding),
        settings=settings,
        uses_baseline=not args.no_baseline and args.action not in ("list-unknown", "write-baseline"),
        uses_cache=not os.environ.get(OFF_VARIABLE),
        explains=args.explain,
        statistics=args.statistics,
        selected=frozenset(args.select),
        ignored=frozenset(args.ignore),
        fixes_uncertain=args.uncertain_fixes,
        patch_folder=patch_folder(names) if args.action == "diff" else ".",
    )


def _refuse_clashes(args: Namespace, paths: list[str]) -> None:
    given = {
        "--format": args.format != "text" and f"--format {args.format}",
        "--explain": args.explain and "--explain",
        "--statistics": args.statistics and "--statistics",
        "--select": args.select and "--select",
        "--ignore": args.ignore and "--ignore",
        "--uncertain-fixes": args.uncertain_fixes and "--uncertain-fixes",
        "--output": args.output and "--output",
        "--since": args.since is not None and "--since",
        "-": STDIN in paths and say("standard input", "표준 입력"),
    }
    for flag in _CLASHES.get(f"--{args.action}", ()):
        if name := given[flag]:
            _refuse(f"--{args.action}", name)
    if args.explain and args.format not in ("text", "json"):
        _refuse("--explain", f"--format {args.format}")
    if args.statistics and (args.explain or args.format not in STATISTICS):
        _refuse("--statistics", "--explain" if args.explain else f"--format {args.format}")
    if args.uncertain_fixes and (not args.select or set(args.select) & set(CODES)):
        raise EojeolError(
            say(
                "--uncertain-fixes needs --select with the ids of rules, not codes; --statistics lists them",
                "--uncertain-fixes를 쓰려면 --select에 코드가 아닌 규칙 ID를 적어야 합니다. "
                "규칙 ID는 --statistics로 볼 수 있습니다",
            )
        )
    if args.action == "fix" and STDIN in paths and extension_of(args.stdin_filename or "") in EXTENSIONS:
        _refuse("--fix", f"--stdin-filename {args.stdin_filename}")


def _refuse_a_document_as_output(args: Namespace, paths: list[str]) -> None:
    """With `--output *.md`, the shell gives the first manuscript as the report's name."""
    from eojeol.cli.check.formats.recognition import may_be_replaced

    if (
        extension_of(args.output) in (*EXTENSIONS, *UNREADABLE)
        or os.path.realpath(args.output) in map(os.path.realpath, paths)
        or _is_a_noun_file_in_use(args.output, args.nouns)
        or not may_be_replaced(args.output, by_a_patch=args.action == "diff")
    ):
        raise EojeolError(
            say(
                f"--output takes the name of a report, and {args.output} is that of a document; "
                "it is left as it is",
                f"--output에는 문서가 아니라 결과 파일의 이름을 적습니다. 덮어쓰지 않았습니다: {args.output}",
            )
        )


def _is_a_noun_file_in_use(path: str, given: list[str]) -> bool:
    """It looks like the report of --list-unknown that it began as, and the next would lack all its nouns."""
    is_of_a_project = Path(os.path.abspath(path)).parts[-2:] == (FOLDER, NOUNS)
    others = map(os.path.realpath, (*given, str(personal_noun_file())))
    is_read = is_of_a_project or os.path.realpath(path) in others
    return is_read and os.path.isfile(path) and os.path.getsize(path) > 0


def _refuse(one: str, other: str) -> NoReturn:
    raise EojeolError(say(f"{one} cannot go with {other}", f"함께 쓸 수 없습니다: {one}, {other}"))
