"""Emphasis, which a reader does not see: **이름**을 is 이름을."""

from string import ascii_letters, digits

from eojeol.prose.assembly import CUT, HIDDEN, OPENING, Mark
from eojeol.prose.inline import HANGUL, Reader, handles
from eojeol.prose.passage import OPAQUE
from eojeol.prose.regex import match, regex

_RUN = regex(r"\*+|_+|~+")
_SPACE_BEFORE_WORD = regex(f" [{HANGUL}]")


class EmphasisReader(Reader):
    closes_only_before_space = False

    def begin(self, start: int, end: int) -> None:
        super().begin(start, end)
        # What is left of each run, and the length it had.
        self._open_runs: dict[str, list[tuple[int, int, int]]] = {}
        # An opener is known to be markup only when its closer comes, so these marks are out of order.
        self.openers: list[Mark] = []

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
        if not self.at(_SPACE_BEFORE_WORD, at):
            return at
        self.mark(at, at, CUT)
        return self.mark(at, at + 1, OPAQUE)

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
            self.openers.append((last - width, last, OPENING))
            if first < last - width:
                runs.append((first, last - width, length))
            at = self.mark(at, at + width, HIDDEN)
        if at == end and (self.closes_only_before_space or kind == "_" or not before.isalnum()):
            return self.keep_space(end)
        if opens and at < end:
            runs.append((at, end, end - at))
        return end
