"""The placeholders and tags of a message, in a form in which a translation can be held against its source."""

import re

from eojeol.prose.passage import Translation
from eojeol.regex import compiled, regex

Slots = dict[str, list[str]]
"""Each use as it is written, by what it must agree on: `%2$-5s` and `%s` are two uses of "%s"."""

_SLOT = regex(
    r"""%% | (?<=\d)%[A-Za-z]{2} | %-[a-z]{3}
    | %(?P<qt>L?(?:[1-9]\d?(?![\d$.]|[sdiufx]|l[dlu]|z[du])|n))
    | %(?:(?P<position>\d++)\$|\((?P<key>\w++)\))? [-+\#0']*+[\d*]*+(?:\.(?:\*\d++\$|[\d*]*+))?
        (?:(?:hh?|ll?|[zjt])?(?P<conversion>[sdifuxXeEgGcrvqpo@])|<(?P<macro>PRI\w++)>)
    | (?:\{\{[ ]*+|[$%]?\{)(?P<name>\$?[A-Za-z0-9_][\w.]*+|/[a-z]++|)(?:[ ]*+[:!,|=][^{}]*+\}?|[ ]*+\})\}?
    | <(?P<tag>/?[A-Za-z][A-Za-z0-9]*+(?::[a-z]++)?)(?P<attributes>[ /][^<>]*+)?>""",
    re.VERBOSE,
)
_DATE_FORMAT = regex(r"%[-_0EO]?[YyHIMBbAa](?![A-Za-z])")
_HAS_BRANCHES = regex(r"\{\s*+\w++\s*+,\s*+(?:plural|select)")
_BRANCH = regex(r"(=\d++|[a-z]++)[ ]*+\{(?!\w++\s*+,)")
_ID = regex(r"""\bid=["']([^"']*+)""")
_KEY = regex(r"[A-Za-z0-9]++(?:[._][A-Za-z0-9]++)++")
_CLOSING_TAG = regex(r"</([A-Za-z][A-Za-z0-9:]*+)>")
_UNCLOSED_TAGS = ("br", "img")


def slots_of(translation: Translation) -> list[Slots]:
    """Those of the translation, and then those of each source text."""
    texts = [translation.text, *translation.originals]
    whole = "\n".join(texts)
    # A key says nothing of its message, and each language writes a date and its plurals in its own way.
    if _KEY.fullmatch(texts[-1]) or _DATE_FORMAT.search(whole):
        return [{} for _ in texts]
    if _HAS_BRANCHES.search(whole):
        texts = [_BRANCH.sub(" ", text) for text in texts]
    closed = frozenset(_CLOSING_TAG.findall(whole))
    return [_slots(text, closed, translation.own_placeholder) for text in texts]


def _slots(text: str, closed: frozenset[str], own_placeholder: str) -> Slots:
    slots: Slots = {}
    for found in compiled(own_placeholder).finditer(text) if own_placeholder else ():
        slots[found[0].partition("!")[0].rstrip("]")] = [found[0]]
    positions = set()
    for found in _SLOT.finditer(text):
        if found["tag"]:
            name, attributes = found["tag"].lstrip("/"), found["attributes"] or ""
            # <file> in a usage line is a word to translate.
            if name in closed or name in _UNCLOSED_TAGS or attributes.endswith("/"):
                slots.setdefault(" ".join([found["tag"], *_ID.findall(attributes)]), []).append(found[0])
        elif name := found["qt"] or found["key"] or found["name"]:
            # What has a name may be used any number of times.
            slots[name.removeprefix("L") if found["qt"] else name] = [found[0]]
        elif found["name"] is not None:
            slots.setdefault("{}", []).append(found[0])
        elif (kind := found["conversion"] or found["macro"]) and (
            found["position"] or found.span()
        ) not in positions:
            positions.add(found["position"] or found.span())
            slots.setdefault("%" + kind.replace("i", "d"), []).append(found[0])
    return slots
