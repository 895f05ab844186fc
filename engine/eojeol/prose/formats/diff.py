"""Patches. The message is prose, an added line may be anything, and the other lines must match a file.

The state is whether the changes have begun.
"""

from collections.abc import Iterator

from eojeol.prose.assembly import unsafe
from eojeol.prose.block import ScannedBlock
from eojeol.prose.formats.messages import read_message
from eojeol.prose.inline import CodeSpanParser
from eojeol.prose.lines import line_at, skip_blank_lines
from eojeol.regex import regex

_CHANGES = regex(r"diff |---(?!\S)|\*\*\* |@@ |Index: |\d++(?:,\d++)?[acd]\d|[-+<>]\S")
_NEXT_MAIL = regex(r"From [0-9a-f]{40} ")
_NOT_PROSE = regex(r"(?!Subject:)[A-Z][A-Za-z-]*+: |\t|[ ]{8}")


def scan(source: str, at: int, in_changes: bool | None) -> Iterator[ScannedBlock]:
    parser = CodeSpanParser(source)
    while at < len(source):
        start, (end, at) = at, line_at(source, at)
        in_changes = bool(_CHANGES.match(source, start) or in_changes) and not _NEXT_MAIL.match(source, start)
        if not in_changes:
            found = [] if _NOT_PROSE.match(source, start) else parser.read(start, end)
        elif source[start] in "+>" and not source.startswith("+++ ", start):
            found = unsafe(read_message(source, start + 1, end, ()))
        else:
            found = []
        at = skip_blank_lines(source, at)
        yield at, in_changes, found, ()
