"""`eojeol generate`: an analysis a line in; its surface forms out, tab-separated, the best first."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from eojeol.cli.language import say, translated
from eojeol.cli.options import add_encoding, add_noun_files, add_pack, reader_of
from eojeol.cli.streams import input_lines
from eojeol.cli.terminal import printable_line
from eojeol.errors import EojeolError
from eojeol.lexicon.pack import Pack
from eojeol.lexicon.registry import open_pack


def configure(parser: ArgumentParser) -> None:
    add_pack(parser)
    add_noun_files(parser)
    add_encoding(parser)


def run(args: Namespace) -> int:
    """A line with no form stays empty, so that output and input line up."""
    generate = _generator(open_pack(args.pack), args)
    status = 0
    for number, line in enumerate(input_lines(args.encoding), 1):
        # What `analyze` prints can be piped back in.
        analysis = line.rpartition("\t")[2].strip()
        try:
            forms = generate(analysis) if analysis else []
        except EojeolError as error:
            place = say(f"line {number}", f"{number}번째 줄")
            print(printable_line(f"eojeol generate: {place}: {translated(error)}"), file=sys.stderr)
            forms, status = [], 2
        if analysis and not forms:
            status = max(status, 1)
        print(printable_line("\t".join(forms)), flush=True)
    return status


def _generator(pack: Pack, args: Namespace) -> Callable[[str], list[str]]:
    if pack.settings.get("kind") != "korean":
        from eojeol.interop.analysis import generate_forms

        return lambda analysis: generate_forms(pack, analysis)
    from eojeol.morphology.generation import Generator, morphemes_of

    generator = Generator(reader_of(pack, args.nouns, args.encoding))
    return lambda analysis: generator.forms(morphemes_of(analysis))
