"""Rewrite each line of standard input by a pack's cheapest path, such as kana into Hangul."""

import argparse
import sys

from eojeol.cli.language import say


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--pack",
        required=True,
        help=say("a pack's folder or name, such as kana-hangul", "사전 팩의 폴더나 이름. 예: kana-hangul"),
    )
    parser.add_argument(
        "--output-format",
        metavar="NAME",
        help=say("one of a MeCab pack's output formats, such as wakati", "MeCab 팩의 출력 형식. 예: wakati"),
    )


def run(args: argparse.Namespace) -> int:
    from eojeol.cli.streams import input_lines, write_data
    from eojeol.interop.analysis import convert
    from eojeol.lexicon.registry import open_pack

    pack = open_pack(args.pack)
    for line in input_lines():
        write_data(f"{convert(pack, line, args.output_format)}\n")
        sys.stdout.flush()
    return 0
