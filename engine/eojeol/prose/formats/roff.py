"""troff with tbl, eqn and pic.

The state is what ends the lines being skipped, tbl's column separator, and whether filling is off, as it
is for code.
"""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import inside, unsafe
from eojeol.prose.block import ScannedBlock
from eojeol.prose.escaping import Escape
from eojeol.prose.inline import InlineParser
from eojeol.prose.lines import NEWLINE, line_at, skip_blank_lines
from eojeol.prose.marks import CUT, HIDDEN, Mark
from eojeol.prose.passage import OPAQUE
from eojeol.regex import compiled, match, regex

# hspell reads plain text with this scanner too, where a line may well begin with ... or a quotation mark.
_CONTROL = r"(?:\.[ \t]*+(?=[A-Za-z\\]|\.?(?![^\r\n]))|'(?=\\|[a-z]{2}(?![^ \r\n])))"
_REQUEST = regex(rf"{_CONTROL}([A-Za-z][\w&]*+|)[ \t]*+", re.ASCII)
_TEXT = regex(rf"[^\r\n]*+(?:(?<![.?!]){NEWLINE}(?!{_CONTROL}|[ \t]*+(?:[\r\n]|\Z))[^\r\n]*+)*+")
_FORMAT_END = r".*\.[ \t]*$"
_SKIPPED_UNTIL = {
    **dict.fromkeys(("de", "am", "ig"), r"\.\."),
    **dict.fromkeys(("TS", "T&"), _FORMAT_END),
    **{start: rf"\.{end}" for start, end in (("EQ", "EN"), ("PS", "PE"), ("EX", "EE"), ("G1", "G2"))},
}
_ALTERNATING_FONTS = frozenset(("BI", "BR", "IB", "IR", "RB", "RI"))
_TAKE_ANY_WORDS = frozenset(("B", "I", "SB", "SM", "SH", "SS", "Sh", "Ss", "Nd"))
_NAME = r"(?:\(..|\[[^\[\]]*+\]|.)"
_ESCAPE = regex(
    rf"""\\(?: (?P<comment>["\#][^\r\n]*+)
    | (?P<unseen>[fFm]{_NAME} | s[-+]?(?:\(\d\d|\[[-+\d]*+\]|[1-3]\d|\d) | [&|^%:)/,udc] | {NEWLINE})
    | \[u(?P<code>[0-9A-F]{{4}})\] | (?P<space>[ ~0]) | (?P<itself>[-.'`])
    | (?P<break>[hvlLDxt](?:'[^'\r\n]*+')?)
    | [*n][-+]?{_NAME} | [wobNCZ]'[^'\r\n]*+' | \(.. | \[[^\[\]]*+\] | \$\d | [!-~] )""",
    re.VERBOSE,
)
_ESCAPES = (Escape(r"\\", lambda _: r"\e"), Escape("[.']", r"\&{}".format, opening=True))
_IN_ARGUMENT = (Escape('"', lambda _: r"\(dq"),)


class _RoffParser(InlineParser):
    """Knows escapes."""

    escaping = (_ESCAPES,)

    def backslash(self, at: int) -> int:
        escape = self.at(_ESCAPE, at)
        if not escape:
            return at + 1
        kind = escape.lastgroup or ""
        if kind == "comment":
            self.comments.append(escape.span())
        seen = {"comment": CUT, "break": CUT, "unseen": HIDDEN, "space": " ", "itself": escape[0][1]}
        return self.mark(
            *escape.span(), chr(int(escape[kind], 16)) if kind == "code" else seen.get(kind, OPAQUE)
        )


def scan(source: str, at: int, state: tuple[str, str, bool] | None) -> Iterator[ScannedBlock]:
    parser = _RoffParser(source)
    skipping, separator, unfilled = state or ("", "", False)
    while at < len(source):
        start = at
        end, at = line_at(source, at)
        found = []
        if skipping:
            if skipping == _FORMAT_END and (option := re.search(r"tab ?\((.)\)", source[start:end])):
                separator = option[1]
            if re.match(skipping, source[start:end]):
                skipping = ""
        elif request := _REQUEST.match(source, start, end):
            name = request[1]
            skipping = _SKIPPED_UNTIL.get(name, "")
            separator = "\t" if name == "TS" else "" if name == "TE" else separator
            unfilled = name in ("nf", "Vb", "Bd") or (unfilled and name not in ("fi", "Ve", "Ed", "SH"))
            # Requests are lower case, and macros, whose arguments are printed, are not.
            if not skipping and (not name or name[0].isupper()):
                unseen = '[" ]' if name in _ALTERNATING_FONTS else '"'
                marks = _marks(rf"(?<!\\){unseen}", source, request.end(), end, HIDDEN)
                found = parser.read(request.end(), end, marks if '\\"' not in source[start:end] else ())
                found = inside(found, _IN_ARGUMENT)
                if name not in _TAKE_ANY_WORDS:
                    # A new space would make two arguments of one.
                    found = unsafe(found)
        elif separator:
            found = parser.read(
                start, end, _marks(rf"{re.escape(separator)}|T[{{}}]", source, start, end, CUT)
            )
            found = inside(found, (Escape(f"[{re.escape(separator)}{{}}]", None), Escape("[_=]", None, True)))
        else:
            end, at = line_at(source, match(_TEXT, source, start).end())
            found = parser.read(start, end)
        at = skip_blank_lines(source, at)
        yield (
            at,
            (skipping, separator, unfilled),
            unsafe(found) if unfilled else found,
            parser.take_comments(),
        )


def _marks(pattern: str, source: str, start: int, end: int, seen: str) -> list[Mark]:
    return [(*found.span(), seen) for found in compiled(pattern).finditer(source, start, end)]
