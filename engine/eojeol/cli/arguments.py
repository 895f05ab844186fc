"""argparse, with its help and its own complaints in the user's language."""

import re
import sys
from argparse import ArgumentParser, HelpFormatter, Namespace
from collections.abc import Sequence
from typing import Any, NoReturn

from eojeol.cli.language import current, say
from eojeol.cli.terminal import printable, width

_WIDTH = 100
# argparse is translated through gettext, which follows the locale and has no Korean catalogue.
_HEADINGS = {"positional arguments": "인자", "options": "옵션"}
_COMPLAINTS = (
    (r"^unrecognized arguments: ", "알 수 없는 인자입니다: "),
    (r"^the following arguments are required: ", "다음 인자가 필요합니다: "),
    (r"^one of the arguments (.*) is required$", r"다음 중 하나가 필요합니다: \1"),
    (r"^argument (\S+): ", r"\1: "),
    (r": invalid choice: (.*) \(choose from (.*)\)$", r": 쓸 수 없는 값입니다: \1 (쓸 수 있는 값: \2)"),
    (r": expected one argument$", ": 값이 하나 필요합니다"),
    (r": not allowed with argument (\S+)$", r": \1 인자와 함께 쓸 수 없습니다"),
    (r": ignored explicit argument ", ": 값을 받지 않습니다: "),
)


class _Formatter(HelpFormatter):
    def __init__(self, prog: str, **options: Any) -> None:
        # A given width saves importing shutil.
        super().__init__(prog, width=_WIDTH, **options)

    def start_section(self, heading: str | None) -> None:
        super().start_section(heading and say(heading, _HEADINGS.get(heading, heading)))

    def _split_lines(self, text: str, room: int) -> list[str]:
        """A Hangul syllable fills two cells, which textwrap does not know."""
        lines: list[str] = []
        for word in text.split():
            if lines and width(f"{lines[-1]} {word}") <= room:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return lines


class Parser(ArgumentParser):
    """The parser of a command or of one of its actions."""

    def __init__(self, description: str = "", **options: Any) -> None:
        super().__init__(
            description=description and f"{description[0].upper()}{description[1:]}.",
            formatter_class=_Formatter,
            allow_abbrev=False,  # So that no abbreviation can clash with a later flag.
            add_help=False,
            **options,
        )
        self.add_argument(
            "-h", "--help", action="help", help=say("show this help", "이 도움말을 보여 줍니다")
        )

    def parse(self, arguments: Sequence[str] | None) -> Namespace:
        args, left_over = self.parse_known_args(arguments)
        if not left_over:
            return args
        # Flags may stand between files, which a parser with subcommands cannot allow.
        try:
            return self.parse_intermixed_args(arguments)
        except TypeError:
            return self.parse_args(arguments)

    def format_help(self) -> str:
        return _with_heading(super().format_help())

    def error(self, message: str) -> NoReturn:
        for english, korean in _COMPLAINTS if current() == "ko" else ():
            message = re.sub(english, korean, message)
        sys.stderr.write(_with_heading(self.format_usage()))
        self.exit(2, f"{self.prog}: {say('error', '오류')}: {printable(message)}\n")


def _with_heading(usage: str) -> str:
    """The Korean heading is a cell wider, and so are the lines that it indents."""
    head, gap, rest = usage.partition("\n\n")
    return say(head, head.replace("usage: ", "사용법: ", 1).replace("\n ", "\n  ")) + gap + rest
