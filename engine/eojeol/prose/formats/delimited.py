"""CSV and TSV. Each field is read on its own, as data or as a message.

A block is a record, or a run of records that hold only figures.
"""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import as_messages, inside, unsafe
from eojeol.prose.block import ScannedBlock
from eojeol.prose.escaping import Escape, Escapes, doubled
from eojeol.prose.formats.literals import LiteralParser
from eojeol.prose.lines import NEWLINE, line_at, skip_blank_lines
from eojeol.prose.passage import Passage
from eojeol.regex import match, regex

_CSV_FIELD = regex(
    r'\ufeff?[ ]*+(?:"(?P<quoted>(?:[^"]++|"")*+)"?[^,;\r\n]*+|(?P<plain>[^,\r\n]*+))(?P<more>[,;])?'
)
# Most TSV has no quoting, and a quotation mark in it need not be closed.
_TSV_FIELD = regex(
    r'(?:"(?P<quoted>(?:[^"\t\r\n]++|"")*+)"(?![^\t\r\n])|(?P<plain>[^\t\r\n]*+))(?P<more>\t)?'
)
_NO_LETTERS = r"[\t !#-@\[-`{-~]*+"
_CSV_FIGURES = regex(rf'(?:{_NO_LETTERS}(?:(?<![^,\r\n])"{_NO_LETTERS}"(?!"){_NO_LETTERS})*+{NEWLINE})*+')
_TSV_FIGURES = regex(rf'(?:{_NO_LETTERS}(?:"{_NO_LETTERS})*+{NEWLINE})*+')
_DOUBLED_QUOTE = regex('""')
_IN_QUOTES = (Escape('"', doubled),)
# Quotes would have to go around the whole field, and a fix changes only its own words.
_CSV = _CSV_FIELD, _CSV_FIGURES, (Escape('[,;"]', None),)
_TSV = _TSV_FIELD, _TSV_FIGURES, (Escape('"', None, opening=True),)


def scan_csv(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    return _scan(source, at, *_CSV, is_catalogue=False)


def scan_csv_messages(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    return _scan(source, at, *_CSV, is_catalogue=True)


def scan_tsv(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    return _scan(source, at, *_TSV, is_catalogue=False)


def scan_tsv_messages(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    return _scan(source, at, *_TSV, is_catalogue=True)


def _scan(
    source: str,
    at: int,
    pattern: re.Pattern[str],
    figures: re.Pattern[str],
    unquoted: Escapes,
    *,
    is_catalogue: bool,
) -> Iterator[ScannedBlock]:
    parser = LiteralParser(source)
    while at < len(source):
        start, at = match(figures, source, at).span()
        if at > start:
            yield at, None, (), ()
            continue
        found: list[Passage] = []
        while True:
            field = match(pattern, source, at)
            at = field.end()
            if field["quoted"] is None:
                passages = inside(parser.read_all(*field.span("plain")), unquoted)
            else:
                quotes = [
                    (*quote.span(), '"') for quote in _DOUBLED_QUOTE.finditer(source, *field.span("quoted"))
                ]
                passages = inside(parser.read_all(*field.span("quoted"), quotes), _IN_QUOTES)
            may_be_key = field.start() == start and field["more"] and " " not in field[0]
            found += as_messages(passages) if is_catalogue and not may_be_key else unsafe(passages)
            if not field["more"]:
                break
        at = skip_blank_lines(source, line_at(source, at)[1])
        yield at, None, found, ()
