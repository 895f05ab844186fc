"""`eojeol`: picks a command and runs it."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from functools import partial
from importlib import import_module

from eojeol.cache import OFF_VARIABLE
from eojeol.cli.language import say, translated
from eojeol.cli.running import FAILED, run_command, version_and_build
from eojeol.errors import Bilingual

COMMANDS = {
    # The module of each command, and what it does.
    "check": (
        "check.command",
        Bilingual(
            "check the spelling and spacing of files, folders or standard input",
            "파일, 폴더 또는 표준 입력의 맞춤법과 띄어쓰기를 검사합니다",
        ),
    ),
    "revise": (
        "commands.revise.command",
        Bilingual("write a corrected copy of an office document", "오피스 문서의 교정본을 만듭니다"),
    ),
    "serve": (
        "eojeol_web.command",
        Bilingual(
            "open a page to paste into, and answer LanguageTool's clients",
            "글을 붙여 넣어 검사하는 페이지를 열고, LanguageTool 클라이언트에 응답합니다",
        ),
    ),
    "rules": (
        "commands.rules",
        Bilingual("show each rule with its explanation and examples", "규칙의 설명과 예를 보여 줍니다"),
    ),
    "analyze": (
        "commands.analyze",
        Bilingual("split each eojeol into its morphemes", "어절을 형태소로 나눕니다"),
    ),
    "generate": (
        "commands.generate",
        Bilingual("make the surface forms of an analysis", "형태소 분석 결과로 어절을 만듭니다"),
    ),
    "convert": ("commands.convert", Bilingual("convert text by a pack", "사전 팩으로 글을 변환합니다")),
    "pipe": ("commands.pipe", Bilingual("speak the ispell -a protocol", "ispell -a 프로토콜로 응답합니다")),
    "dict": (
        "commands.packs",
        Bilingual("build, list and export packs", "사전 팩을 만들고, 나열하고, 내보냅니다"),
    ),
}
_SUMMARY = Bilingual(
    "check Korean spelling and spacing, offline", "인터넷 연결 없이 한국어 맞춤법과 띄어쓰기를 검사합니다"
)


def main(argv: Sequence[str] | None = None) -> int:
    if getattr(sys, "frozen", False):
        from multiprocessing import freeze_support

        # A frozen program starts its workers by running itself again.
        freeze_support()
    arguments = list(sys.argv[1:] if argv is None else argv)
    # Editors that drive ispell take one executable, and pass it ispell's own flags.
    if arguments[:1] in (["-a"], ["-v"], ["-vv"], ["-l"]):
        arguments.insert(0, "pipe")
    if not arguments or arguments[0] not in COMMANDS:
        return run_command("eojeol", _SUMMARY, _list_commands, _show_help, arguments)
    if "--no-cache" in arguments:
        # Before the settings and the other flags are read, which may use the cache. Workers inherit it.
        os.environ[OFF_VARIABLE] = "1"
    name, summary = COMMANDS[arguments[0]]
    # A server is a package of its own, which the engine knows by name only.
    command = partial(import_module, name if name.startswith("eojeol_") else f"eojeol.cli.{name}")
    # The import happens inside run_command, where Ctrl-C is quiet.
    return run_command(
        f"eojeol {arguments[0]}",
        summary,
        lambda parser: command().configure(parser),
        lambda args: command().run(args),
        arguments[1:],
    )


def _list_commands(parser: ArgumentParser) -> None:
    parser.set_defaults(print_help=parser.print_help)
    parser.add_argument(
        "--version",
        action="version",
        version=f"eojeol {version_and_build()}",
        help=say("show the version", "버전을 보여 줍니다"),
    )
    commands = parser.add_subparsers(title=say("commands", "명령"), metavar="COMMAND")
    for command, (_, summary) in COMMANDS.items():
        commands.add_parser(command, help=translated(summary))


def _show_help(args: Namespace) -> int:
    args.print_help(sys.stderr)
    return FAILED
