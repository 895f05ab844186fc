"""The values and comments of YAML. Keys are not prose, and values are safe only in a message catalogue."""

import re
from collections.abc import Callable, Iterator

from eojeol.prose.assembly import as_messages, inside, unsafe
from eojeol.prose.block import ScannedBlock, Span
from eojeol.prose.escaping import DOUBLE_QUOTED, PUNCTUATION, Escape, doubled
from eojeol.prose.formats.literals import CommentParser, LiteralParser, StringParser
from eojeol.prose.lines import LINE_END, NEWLINE, line_at, skip_blank_lines
from eojeol.prose.passage import Passage
from eojeol.regex import match, regex

_QUOTED_KEY = r""""(?:[^"\\\r\n]|\\.)*+"|'[^'\r\n]*+'"""
_PLAIN = r"(?:[^\s:]|:(?=\S)|[ \t]++(?=[^\s\#]))"
_HEAD = regex(
    rf"""(?P<indent>[ \t]*+) (?P<dashes>(?:[-?](?:[ \t]++|(?!\S)))*+)
    (?P<key>(?:(?:{_QUOTED_KEY})[ \t]*+|(?![\#"'\[{{]){_PLAIN}++):(?!\S)[ \t]*+)?
    (?:[&!]\S*+[ \t]*+)*+
    (?P<block>[|>][-+0-9]*+(?!\S))?""",
    re.VERBOSE,
)
_QUOTED = r"""(?P<double>"(?:[^"\\]|\\[\s\S])*+"?) | (?P<single>'(?:[^']|'')*+'?)"""
_COMMENT = r"(?P<comment>\#[^\r\n]*+)"
_VALUE = regex(
    rf"[ \t]*+(?:{_QUOTED} | {_COMMENT} | \*\S++ | (?P<plain>(?:\S|[ \t]++(?=[^\s\#]))++))", re.VERBOSE
)
_FLOW = regex(
    rf"""[ \t,:\[\]{{}}]*+
    (?:{_QUOTED} | {_COMMENT} | (?P<plain>(?:[^\s:,\[\]{{}}]|:(?=\S)|[ \t]++(?=[^\s\#]))++))""",
    re.VERBOSE,
)
_MORE_COMMENT = regex(rf"(?:{NEWLINE}[ \t]*+#[^\r\n]*+)*+")
_INDENTED = regex(rf"(?:[ \t]*+{NEWLINE})*+( *+)[^\r\n]*+{LINE_END}")
_NO_STRING = r"(?ai:[-+.\d][\w.:+ -]*+|true|false|null|yes|no|on|off|y|n)[ \t]*+(?![^\r\n\#,\]}])"
_IN_PLAIN = (
    Escape(r":(?!\S)|(?<=:)\s|(?<!\S)\#|\s\#", None),
    Escape(rf"(?![(/$\\^_)]){PUNCTUATION}|{_NO_STRING}", None, opening=True),
)
_ESCAPES = {
    "double": DOUBLE_QUOTED,
    "single": (Escape("'", doubled),),
    "plain": _IN_PLAIN,
    "flow": (*_IN_PLAIN, Escape(r"[,\[\]{}:?]", None)),
}


def scan(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    return _scan(source, at, unsafe)


def scan_messages(source: str, at: int, state: None) -> Iterator[ScannedBlock]:
    return _scan(source, at, as_messages)


def _scan(
    source: str, at: int, as_values: Callable[[list[Passage]], list[Passage]]
) -> Iterator[ScannedBlock]:
    parsers = {"double": StringParser(source), "comment": CommentParser(source, "#++")}
    plain = LiteralParser(source)
    while at < len(source):
        found: list[Passage] = []
        comments: list[Span] = []
        head = match(_HEAD, source, at)
        at = head.end()
        is_flow = source.startswith(("[", "{"), at) and not source.startswith("{{", at)
        while value := (_FLOW if is_flow else _VALUE).match(source, at):
            kind, at = value.lastgroup, value.end()
            if not kind or (is_flow and source.startswith(":", at)):
                continue
            start, end = value.span(kind)
            if kind == "comment":
                if start == head.end("indent"):
                    at = end = match(_MORE_COMMENT, source, at).end()
                comments.append((start, end))
            elif kind != "plain":
                start, end = start + 1, end - source.endswith(source[start], start + 1, end)
            passages = parsers.get(kind, plain).read_all(start, end, quoted=kind in ("double", "single"))
            # A line with neither a key nor a dash may go on with a [list] from the line above.
            if kind == "plain" and (
                is_flow or source[end - 1] in ",]}" or not (head["key"] or head["dashes"])
            ):
                kind = "flow"
            found += passages if kind == "comment" else as_values(inside(passages, _ESCAPES[kind]))
        at = line_at(source, at)[1]
        if head["block"]:
            parent = len(head["indent"]) + len(head["dashes"] if head["key"] else "")
            start = at
            while (line := match(_INDENTED, source, at))[1][parent:]:
                at = line.end()
            found += as_values(plain.read_all(start, at))
        at = skip_blank_lines(source, at)
        yield at, None, found, comments
