"""The options that several commands share, and the workspace that they make."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Sequence
from pathlib import Path

from eojeol.checker import Checker
from eojeol.cli.language import say, translated
from eojeol.cli.running import complain
from eojeol.errors import EojeolError
from eojeol.house.choices import PRESETS
from eojeol.lexicon.bundled import KOREAN, PACKS
from eojeol.lexicon.pack import Pack
from eojeol.morphology.reader import Reader
from eojeol.workspace import Resolver, Settings, Workspace
from eojeol.workspace.list_file import read_list
from eojeol.workspace.noun_file import NounFile
from eojeol.workspace.textfile import check_encoding


def add_encoding(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--encoding",
        metavar="NAME",
        type=_encoding,
        help=say(
            "the encoding of the input, such as johab (default: detect UTF-8, UTF-16 or CP949)",
            "입력의 인코딩. 예: johab (기본값: UTF-8, UTF-16, CP949 가운데 자동 판별)",
        ),
    )


def _encoding(name: str) -> str:
    try:
        return check_encoding(name)
    except EojeolError as error:
        raise ArgumentTypeError(translated(error)) from None


def add_noun_files(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--nouns",
        metavar="FILE",
        action="append",
        default=[],
        help=say("one more noun file", "함께 쓸 명사 파일"),
    )


def add_dictionaries(parser: ArgumentParser) -> None:
    add_noun_files(parser)
    parser.add_argument(
        "--pack",
        action="append",
        default=[],
        help=say("one more pack, by name or folder", "함께 쓸 사전 팩의 이름이나 폴더"),
    )


def add_preset(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--preset",
        choices=PRESETS,
        default="",
        metavar="NAME",
        help=say("the kind of writing: %(choices)s", "글의 종류에 맞춘 규칙 묶음: %(choices)s"),
    )


def add_pack(parser: ArgumentParser) -> None:
    """For a command that works on one pack."""
    summary = say("a pack's name or folder (default: ko)", "사전 팩의 이름이나 폴더 (기본값: ko)")
    parser.add_argument("--pack", default=KOREAN, help=summary)


def pack_settings(packs: Sequence[str]) -> Settings:
    """The settings for --pack. A pack that does not open stops the command."""
    if packs:
        Checker(packs=packs)
    return Settings(packs=tuple(packs))


def read_nouns(paths: Sequence[str], encoding: str | None = None) -> tuple[NounFile, ...]:
    """Some noun files. A bad line is reported, and the rest load."""
    files = tuple(NounFile(read_list(path, encoding).whole(), path) for path in paths)
    for file in files:
        for problem in file.problems:
            complain(problem)
    return files


def reader_of(pack: Pack, noun_files: Sequence[str], encoding: str | None) -> Reader:
    """The bundled Korean pack comes with the nouns and the overlay of the current folder."""
    if pack.folder != PACKS / KOREAN:
        return Reader(pack)
    return ProblemLog().note(Resolver(read_nouns(noun_files, encoding), encoding).resolve(Path())).reader()


class ProblemLog:
    """Reports each problem of the workspaces met once."""

    def __init__(self) -> None:
        self.broken = False
        self._reported: set[str] = set()

    def note(self, workspace: Workspace) -> Workspace:
        self.broken |= workspace.broken
        self._report(workspace.problems)
        return workspace

    def fail(self, problems: Sequence[str]) -> None:
        self.broken |= bool(problems)
        self._report(problems)

    def _report(self, problems: Sequence[str]) -> None:
        for problem in problems:
            if problem not in self._reported:
                self._reported.add(problem)
                complain(problem)
