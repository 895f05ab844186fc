"""Prose that the rest of its document depends on, such as a heading that a link points to.

No block can know this by itself, so it is worked out only when fixes are applied. Texts are compared by
their Hangul alone, which no generator's way of making an anchor changes.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple
from unicodedata import east_asian_width, normalize
from urllib.parse import unquote

from eojeol.prose.escaping import PUNCTUATION
from eojeol.prose.lines import NEWLINE, lines
from eojeol.regex import compiled, regex


class Pin(NamedTuple):
    """A span in which a fix would break something."""

    start: int
    end: int
    room: int | None = None
    """By how many columns fixes may widen it without harm, if they may change it at all."""
    certain: bool = True
    """False if a fix only may do harm, like any unsafe fix."""
    anchor: str = ""
    """Of a heading, which is pinned only if another file links to this."""


_START = r"(?<![^\r\n\ufeff])"
_REST = r"[^\r\n]*+"
_MARKDOWN_FRAGMENT = (
    r"""(?:\]\(|\]:|href=|to=|ref[ ])[ \t]*+["'<]?(?P<file>[^\s#"'<>()\[\]]*+)\#([^\r\n"'<>()]++)"""
    r"|\[\[[^\[\]#]*+\#([^\[\]|]++)"
)
_MARKDOWN_HEADING = (
    rf"{_START}[ \t>*+-]*+\#{{1,6}}[ \t](?![^\r\n]*?\{{:?[ ]?\#)({_REST})"
    rf"|{_START}({_REST}){NEWLINE}[ >]*+(?:=++|-++)[ \t]*+(?![^\r\n])|<h[1-6]>([^<]*+)"
)
_BRACKETED = r"(?<![\]\\])\[([^\[\]]++)\](?![(:]|\[[^\]])"
_RST_REFERENCE = (
    r"`([^`<>]++)`_(?!_)|:(?:ref|term|any):`([^`<]++)`|<([^<>`]++)>`|(?<![\w`-])([^\W_]++)_(?!\w)"
)
# What names a text, and the texts that it may name.
_LINKS = {
    "markdown": (
        (_MARKDOWN_FRAGMENT, _MARKDOWN_HEADING),
        (r"\[([^\[\]]++)\]:", _BRACKETED),
        # Pandoc makes a label of each heading.
        (_BRACKETED, _MARKDOWN_HEADING),
        (_MARKDOWN_HEADING, _BRACKETED),
    ),
    "rst": ((_RST_REFERENCE, rf"{_START}({_REST})"), (_RST_REFERENCE, r"`([^`<>]++)<[^`<>]*+>`_(?!_)")),
    "asciidoc": (
        (
            r"<<([^<>,]++)|(?:xref:|link:\#)([^\[\]\r\n]{1,200}+)",
            rf"{_START}(?:[=#]++[ \t]|\.)({_REST})|{_START}({_REST})(?={NEWLINE}[-=~^+]{{2}})",
        ),
    ),
    "org": (
        (r"\[\[(?:[^\[\]:]*+:)*+([^\[\]]++)\]", rf"{_START}\*++[ ]((?:[^\r\n:]++|(?<![ \t]):|:(?!\S))*+)"),
        (rf"(?i:\#\+(?:seq_|typ_)?todo:)(?P<words>{_REST})", rf"{_START}\*++[ ]++(\S++)"),
    ),
}
_LINKS["mdx"] = _LINKS["markdown"]
_HEADINGS = {syntax: links[0][1] for syntax, links in _LINKS.items()} | {
    "rst": rf"{_START}({_REST})(?={NEWLINE}{PUNCTUATION}{{2}})"
}
_LINKS_TO_OTHER_FILES = {
    **dict.fromkeys(("markdown", "mdx", "notebook", "html"), _MARKDOWN_FRAGMENT),
    "rst": r":(?:ref|any):`(?:[^`<]*+<)?([^`<>]++)|<[^<>`\#]*+\#([^<>`]++)>`",
    "asciidoc": r"<<([^<>,]++)|(?:xref:|link:)([^\[\]\r\n]{1,200}+)",
    "org": r"\[\[[^\[\]]*?::([^\[\]]++)\]",
}
LINKING_SYNTAXES = frozenset(_LINKS_TO_OTHER_FILES)
_NOT_HANGUL = regex(r"\]\([^()]*+\)|[^가-힣]")
_MARGIN = r"[ \t]*+(?:\#[ ]++)?"
"""Sphinx also reads the comments of Python."""
_GRID_TABLE = regex(rf"{_START}{_MARGIN}\+[-=:][-=:+]++[ \t]*+(?:{NEWLINE}{_MARGIN}[|+]{_REST})++")
_SIMPLE_TABLE_BORDER = regex(r"[ \t]*+=++(?:[ ]++=++)++[ \t]*+$")
_UNDERLINED = regex(rf"{_START}({_REST}){NEWLINE}(({PUNCTUATION})\3++)[ \t]*+(?![^\r\n])")
_UNDERLINED_IN_PYTHON = regex(
    rf"{_START}{_MARGIN}({_REST}){NEWLINE}{_MARGIN}(([-=~^*+])\3{{2,}}+)[ \t]*+(?![^\r\n])"
)
_SHORTCODE = regex(r"\{(?:\{<[ ]*+(?P<slash>/?)|%-?[ ]*+(?P<end>end)?)[ ]*+(?P<name>[\w/-]++)[^{}]*+\}")
_HOLDS_PROSE = regex(
    r"""(?i)if|unless|for|case|capture|block|raw|tabs|columns?|steps?|stepper|cards?|details|expand|figure|caption
    | (?:block|pull)?quote | note|notice|hint|tip|info
    | warning|caution|danger|important|alert|callout|admonition""",
    re.VERBOSE,
)
_READS_DOCSTRINGS = regex(r"__doc__|getdoc\(|\b(?:import|from) (?:docopt|ply)\b")
_MAY_BE_READ = {
    # GitHub shows no formula that a letter touches.
    "markdown": r"(?<=\S)\$[ ]",
    # Without a value of its own, an option sends its text.
    "html": r"<option(?![^<>]*?value)[^<>]*+>[^<]*+",
}
_WITH_A_SLASH = regex(r"/.*")
_MAY_BE_A_PATH = regex(r"(?<!\w)\w++(?:/\w++)++")
_TRIPLE_QUOTED = regex(r"(\"\"\"|''')[\s\S]*?(?:\1|\Z)")


def pins(source: str, syntax: str) -> Iterator[Pin]:
    if syntax == "notebook":
        yield from _in_notebook(source)
    for reference, target in _LINKS.get(syntax, ()):
        if keys := {
            _key(text) for found in compiled(reference).finditer(source) for text in _named(found)
        } - {""}:
            targets = compiled(target).finditer(source)
            yield from (Pin(*t.span(t.lastindex or 0)) for t in targets if _key(t[t.lastindex or 0]) in keys)
    if syntax in _HEADINGS:
        headings = ((h, h.lastindex or 0) for h in compiled(_HEADINGS[syntax]).finditer(source))
        yield from (Pin(*h.span(text), anchor=key) for h, text in headings if (key := _key(h[text])))
    if syntax in ("markdown", "mdx"):
        yield from _unknown_shortcodes(source)
    if syntax in ("rst", "markdown", "python"):
        yield from (Pin(*table.span()) for table in _GRID_TABLE.finditer(source))
    if syntax == "rst":
        yield from _simple_tables(source)
    if syntax in ("rst", "asciidoc", "python"):
        yield from _underlined(source, syntax)
    for line in _WITH_A_SLASH.finditer(source):
        start = source.rfind("\n", 0, line.start()) + 1
        yield from (Pin(*p.span(), certain=False) for p in _MAY_BE_A_PATH.finditer(source, start, line.end()))
    doubtful = []
    if syntax in _MAY_BE_READ:
        doubtful.append(compiled(_MAY_BE_READ[syntax]))
    if syntax == "python" and _READS_DOCSTRINGS.search(source):
        doubtful.append(_TRIPLE_QUOTED)
    for pattern in doubtful:
        yield from (Pin(*found.span(), certain=False) for found in pattern.finditer(source))


def links_to_headings(source: str, syntax: str) -> Iterator[tuple[str, str]]:
    """Each link that may lead to a heading in another file: its path, if it has one, and the anchor."""
    for link in compiled(_LINKS_TO_OTHER_FILES[syntax]).finditer(source):
        path = link.groupdict().get("file")
        if path != "" and (anchor := _key(link[link.lastindex or 0].rpartition("#")[2].rpartition(":")[2])):
            yield unquote(path or ""), anchor


def width(text: str) -> int:
    """The columns that a text takes, as docutils counts them."""
    return sum(1 + (east_asian_width(character) in "WF") for character in normalize("NFC", text))


def _named(found: re.Match[str]) -> list[str]:
    text = found[found.lastindex or 0]
    return text.split() if found.lastgroup == "words" else [text]


def _key(text: str) -> str:
    from html import unescape

    return _NOT_HANGUL.sub("", normalize("NFC", unescape(unquote(text))))


def _in_notebook(source: str) -> Iterator[Pin]:
    """A link may point to a heading in another cell."""
    from bisect import bisect_right
    from itertools import accumulate

    from eojeol.prose.formats.notebook import cells

    found = [cell for syntax, cell in cells(source) if syntax == "markdown"]
    offsets = [0, *accumulate(len(cell.text) + 2 for cell in found)]
    for pin in pins("\n\n".join(cell.text for cell in found), "markdown"):
        number = bisect_right(offsets, pin.start) - 1
        cell, offset = found[number], offsets[number]
        first, last = pin.start - offset, min(pin.end - offset, len(cell.text))
        if first < last:
            yield pin._replace(start=cell.starts[first], end=cell.ends[last - 1])


def _unknown_shortcodes(source: str) -> Iterator[Pin]:
    """The body of a site's own Hugo shortcode or Liquid tag, which may be code."""
    opened: dict[str, int] = {}
    for tag in _SHORTCODE.finditer(source):
        name = tag["name"]
        if tag["slash"] or tag["end"]:
            if name in opened:
                yield Pin(opened.pop(name), tag.start(), certain=False)
        elif not _HOLDS_PROSE.fullmatch(name):
            opened[name] = tag.end()


def _simple_tables(source: str) -> Iterator[Pin]:
    """A table ends at a border that a blank line follows."""
    opened = closed = -1
    for start, end in (*lines(source, 0, len(source)), (len(source), len(source))):
        if closed >= 0 and not source[start:end].strip():
            yield Pin(opened, closed)
            opened = -1
        is_border = _SIMPLE_TABLE_BORDER.match(source, start, end)
        opened, closed = (start if is_border and opened < 0 else opened), (end if is_border else -1)


def _underlined(source: str, syntax: str) -> Iterator[Pin]:
    """Headings, which must fit the line below them."""
    for found in (_UNDERLINED_IN_PYTHON if syntax == "python" else _UNDERLINED).finditer(source):
        title, line = found[1].rstrip(), len(found[2])
        if syntax != "asciidoc":
            yield Pin(*found.span(1), room=max(0, line - width(title)))
        elif abs(shortfall := line - len(normalize("NFC", title))) < 2:
            yield Pin(*found.span(1))
        elif shortfall > 0 and found[3] == "-":
            # A line that grew to the length of a listing's delimiter would become a heading.
            yield Pin(*found.span(1), room=shortfall - 2)
