"""`dedt`: the dictionary editor. The bundled dictionary is never written: changes go to an overlay."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from eojeol.cli.options import add_encoding
from eojeol.cli.overlay_editor import OverlayEditor
from eojeol.cli.running import CLEAN, FAILED, complain, run_command
from eojeol.cli.streams import STDIN, STDIN_NAME, input_lines, read_input
from eojeol.cli.terminal import printable
from eojeol.errors import EojeolError
from eojeol.hangul import compose
from eojeol.prose.lines import split_lines
from eojeol.workspace import noun_file_for, personal_folder
from eojeol.workspace.folders import OVERLAY

_ANY = sys.maxsize
_COMMANDS = {
    # The arguments, how few and how many of them there may be, and what the command does.
    "lookup": ("LEMMA", 1, 1, "show a morpheme's forms and their connection classes"),
    "insert": ("LEMMA TAG [CLASSES]", 2, _ANY, "add a morpheme, or one more pair of classes to it"),
    "change": ("LEMMA TAG CLASSES", 3, _ANY, "give a morpheme other classes"),
    "delete": ("LEMMA [TAG]", 1, 2, "take a morpheme out"),
    "restore": ("LEMMA [TAG]", 1, 2, "undo your changes to a morpheme"),
    "test": ("EOJEOL...", 1, _ANY, "say whether an eojeol is accepted, and how it is read"),
    "changes": ("", 0, 0, "list your changes"),
    "classes": ("", 0, 0, "list the names that after= and gives= take"),
}
_EXAMPLES = """\
quit                        leave; each change was saved as you made it

CLASSES are features of a word, or after=CONDITION and gives=FEATURES for any morpheme:
  insert 깃깔나 VA
  insert 리베이스 NNG hada
  insert 당께 EF after=plain&predicate"""


def main() -> int:
    return run_command("dedt", "look up, insert, change and delete morphemes", configure, run, None)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--personal", action="store_true", help="edit your own overlay, not the workspace's")
    add_encoding(parser)
    parser.add_argument("script", nargs="?", default=STDIN, help="a command a line (default: standard input)")


def run(args: Namespace) -> int:
    home = personal_folder() if args.personal else noun_file_for(Path.cwd()).parent
    editor = OverlayEditor(home / OVERLAY, None if args.personal else Path.cwd())
    at_prompt = args.script == STDIN and sys.stdin is not None and sys.stdin.isatty()
    if at_prompt:
        print(printable(f"Editing {editor.path}. Type help for the commands."))
        lines = _prompted()
    elif args.script == STDIN:
        lines = input_lines(args.encoding)
    else:
        lines = iter(split_lines(read_input(args.script, args.encoding).text))
    status = CLEAN
    for number, line in enumerate(lines, 1):
        words = compose(line).partition("#")[0].split()
        if words in (["quit"], ["exit"]):
            break
        try:
            for reply in _execute(editor, *words) if words else ():
                print("\t".join(map(printable, reply.split("\t"))), flush=True)
        except EojeolError as error:
            name = STDIN_NAME if args.script == STDIN else args.script
            complain(str(error) if at_prompt else f"{name}:{number}: {error}")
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
        usages = [f"{f'{name} {usage}':<28}{summary}" for name, (usage, _, _, summary) in _COMMANDS.items()]
        return usages + _EXAMPLES.splitlines()
    if command not in _COMMANDS:
        raise EojeolError(f"unknown command {command!r}; there are {', '.join(_COMMANDS)}, help and quit")
    usage, fewest, most, _ = _COMMANDS[command]
    if not fewest <= len(arguments) <= most:
        raise EojeolError(f"usage: {command} {usage}".rstrip())
    return list(getattr(editor, command)(*arguments))
