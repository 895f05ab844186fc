"""HTML, and the component files that are written in it: text, some attributes, and scripts."""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import CUT, Mark
from eojeol.prose.block import Span, Stretch
from eojeol.prose.code import CodeScanner
from eojeol.prose.inline import handles
from eojeol.prose.lines import NEWLINE, skip_blank_lines
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.regex import regex
from eojeol.prose.tags import BLOCK_ELEMENTS, RAW_ELEMENTS, TagReader, closing_tag

# As in a browser, a tag or a comment that is never closed runs to the end.
_TAG = r"""<(?P<closing>/?)(?P<name>[A-Za-z][^\s/>]*+)(?:=\s*+(?:"[^"]*+"?|'[^']*+'?|\{[^{}<]*+)|[^>])*+>?"""
_ONE_TAG = regex(_TAG)
_TOKEN = regex(rf"(?P<comment><!--[\s\S]*?(?:-->|\Z))|{_TAG}|(?P<newline>{NEWLINE})")
_ATTRIBUTE = regex(r"""(?<=\s)([^\s=>"']++)\s*+=\s*+("[^"]*+"|'[^']*+')""")
_PROSE_ATTRIBUTES = frozenset(("alt", "title", "placeholder", "label", "aria-label", "aria-description"))
_DESCRIPTION = regex(r"""=["'][a-z:]*?(?:description|title)["']""")
_EXPRESSION = regex(r"\{[^{}<]*+\}")


class _HtmlReader(TagReader):
    def angle_bracket(self, at: int) -> int:
        tag = self.at(_ONE_TAG, at)
        return self.tag(tag) if tag else super().angle_bracket(at)

    @handles("{")
    def brace(self, at: int) -> int:
        found = self.at(_EXPRESSION, at)
        return self.mark(at, found.end(), OPAQUE) if found else self.placeholder(at)


def scan(source: str, at: int, state: None) -> Iterator[Stretch]:
    reader = _HtmlReader(source)
    while at < len(source):
        start, boundary = at, -1
        found: list[Passage] = []
        comments: list[Span] = []
        known: list[Mark] = []
        while token := _TOKEN.search(source, at):
            at = token.end()
            if token["newline"]:
                if boundary == token.start() or skip_blank_lines(source, at) > at:
                    break
            elif token["comment"]:
                comments.append(token.span())
                if not token[0].endswith("-->"):
                    known.append((*token.span(), CUT))
            elif (name := token["name"].lower()) in RAW_ELEMENTS and not token["closing"]:
                closer = closing_tag(name).search(source, at)
                inside_end, boundary = closer.span() if closer else (len(source), len(source))
                found += _attributes(reader, token)
                if name == "script":
                    for _, _, passages, notes in CodeScanner(source, "typescript", inside_end).scan(at):
                        found += passages
                        comments += notes
                known.append((token.start(), boundary, CUT))
                at = boundary
            else:
                found += _attributes(reader, token)
                boundary = at if name in BLOCK_ELEMENTS else -1
        else:
            at = len(source)
        found += reader.read(start, at, known)
        reader.comments.clear()
        at = skip_blank_lines(source, at)
        yield at, None, sorted(found, key=lambda passage: passage.starts[0]), comments


def _attributes(reader: TagReader, tag: re.Match[str]) -> Iterator[Passage]:
    describes = tag["name"].lower() == "meta" and _DESCRIPTION.search(tag[0])
    for attribute in _ATTRIBUTE.finditer(reader.source, *tag.span()):
        name = attribute[1].lower()
        if name in _PROSE_ATTRIBUTES or (describes and name == "content"):
            yield from reader.read(attribute.start(2) + 1, attribute.end(2) - 1)
