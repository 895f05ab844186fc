"""Jupyter notebooks as they lie on disk. Each cell is read in its own syntax, and outputs are skipped.

Positions are those in the JSON, which the json module does not give, so the cells are found by token.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress

from eojeol.prose.block import Span, Stretch
from eojeol.prose.document import passages
from eojeol.prose.passage import Passage
from eojeol.prose.regex import regex
from eojeol.prose.syntaxes import syntax_for

_TOKEN = regex(r'"((?:[^"\\]|\\.)*+)"?(\s*+:)?|[{}]')
_CHARACTER = regex(r"\\u[0-9A-Fa-f]{4}|\\.|.", re.DOTALL)


def scan(source: str, at: int, state: None) -> Iterator[Stretch]:
    """One block, since a cell's syntax may be named at the very end. Editors send cells one by one."""
    if at == len(source):
        return
    cells: list[tuple[list[str], list[Span]]] = []
    language = "python"
    keys: list[str] = []
    for token in _TOKEN.finditer(source, at):
        if token[0] == "{":
            if keys == ["cells"]:
                cells.append(([], []))
            keys.append("")
        elif token[0] == "}":
            del keys[-1:]
        elif token[2]:
            keys[-1:] = [token[1]]
        elif keys == ["cells", "cell_type"] and cells:
            cells[-1][0].append(token[1])
        elif keys == ["cells", "source"] and cells:
            cells[-1][1].append(token.span(1))
        elif keys in (["metadata", "kernelspec", "language"], ["metadata", "language_info", "name"]):
            language = token[1]
    found: list[Passage] = []
    for kinds, strings in cells:
        syntax = (
            syntax_for(None, language) if "code" in kinds else "markdown" if "markdown" in kinds else None
        )
        if syntax and syntax != "notebook":
            found += _cell(source, strings, syntax)
    yield len(source), None, found, ()


def _cell(source: str, strings: list[Span], syntax: str) -> Iterator[Passage]:
    characters, starts, ends = [], [], []
    for span in strings:
        for found in _CHARACTER.finditer(source, *span):
            characters.append(found[0] if len(found[0]) == 1 else _unescaped(found[0]))
            starts.append(found.start())
            ends.append(found.end())
    for passage in passages("".join(characters), syntax):
        places = [starts[at] for at in passage.starts], [ends[at - 1] for at in passage.ends]
        yield Passage(passage.text, *places, passage.code, [starts[at] for at in passage.openings])


def _unescaped(escape: str) -> str:
    with suppress(ValueError):
        return str(json.loads(f'"{escape}"'))
    return escape[-1]
