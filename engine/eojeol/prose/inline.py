"""Reads the inside of a paragraph, and knows what all syntaxes share: line breaks, URLs, placeholders.

A parser jumps from one character that could begin markup to the next, and the handler of that
character leaves marks. No handler may search again where it has failed before: time stays linear.
"""

import re
from collections.abc import Callable, Sequence
from string import ascii_letters, digits
from typing import Any, ClassVar

from eojeol.prose.assembly import assemble, in_order
from eojeol.prose.block import Span
from eojeol.prose.escaping import Escapes
from eojeol.prose.lines import NEWLINE
from eojeol.prose.marks import CUT, HANGUL, HIDDEN, Mark
from eojeol.prose.passage import OPAQUE, Passage
from eojeol.regex import match, regex

HAS_HANGUL = regex(f"[{HANGUL}]")

_URL_CHARACTER = r"[!#-&*-;=?-Z^_a-z~]"
# Programs that make links of URLs take in any Hangul that touches one, even a particle.
_URL_REST = regex(rf"(?:{_URL_CHARACTER}++|\((?:{_URL_CHARACTER}|[{HANGUL}])*+\)|[{HANGUL}]++)*+")
_DOMAIN = regex(r"@[A-Za-z0-9-]++(?:\.[A-Za-z0-9-]++)++")
PLACEHOLDER = regex(
    r"""
      \{\{ (?:[^{}]|\{[^{}]*+\})*+ \}\}\}?                    # {{ name }}
    | \{% [^{}]*? %\}                                         # {% tag %}
    | (?:[$%]\{|\{@) [^{}\r\n]*+ \}                          # ${a + b}, {@link name}
    | \{ (?:[^\s{}]*+|[ -z|~]*+) \}                      # {이름}, {0:>8}
    | (?P<variable>\$(?!t\()[A-Za-z_][A-Za-z0-9_]*+)          # $name
    | \$\d(?![\d,.])                                          # $1
    | %<\w++>[a-z] | %\#@\w++@                                # %<name>s, %#@count@
    | (?<!\d)% (?:\d++\$|\(\w++\))? [-+\#0]?[\d*]*+(?:\.[\d*]++)?
        (?:hh?|ll?|z)?[sdifuxXeEgGcrvqwpoT@](?![A-Za-z])      # %s, %1$d, %(name)s
    | %(?:\d|L\d\d?|L?n(?![A-Za-z]))(?!\d)                    # %1, %L1, %n
    """,
    re.VERBOSE,
)
_SPACES = regex(r"[ \t]*+")
_COLOR = regex(r"\x1b\[[0-9;]*+m")
_SPELLED_BREAK = regex(r"\\[nrt](?![A-Za-z]{2})")


Handler = Callable[[Any, int], int]


def handles(characters: str, before: str = "") -> Callable[[Handler], Handler]:
    """Names the method to call at these characters. It returns the offset to go on from.

    `before` is a pattern that must follow, which spares a call at each of a common character.
    """

    def register(method: Handler) -> Handler:
        method.__dict__.update(characters=characters, before=before)
        return method

    return register


class InlineParser:
    """Turns the paragraphs of one source into passages, and collects the comments that it meets."""

    continuation: re.Pattern[str] = regex(rf"{NEWLINE}[ \t]*+")
    """A line end, and what comes before the text on the next line."""
    escaping: tuple[Escapes, ...] = ()
    """How a fix is written into what it reads."""

    _handlers: ClassVar[dict[str, Handler]]
    _trigger: ClassVar[re.Pattern[str]]

    def __init_subclass__(cls) -> None:
        methods = {
            character: (name, method.before)
            for base in reversed(cls.__mro__)
            for name, method in vars(base).items()
            for character in getattr(method, "characters", "")
        }
        cls._handlers = {character: getattr(cls, name) for character, (name, _) in methods.items()}
        unless = (f"(?<!{re.escape(key)}(?!{before}))" for key, (_, before) in methods.items() if before)
        cls._trigger = regex(f"[{re.escape(''.join(methods))}]{''.join(unless)}")

    def __init__(self, source: str) -> None:
        self.source = source
        self.comments: list[Span] = []
        self.begin(0, 0)

    def begin(self, start: int, end: int) -> None:
        self.start, self.end = start, end
        self.marks: list[Mark] = []
        self.asides: list[Passage] = []
        """Prose inside what a mark hides, such as the title of a tag."""
        self._missing: set[object] = set()

    def read(self, start: int, end: int, known: Sequence[Mark] = ()) -> list[Passage]:
        """The passages of a span. `known` marks what the caller has found in it already, in order."""
        source, search = self.source, self._trigger.search
        if not known and not search(source, start, end):
            return assemble(source, start, end, (), self.escaping)
        self.begin(start, end)
        at = start
        for mark in (*known, (end, end, HIDDEN)):
            self.end = mark[0]
            while found := search(source, at, self.end):
                at = self._handlers[found[0]](self, found.start())
            at = self.mark(*mark)
        passages = assemble(source, start, end, self.finish(), self.escaping)
        return in_order(passages + self.asides) if self.asides else passages

    def finish(self) -> list[Mark]:
        return self.marks

    def take_comments(self) -> list[Span]:
        comments, self.comments = self.comments, []
        return comments

    def mark(self, start: int, end: int, seen: str) -> int:
        self.marks.append((start, end, seen))
        return end

    def at(self, pattern: re.Pattern[str], offset: int) -> re.Match[str] | None:
        return pattern.match(self.source, offset, self.end)

    def find(self, closer: re.Pattern[str], offset: int) -> re.Match[str] | None:
        """The next closer. One that is missing is not sought again."""
        found = None if (closer, self.end) in self._missing else closer.search(self.source, offset, self.end)
        if not found:
            self._missing.add((closer, self.end))
        return found

    def before(self, offset: int) -> str:
        return self.source[offset - 1] if offset > self.start else " "

    def after(self, offset: int) -> str:
        return self.source[offset] if offset < self.end else " "

    def back_over(self, characters: str, offset: int) -> int:
        """Where the run of these characters that ends at `offset` starts, short of the last mark."""
        floor = self.marks[-1][1] if self.marks else self.start
        while offset > floor and self.source[offset - 1] in characters:
            offset -= 1
        return offset

    def space_after(self, at: int) -> int:
        """Where the blank that parts a Hangul word from `at` ends; `at` itself if there is none."""
        end = match(_SPACES, self.source, at, self.end).end()
        if line_break := self.at(self.continuation, end):
            end = line_break.end()
        return end if HAS_HANGUL.match(self.source, end, self.end) else at

    def opaque_with_space(self, start: int, end: int) -> int:
        """For markup that a particle cannot touch. The space goes into the mark, where no fix reaches it."""
        return self.mark(start, self.space_after(end), OPAQUE)

    @handles("\r\n")
    def line_break(self, at: int) -> int:
        start = self.back_over(" \t", at)
        end = match(self.continuation, self.source, at, self.end).end()
        return end if end - start == 1 and self.source[at] == "\n" else self.mark(start, end, "\n")

    @handles(":", before="//")
    def url(self, at: int) -> int:
        if self.source.startswith("://", at, self.end) and (start := self.back_over(ascii_letters, at)) < at:
            return self._address(start, at + 3)
        return at + 1

    @handles("w", before=r"ww\.")
    def bare_url(self, at: int) -> int:
        if self.source.startswith("www.", at, self.end) and self.before(at) not in ascii_letters:
            return self._address(at, at + 3)
        return at + 1

    def _address(self, start: int, rest: int) -> int:
        text = match(_URL_REST, self.source, rest, self.end)[0]
        return self.opaque_with_space(start, rest + len(text.rstrip(".,:;!?*_~")))

    @handles("@")
    def email(self, at: int) -> int:
        domain = self.at(_DOMAIN, at)
        if domain and (start := self.back_over(ascii_letters + digits + "._+-", at)) < at:
            return self.mark(start, domain.end(), OPAQUE)
        return at + 1

    @handles("{$%")
    def placeholder(self, at: int) -> int:
        found = self.at(PLACEHOLDER, at)
        if found and found.lastgroup == "variable":
            # Kotlin and PHP would read $name을 as one name.
            return self.opaque_with_space(at, found.end())
        return self.mark(at, found.end(), OPAQUE) if found else at + 1

    @handles("\x1b")
    def terminal_color(self, at: int) -> int:
        found = self.at(_COLOR, at)
        return self.mark(at, found.end(), HIDDEN) if found else at + 1

    @handles("\\")
    def backslash(self, at: int) -> int:
        found = self.at(_SPELLED_BREAK, at)
        return self.mark(at, found.end(), CUT) if found else at + 1


_BACKTICKS = regex("`+")


class CodeSpanParser(InlineParser):
    """Also knows `code`, which people write in comments and plain text as they do in Markdown."""

    def begin(self, start: int, end: int) -> None:
        super().begin(start, end)
        self._last_run: dict[int, int] | None = None

    @handles("`")
    def code_span(self, at: int) -> int:
        inside = match(_BACKTICKS, self.source, at, self.end).end()
        if self._last_run is None or self._last_run.get(inside - at, 0) > at:
            last_run = {}
            for run in _BACKTICKS.finditer(self.source, inside, self.end):
                if len(run[0]) == inside - at:
                    return self.mark(at, run.end(), OPAQUE + self.source[inside : run.start()].strip())
                last_run[len(run[0])] = run.start()
            self._last_run = last_run
        return inside
