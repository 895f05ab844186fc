"""HTML, and the component files that are written in it: text, some attributes, and scripts."""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import in_order
from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.formats.code import CodeScanner
from eojeol.prose.inline import handles
from eojeol.prose.lines import NEWLINE, skip_blank_lines
from eojeol.prose.marks import CUT, Mark
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.tags import BLOCK_ELEMENTS, TagParser, closing_tag, holds_code
from eojeol.regex import regex

# As in a browser, a tag or a comment that is never closed runs to the end.
_TAG = r"""<(?P<closing>/?)(?P<name>[A-Za-z][^\s/>]*+)(?:=\s*+(?:"[^"]*+"?|'[^']*+'?|\{[^{}<]*+)|[^>])*+>?"""
_ONE_TAG = regex(_TAG)
_TOKEN = regex(rf"(?P<comment><!--[\s\S]*?(?:-->|\Z))|{_TAG}|(?P<newline>{NEWLINE})")
_BLOCK_TAG = regex(rf"[ \t]*+<(?:{'|'.join(sorted(BLOCK_ELEMENTS))})[\s>]", re.IGNORECASE)
_EXPRESSION = regex(r"\{[^{}<]*+\}")


class _HtmlParser(TagParser):
    """Reads tags as a browser does, and knows the {expressions} of component files."""

    def angle_bracket(self, at: int) -> int:
        tag = self.at(_ONE_TAG, at)
        return self.tag(tag) if tag else super().angle_bracket(at)

    @handles("{")
    def brace(self, at: int) -> int:
        found = self.at(_EXPRESSION, at)
        return self.mark(at, found.end(), OPAQUE) if found else self.placeholder(at)


def scan(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    parser = _HtmlParser(source)
    while at < len(source):
        start, boundary = at, -1
        found: list[Passage] = []
        comments: list[Span] = []
        known: list[Mark] = []
        while token := _TOKEN.search(source, at):
            at = token.end()
            if token["newline"]:
                if (
                    boundary == token.start()
                    or skip_blank_lines(source, at) > at
                    or _BLOCK_TAG.match(source, at)
                ):
                    break
            elif token["comment"]:
                comments.append(token.span())
                if not token[0].endswith("-->"):
                    known.append((*token.span(), CUT))
            elif holds_code(token):
                name = token["name"].lower()
                closer = closing_tag(name).search(source, at)
                inside_end, boundary = closer.span() if closer else (len(source), len(source))
                found += parser.attribute_prose(token)
                if name == "script":
                    for _, _, passages, notes in CodeScanner(source, "typescript", inside_end).scan(at):
                        found += passages
                        comments += notes
                known.append((token.start(), boundary, CUT))
                at = boundary
            else:
                boundary = at if token["name"].lower() in BLOCK_ELEMENTS else -1
        else:
            at = len(source)
        found += parser.read(start, at, known)
        parser.comments.clear()
        at = skip_blank_lines(source, at)
        yield at, None, in_order(found), comments
