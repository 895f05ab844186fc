"""Emphasis, which a reader does not see: **이름**을 is 이름을."""

from string import ascii_letters, digits

from eojeol.prose.block import Span
from eojeol.prose.inline import HAS_HANGUL, InlineParser, handles
from eojeol.prose.marks import CUT, HIDDEN, OPENING, Mark
from eojeol.prose.passage import OPAQUE
from eojeol.regex import match, regex

_RUN = regex(r"\*+|_+|~+")


class PairParser(InlineParser):
    """Knows markup that opens and closes, and the spaces that some of it needs outside."""

    def begin(self, start: int, end: int) -> None:
        super().begin(start, end)
        # An opener is known to be markup only when its closer comes, so these marks are out of order.
        self.openers: list[Mark] = []
        self._open: dict[str, int] = {}

    def finish(self) -> list[Mark]:
        if not self.openers:
            return self.marks
        marks: list[Mark] = []
        for mark in sorted(self.marks + self.openers):
            if not marks or mark[0] >= marks[-1][1]:
                marks.append(mark)
        return marks

    def keep_space(self, at: int) -> int:
        """For markup that closes only before a space, as in **"이름"** 을, which no fix may then take out.

        The word after it is read as if joined to something unknown, so it may be a particle.
        """
        end = self.space_after(at)
        if end == at:
            return at
        self.mark(at, at, CUT)
        return self.mark(at, end, OPAQUE)

    def open(self, start: int, end: int, needs_space: bool) -> None:
        """Marks an opener. If it needs the space before it, its first word is read as after `keep_space`."""
        follows_space = start > self.start and self.source[start - 1].isspace()
        if needs_space and follows_space and HAS_HANGUL.match(self.source, end):
            self.openers += (start, start, CUT), (start, end, OPAQUE)
        else:
            self.openers.append((start, end, OPENING))

    def link(self, start: int, text: Span, end: int) -> int:
        """Shows only the text of a link, which may have markup of its own."""
        self.mark(start, text[0], OPENING)
        at, limit, self.end = text[0], self.end, text[1]
        while found := self._trigger.search(self.source, at, self.end):
            at = self._handlers[found[0]](self, found.start())
        self.end = limit
        return self.mark(text[1], end, HIDDEN)

    def pair(self, at: int, sign: str, *, opens: bool, closes: bool, needs_spaces: bool = True) -> int:
        """Takes a sign that may open a pair, or close the one that the same sign opened."""
        end = at + len(sign)
        if closes and sign in self._open:
            start = self._open.pop(sign)
            self.open(start, start + len(sign), needs_spaces)
            self.mark(at, end, HIDDEN)
            return self.keep_space(end) if needs_spaces else end
        if opens:
            self._open.setdefault(sign, at)
        return end


class EmphasisParser(PairParser):
    """Knows the runs of *, _ and ~ that Markdown and reStructuredText emphasise with."""

    closes_only_before_space = False

    def begin(self, start: int, end: int) -> None:
        super().begin(start, end)
        # What is left of each run, and the length it had.
        self._open_runs: dict[str, list[tuple[int, int, int]]] = {}

    @handles("*")
    def emphasis(self, at: int) -> int:
        """Pairs runs more freely than CommonMark, which would not close **"이름"**은 or _이름_은."""
        end = match(_RUN, self.source, at, self.end).end()
        kind, before, after = self.source[at], self.before(at), self.after(end)
        if kind == "~" and end - at != 2:
            return end
        opens, closes = not after.isspace(), not before.isspace()
        if kind == "_":
            opens, closes = opens and not before.isalnum(), closes and after not in ascii_letters + digits
        runs = self._open_runs.setdefault(kind, [])
        if opens and runs and {end - at, runs[-1][2]} == {1, 2}:
            # The second run of *가**나**다* opens, as CommonMark's rule of three has it.
            closes = False
        while closes and runs and at < end:
            first, last, length = runs.pop()
            width = min(last - first, end - at)
            self.open(last - width, last, self.closes_only_before_space or kind == "_")
            if first < last - width:
                runs.append((first, last - width, length))
            at = self.mark(at, at + width, HIDDEN)
        if at == end and (self.closes_only_before_space or kind == "_" or not before.isalnum()):
            return self.keep_space(end)
        if opens and at < end:
            runs.append((at, end, end - at))
        return end
