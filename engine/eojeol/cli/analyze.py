"""`eojeol analyze`: a sentence a line in; an eojeol a line out, and an empty line after each sentence."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable

from eojeol.cli.streams import input_lines
from eojeol.errors import EojeolError
from eojeol.lexicon.bundled import KOREAN
from eojeol.lexicon.pack import Pack
from eojeol.lexicon.registry import open_pack
from eojeol.morphology.reader import Reader

Tagger = Callable[[str], Iterable[tuple[str, str]]]


def configure(parser: ArgumentParser) -> None:
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--all", action="store_true", help="print a line for every reading of each eojeol")
    mode.add_argument("--unigram", action="store_true", help="choose each reading without its neighbours")
    mode.add_argument("--graph", action="store_true", help="draw each sentence's lattice for Graphviz")
    parser.add_argument("--pack", default=KOREAN, help="a pack's name or folder (default: ko)")
    parser.add_argument("--encoding", metavar="NAME", help="the encoding of standard input")


def run(args: Namespace) -> int:
    pack = open_pack(args.pack)
    is_korean = pack.settings.get("kind") == "korean"
    if (args.unigram or args.graph) and not is_korean:
        raise EojeolError("--unigram and --graph work only with the Korean pack")
    if args.graph:
        from eojeol.morphology.drawing import lattice_as_dot

        reader = Reader(pack)
        for line in input_lines(args.encoding):
            print(lattice_as_dot(reader, line), flush=True)
        return 0
    tag = _korean_tagger(pack, args) if is_korean else _foreign_tagger(pack, args.all)
    for line in input_lines(args.encoding):
        print("".join(f"{surface}\t{analysis}\n" for surface, analysis in tag(line)), flush=True)
    return 0


def _korean_tagger(pack: Pack, args: Namespace) -> Tagger:
    from eojeol.morphology.tagging import Analyzer

    analyzer = Analyzer(Reader(pack))
    if args.all:
        return lambda line: (
            (word, analysis) for word in line.split() for analysis in analyzer.every_analysis(word)
        )
    return lambda line: (
        (eojeol.surface, eojeol.morphemes) for eojeol in analyzer.analyze(line, args.unigram)
    )


def _foreign_tagger(pack: Pack, every: bool) -> Tagger:
    from eojeol.interop.analysis import analyze_line

    return lambda line: analyze_line(pack, line, every)
