"""CSV and TSV. Each field is read on its own, and is data. A block is a record."""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import unsafe
from eojeol.prose.block import ScannedBlock
from eojeol.prose.formats.literals import LiteralParser
from eojeol.prose.lines import line_at, skip_blank_lines
from eojeol.prose.passage import Passage
from eojeol.regex import match, regex

_CSV_FIELD = regex(
    r'\ufeff?[ ]*+(?:"(?P<quoted>(?:[^"]++|"")*+)"?[^,;\r\n]*+|(?P<plain>[^,\r\n]*+))(?P<more>[,;])?'
)
# Most TSV has no quoting, and a quotation mark in it need not be closed.
_TSV_FIELD = regex(
    r'(?:"(?P<quoted>(?:[^"\t\r\n]++|"")*+)"(?![^\t\r\n])|(?P<plain>[^\t\r\n]*+))(?P<more>\t)?'
)
_DOUBLED_QUOTE = regex('""')


def scan_csv(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    return _scan(source, at, _CSV_FIELD)


def scan_tsv(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    return _scan(source, at, _TSV_FIELD)


def _scan(source: str, at: int, pattern: re.Pattern[str]) -> Iterator[ScannedBlock]:
    parser = LiteralParser(source)
    while at < len(source):
        found: list[Passage] = []
        while True:
            field = match(pattern, source, at)
            at = field.end()
            if field["quoted"]:
                quotes = _DOUBLED_QUOTE.finditer(source, *field.span("quoted"))
                found += parser.read_all(*field.span("quoted"), [(*quote.span(), '"') for quote in quotes])
            elif field["plain"]:
                found += parser.read_all(*field.span("plain"))
            if not field["more"]:
                break
        at = skip_blank_lines(source, line_at(source, at)[1])
        yield at, None, unsafe(found), ()
