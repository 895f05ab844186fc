"""HTML tags, comments and entities inside a paragraph, for HTML and for the syntaxes that embed it."""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import inside
from eojeol.prose.escaping import Escape, Escapes, as_entity, in_attribute
from eojeol.prose.inline import HAS_HANGUL, InlineParser, handles
from eojeol.prose.marks import CUT, HANGUL, HIDDEN, OPENING
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.regex import compiled, regex

TAG = regex(
    rf"""<(?P<closing>/?)(?P<name>[A-Za-z][A-Za-z0-9.:_-]*+)(?=[\s/>])
    (?: "[^"]*+" | '[^']*+' | =\{{(?:[^{{}}]|\{{(?:[^{{}}]|\{{[^{{}}]*+\}})*+\}})*+\}}
      | =[^\s<>"'{{]++ | [^<>"'{HANGUL}] )*+ >""",
    re.VERBOSE,
)
CODE_ELEMENTS = frozenset(("code", "kbd", "samp", "tt", "var", "math", "svg"))
RAW_ELEMENTS = frozenset(("pre", "script", "style", "textarea"))
_GLOSSES = frozenset(("sup", "sub", "rt", "rp"))
_STYLES = frozenset(
    """a abbr b bdi bdo big cite data del dfn em font i ins mark nobr q rb ruby s small span strike strong
    time u wbr""".split()  # noqa: SIM905
)
_ICONS = ("span", "i")
"""An empty one shows an icon, or what a script puts there."""
BLOCK_ELEMENTS = frozenset(
    """address article aside blockquote body br button caption center col colgroup dd details dialog div dl dt
    fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hr html label legend li link main
    menu meta nav noscript ol optgroup option p section select summary sync table tbody td template tfoot th
    thead title tr ul""".split()  # noqa: SIM905
)
_COMMENT_END = regex("-->")
_AUTOLINK = regex(r"<(?:[A-Za-z][A-Za-z0-9+.-]++:[^\s<>]*+|[\w.+-]++@[\w.-]++)>")
_INSTRUCTION = regex(r"<[!?%][^<>]*+>")
_ENTITY = regex(r"&(?:#\d{1,7}|#[xX][0-9A-Fa-f]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});")
_ATTRIBUTE = regex(r"""(?<=\s)([^\s=>"']++)\s*+=\s*+("[^"]*+"|'[^']*+')""")
_DESCRIPTION = regex(r"""=["'][a-z:]*?(?:description|title)["']""")
PROSE_ATTRIBUTES = frozenset(
    "alt title placeholder label aria-label aria-description caption description summary".split()  # noqa: SIM905
)
DIAGRAM = r"""[^<>]*?\bclass=["']?(?:mermaid|math|plantuml)\b"""
"""What follows the name of an element whose text a script draws."""
_DIAGRAM = regex(DIAGRAM)
_GLOSS = regex(r"[^<]*+</(?:su[bp]|r[tp])>", re.IGNORECASE)
HTML_TEXT: Escapes = (Escape("[&<>{}]", as_entity),)
"""Templates and components read braces."""


def closing_tag(name: str) -> re.Pattern[str]:
    return compiled(rf"</{re.escape(name)}\s*+>", re.IGNORECASE)


def attributes(source: str, start: int, end: int) -> Iterator[tuple[str, int, int]]:
    """The name of each quoted attribute of a tag, and the span of its value."""
    for attribute in _ATTRIBUTE.finditer(source, start, end):
        yield attribute[1].lower(), attribute.start(2) + 1, attribute.end(2) - 1


def holds_code(tag: re.Match[str]) -> bool:
    """Whether a tag opens an element that stands apart from the text and is not prose."""
    if tag["closing"]:
        return False
    return tag["name"].lower() in RAW_ELEMENTS or bool(_DIAGRAM.match(tag.string, tag.end("name"), tag.end()))


class TagParser(InlineParser):
    """Knows tags, with the prose in their attributes, and HTML's comments and entities."""

    escaping: tuple[Escapes, ...] = (HTML_TEXT,)

    def attribute_prose(self, tag: re.Match[str]) -> list[Passage]:
        if "=" not in tag[0]:
            return []
        describes = tag["name"].lower() == "meta" and _DESCRIPTION.search(tag[0])
        return [
            passage
            for name, start, end in attributes(self.source, *tag.span())
            if name in PROSE_ATTRIBUTES or (describes and name == "content")
            for passage in inside(
                _AttributeParser(self.source).read(start, end), in_attribute(self.source[end])
            )
        ]

    @handles("<")
    def angle_bracket(self, at: int) -> int:
        if self.source.startswith("<!--", at, self.end):
            closer = self.find(_COMMENT_END, at + 2)
            return self.comment(at, closer.end()) if closer else at + 4
        if found := self.at(_AUTOLINK, at) or self.at(_INSTRUCTION, at):
            return self.mark(at, found.end(), OPAQUE)
        tag = self.at(TAG, at)
        return self.tag(tag) if tag else at + 1

    def comment(self, start: int, end: int) -> int:
        self.comments.append((start, end))
        inside_word = not (self.before(start).isspace() or self.after(end).isspace())
        return self.mark(start, end, HIDDEN if inside_word else CUT)

    def tag(self, tag: re.Match[str]) -> int:
        start, end = tag.span()
        name = tag["name"].lower()
        opens = not tag["closing"] and not tag[0].endswith("/>")
        self.asides += self.attribute_prose(tag)
        if opens and (name in CODE_ELEMENTS or holds_code(tag)):
            if closer := self.find(closing_tag(name), end):
                seen = OPAQUE + self.source[end : closer.start()] if name in CODE_ELEMENTS else CUT
                return self.mark(start, closer.end(), seen)
        elif opens and name in _GLOSSES and (gloss := self.at(_GLOSS, end)):
            # The particle of 스트림<sup>stream</sup>을 follows 스트림, but m<sup>2</sup> is read as a whole.
            annotates = name[0] == "r" or HAS_HANGUL.match(self.before(start))
            return self.mark(start, gloss.end(), HIDDEN if annotates else OPAQUE)
        elif opens and name in _ICONS and (closer := self.at(closing_tag(name), end)):
            return self.mark(start, closer.end(), OPAQUE)
        elif name in _STYLES:
            # Two links or badges that touch are still two words.
            touches = opens and self.source.endswith(f"</{name}>", self.start, start)
            return self.mark(start, end, CUT if touches else OPENING if opens else HIDDEN)
        return self.mark(start, end, CUT if name in BLOCK_ELEMENTS else OPAQUE)

    @handles("&")
    def entity(self, at: int) -> int:
        found = self.at(_ENTITY, at)
        if not found:
            return at + 1
        from html import unescape

        text = unescape(found[0])
        return self.mark(at, found.end(), OPAQUE if text.endswith(";") and len(text) > 1 else text)


class _AttributeParser(TagParser):
    """Reads the value of an attribute, in which a tag has no prose of its own."""

    def attribute_prose(self, tag: re.Match[str]) -> list[Passage]:
        return []
