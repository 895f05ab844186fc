"""HTML, and the component files that are written in it: text, some attributes, and scripts."""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import in_order, inside
from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.escaping import Escape
from eojeol.prose.formats.code import CodeScanner
from eojeol.prose.inline import handles
from eojeol.prose.lines import LINE_END, NEWLINE, skip_blank_lines
from eojeol.prose.marks import CUT, Mark
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.prose.tags import BLOCK_ELEMENTS, TagParser, closing_tag, holds_code
from eojeol.regex import regex

# As in a browser, a tag or a comment that is never closed runs to the end.
_TAG = r"""<(?P<closing>/?)(?P<name>[A-Za-z][^\s/>]*+)(?:=\s*+(?:"[^"]*+"?|'[^']*+'?|\{[^{}<]*+)|[^>])*+>?"""
_ONE_TAG = regex(_TAG)
_MARKUP = rf"(?P<comment><!--[\s\S]*?(?:-->|\Z))|{_TAG}|(?P<newline>{NEWLINE})"
_TOKEN, _ASTRO_TOKEN = regex(_MARKUP), regex(_MARKUP + r"|\{")
_ASTRO_SCRIPT = regex(rf"\ufeff?---[ \t]*+{NEWLINE}(?P<code>[\s\S]*?)(?:(?<=[\r\n])---[ \t]*+{LINE_END}|\Z)")
_BLOCK_TAG = regex(rf"[ \t]*+<(?:{'|'.join(sorted(BLOCK_ELEMENTS))})[\s>]", re.IGNORECASE)
_EXPRESSION = regex(r"\{[^{}<]*+\}")
_IN_SCRIPT = (Escape("<(?=[/!])", None),)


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
    return _scan(source, at, _TOKEN)


def scan_astro(source: str, at: int, past_the_top: bool | None) -> Iterator[ScannedBlock]:
    """A script between two fences, and then HTML with JSX in its braces."""
    if not past_the_top and (script := _ASTRO_SCRIPT.match(source, at)):
        scanned = list(CodeScanner(source, "typescript", script.end("code")).scan(script.start("code")))
        at = script.end()
        yield at, True, [p for block in scanned for p in block[2]], [c for block in scanned for c in block[3]]
    for end, _, found, comments in _scan(source, at, _ASTRO_TOKEN):
        yield end, True, found, comments


def _scan(source: str, at: int, tokens: re.Pattern[str]) -> Iterator[ScannedBlock]:
    parser = _HtmlParser(source)
    while at < len(source):
        start, boundary = at, -1
        found: list[Passage] = []
        comments: list[Span] = []
        known: list[Mark] = []
        while token := tokens.search(source, at):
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
            elif token[0] == "{":
                code = CodeScanner(source, "typescript", len(source), floor=token.start())
                at = code.embedded(at)
                known.append((token.start(), at, OPAQUE))
                found += code.found
                comments += code.comments
            elif holds_code(token):
                name = token["name"].lower()
                closer = closing_tag(name).search(source, at)
                inside_end, boundary = closer.span() if closer else (len(source), len(source))
                found += parser.attribute_prose(token)
                if name == "script":
                    for _, _, passages, notes in CodeScanner(source, "typescript", inside_end).scan(at):
                        found += inside(passages, _IN_SCRIPT)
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
