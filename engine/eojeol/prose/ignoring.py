"""Writes the comment that switches checking, or one rule, off for a line."""

from collections.abc import Hashable, Iterator
from itertools import islice

from eojeol.prose.block import LOOKAHEAD, Block
from eojeol.prose.document import blocks
from eojeol.prose.lines import line_at, line_start, newline_of
from eojeol.prose.syntaxes import SYNTAXES
from eojeol.regex import match, regex

Insertion = tuple[int, str]

_INDENT = regex(r"[ \t]*+")
# A line of its own would cut a paragraph or a table in two.
_AT_LINE_END = ("markdown", "mdx", "html", "astro", "latex", "typst")
_BETWEEN_BLOCKS = ("rst", "org", "po", "xml", "xml-messages", "asciidoc")
_NEVER_INDENTED = ("commit", "roff", "asciidoc")


def ignore_comment(
    source: str, syntax: str, offset: int, start: int = 0, state: Hashable = None, rule: str = ""
) -> list[Insertion]:
    """The insertions that silence the line of `offset`, or none if no comment can stand there.

    `start` and `state` may name any place before it from which `blocks` can go on. With a `rule`,
    only that is silenced.
    """
    following = blocks(source, syntax, start, state)
    for block in following:
        if offset < block.end:
            break
        state = block.state
    else:
        return []
    end = max([block.end, *(later.end for later in islice(following, LOOKAHEAD))])
    for insertions in _candidates(source, syntax, block, offset, f"[{rule}]" if rule else ""):
        text, moved = _inserted(source[block.start : end], insertions, block.start, offset)
        if not any(
            passage.starts[0] <= moved < passage.ends[-1] and not passage.ignores(moved, rule)
            for changed in blocks(text, syntax, 0, state)
            for passage in changed.passages
        ):
            return insertions
    return []


def _candidates(source: str, syntax: str, block: Block, offset: int, rules: str) -> Iterator[list[Insertion]]:
    form = SYNTAXES[syntax].comment
    if not form or source.startswith("<?xml", block.start):
        return
    line = line_start(source, offset, block.start)
    newline = newline_of(source)

    def own_line(switch: str, like: int, form: str = form) -> str:
        indent = "" if syntax in _NEVER_INDENTED else match(_INDENT, source, like)[0]
        return indent + form.format(f"eojeol: {switch}{rules}") + newline * (2 if syntax == "rst" else 1)

    if syntax in _AT_LINE_END:
        # Spaces or a backslash at the end of a Markdown line are a line break, and must stay there.
        text = source[line : line_at(source, offset)[0]].rstrip(" \t")
        end = line + len(text if syntax in ("latex", "typst") else text.removesuffix("\\"))
        if not (syntax == "astro" and block.start == 0 and source.startswith("---")):
            yield [(end, " " + form.format(f"eojeol: ignore{rules}"))]
        if block.start == 0:  # front matter
            yield [(line, own_line("ignore-next-line", line, "// {}" if syntax == "astro" else "# {}"))]
        if syntax not in ("html", "astro"):
            return
    elif not source.endswith(("\\\n", "\\\r\n"), block.start, line) and (
        syntax not in _BETWEEN_BLOCKS or line == block.start
    ):
        yield [(line, own_line("ignore-next-line", line))]
    # No comment can stand inside a string of several lines, so the switches go around it.
    gap = "" if source[block.end - 1] in "\r\n" else newline
    yield [(block.start, own_line("off", block.start)), (block.end, gap + own_line("on", block.start))]


def _inserted(text: str, insertions: list[Insertion], base: int, offset: int) -> tuple[str, int]:
    """The text, which starts at `base`, with the insertions made; and where `offset` now is in it."""
    for at, inserted in reversed(insertions):
        text = text[: at - base] + inserted + text[at - base :]
    return text, offset + sum(len(inserted) for at, inserted in insertions if at <= offset) - base
