"""Jupyter notebooks as they lie on disk. Each cell is read in its own syntax, and outputs are skipped.

Positions are those in the JSON, which the json module does not give, so the cells are found by token.
"""

import json
from collections.abc import Iterator
from contextlib import suppress

from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.document import passages
from eojeol.prose.escaping import DOUBLE_QUOTED
from eojeol.prose.marks import CUT, HIDDEN, Mark
from eojeol.prose.passage import Passage
from eojeol.prose.splicing import carried, spliced
from eojeol.prose.syntaxes import syntax_for
from eojeol.regex import regex

_TOKEN = regex(r'"((?:[^"\\]|\\.)*+)"?(\s*+:)?|[{}]')
_ESCAPE = regex(r"\\u[0-9A-Fa-f]{4}|\\.")


def scan(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    """One block, since a cell's syntax may be named at the very end. Editors send cells one by one."""
    if at == len(source):
        return
    found = [
        carried(passage, cell)
        for syntax, cell in cells(source, at)
        for passage in passages(cell.text, syntax)
    ]
    yield len(source), None, found, ()


def cells(source: str, at: int = 0) -> Iterator[tuple[str, Passage]]:
    """The syntax and the whole text of each cell that may hold prose."""
    found: list[tuple[list[str], list[Span]]] = []
    language = "python"
    keys: list[str] = []
    for token in _TOKEN.finditer(source, at):
        if token[0] == "{":
            if keys == ["cells"]:
                found.append(([], []))
            keys.append("")
        elif token[0] == "}":
            del keys[-1:]
        elif token[2]:
            keys[-1:] = [token[1]]
        elif keys == ["cells", "cell_type"] and found:
            found[-1][0].append(token[1])
        elif keys == ["cells", "source"] and found:
            found[-1][1].append(token.span(1))
        elif keys in (["metadata", "kernelspec", "language"], ["metadata", "language_info", "name"]):
            language = token[1]
    for kinds, strings in found:
        syntax = (
            syntax_for(None, language) if "code" in kinds else "markdown" if "markdown" in kinds else None
        )
        if syntax and syntax != "notebook" and strings:
            for cell in spliced(
                source, strings[0][0], strings[-1][1], list(_marks(source, strings)), (DOUBLE_QUOTED,)
            ):
                yield syntax, cell


def _marks(source: str, strings: list[Span]) -> Iterator[Mark]:
    reached = strings[0][0]
    for start, end in strings:
        yield reached, start, HIDDEN
        for escape in _ESCAPE.finditer(source, start, end):
            yield *escape.span(), _unescaped(escape[0]).replace(CUT, " ")
        reached = end


def _unescaped(escape: str) -> str:
    with suppress(ValueError):
        return str(json.loads(f'"{escape}"'))
    return escape[-1]
