"""Parses LANG_affix.dat and LANG_repl.dat: the PFX, SFX, REP, TRY and SET lines."""

import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path

from eojeol.errors import SourceError
from eojeol.interop.formats.affixes import CONDITION_PART, Affix
from eojeol.interop.formats.source import Source, codec_for, peek


@dataclass
class AffixFile:
    rules: list[Affix] = field(default_factory=list)
    replacements: list[tuple[str, str]] = field(default_factory=list)
    try_letters: str = ""


@dataclass
class _Header:
    line: int
    announced: int
    crosses: bool = False
    found: int = 0


def read_affix_file(source: Source, path: Path, encoding: str) -> AffixFile:
    for number, line in peek(path):
        if match := re.match(r"SET\s+(\S+)", line):
            encoding = source.encoding or codec_for(match[1], path, number)
    table = AffixFile()
    headers: list[tuple[str, _Header]] = []
    latest: dict[str, _Header] = {}
    unsupported: set[str] = set()
    for number, line in source.lines(path, encoding):
        key, *fields = unicodedata.normalize("NFC", line).split() or ["#"]
        if key.startswith("#") or key == "SET":
            continue
        name = " ".join([key, *fields[:1]]) if key in ("PFX", "SFX") else key
        try:
            if header := _header(key, fields, number):
                headers.append((name, header))
                latest[name] = header
            elif key in ("PFX", "SFX"):
                table.rules.append(_rule(key, fields, latest.get(name)))
                latest[name].found += 1
            elif key == "REP":
                table.replacements.append(_replacement(fields))
                latest.setdefault(name, _Header(number, 0)).found += 1
            elif key == "TRY":
                table.try_letters = "".join(fields[:1])
            elif key not in unsupported:
                unsupported.add(key)
                source.warn(path, number, f"{key} is not supported, and has no effect")
        except ValueError as error:
            raise SourceError(path, number, str(error)) from None
    for name, header in headers:
        if header.found != header.announced:
            cause = f"{name} announces a count of {header.announced} but has {header.found}; all are used"
            source.warn(path, header.line, cause)
    return table


def _header(key: str, fields: list[str], line: int) -> _Header | None:
    fields = _without_comment(fields)
    if key == "REP" and len(fields) == 1 and fields[0].isdecimal():
        return _Header(line, int(fields[0]))
    if key not in ("PFX", "SFX") or len(fields) != 3 or not fields[2].isdecimal():
        return None
    flag, crosses, count = fields
    if len(flag) != 1:
        raise ValueError(f"the flag {flag} is not one character; long and numeric flags are not supported")
    if crosses not in ("Y", "N"):
        raise ValueError(f"the cross product must be Y or N, not {crosses}")
    return _Header(line, int(count), crosses == "Y")


def _without_comment(fields: list[str]) -> list[str]:
    # The first field may be the flag #.
    return fields[: next((at for at, word in enumerate(fields) if at and word[0] == "#"), None)]


def _rule(key: str, fields: list[str], header: _Header | None) -> Affix:
    fields = _without_comment(fields)
    if len(fields) < 4:
        raise ValueError(f"expected `{key} flag Y|N count` or `{key} flag strip add condition`")
    flag, strip, add, condition, *rest = fields
    if header is None:
        raise ValueError(f"this rule has no header `{key} {flag} Y|N count` above it")
    if rest:
        raise ValueError(f"fields after the condition ({' '.join(rest)}) are not supported")
    if "/" in add:
        raise ValueError(f"flags on an affix ({add}) are Hunspell's, and are not supported")
    if "".join(CONDITION_PART.findall(condition)) != condition:
        raise ValueError(f"the condition {condition} has an empty or unbalanced [ ]")
    strip, add = ("" if text == "0" else text for text in (strip, add))
    return Affix(key == "PFX", flag, header.crosses, strip, add, condition)


def _replacement(fields: list[str]) -> tuple[str, str]:
    fields = _without_comment(fields)
    if len(fields) != 2:
        raise ValueError("expected `REP count` or `REP what replacement`")
    return fields[0], fields[1].replace("_", " ")
