"""Parses char.def, which sorts characters into the categories that unknown words are guessed by."""

import re
from array import array
from dataclasses import dataclass
from pathlib import Path

from eojeol.errors import EojeolError, SourceError
from eojeol.interop.formats.source import Source, whole_number

CODE_POINTS = 0x10000
"""MeCab's table ends here. A character beyond it counts as U+0000."""
_MOST_CATEGORIES = 31
_RANGE = re.compile(r"0x([0-9a-f]+)(?:\.\.0x([0-9a-f]+))?", re.IGNORECASE)


@dataclass(frozen=True)
class Characters:
    categories: dict[str, tuple[int, int, int]]
    """By name: guess even beside a known word? guess a whole run? guess how many lengths from 1 up?"""
    main_category: "array[int]"
    category_bits: "array[int]"


def read_characters(source: Source, path: Path, encoding: str) -> Characters:
    categories: dict[str, tuple[int, int, int]] = {}
    ranges = []
    for number, line in source.lines(path, encoding):
        first, *rest = line.partition("#")[0].split() or [""]
        if first.lower().startswith("0x"):
            ranges.append((number, first, rest))
        elif first in categories:
            raise SourceError(path, number, f"the category {first} is already defined")
        elif first and len(rest) != 3:
            raise SourceError(path, number, "expected `CATEGORY invoke group length` or `0x0041 CATEGORY`")
        elif len(categories) == _MOST_CATEGORIES and first:
            raise SourceError(path, number, f"more than {_MOST_CATEGORIES} categories are not supported")
        elif first:
            invoke, group, length = (whole_number(text, "a category's option", path, number) for text in rest)
            categories[first] = (invoke, group, length)
    for name in ("DEFAULT", "SPACE"):
        if name not in categories:
            raise EojeolError(f"{path}: it must define the category {name}")

    numbers = {name: number for number, name in enumerate(categories)}
    main = array("B", [numbers["DEFAULT"]]) * CODE_POINTS
    bits = array("i", [1 << numbers["DEFAULT"]]) * CODE_POINTS
    for number, text, names in ranges:
        codes = _code_points(text, path, number)
        if not names:
            raise SourceError(path, number, f"{text} needs a category")
        for name in names:
            if name not in numbers:
                raise SourceError(path, number, f"the category {name} is not defined")
        mask = sum({1 << numbers[name] for name in names})
        for code in codes:
            main[code], bits[code] = numbers[names[0]], mask
    return Characters(categories, main, bits)


def _code_points(text: str, path: Path, line: int) -> range:
    match = _RANGE.fullmatch(text)
    codes = range(int(match[1], 16), int(match[2] or match[1], 16) + 1) if match else None
    if not codes:
        raise SourceError(path, line, f"{text} is not a code point or a rising range such as 0x0041..0x005A")
    if codes.stop > CODE_POINTS:
        raise SourceError(path, line, "code points above 0xFFFF are not supported")
    return codes
