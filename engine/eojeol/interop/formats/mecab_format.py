"""MeCab's output formats, the `node-format` lines of a dicrc, and the CSV that its features are in."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

from eojeol.lexicon.pack import Entry

KNOWN, UNKNOWN, LINE_START, LINE_END = range(4)
ROLES = {"node": KNOWN, "unk": UNKNOWN, "bos": LINE_START, "eos": LINE_END}

_ESCAPES = dict(zip("0abtnvfrs\\", "\0\a\b\t\n\v\f\r \\", strict=True))
_PIECE = re.compile(
    r"%(?:f|F(?P<separator>\\.|.))\[(?P<fields>[0-9]+(?:,[0-9]+)*)\]|%(?P<macro>ph.?|p.?|.?)|\\.?|[^%\\]+"
)
_CSV_FIELD = re.compile(r'[ \t]*(?:"((?:[^"]|"")*)"[^,]*|([^,]*))(,?)')


@dataclass(frozen=True, slots=True)
class Node:
    """An entry on the chosen path, or an end of the line."""

    line: str
    start: int
    blanks: str
    """What was skipped before it."""
    entry: Entry
    role: int
    category: int
    join_cost: int
    total_cost: int


def _size(text: str) -> int:
    """MeCab counts bytes."""
    return len(text.encode(errors="replace"))


_Piece = Callable[[Node], object]
_MACROS: dict[str, _Piece] = {
    "%": lambda node: "%",
    "S": lambda node: node.line,
    "L": lambda node: _size(node.line),
    "m": lambda node: node.entry.surface,
    "M": lambda node: node.blanks + node.entry.surface,
    "H": lambda node: node.entry.analysis,
    "c": lambda node: node.entry.cost,
    "s": lambda node: node.role,
    "t": lambda node: node.category,
    "pS": lambda node: node.blanks,
    "ps": lambda node: _size(node.line[: node.start]),
    "pe": lambda node: _size(node.line[: node.start] + node.entry.surface),
    "pl": lambda node: _size(node.entry.surface),
    "pL": lambda node: _size(node.blanks + node.entry.surface),
    "pw": lambda node: node.entry.cost,
    "pC": lambda node: node.join_cost,
    "pn": lambda node: node.join_cost + node.entry.cost,
    "pc": lambda node: node.total_cost,
    "pb": lambda node: "*",
    "phl": lambda node: node.entry.enter,
    "phr": lambda node: node.entry.leave,
}


@lru_cache(maxsize=64)
def parse_format(template: str) -> tuple[_Piece, ...]:
    """Raises ValueError, naming the cause, for a template that cannot be printed."""
    return tuple(map(_piece, _PIECE.finditer(template)))


def render(template: str, node: Node) -> str:
    return "".join(str(piece(node)) for piece in parse_format(template))


def compose(text: str) -> str:
    """NFC, but no character is swapped for its twin: a compatibility hanja comes out as it went in."""
    if unicodedata.is_normalized("NFC", text):
        return text
    runs = groupby(text, lambda character: unicodedata.is_normalized("NFC", character))
    return "".join(unicodedata.normalize("NFC", "".join(run)) if kept else "".join(run) for kept, run in runs)


def split_csv(line: str, most: int = 0) -> list[str]:
    """The fields of a line. With `most`, the last is the rest of the line."""
    fields: list[str] = []
    at = 0
    while match := _CSV_FIELD.match(line, at):
        quoted, plain, comma = match.groups()
        if len(fields) + 1 == most and comma:
            return [*fields, line[at:].lstrip(" \t")]
        fields.append(plain if quoted is None else quoted.replace('""', '"'))
        if not comma:
            break
        at = match.end()
    return fields


def _piece(match: re.Match[str]) -> _Piece:
    if match["fields"]:
        separator = _unescape(match["separator"] or "\t")
        numbers = [int(number) for number in match["fields"].split(",")]
        return lambda node: _features(node.entry, numbers, separator)
    if match["macro"] in ("f", "F"):
        raise ValueError(f"{match[0]} needs feature numbers, as in %f[0] or %F-[0,1]")
    if match["macro"] is None:
        text = _unescape(match[0])
        return lambda node: text
    if match["macro"] not in _MACROS:
        raise ValueError(f"the macro {match[0]} is not supported")
    return _MACROS[match["macro"]]


def _unescape(text: str) -> str:
    if not text.startswith("\\"):
        return text
    if text[1:] not in _ESCAPES:
        raise ValueError(f"{text} is not a known escape")
    return _ESCAPES[text[1:]]


def _features(entry: Entry, numbers: list[int], separator: str) -> str:
    features = split_csv(entry.analysis)
    if max(numbers) >= len(features):
        raise ValueError(
            f"it asks for feature {max(numbers)} of {entry.surface!r}, which has {len(features)}"
        )
    text, after_feature = "", False
    for feature in (features[number] for number in numbers):
        # A feature that begins with * is empty, and takes the separators on both its sides with it.
        present = not feature.startswith("*")
        if present:
            text += separator + feature if after_feature else feature
        after_feature = present
    return text
