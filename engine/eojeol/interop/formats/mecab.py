"""Reads a MeCab source: CSV files, matrix.def, char.def, unk.def and dicrc.

MeCab lets any entry follow any other, at a price. So all entries share one connection class, and MeCab's
context IDs become the cost contexts. An entry's features are its analysis.
"""

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from eojeol.errors import EojeolError, SourceError
from eojeol.interop.formats.alphabet import describe_alphabet
from eojeol.interop.formats.mecab_characters import read_characters
from eojeol.interop.formats.mecab_format import ROLES, compose, parse_format, split_csv
from eojeol.interop.formats.source import Source, codec_for, peek, whole_number
from eojeol.lexicon.pack import EDGE, Entry
from eojeol.lexicon.pack_writer import PackContents

ANY = 1
_SHORT = range(-(2**15), 2**15)
_DEFAULT_LONGEST_RUN = 24
_FORMAT_KEY = re.compile(r"(node|unk|bos|eos)-format(?:-(.+))?")
_BUILT_IN_FORMATS = {
    "": {"node": r"%m\t%H\n", "eos": r"EOS\n"},
    "wakati": {"node": r"%m\s", "eos": r"\n"},
    "none": {"node": ""},
}
_READ = {"dictionary-charset", "config-charset", "output-format-type", "bos-feature", "unk-feature"}
# These steer MeCab's training and the encoding of its binary files, and change no analysis.
_WITHOUT_EFFECT = {"cost-factor", "eval-size", "unk-eval-size", "charset"}

_Options = dict[str, tuple[int, str]]


@dataclass(frozen=True)
class _Matrix:
    leave_contexts: int
    enter_contexts: int
    costs: "array[int]"


def read(source: Source) -> PackContents:
    folder, dicrc = source.folder, source.folder / "dicrc"
    declared = _options(dicrc, peek(dicrc))
    encoding = _encoding(source, declared, "dictionary-charset", "config-charset")
    config_encoding = _encoding(source, declared, "config-charset", "dictionary-charset")
    options = _options(dicrc, source.lines(dicrc, config_encoding))
    output_settings = _output_settings(source, dicrc, options)
    matrix = _read_matrix(source, folder / "matrix.def")
    characters = read_characters(source, folder / "char.def", encoding)

    guesses: dict[str, list[tuple[object, ...]]] = {name: [] for name in characters.categories}
    for number, guess in _read_entries(source, folder / "unk.def", encoding, matrix):
        if guess.surface not in guesses:
            raise SourceError(folder / "unk.def", number, f"char.def has no category {guess.surface}")
        features = options.get("unk-feature", (0, ""))[1] or guess.analysis
        guesses[guess.surface].append((features, guess.enter, guess.leave, guess.cost))
    for name, rows in guesses.items():
        if not rows:
            raise EojeolError(f"{folder / 'unk.def'}: it has no line for the category {name} of char.def")

    entries = [
        entry for path in source.files(".csv") for _, entry in _read_entries(source, path, encoding, matrix)
    ]
    line, longest_run = options.get("max-grouping-size", (0, "0"))
    settings = {
        "kind": "mecab",
        "name": folder.resolve().name,
        "normalization": "NFC",
        "joiner": "+",
        "categories": [[*rule, guesses[name]] for name, rule in characters.categories.items()],
        "longest_run": whole_number(longest_run, "max-grouping-size", dicrc, line) or _DEFAULT_LONGEST_RUN,
        **output_settings,
        **describe_alphabet(entry.surface for entry in entries),
    }
    arrays = {
        "join_costs": matrix.costs,
        "main_category": characters.main_category,
        "category_bits": characters.category_bits,
    }
    return PackContents(entries, [[ANY], [EDGE, ANY]], settings, matrix.enter_contexts, arrays)


def _options(path: Path, lines: Iterator[tuple[int, str]]) -> _Options:
    options: _Options = {}
    for number, line in lines:
        if line.lstrip()[:1] not in (";", "#"):
            key, equals, value = line.partition("=")
            if not equals:
                raise SourceError(path, number, "expected `name = value`")
            options.setdefault(key.strip(), (number, value.lstrip(" \t")))
    return options


def _encoding(source: Source, options: _Options, *keys: str) -> str:
    line, charset = next((options[key] for key in keys if key in options), (0, "utf-8"))
    return source.encoding or codec_for(charset.strip(), source.folder / "dicrc", line)


def _output_settings(source: Source, path: Path, options: _Options) -> dict[str, object]:
    chosen_at, chosen = options.get("output-format-type", (0, ""))
    chosen = chosen.strip()
    formats = {"": dict(_BUILT_IN_FORMATS[""])}
    unusable = set()
    for key, (line, value) in options.items():
        if match := _FORMAT_KEY.fullmatch(key):
            role, name = match.groups("")
            formats.setdefault(name, {})[role] = value
            try:
                parse_format(value)
            except ValueError as error:
                if name == chosen:
                    raise SourceError(path, line, str(error)) from None
                source.warn(path, line, f"{error}, so this output format is left out")
                unusable.add(name)
        elif key not in _READ | _WITHOUT_EFFECT | {"max-grouping-size"}:
            source.warn(path, line, f"{key} is not supported, and has no effect")
    formats = {name: found for name, found in formats.items() if "node" in found and name not in unusable}
    formats |= {name: found for name, found in _BUILT_IN_FORMATS.items() if name}
    if chosen not in formats:
        cause = f"the output format {chosen} is not supported, or there is no node-format-{chosen}"
        raise SourceError(path, chosen_at, cause)
    return {
        "output_format": chosen,
        "output_formats": {
            name: [({"unk": found["node"]} | found).get(role, "") for role in ROLES]
            for name, found in formats.items()
        },
        "edge_features": options.get("bos-feature", (0, "BOS/EOS"))[1],
    }


def _read_matrix(source: Source, path: Path) -> _Matrix:
    lines = source.lines(path)
    number, line = next(lines, (1, ""))
    sizes = [whole_number(text, "a size", path, number) for text in line.split()]
    if len(sizes) != 2 or not all(0 < size < _SHORT.stop for size in sizes):
        raise SourceError(path, number, f"expected the matrix's two sizes, each from 1 to {_SHORT[-1]}")
    leave_contexts, enter_contexts = sizes
    costs = array("h", [0]) * (leave_contexts * enter_contexts)
    for number, line in lines:
        try:
            leave, enter, cost = map(int, line.split())
        except ValueError:
            raise SourceError(path, number, "expected three whole numbers: two IDs and a cost") from None
        if not (0 <= leave < leave_contexts and 0 <= enter < enter_contexts):
            raise SourceError(path, number, f"the matrix is only {leave_contexts} by {enter_contexts}")
        costs[leave * enter_contexts + enter] = _checked_cost(cost, path, number)
    return _Matrix(leave_contexts, enter_contexts, costs)


def _read_entries(source: Source, path: Path, encoding: str, matrix: _Matrix) -> Iterator[tuple[int, Entry]]:
    for number, line in source.lines(path, encoding):
        fields = split_csv(compose(line), 5)
        if len(fields) < 5 and line.startswith("#"):
            continue
        if len(fields) < 5 or not fields[0]:
            raise SourceError(path, number, "expected `surface,left ID,right ID,cost,features`")
        if any(text in ("", "-1") for text in fields[1:3]) or not fields[3]:
            cause = "IDs and costs that are left for MeCab to fill in (empty or -1) are not supported"
            raise SourceError(path, number, cause)
        enter, leave, cost = (whole_number(text, "an ID or a cost", path, number) for text in fields[1:4])
        for side, context, size in (
            ("left", enter, matrix.enter_contexts),
            ("right", leave, matrix.leave_contexts),
        ):
            if not 0 <= context < size:
                raise SourceError(
                    path, number, f"matrix.def has no {side} ID {context}; its last is {size - 1}"
                )
        yield number, Entry(fields[0], fields[4], ANY, ANY, enter, leave, _checked_cost(cost, path, number))


def _checked_cost(cost: int, path: Path, line: int) -> int:
    if cost not in _SHORT:
        raise SourceError(path, line, f"the cost {cost} is not between {_SHORT[0]} and {_SHORT[-1]}")
    return cost
