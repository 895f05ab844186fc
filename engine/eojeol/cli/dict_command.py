"""Build, list, print and export packs."""

import argparse
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from eojeol.cli.streams import input_lines
from eojeol.errors import EojeolError
from eojeol.lexicon import registry
from eojeol.lexicon.bundled import BUNDLED, KOREAN
from eojeol.lexicon.pack import Pack

_Action = Callable[[argparse.Namespace], None]


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)

    def add(name: str, action: _Action, summary: str, *, reads_pack: bool = True) -> argparse.ArgumentParser:
        subparser = actions.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        subparser.set_defaults(dict_action=action)
        if reads_pack:
            choice = subparser.add_mutually_exclusive_group(required=action in (_expand, _munch))
            choice.add_argument("named_pack", nargs="?", metavar="PACK", help="a pack's folder or name")
            choice.add_argument("--pack", help="the same as PACK")
        return subparser

    build = add("build", _build, "compile Aspell, HFST or MeCab sources into a pack", reads_pack=False)
    build.add_argument(
        "source", type=Path, metavar="SOURCE", help="a folder of sources, or an AT&T text file"
    )
    target = build.add_mutually_exclusive_group(required=True)
    target.add_argument("-o", "--output", type=Path, metavar="PACK", help="the folder to write")
    target.add_argument("--install", metavar="NAME", help="install the pack for this user, under this name")
    build.add_argument("--encoding", metavar="NAME", help="the sources' encoding, whatever they declare")
    build.add_argument("--invert", action="store_true", help="the transducer's input side is the surface")
    add("list", _list, "list the bundled and the installed packs", reads_pack=False)
    dump = add("dump", _dump, "print a pack's word list or entries (default: ko)")
    dump.add_argument("--words", action="store_true", help="print every whole word with its analysis")
    add("expand", _expand, "for each root/flags on standard input, print its words")
    add("munch", _munch, "for each word on standard input, print the root/flags that could make it")
    export = add("export", _export, "write a pack in another tool's format (default: ko)")
    export.add_argument("--to", required=True, choices=["lexc"], help="lexc is for foma and HFST")
    export.add_argument("-o", "--output", type=Path, metavar="FILE", help="instead of standard output")


def run(args: argparse.Namespace) -> int:
    args.dict_action(args)
    return 0


def _open(args: argparse.Namespace) -> Pack:
    return registry.open_pack(args.pack or args.named_pack or KOREAN)


def _print_lines(lines: Iterable[str]) -> None:
    sys.stdout.writelines(f"{line}\n" for line in lines)


def _build(args: argparse.Namespace) -> None:
    from eojeol.interop.formats import build_pack

    output = args.output or registry.install_folder(args.install)
    contents = build_pack(
        args.source,
        output,
        warn=lambda warning: print(warning, file=sys.stderr),
        encoding=args.encoding,
        invert=args.invert,
    )
    print(f"{output}: {len(contents.entries):,} entries")


def _list(args: argparse.Namespace) -> None:
    places = dict.fromkeys(BUNDLED, "bundled") | registry.installed_packs()
    _print_lines(f"{name}\t{place}" for name, place in sorted(places.items()))


def _dump(args: argparse.Namespace) -> None:
    from eojeol.interop.formats.affixes import WORDS_FILE
    from eojeol.interop.formats.listing import word_entries
    from eojeol.interop.generation import surface_of

    pack = _open(args)
    kind = pack.settings.get("kind")
    # A transducer's entries are pieces of its own choosing, which would tell a reader nothing.
    if args.words or kind == "transducer":
        _print_lines(_whole_words(pack))
    elif kind == "aspell":
        sys.stdout.write((pack.folder / WORDS_FILE).read_text(encoding="utf-8"))
    else:
        _print_lines(sorted({f"{surface_of([e])}\t{e.analysis}" for e in word_entries(pack)}))


def _whole_words(pack: Pack) -> Iterator[str]:
    from eojeol.interop.analysis import words_of
    from eojeol.interop.generation import every_word, surface_of

    if pack.settings.get("kind") not in ("aspell", "transducer"):
        raise EojeolError("this pack joins its entries without end, so its words cannot be listed")
    words = words_of(pack)
    return (f"{surface_of(reading)}\t{words.analysis_of(reading)}" for reading in every_word(pack))


def _expand(args: argparse.Namespace) -> None:
    from eojeol.interop.formats.affixes import Affixes

    affixes = Affixes.of(_open(args))
    for number, line in enumerate(input_lines(), 1):
        words = []
        for root, _, flags in (entry.partition("/") for entry in line.split()):
            for flag in sorted(set(flags) - affixes.flags):
                print(f"line {number}: warning: no affix rule has the flag {flag}", file=sys.stderr)
            words += affixes.expand(root, flags)
        print(*words, flush=True)


def _munch(args: argparse.Namespace) -> None:
    from eojeol.interop.formats.affixes import Affixes

    affixes = Affixes.of(_open(args))
    for line in input_lines():
        print(*(item for word in line.split() for item in (word, *affixes.munch(word))), flush=True)


def _export(args: argparse.Namespace) -> None:
    from eojeol.interop.formats.lexc_export import to_lexc
    from eojeol.workspace.textfile import write_atomically

    text = to_lexc(_open(args))
    if args.output:
        write_atomically(args.output, text.encode())
    else:
        sys.stdout.write(text)
