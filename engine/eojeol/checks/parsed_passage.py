"""A passage's words with their verdicts, and the measure of a change to some of them."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from typing import Final

from eojeol.checks.candidate import Candidate
from eojeol.checks.junctions import last_tag
from eojeol.checks.register import LATIN_NEIGHBOUR, register_of
from eojeol.checks.verdicts import Verdict
from eojeol.model.bigrams import ANYTHING
from eojeol.model.detections import Detections
from eojeol.morphology.context import Column, cheapest_path
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import NO_STEP, Reading
from eojeol.morphology.words import Word
from eojeol.regex import regex

POINTED_AT: Final = -1.5
"""The detector's log odds from which a word is searched. It gives about one word in fifty more."""
OPENING_QUOTES: Final = "'‘`<〈《「『"
LONGEST_HOST: Final = 24
SURELY_MISSING: Final = 0.5
"""The detector's log odds from which a word counts as lacking a space."""
FEW_WORDS: Final = 3
"""Added to the length of a passage, so that a short one proves little."""
_SPEECH: Final = regex(r'"[^"]*"|“[^“”]*”?|‘[^‘’]*’|(?<!\w)\'[^\']*\'|「[^「」]*」|『[^『』]*』')


class Tally:
    """What is counted over all the words of a passage."""

    def __init__(self) -> None:
        self.words = 0
        # By how much less they cost as technical.
        self.evidence = 0
        self.rare = 0
        # Those that the detector is sure lack a space.
        self.unspaced = 0


class ParsedPassage:
    """What a check is given: a passage's text, its words, and a verdict on each."""

    def __init__(
        self,
        reader: Reader,
        text: str,
        code: Mapping[int, str],
        words: list[Word],
        verdicts: list[Verdict],
        detections: Detections,
    ) -> None:
        self.reader = reader
        self.text = text
        # Where it is a piece of a very long passage: the text of that, and where in it the piece begins.
        self.whole_text = text
        self.offset = 0
        self.code = code
        self.words = words
        self.verdicts = verdicts
        self.detections = detections
        # The indexes of the words that may be judged: not a named affix, nor speech inside quotation marks.
        self.open_to_doubt: list[int] = []
        # What the checks have proposed so far.
        self.candidates: list[Candidate] = []
        # Whether any word touches the text before it.
        self.has_hosts = False
        for word in words:
            if word.host is not None:
                self.has_hosts = True
        self._tally: Tally | None = None
        self._quoted: bytes | None = None

    def make_part_of(self, text: str, offset: int, tally: Tally, quoted: bytes) -> None:
        """Of a longer passage, which has this tally and these `quoted_places`."""
        self.whole_text, self.offset = text, offset
        self._tally, self._quoted = tally, quoted[offset : offset + len(self.text)]

    def count_into(self, tally: Tally, indexes: range) -> Tally:
        for index in indexes:
            verdict, host = self.verdicts[index], self.words[index].host
            tally.words += 1
            tally.evidence += verdict.leaning.general - verdict.leaning.technical
            if host is not None and host.analysis == "/SL":
                tally.evidence += LATIN_NEIGHBOUR
            tally.rare += verdict.is_rare
            tally.unspaced += self._is_unspaced(index)
        return tally

    @property
    def register(self) -> int:
        """How technical the passage is, from 0 to 100."""
        return register_of(self._counted().evidence)

    def register_around(self, index: int) -> int:
        """The same by its other words."""
        own = self.verdicts[index].leaning
        return register_of(self._counted().evidence - own.general + own.technical)

    def rarity_around(self, index: int) -> int:
        """The percentage of the passage's other words that are names or rare."""
        tally = self._counted()
        return 100 * (tally.rare - self.verdicts[index].is_rare) // (tally.words + FEW_WORDS)

    def looseness_around(self, index: int) -> float:
        """The share of the passage's other words that surely lack a space."""
        tally = self._counted()
        return (tally.unspaced - self._is_unspaced(index)) / (tally.words + FEW_WORDS)

    def _counted(self) -> Tally:
        if self._tally is None:
            self._tally = self.count_into(Tally(), range(len(self.words)))
        return self._tally

    def _is_unspaced(self, index: int) -> bool:
        return self.detections.space_missing(index) > SURELY_MISSING

    def misfit(self, index: int) -> int:
        """By how much the word's neighbours make it less likely."""
        bigrams = self.reader.bigrams
        word, reading = self.words[index], self.verdicts[index].column[0]
        entering = leaving = 1 << 20
        if reading.first == NO_STEP:
            entering = 0
        else:
            for before in word.before or self.verdicts[index - 1].column:
                entering = min(entering, bigrams.spaced(before.last, reading.first))
            entering -= bigrams.spaced(ANYTHING, reading.first)
        for after in word.after or self.verdicts[index + 1].column:
            leaving = min(
                leaving, bigrams.spaced(reading.last, after.first) - bigrams.spaced(ANYTHING, after.first)
            )
        return max(0, entering) + max(0, leaving - bigrams.spaced(reading.last, ANYTHING))

    def in_place_of(self, first: int, last: int, columns: list[Column]) -> tuple[int, list[Reading]]:
        """The cost of `columns` between the neighbours of words `first` to `last`, and their readings."""
        before = self.words[first].before or self.verdicts[first - 1].column
        after = self.words[last].after or self.verdicts[last + 1].column
        cost, path = cheapest_path(self.reader, [before, *columns, after])
        return cost, path[1:-1]

    def words_within(self, start: int, end: int) -> range:
        """The indexes of the words that overlap some of the text."""
        return range(bisect_right(self.words, start, key=_end), bisect_left(self.words, end, key=_start))

    def attached_before(self, start: int) -> str:
        """The text back to the last space, so that a message can quote 함수(function)을 and not just 을."""
        return (self.text[max(0, start - LONGEST_HOST) : start] + "|").split()[-1][:-1]

    def is_quoted(self, place: int) -> bool:
        """Whether a place in the text is inside quotation marks."""
        if self._quoted is None:
            self._quoted = quoted_places(self.text)
        return 0 <= place < len(self._quoted) and self._quoted[place] != 0

    def opens_a_quotation(self, index: int) -> bool:
        start = self.words[index].start
        return (
            start > 0
            and self.text[start - 1] in OPENING_QUOTES
            and self.text[max(0, start - 2) : start - 1] in ("", " ", "(")
        )

    def names_an_affix(self, index: int) -> bool:
        """Grammars write -았- and -습니다."""
        start = self.words[index].start
        return self.text.endswith("-", 0, start) and not self.text[max(0, start - 2) : start - 1].isalnum()

    def modifier_of(self, index: int) -> str:
        """The last tag of the word before, which may show that it modifies this one."""
        return last_tag(self.verdicts[index - 1].column[0].final) if self.words[index].before is None else ""

    def as_written(self, first: int, last: int) -> tuple[int, list[Reading]]:
        return self.in_place_of(first, last, [verdict.column for verdict in self.verdicts[first : last + 1]])


def quoted_places(text: str) -> bytes:
    """A byte for each character, which is 1 inside quotation marks."""
    quoted = bytearray(len(text))
    for found in _SPEECH.finditer(text):
        quoted[found.start() : found.end()] = b"\1" * len(found[0])
    return bytes(quoted)


def _start(word: Word) -> int:
    return word.start


def _end(word: Word) -> int:
    return word.end
