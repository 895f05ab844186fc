"""`dedt`: the dictionary editor. The bundled dictionary is never written: changes go to an overlay."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from eojeol.cli.commands.overlay_editor import OverlayEditor, words_of
from eojeol.cli.language import say, translated
from eojeol.cli.options import add_encoding
from eojeol.cli.running import CLEAN, FAILED, complain, run_command
from eojeol.cli.streams import STDIN, STDIN_NAME, input_lines, read_input
from eojeol.cli.terminal import is_terminal, printable, printable_line
from eojeol.errors import Bilingual, EojeolError
from eojeol.prose.lines import split_lines
from eojeol.workspace import personal_folder
from eojeol.workspace.folders import OVERLAY, home_for

_ANY = sys.maxsize
_COMMANDS = {
    # The arguments, how few and how many of them there may be, and what the command does.
    "lookup": (
        "LEMMA",
        1,
        1,
        Bilingual(
            "show a morpheme's forms and their connection classes",
            "형태소의 이형태와 접속 부류를 보여 줍니다",
        ),
    ),
    "insert": (
        "LEMMA TAG [CLASSES]",
        2,
        _ANY,
        Bilingual(
            "add a morpheme, or one more pair of classes to it",
            "형태소를 추가하거나, 있는 형태소에 접속 부류를 더합니다",
        ),
    ),
    "change": (
        "LEMMA TAG CLASSES",
        3,
        _ANY,
        Bilingual("give a morpheme other classes", "형태소의 접속 부류를 바꿉니다"),
    ),
    "delete": ("LEMMA [TAG]", 1, 2, Bilingual("take a morpheme out", "형태소를 뺍니다")),
    "restore": (
        "LEMMA [TAG]",
        1,
        2,
        Bilingual("undo your changes to a morpheme", "형태소를 바꾸기 전으로 되돌립니다"),
    ),
    "test": (
        "EOJEOL...",
        1,
        _ANY,
        Bilingual(
            "say whether an eojeol is accepted, and how it is read",
            "어절이 통과하는지와 그 분석을 보여 줍니다",
        ),
    ),
    "changes": ("", 0, 0, Bilingual("list your changes", "바꾼 내용을 나열합니다")),
    "classes": (
        "",
        0,
        0,
        Bilingual(
            "list the names that after= and gives= take", "after=와 gives=에 쓸 수 있는 이름을 나열합니다"
        ),
    ),
}
_QUIT = Bilingual(
    "leave; each change was saved as you made it", "끝냅니다. 바꾼 내용은 이미 저장되어 있습니다"
)
_CLASSES = Bilingual(
    "CLASSES are features of a word, or after=CONDITION and gives=FEATURES for any morpheme:",
    "CLASSES에는 낱말의 자질을 적거나, 어느 형태소에든 after=조건과 gives=자질을 적습니다:",
)
_EXAMPLES = """\
  insert 깃깔나 VA
  insert 리베이스 NNG hada
  insert 당께 EF after=plain&predicate"""


def main() -> int:
    summary = Bilingual("look up, insert, change and delete morphemes", "형태소를 찾고, 넣고, 바꾸고, 뺍니다")
    return run_command("dedt", summary, configure, run, None)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--personal",
        action="store_true",
        help=say("edit your own overlay, not the workspace's", "작업 공간 대신 개인 오버레이를 편집합니다"),
    )
    add_encoding(parser)
    parser.add_argument(
        "script",
        nargs="?",
        default=STDIN,
        help=say("a command a line (default: standard input)", "한 줄에 명령 하나 (기본값: 표준 입력)"),
    )


def run(args: Namespace) -> int:
    home = personal_folder() if args.personal else home_for(Path.cwd())
    editor = OverlayEditor(home / OVERLAY, None if args.personal else Path.cwd())
    at_prompt = args.script == STDIN and is_terminal(sys.stdin)
    if at_prompt:
        print(
            printable(
                say(
                    f"Editing {editor.path}. Type help for the commands.",
                    f"{editor.path} 편집 중입니다. 명령을 보려면 help를 입력하세요.",
                )
            )
        )
        lines = _prompted()
    elif args.script == STDIN:
        lines = input_lines(args.encoding)
    else:
        lines = iter(split_lines(read_input(args.script, args.encoding).text))
    status = CLEAN
    for number, line in enumerate(lines, 1):
        words = words_of(line)
        if words in (["quit"], ["exit"]):
            break
        try:
            for reply in _execute(editor, *words) if words else ():
                print(printable_line(reply), flush=True)
        except EojeolError as error:
            name = STDIN_NAME if args.script == STDIN else args.script
            complain(error if at_prompt else f"{name}:{number}: {translated(error)}")
            status = CLEAN if at_prompt else FAILED
    return status


def _prompted() -> Iterator[str]:
    with suppress(ImportError):
        import readline  # noqa: F401  Importing it gives input() its history and line editing.
    while True:
        try:
            yield input("dedt> ")
        except KeyboardInterrupt:
            print()
        except EOFError:
            print()
            return


def _execute(editor: OverlayEditor, command: str, *arguments: str) -> list[str]:
    if command in ("help", "?"):
        summaries = {f"{name} {usage}": summary for name, (usage, _, _, summary) in _COMMANDS.items()}
        usages = [
            f"{usage:<28}{translated(summary)}" for usage, summary in (summaries | {"quit": _QUIT}).items()
        ]
        return [*usages, "", translated(_CLASSES), *_EXAMPLES.splitlines()]
    if command not in _COMMANDS:
        names = ", ".join(_COMMANDS)
        raise EojeolError(
            say(
                f"unknown command {command!r}; there are {names}, help and quit",
                f"알 수 없는 명령입니다: {command!r} (쓸 수 있는 명령: {names}, help, quit)",
            )
        )
    usage, fewest, most, _ = _COMMANDS[command]
    if not fewest <= len(arguments) <= most:
        raise EojeolError(f"{say('usage', '사용법')}: {command} {usage}".rstrip())
    return list(getattr(editor, command)(*arguments))
