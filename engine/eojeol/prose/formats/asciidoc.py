"""The block structure of AsciiDoc, as Asciidoctor reads it.

The state is the delimiter that ends the lines being skipped, and whether a line of attributes has made
the next block verbatim.
"""

import re
from collections.abc import Iterator
from unicodedata import normalize

from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.formats.asciidoc_inline import AsciidocParser
from eojeol.prose.lines import NEWLINE, line_at, skip_blank_lines, skip_verbatim
from eojeol.prose.passage import Passage
from eojeol.regex import match, regex

_END = r"[ \t]*+(?![^\r\n])"
_VERBATIM_STYLES = (
    "source|listing|literal|pass|comment|stem|latexmath|asciimath|plantuml|mermaid|graphviz|ditaa|d2|,"
)
_LINE = regex(
    rf"""\ufeff?(?: (?P<blank>[^\S\r\n]*+(?![^\r\n]))
    | (?P<verbatim>-{{4,}}+|\.{{4,}}+|\+{{4,}}+|/{{4,}}+|[,:]={{3,}}+){_END} | (?P<fence>```)(?!`)
    | (?P<delimiter>={{4,}}+|\*{{4,}}+|_{{4,}}+|--|[|!]={{3,}}+){_END}
    | (?P<comment>//)
    | (?P<style>\[(?:{_VERBATIM_STYLES})(?:(?<=,)|(?![\w-]))[^\r\n]*\]){_END}
    | (?P<attributes>\[[^\s][^\r\n]*\]){_END}
    | (?P<entry>:!?\w[^:\r\n]*+:(?!\S)(?:[^\r\n]*+(?<=[ ]\\){NEWLINE})*+)
    | (?P<macro>[a-z][\w-]*+::(?![ \t])[^\[\r\n]*+\[[^\r\n]*\]|\+|'{{3,}}+|<<<){_END}
    | (?P<heading>(?:={{1,6}}+|\#{{1,6}}+)[ \t]++)
    | (?P<title>\.(?=[^\s.]))
    | (?P<item>[ \t]*+(?:\*++|\.++|-|•|\d++\.|<[\d.]++>)[ \t]++(?:\[[ x*]\][ ])?|\|
        | (?=[^\r\n]*?\S(?:::|;;)(?!\S)))
    | (?P<literal>[ \t])
    | (?P<text>(?:(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):[ ])?) )""",
    re.VERBOSE,
)
_UNDERLINE = regex(rf"(=++|-++|~++|\^++|\+++){_END}")
_SHOWN_ENTRY = regex(r":(?:description|[a-z-]*?(?:title|caption|label)):")
_IN_PARAGRAPH = ("text", "literal", "title", "heading")


def scan(source: str, at: int, state: tuple[str, bool] | None) -> Iterator[ScannedBlock]:
    parser = AsciidocParser(source)
    closer, styled = state or ("", False)
    while at < len(source):
        found: list[Passage] = []
        comments: list[Span] = []
        start, line = at, match(_LINE, source, at)
        kind = line.lastgroup or ""
        end, at = line_at(source, line.end())
        if closer or kind in ("verbatim", "fence") or (kind == "delimiter" and styled):
            if closer:
                kind, at = "skipped", start
            else:
                closer = line[kind]
            at, is_closed = skip_verbatim(source, at, closer.__eq__)
            closer = "" if is_closed else closer
        elif kind == "comment":
            comments.append((start, end))
        elif kind == "entry" and (shown := _SHOWN_ENTRY.match(source, start)):
            found = parser.read(shown.end(), end)
        elif kind in ("heading", "title"):
            found = parser.read(line.end(), end)
        elif kind == "text" and not styled and _is_underlined(source, start, end, at):
            found, at = parser.read(start, end), line_at(source, at)[1]
        elif kind in ("item", "literal", "text"):
            is_verbatim = styled or kind == "literal"
            end, at = _paragraph_end(source, end, at, to_blank_line=styled)
            found = [] if is_verbatim else parser.read(line.end(), end)
        styled = kind == "style" or (styled and kind in ("attributes", "title", "comment", "blank"))
        at = skip_blank_lines(source, at)
        yield at, (closer, styled), found, comments


def _is_underlined(source: str, start: int, end: int, next_line: int) -> bool:
    """Whether a line is a heading of the old kind, which the line below matches to within a character."""
    underline = _UNDERLINE.match(source, next_line)
    return bool(underline and abs(len(underline[1]) - len(normalize("NFC", source[start:end].rstrip()))) < 2)


def _paragraph_end(source: str, end: int, at: int, to_blank_line: bool) -> tuple[int, int]:
    while (kind := match(_LINE, source, at).lastgroup) != "blank":
        if kind not in _IN_PARAGRAPH and not (to_blank_line and kind not in ("delimiter", "macro")):
            break
        end, at = line_at(source, at)
    return end, at
