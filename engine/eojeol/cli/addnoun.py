"""`addnoun`: adds nouns to the workspace's dictionary, or to the personal one."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from eojeol.cli.options import add_encoding
from eojeol.cli.running import CLEAN, FAILED, complain, run_command
from eojeol.cli.streams import STDIN, STDIN_NAME, read_input
from eojeol.cli.terminal import printable
from eojeol.workspace import add_nouns, noun_file_for, parse_nouns, personal_noun_file


def main() -> int:
    return run_command("addnoun", "add nouns to the workspace's dictionary", configure, run, None)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--personal", action="store_true", help="add them to your own dictionary instead")
    add_encoding(parser)
    parser.add_argument(
        "file",
        nargs="?",
        default=STDIN,
        help="a noun a line, with a trailing - if it takes 하다 (default: standard input)",
    )


def run(args: Namespace) -> int:
    name = STDIN_NAME if args.file == STDIN else args.file
    nouns, problems = parse_nouns(read_input(args.file, args.encoding).text, name)
    for problem in problems:
        complain(problem)
    path = personal_noun_file() if args.personal else noun_file_for(Path.cwd())
    added = add_nouns(path, nouns)
    print(printable(f"{path}: {len(added)} added, {len(nouns) - len(added)} already there"))
    return FAILED if problems else CLEAN
