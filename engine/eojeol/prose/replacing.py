"""Writes a suggestion the way the text that it replaces was written."""

import re
import unicodedata

from eojeol.prose.regex import regex

_UNIT = regex(r"[\u1100-\u1112][\u1161-\u1175][\u11a8-\u11c2]?|\\u[A-Da-d][0-9A-Fa-f]{3}|\r\n|.", re.DOTALL)


def replacement(original: str, suggestion: str) -> str:
    """The suggestion, keeping the original's normal form, escapes, blanks and line ends."""
    from difflib import SequenceMatcher

    old, new = _UNIT.findall(original), _UNIT.findall(suggestion)
    model = next((unit for unit in old if "가" <= _read(unit) <= "힣"), "")
    matcher = SequenceMatcher(
        None, [_read(unit) for unit in old], [_read(unit) for unit in new], autojunk=False
    )
    parts: list[str] = []
    for kind, old_start, old_end, start, end in matcher.get_opcodes():
        parts += (
            old[old_start:old_end] if kind == "equal" else (_write(unit, model) for unit in new[start:end])
        )
    return "".join(parts)


def _read(unit: str) -> str:
    if unit.isspace():
        return "\n" if unit[0] in "\r\n" else " "
    return chr(int(unit[2:], 16)) if unit.startswith("\\u") else unicodedata.normalize("NFC", unit)


def _write(unit: str, model: str) -> str:
    if len(model) < 2 or not "가" <= unit <= "힣":
        return unit
    if model.startswith("\\u"):
        return f"\\u{ord(unit):04x}" if model.islower() else f"\\u{ord(unit):04X}"
    return unicodedata.normalize("NFD", unit)
