"""Build, list, print and export packs."""

import argparse
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from eojeol.cli.language import say, translated
from eojeol.cli.streams import input_lines, write_data
from eojeol.cli.terminal import printable_line
from eojeol.errors import EojeolError
from eojeol.lexicon import registry
from eojeol.lexicon.bundled import BUNDLED, KOREAN
from eojeol.lexicon.pack import Pack

_Action = Callable[[argparse.Namespace], None]


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title=say("actions", "작업"), metavar="ACTION", required=True)

    def add(name: str, action: _Action, summary: str, *, reads_pack: bool = True) -> argparse.ArgumentParser:
        subparser = actions.add_parser(name, help=summary, description=summary)
        subparser.set_defaults(dict_action=action)
        if reads_pack:
            choice = subparser.add_mutually_exclusive_group(required=action in (_expand, _munch))
            choice.add_argument(
                "named_pack",
                nargs="?",
                metavar="PACK",
                help=say("a pack's folder or name", "사전 팩의 폴더나 이름"),
            )
            choice.add_argument("--pack", help=say("the same as PACK", "PACK과 같습니다"))
        return subparser

    build = add(
        "build",
        _build,
        say(
            "compile Aspell, HFST or MeCab sources into a pack",
            "Aspell, HFST, MeCab 원본을 팩으로 컴파일합니다",
        ),
        reads_pack=False,
    )
    build.add_argument(
        "source",
        type=Path,
        metavar="SOURCE",
        help=say("a folder of sources, or an AT&T text file", "원본 폴더 또는 AT&T 텍스트 파일"),
    )
    target = build.add_mutually_exclusive_group(required=True)
    target.add_argument(
        "-o", "--output", type=Path, metavar="PACK", help=say("the folder to write", "팩을 저장할 폴더")
    )
    target.add_argument(
        "--install",
        metavar="NAME",
        help=say(
            "install the pack for this user, under this name", "현재 사용자용으로 이 이름의 팩을 설치합니다"
        ),
    )
    build.add_argument(
        "--encoding",
        metavar="NAME",
        help=say(
            "the sources' encoding, whatever they declare", "원본의 인코딩. 원본에 적힌 것보다 우선합니다"
        ),
    )
    build.add_argument(
        "--invert",
        action="store_true",
        help=say("the transducer's input side is the surface", "트랜스듀서의 입력 쪽을 표층형으로 봅니다"),
    )
    add(
        "list",
        _list,
        say("list the bundled and the installed packs", "내장된 팩과 설치된 팩을 나열합니다"),
        reads_pack=False,
    )
    dump = add(
        "dump",
        _dump,
        say(
            "print a pack's word list or entries (default: ko)",
            "팩의 낱말이나 항목을 출력합니다 (기본값: ko)",
        ),
    )
    dump.add_argument(
        "--words",
        action="store_true",
        help=say("print every whole word with its analysis", "모든 낱말을 분석과 함께 출력합니다"),
    )
    add(
        "expand",
        _expand,
        say(
            "for each root/flags on standard input, print its words",
            "표준 입력의 어근/플래그마다 만들 수 있는 낱말을 출력합니다",
        ),
    )
    add(
        "munch",
        _munch,
        say(
            "for each word on standard input, print the root/flags that could make it",
            "표준 입력의 낱말마다 가능한 어근/플래그를 출력합니다",
        ),
    )
    export = add(
        "export",
        _export,
        say(
            "write a pack in another tool's format (default: ko)",
            "팩을 다른 도구의 형식으로 내보냅니다 (기본값: ko)",
        ),
    )
    export.add_argument(
        "--to",
        required=True,
        choices=["lexc"],
        help=say("lexc is for foma and HFST", "lexc는 foma와 HFST용입니다"),
    )
    export.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help=say("instead of standard output", "표준 출력 대신 이 파일에 저장합니다"),
    )


def run(args: argparse.Namespace) -> int:
    args.dict_action(args)
    return 0


def _open(args: argparse.Namespace) -> Pack:
    return registry.open_pack(args.pack or args.named_pack or KOREAN)


def _print_lines(lines: Iterable[str]) -> None:
    for line in lines:
        write_data(f"{line}\n")


def _answer(words: Iterable[str]) -> None:
    _print_lines([" ".join(words)])
    sys.stdout.flush()


def _warn(warning: str) -> None:
    print(printable_line(translated(warning)), file=sys.stderr)


def _build(args: argparse.Namespace) -> None:
    from eojeol.interop.formats import build_pack

    output = args.output or registry.install_folder(args.install)
    contents = build_pack(
        args.source,
        output,
        warn=_warn,
        encoding=args.encoding,
        invert=args.invert,
    )
    count = len(contents.entries)
    print(printable_line(say(f"{output}: {count:,} entries", f"{output}: 항목 {count:,}개")))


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
        write_data((pack.folder / WORDS_FILE).read_text(encoding="utf-8"))
    else:
        _print_lines(sorted({f"{surface_of([e])}\t{e.analysis}" for e in word_entries(pack)}))


def _whole_words(pack: Pack) -> Iterator[str]:
    from eojeol.interop.analysis import words_of
    from eojeol.interop.generation import every_word, surface_of

    if pack.settings.get("kind") not in ("aspell", "transducer"):
        raise EojeolError(
            say(
                "this pack joins its entries without end, so its words cannot be listed",
                "이 팩은 항목을 끝없이 이어 붙일 수 있어서 낱말을 나열할 수 없습니다",
            )
        )
    words = words_of(pack)
    return (f"{surface_of(reading)}\t{words.analysis_of(reading)}" for reading in every_word(pack))


def _expand(args: argparse.Namespace) -> None:
    from eojeol.interop.formats.affixes import Affixes

    affixes = Affixes.of(_open(args))
    for number, line in enumerate(input_lines(), 1):
        words = []
        for root, _, flags in (entry.partition("/") for entry in line.split()):
            for flag in sorted(set(flags) - affixes.flags):
                _warn(
                    say(
                        f"line {number}: warning: no affix rule has the flag {flag}",
                        f"{number}번째 줄: 경고: 접사 규칙에 없는 플래그입니다: {flag}",
                    )
                )
            words += affixes.expand(root, flags)
        _answer(words)


def _munch(args: argparse.Namespace) -> None:
    from eojeol.interop.formats.affixes import Affixes

    affixes = Affixes.of(_open(args))
    for line in input_lines():
        _answer(item for word in line.split() for item in (word, *affixes.munch(word)))


def _export(args: argparse.Namespace) -> None:
    from eojeol.interop.formats.lexc_export import to_lexc
    from eojeol.workspace.textfile import write_atomically

    text = to_lexc(_open(args))
    if args.output:
        write_atomically(args.output, text.encode())
    else:
        write_data(text)
