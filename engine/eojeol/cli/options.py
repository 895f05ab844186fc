"""The options that several commands share, and the workspace that they make."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Sequence

from eojeol.checker import Checker
from eojeol.cli.running import complain
from eojeol.errors import EojeolError
from eojeol.workspace import Settings, Workspace, parse_nouns
from eojeol.workspace.textfile import check_encoding, read_beside


def add_encoding(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--encoding",
        metavar="NAME",
        type=_encoding,
        help="the encoding of the input, such as johab (default: detect UTF-8, UTF-16 or CP949)",
    )


def _encoding(name: str) -> str:
    try:
        return check_encoding(name)
    except EojeolError as error:
        raise ArgumentTypeError(str(error)) from None


def add_dictionaries(parser: ArgumentParser) -> None:
    parser.add_argument("--nouns", metavar="FILE", action="append", default=[], help="one more noun file")
    parser.add_argument("--pack", action="append", default=[], help="one more pack, by name or folder")


def pack_settings(packs: Sequence[str]) -> Settings:
    """The settings for --pack. A pack that does not open stops the command."""
    if packs:
        Checker(packs=packs)
    return Settings(packs=tuple(packs))


def read_nouns(paths: Sequence[str], encoding: str | None = None) -> tuple[str, ...]:
    """The nouns of some noun files. A bad line is reported, and the rest load."""
    nouns: list[str] = []
    for path in paths:
        found, problems = parse_nouns(read_beside(path, encoding).text, path)
        nouns += found
        for problem in problems:
            complain(problem)
    return tuple(nouns)


class ProblemLog:
    """Reports each problem of the workspaces met once."""

    def __init__(self) -> None:
        self.broken = False
        self._reported: set[str] = set()

    def note(self, workspace: Workspace) -> Workspace:
        self.broken |= workspace.broken
        for problem in workspace.problems:
            if problem not in self._reported:
                self._reported.add(problem)
                complain(problem)
        return workspace
