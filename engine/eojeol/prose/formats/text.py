"""Plain text and commit messages."""

from collections.abc import Iterator

from eojeol.prose.assembly import inside, unsafe
from eojeol.prose.block import ScannedBlock
from eojeol.prose.escaping import Escape
from eojeol.prose.inline import CodeSpanParser
from eojeol.prose.lines import NEWLINE, line_at, skip_blank_lines
from eojeol.regex import match, regex

BULLET = r"(?:[-*+•·※○●□■▶]|[0-9]{1,3}[.)])[ \t]"
# No check looks past the end of a sentence, so a line that ends one also ends the block. That keeps
# blocks short in a file that has a paragraph a line.
_PARAGRAPH = regex(rf"[^\r\n]*+(?:(?<![.?!]){NEWLINE}(?![^\S\r\n]*+(?:[\r\n]|\Z|{BULLET}))[^\r\n]*+)*+")
_BODY = regex(rf"[^\r\n]*+(?:{NEWLINE}(?![^\S\r\n]*+(?:[\r\n]|\Z|{BULLET})|#|```)[^\r\n]*+)*+")
_SCISSORS = regex(r"# -++ >8 -++|diff --git ")
_NOT_PROSE = regex(r"    |\t|(?:[A-Z][a-z]++(?:-[A-Za-z]++)++|Cc|Fixes|Refs): ")
_FENCE_END = regex(r"[\r\n]```")
_IN_COMMIT = (Escape("#", None, opening=True),)


def scan(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    parser = CodeSpanParser(source)
    while at < len(source):
        start, end = match(_PARAGRAPH, source, at).span()
        at = skip_blank_lines(source, end)
        # Plain text has no comments, so a switch counts wherever it stands.
        yield at, None, parser.read(start, end), [(start, end)]


def scan_unknown(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    """Plain text, of which a program may read any part."""
    for end, _, found, comments in scan(source, at, state):
        yield end, None, unsafe(found), comments


def scan_commit(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    """Skips what git strips or quotes, code, and trailers such as Signed-off-by."""
    parser = CodeSpanParser(source)
    while at < len(source):
        start = at
        if _SCISSORS.match(source, at):
            yield len(source), None, (), ()
            return
        if source.startswith("```", at):
            closer = _FENCE_END.search(source, at)
            at = skip_blank_lines(source, line_at(source, closer.end())[0]) if closer else len(source)
            yield at, None, (), ()
        elif source[at] == "#" or _NOT_PROSE.match(source, at):
            end = line_at(source, at)[0]
            at = skip_blank_lines(source, end)
            yield at, None, (), [(start, end)]
        else:
            end = match(_BODY, source, at).end()
            at = skip_blank_lines(source, end)
            yield at, None, inside(parser.read(start, end), _IN_COMMIT), [(start, end)]
