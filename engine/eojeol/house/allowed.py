"""`allow`: words and phrases that pass as they are written, with any particle or ending."""

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher

from eojeol.checks.candidate import Candidate
from eojeol.finding import Finding
from eojeol.hangul import decompose
from eojeol.house.cutting import LONGEST_WORD, RUN, Cutter, leans_on_noun
from eojeol.house.phrases import LONGEST, split_last_word
from eojeol.lexicon.overlay import stem_spellings
from eojeol.prose.block import Span
from eojeol.prose.passage import OPAQUE

_BEGINNING = re.compile(r"(?<![가-힣])[가-힣]|(?<![^\W가-힣])[^\W가-힣]|[^\w\s]")
_WHAT_IS_LEFT = {"en": "Write {right}.", "ko": "바른 표기는 {right}입니다."}


class Allowed:
    def __init__(self, phrases: Iterable[str], cutter: Cutter) -> None:
        self._reader = cutter.reader
        self._phrases = frozenset(phrases)
        self._lengths = {len(phrase) for phrase in self._phrases}
        self._stems = {
            decompose(lead) + spelling
            for lead, word in map(split_last_word, self._phrases)
            if word.endswith("다") and len(word) > 1
            for spelling in stem_spellings(self._reader.lexicon.pack, word[:-1])
        }
        self._stem_lengths = {len(stem) for stem in self._stems}

    def covers(self, text: str, start: int, end: int) -> bool:
        return any(first <= start and end <= last for first, last in self._uses(text, start, end))

    def spare(self, candidate: Candidate, text: str) -> bool:
        """Takes from an edit what would change an allowed phrase. False if nothing is left of it."""
        start, end = candidate.start, candidate.end
        uses = [(first - start, last - start) for first, last in self._uses(text, start, end)]
        if not uses or end - start > 2 * LONGEST:
            return True
        written = text[start:end]
        if any(first <= 0 and last >= len(written) for first, last in uses):
            return False
        rest = _sparing(written, candidate.text or written, uses)
        if rest == (candidate.text or written):
            return True
        # The rest may have been for the sake of the change that is undone: 깃헙은 → 깃허브는.
        if rest == written or not (_letters(rest) == _letters(written) or self._mends(written, rest)):
            return False
        candidate.text, candidate.is_arguable = rest, True
        candidate.message, candidate.wrong, candidate.right, candidate.lemma = _WHAT_IS_LEFT, "", "", ""
        return True

    def _mends(self, written: str, rest: str) -> bool:
        """Whether `rest` is a word and `written` is none."""
        accepts = self._reader.accepts
        return all(map(RUN.fullmatch, (written, rest))) and accepts(rest) and not accepts(written)

    def _uses(self, text: str, start: int, end: int) -> Iterator[Span]:
        """Where the allowed phrases that touch a span are."""
        for beginning in _BEGINNING.finditer(text, max(0, start - LONGEST), end):
            first = beginning.start()
            rest = text[first : first + LONGEST].replace("\n", " ")
            lengths = [length for length in self._lengths if rest[:length] in self._phrases]
            for length in [*lengths, *self._stems_in(rest)]:
                if first + length > start:
                    yield first, first + min(length, len(rest))

    def _stems_in(self, rest: str) -> Iterator[int]:
        """The lengths of the allowed stems that begin `rest` and have a sound ending."""
        jamo = decompose(rest) if self._stems else ""
        for size in self._stem_lengths:
            if size <= len(jamo) and jamo[:size] in self._stems:
                length = next(n for n in range(len(rest) + 1) if len(decompose(rest[:n])) >= size)
                word = next(run[0] for run in RUN.finditer(rest) if run.end() >= length)
                if self._reader.accepts(word):
                    yield length


def own_words(phrases: Sequence[str]) -> tuple[list[str], list[str]]:
    """The nouns and the overlay lines by which single words take their particles and endings."""
    words = [phrase for phrase in phrases if RUN.fullmatch(phrase) and 1 < len(phrase) <= LONGEST_WORD]
    return words, [f"+ {word[:-1]} {tag}" for word in words if word.endswith("다") for tag in ("VV", "VA")]


def phrase_to_allow(finding: Finding, cutter: Cutter) -> str:
    written = " ".join(finding.prose.split())
    if OPAQUE in written or len(written) > LONGEST:
        return ""
    term = finding.term.rstrip("-")
    if term and written.startswith(term):
        return term
    for best in finding.prose_suggestions[:1]:
        word = split_last_word(best)[1]
        for cut in cutter.cuts(word)[:1] if word else ():
            tail = next((word[p.start :] for p in cut if p.start and leans_on_noun(p)), "")
            head = written.removesuffix(tail)
            if head and not head.endswith(" ") and head != best.removesuffix(tail):
                return head
    return written


def _sparing(written: str, suggestion: str, uses: list[Span]) -> str:
    """The suggestion without the edits that fall inside a use. A space may still be put at its edge."""
    edits = SequenceMatcher(None, written, suggestion, autojunk=False).get_opcodes()
    return "".join(
        written[start:end] if any(first < end and start < last for first, last in uses) else suggestion[a:b]
        for _, start, end, a, b in edits
    )


def _letters(text: str) -> str:
    return "".join(text.split())
