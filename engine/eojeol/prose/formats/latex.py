"""LaTeX, with the automatic particles of ko.TeX. The state is the environment that is being skipped."""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import assemble, unsafe
from eojeol.prose.block import ScannedBlock
from eojeol.prose.escaping import Escape, backslashed
from eojeol.prose.inline import HAS_HANGUL, InlineParser, handles
from eojeol.prose.lines import NEWLINE, skip_blank_lines
from eojeol.prose.marks import CUT, HIDDEN, OPENING, Mark
from eojeol.prose.passage import OPAQUE
from eojeol.regex import compiled, match, regex

_MATH = "equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|math"
_VERBATIM = (
    "[A-Za-z]*?(?:[vV]erbatim|listing|code)|minted|alltt|comment|tikzpicture|tikzcd|forest|algorithmic"
    "|filecontents"
)
_VERB = r"(?:[vV]erb\*?|lstinline(?:\[[^\[\]]*+\])?|mint(?:inline)?(?:\[[^\[\]]*+\])?\{[^{}]*+\})"
_IN_PARAGRAPH = regex(
    rf"\\begin\{{(?P<skipped>(?:{_MATH}|{_VERBATIM})\*?)\}}"
    rf"|\\{_VERB}([^\sA-Za-z*{{]).{{0,200}}?\2|\\[^\r\n]|%[^\r\n]*+"
    rf"|(?P<last>{NEWLINE})(?=[ \t]*+(?:[\r\n]|\\item\b))"
)
_BLANK_LINE = rf"{NEWLINE}(?=[ \t]*+[\r\n])"

_STYLE = r"text(?:bf|it|sl|sf|rm|sc|up|md|normal)?|emph|underline|uline|dotemph|mbox|hl|enquote"
_BREAK = (
    "(?:sub)*(?:section|paragraph)|chapter|part|title|author|caption|item|par|newline|footnote|frametitle"
)
_CODE = rf"texttt|code|{_VERB}"
_REFERENCE = (
    r"[A-Za-z]{0,20}?(?:[rR]ef(?:s|range)?|[cC]ite[a-z]*+)|(?:nolink)?url|path|file(?:name)?|SI|num|si|qty"
    r"|[gG]ls[a-z]*+|[aA]c[slfp]?|acr[a-z]++|ensuremath"
)
_SETUP = (
    r"begin|end|documentclass|usepackage|(?:lst|verbatim)?input[a-z]*+|include[a-z]*+|(?:sub)?import|subfile"
    r"|bibliography(?:style)?|addbibresource|bibitem|[vh]space|definecolor|[a-z]*?counter|(?:this)?pagestyle"
    r"|(?:re)?new[a-z]++|set[a-z]++|[a-z]++(?:set|setup)|graphicspath"
)
_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_OPTIONS = r"\*?(?:\[[^\[\]]*+\])*+"
_COMMAND = regex(
    rf"""\\(?:
      (?P<style>(?:{_STYLE})\{{ | (?:href|hyperlink|hypertarget|textcolor|colorbox){_GROUP}\{{
        | hyperref{_OPTIONS}\{{)
    | (?P<unseen>(?:[a-z]{{0,20}}?label|index){_OPTIONS}{_GROUP} | color{_GROUP} | [-/@]
        | (?:bf|it|em|sc|rm|bfseries|itshape|[lL]arge|small|noindent)(?![A-Za-z])[ ]?)
    | (?P<note>footnote\{{)
    | (?P<break>(?:{_BREAK})(?![A-Za-z])\*? | \\{_OPTIONS} | end{_GROUP}
        | begin{_GROUP}{_OPTIONS}(?:\{{[ -z|~]*+\}})*+
        | (?:{_SETUP})(?![A-Za-z])(?:{_OPTIONS}{_GROUP})*+)
    | (?:{_CODE})\{{(?P<code>[^{{}}]*+)\}}
    | {_VERB}(?P<bar>[^\sA-Za-z*{{])(?P<verb>.{{0,200}}?)(?P=bar)
    | (?P<itself>[%&$\#_{{}}])
    | (?P<space>[ ])
    | (?P<kern>[,;:!] | (?:q?quad|thinspace|enspace)(?![A-Za-z])[ ]?)
    | (?P<particle>으로|[은는이가을를와과로라])
    | (?:{_CODE}){_OPTIONS}{_GROUP} | (?:{_REFERENCE})(?:{_OPTIONS}{_GROUP})++
    | (?P<unknown>[A-Za-z@]++)(?:\{{\}})?
    )""",
    re.VERBOSE,
)
_NOTE = regex(
    rf"""\\(?: (?:foot|end|side)note{_OPTIONS}(?P<text>{_GROUP}) | footnotemark(?![A-Za-z ]){_OPTIONS}
    | (?:citep?|(?:auto|paren|foot|super)cite){_OPTIONS}{_GROUP} )""",
    re.VERBOSE,
)
_MATH_ENDS = {
    opener: compiled(closer)
    for opener, closer in (("$$", r"\$\$"), ("$", r"(?<!\\)\$"), ("\\(", r"\\\)"), ("\\[", r"\\\]"))
}
_REST_OF_LINE = regex(r"[^\r\n]*+")
_SWALLOWED = regex(rf"(?:\\ |~)?[ \t]*+(?:{NEWLINE}[ \t]*+)?")
_ONE_WORD = regex(r"\{([^\s{}\\$%]++)\}")
_SPELLED = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_ESCAPES = (
    Escape(r"[%&$\#_{}]", backslashed),
    Escape(f"[{re.escape(''.join(_SPELLED))}]", _SPELLED.__getitem__),
    # Braces keep a bracket or a star from the command before it, and two signs from a ligature.
    Escape(r"[\[\]]|(?<=-)-|(?<=')'", "{{{}}}".format),
    Escape(r"\*", "{{{}}}".format, opening=True),
)


class _LatexParser(InlineParser):
    """Knows commands, groups and math."""

    escaping = (_ESCAPES,)

    def begin(self, start: int, end: int) -> None:
        super().begin(start, end)
        self._groups: list[str] = []  # the kind of command that each open brace belongs to
        self._command_end, self._command_kind = -1, ""

    def backslash(self, at: int) -> int:
        if self.source.startswith(("\\(", "\\["), at):
            return self._math(at, self.source[at : at + 2])
        if self._follows_a_word(at) and (note := self.at(_NOTE, at)):
            return self._note(note)
        command = self.at(_COMMAND, at)
        if not command:
            return at + 1
        kind, end = command.lastgroup, command.end()
        if kind in ("style", "note"):
            self._groups.append(kind)
        elif kind in ("break", "unknown"):
            self._command_end, self._command_kind = end, kind
        if kind == "unknown" and command[0][-1] != "}":
            # TeX swallows the spaces after a command, and XeTeX would read \LaTeX은 as one name.
            end = match(_SWALLOWED, self.source, end, self.end).end()
        elif kind in ("particle", "kern"):
            # ko.TeX picks a particle's form itself, and a measured space is the typesetter's choice.
            self.mark(at, at, CUT)
        elif kind in ("code", "verb", "itself"):
            return self.mark(at, end, command[kind] if kind == "itself" else OPAQUE + command[kind])
        seen = {"style": OPENING, "unseen": HIDDEN, "note": CUT, "break": CUT, "space": " "}
        return self.mark(at, end, seen.get(kind or "", OPAQUE))

    def _follows_a_word(self, at: int) -> bool:
        return self.before(at).isalnum() or self.before(at) in ")}$"

    def _note(self, note: re.Match[str]) -> int:
        """A particle after the mark of a footnote or a citation belongs to the word before the mark."""
        if note["text"]:
            parser = _LatexParser(self.source)
            self.asides += parser.read(note.start("text") + 1, note.end() - 1)
            self.comments += parser.comments
        return self.mark(*note.span(), HIDDEN)

    @handles("$")
    def dollar(self, at: int) -> int:
        return self._math(at, "$$" if self.source.startswith("$$", at, self.end) else "$")

    def _math(self, at: int, opener: str) -> int:
        closer = self.find(_MATH_ENDS[opener], at + len(opener))
        return self.mark(at, closer.end(), OPAQUE) if closer else at + len(opener)

    @handles("{")
    def open_group(self, at: int) -> int:
        is_argument = at == self._command_end
        if is_argument and self._command_kind == "unknown" and (word := self.at(_ONE_WORD, at)):
            # The author's own command may take a label or a key.
            self.asides += unsafe(assemble(self.source, *word.span(1), escaping=self.escaping))
            self._groups.append("unknown")
            return self.mark(at, word.end(1), CUT)
        self._groups.append(self._command_kind if is_argument else "style")
        return self.mark(at, at + 1, CUT if is_argument else OPENING)

    @handles("}")
    def close_group(self, at: int) -> int:
        kind = self._groups.pop() if self._groups else "unknown"
        if kind == "style":
            return self.mark(at, at + 1, HIDDEN)
        self._command_end, self._command_kind = at + 1, kind
        self.mark(at, at, CUT)
        # What a command makes of its argument is unknown, but a particle may follow it.
        joined = kind != "break" and HAS_HANGUL.match(self.after(at + 1))
        return self.mark(at, at + 1, OPAQUE if joined else HIDDEN)

    @handles("%")
    def comment(self, at: int) -> int:
        end = match(_REST_OF_LINE, self.source, at, self.end).end()
        self.comments.append((at, end))
        return self.mark(at, end, CUT)

    @handles("~&")
    def tie_or_column(self, at: int) -> int:
        return self.mark(at, at + 1, " " if self.source[at] == "~" else CUT)

    @handles("`'")
    def quotation_mark(self, at: int) -> int:
        for written, seen in (("``", "“"), ("''", "”"), ("`", "‘")):
            if self.source.startswith(written, at, self.end):
                return self.mark(at, at + len(written), seen)
        return at + 1


def scan(source: str, at: int, skipping: str | None) -> Iterator[ScannedBlock]:
    parser = _LatexParser(source)
    while at < len(source):
        start = since = at
        known: list[Mark] = []
        while True:
            if skipping:
                stop = compiled(rf"\\end\{{{re.escape(skipping)}\}}|(?P<last>{_BLANK_LINE})").search(
                    source, at
                )
                at = stop.end() if stop else len(source)
                known.append((since, at, CUT))
                if not stop or stop["last"]:
                    break
                skipping = None
            token = _IN_PARAGRAPH.search(source, at)
            at = token.end() if token else len(source)
            if not token or token["last"]:
                break
            since, skipping = token.start(), token["skipped"]
        found = parser.read(start, at, known)
        at = skip_blank_lines(source, at)
        yield at, skipping, found, parser.take_comments()
