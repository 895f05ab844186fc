"""Rewrite each line of standard input by a pack's cheapest path, such as kana into Hangul."""

import argparse


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--pack", required=True, help="a pack's folder or name, such as kana-hangul")
    parser.add_argument(
        "--output-format", metavar="NAME", help="one of a MeCab pack's output formats, such as wakati"
    )


def run(args: argparse.Namespace) -> int:
    from eojeol.cli.streams import input_lines
    from eojeol.interop.analysis import convert
    from eojeol.lexicon.registry import open_pack

    pack = open_pack(args.pack)
    for line in input_lines():
        print(convert(pack, line, args.output_format), flush=True)
    return 0
