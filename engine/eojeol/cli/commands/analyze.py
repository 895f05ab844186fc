"""`eojeol analyze`: a sentence a line in; an eojeol a line out, and an empty line after each sentence."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable

from eojeol.cli.language import say
from eojeol.cli.options import add_encoding, add_noun_files, add_pack, reader_of
from eojeol.cli.streams import input_lines
from eojeol.cli.terminal import printable, printable_line
from eojeol.errors import EojeolError
from eojeol.lexicon.pack import Pack
from eojeol.lexicon.registry import open_pack

Tagger = Callable[[str], Iterable[tuple[str, str]]]


def configure(parser: ArgumentParser) -> None:
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument(
        "--all",
        action="store_true",
        help=say("print a line for every reading of each eojeol", "어절의 가능한 분석을 모두 보여 줍니다"),
    )
    mode.add_argument(
        "--unigram",
        action="store_true",
        help=say("choose each reading without its neighbours", "앞뒤 어절을 보지 않고 분석합니다"),
    )
    mode.add_argument(
        "--graph",
        action="store_true",
        help=say("draw each sentence's lattice for Graphviz", "문장의 래티스를 Graphviz 형식으로 그립니다"),
    )
    add_pack(parser)
    add_noun_files(parser)
    add_encoding(parser)


def run(args: Namespace) -> int:
    pack = open_pack(args.pack)
    is_korean = pack.settings.get("kind") == "korean"
    if (args.unigram or args.graph) and not is_korean:
        raise EojeolError(
            say(
                "--unigram and --graph work only with the Korean pack",
                "--unigram과 --graph는 한국어 팩에서만 쓸 수 있습니다",
            )
        )
    if args.graph:
        from eojeol.morphology.drawing import lattice_as_dot

        reader = reader_of(pack, args.nouns, args.encoding)
        for line in input_lines(args.encoding):
            print(lattice_as_dot(reader, line, printable), flush=True)
        return 0
    tag = _korean_tagger(pack, args) if is_korean else _foreign_tagger(pack, args.all)
    for line in input_lines(args.encoding):
        rows = (printable_line(f"{surface}\t{analysis}") for surface, analysis in tag(line))
        print("".join(f"{row}\n" for row in rows), flush=True)
    return 0


def _korean_tagger(pack: Pack, args: Namespace) -> Tagger:
    from eojeol.morphology.tagging import Analyzer

    analyzer = Analyzer(reader_of(pack, args.nouns, args.encoding))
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
