"""Reads a transducer in AT&T text, as `hfst-fst2txt` and foma's `write att` print it.

A line is an arc, `source target input output [weight]`, or a final state, `state [weight]`. As in lexc, the
input is the analysis and the output is the surface.
"""

import math
from collections.abc import Iterable, Iterator
from pathlib import Path

from eojeol.errors import EojeolError, SourceError
from eojeol.interop.formats.flag_diacritics import FLAG, FlaggedArc, obey_flags
from eojeol.interop.formats.source import Source, whole_number
from eojeol.interop.formats.transducer import COST_PER_WEIGHT, FINAL, START, Arc, to_pack
from eojeol.lexicon.pack_writer import PackContents

_EPSILONS = {"@0@", "@_EPSILON_SYMBOL_@", "<eps>"}
_WILDCARDS = {"@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"}
_ESCAPES = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}


def read(source: Source, *, invert: bool = False) -> PackContents:
    paths = [source.path] if source.path.is_file() else source.files(".att")
    if len(paths) > 1:
        names = ", ".join(path.name for path in paths)
        raise EojeolError(f"{source.path}: it holds several transducers ({names}); name one of these files")
    return import_transducer(source.lines(paths[0]), source, paths[0], invert=invert)


def import_transducer(
    lines: Iterable[tuple[int, str]], source: Source, path: Path, *, invert: bool
) -> PackContents:
    flagged = list(_parse(lines, source, path))
    arcs = obey_flags(flagged, path) if any(flags for _, flags in flagged) else [arc for arc, _ in flagged]
    if invert:
        arcs = [arc._replace(surface=arc.analysis, analysis=arc.surface) for arc in arcs]
    if any(_is_tag(arc.surface) for arc in arcs) and not any(_is_tag(arc.analysis) for arc in arcs):
        advice = "drop --invert" if invert else "build with --invert"
        source.warn(path, None, f"its tags are on the surface side; if that is wrong, {advice}")
    return to_pack(arcs, path.name.partition(".")[0], source, path)


def _parse(lines: Iterable[tuple[int, str]], source: Source, path: Path) -> Iterator[FlaggedArc]:
    states: dict[tuple[int, int], int] = {}
    firsts: dict[int, int] = {}
    section = 0  # `--` parts the transducers of one file, and the pack is their union
    warned = False

    def state(text: str, line: int) -> int:
        number = states.setdefault((section, whole_number(text, "a state", path, line)), len(states))
        firsts.setdefault(section, number)
        return number

    for number, line in lines:
        fields = line.rstrip("\t").split("\t") if "\t" in line else line.split()
        if fields == ["--"]:
            section += 1
        elif len(fields) > 5 or not fields or not all(fields):
            cause = "expected `source target input output [weight]` or `state [weight]`"
            raise SourceError(path, number, cause)
        elif len(fields) <= 2:
            final = state(fields[0], number)
            if (cost := _cost(fields[1:], path, number)) is not None:
                yield Arc(final, FINAL, cost=cost), ()
        elif _WILDCARDS.isdisjoint(symbols := (fields[2], fields[3 if len(fields) > 3 else 2])):
            ends = state(fields[0], number), state(fields[1], number)
            flags = [flag for symbol in dict.fromkeys(symbols) if (flag := FLAG.fullmatch(symbol))]
            if (cost := _cost(fields[4:], path, number)) is not None:
                yield Arc(*ends, _text(symbols[1]), _text(symbols[0]), cost), flags
        elif not warned:
            warned = True
            # Lines that a compiler printed have no number.
            source.warn(path, number, "arcs that match any symbol (?) are not supported, and are left out")
    for section, first in firsts.items():
        yield Arc(START, states.get((section, 0), first)), ()


def _cost(weights: list[str], path: Path, line: int) -> int | None:
    """None for an infinite weight, which bars the way."""
    try:
        weight = float(weights[0]) if weights else 0
        return None if weight == math.inf else round(weight * COST_PER_WEIGHT)
    except (ValueError, OverflowError):
        raise SourceError(path, line, f"a weight must be a number, not {weights[0]!r}") from None


def _text(symbol: str) -> str:
    if len(symbol) == 1:
        return symbol
    if symbol in _EPSILONS or FLAG.fullmatch(symbol):
        return ""
    for escape, character in _ESCAPES.items():
        symbol = symbol.replace(escape, character)
    return symbol


def _is_tag(symbol: str) -> bool:
    return len(symbol) > 1 and symbol[0] in "<+[/"
