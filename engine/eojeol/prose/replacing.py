"""Writes a suggestion the way the text that it replaces was written."""

import re
import unicodedata

from eojeol.prose.edits import edits
from eojeol.regex import regex

_SYLLABLE = (
    r"[\u1100-\u1112][\u1161-\u1175][\u11a8-\u11c2]?"
    r"|\\[uU][A-Da-d][0-9A-Fa-f]{3}|&#[45][0-9]{4};|&#x[A-Da-d][0-9A-Fa-f]{3};"
)
"""A syllable that is not written as one character."""
_SPELLED_OUT = regex(_SYLLABLE)
_UNIT = regex(rf"{_SYLLABLE}|\r\n|.", re.DOTALL)
_UNUSUAL = regex(rf"{_SYLLABLE}|[^\S ]")


def replacement(original: str, suggestion: str) -> str:
    """The suggestion, keeping the original's normal form, escapes, blanks and line ends."""
    if not _UNUSUAL.search(original):
        return suggestion
    old, new = _UNIT.findall(original), _UNIT.findall(suggestion)
    model = next((unit for unit in old if "가" <= _read(unit) <= "힣"), "")
    parts: list[str] = []
    for kind, old_start, old_end, start, end in edits(list(map(_read, old)), list(map(_read, new))):
        parts += (
            old[old_start:old_end] if kind == "equal" else (written(unit, model) for unit in new[start:end])
        )
    return "".join(parts)


def spelled_out(text: str) -> str:
    """The first syllable of a text that is decomposed or escaped, or nothing."""
    found = _SPELLED_OUT.search(text)
    return found[0] if found else ""


def written(character: str, model: str) -> str:
    """A character, decomposed or escaped if the syllable `model` is."""
    if len(model) < 2 or len(character) > 1 or not "\x80" <= character <= "\uffff":
        return character
    if model[0] not in "\\&":
        return unicodedata.normalize("NFD", character) if "가" <= character <= "힣" else character
    if model[0] == "&" and model[2] != "x":
        return f"&#{ord(character)};"
    digits = _hexadecimal(model)
    return model.replace(digits, format(ord(character), "04x" if digits.islower() else "04X"))


def _hexadecimal(escape: str) -> str:
    return escape.rstrip(";")[-4:]


def _read(unit: str) -> str:
    if unit.isspace():
        return "\n" if unit[0] in "\r\n" else " "
    if len(unit) == 1 or unit[0] not in "\\&":
        return unicodedata.normalize("NFC", unit)
    return chr(int(unit[2:-1]) if unit[0] == "&" and unit[2] != "x" else int(_hexadecimal(unit), 16))
