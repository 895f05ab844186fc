"""`addnoun`: adds nouns to the workspace's dictionary, or to the personal one."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from eojeol.cli.language import say
from eojeol.cli.options import add_encoding
from eojeol.cli.running import CLEAN, FAILED, complain, run_command
from eojeol.cli.streams import STDIN, STDIN_NAME, read_input
from eojeol.cli.terminal import printable
from eojeol.errors import Bilingual
from eojeol.workspace import add_nouns, noun_file_for, parse_nouns, personal_noun_file
from eojeol.workspace.list_file import read_list


def main() -> int:
    summary = Bilingual("add nouns to the workspace's dictionary", "작업 공간의 사전에 명사를 추가합니다")
    return run_command("addnoun", summary, configure, run, None)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--personal",
        action="store_true",
        help=say("add them to your own dictionary instead", "작업 공간 대신 개인 사전에 추가합니다"),
    )
    add_encoding(parser)
    parser.add_argument(
        "file",
        nargs="?",
        default=STDIN,
        help=say(
            "a noun a line, with a trailing - if it takes 하다 (default: standard input)",
            "한 줄에 명사 하나. ‘하다’가 붙는 명사는 끝에 -를 적습니다 (기본값: 표준 입력)",
        ),
    )


def run(args: Namespace) -> int:
    name = STDIN_NAME if args.file == STDIN else args.file
    if args.file == STDIN or args.encoding:
        file = read_input(args.file, args.encoding)
    else:
        file = read_list(args.file).whole()
    nouns, problems = parse_nouns(file.text, name)
    for problem in problems:
        complain(problem)
    path = personal_noun_file() if args.personal else noun_file_for(Path.cwd())
    added = add_nouns(path, nouns)
    new, old = len(added), len(nouns) - len(added)
    print(
        printable(
            say(f"{path}: {new} added, {old} already there", f"{path}: {new}개 추가, {old}개는 이미 있음")
        )
    )
    return FAILED if problems else CLEAN
