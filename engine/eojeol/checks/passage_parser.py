"""Finds the words of a passage, and gives each its verdict."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Final

from eojeol.checks.parsed_passage import POINTED_AT, ParsedPassage, Tally, quoted_places
from eojeol.checks.pieces import Piece
from eojeol.checks.spelling.faces import with_faces_as_marks
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.verdicts import Verdict
from eojeol.model.detections import Detections, Rows, detected
from eojeol.morphology.hosts import opening_bracket
from eojeol.morphology.words import Word

CACHED_VERDICTS: Final = 4000
LONGEST_CACHED: Final = 100
"""The readings of a longer word are large, and it never comes again."""


class PassageParser:
    """Remembers the verdicts, since most words come again."""

    def __init__(self, tools: Toolkit, remembered: int = CACHED_VERDICTS) -> None:
        self._tools = tools
        self._remembered = lru_cache(remembered)(tools.assessor.verdict)

    def all_parsed(self, passages: Sequence[tuple[str, Mapping[int, str]]]) -> list[ParsedPassage]:
        """Each text, given with its code spans, with what the detector says of it."""
        rows = detected([text for text, _ in passages])
        return [self.parsed(text, code, found) for (text, code), found in zip(passages, rows, strict=True)]

    def parsed(self, text: str, code: Mapping[int, str], rows: Rows | None) -> ParsedPassage:
        words = self._tools.finder.words(with_faces_as_marks(text), code)
        detections = Detections(rows, text, [word.start for word in words])
        verdicts = [
            self._verdict(words[index], detections.space_missing(index) > POINTED_AT)
            for index in range(len(words))
        ]
        passage = ParsedPassage(self._tools.reader, text, code, words, verdicts, detections)
        passage.open_to_doubt = self._open_to_doubt(passage)
        return passage

    def in_pieces(self, text: str, code: Mapping[int, str], pieces: list[Piece]) -> Iterator[ParsedPassage]:
        """One at a time. They are read twice, so that each is judged by the words of the whole passage."""
        whole, quoted = Tally(), quoted_places(text)
        for piece in pieces:
            passage = self._piece(text, code, piece)
            passage.count_into(whole, passage.words_within(piece.start - piece.low, piece.end - piece.low))
        for piece in pieces:
            passage = self._piece(text, code, piece)
            passage.make_part_of(text, piece.low, whole, quoted)
            passage.open_to_doubt = self._open_to_doubt(passage)
            yield passage

    def _piece(self, text: str, code: Mapping[int, str], piece: Piece) -> ParsedPassage:
        own_code = {at - piece.low: code[at] for at in range(piece.low, piece.high) if at in code}
        return self.all_parsed([(text[piece.low : piece.high], own_code)])[0]

    def _verdict(self, word: Word, may_lack_a_space: bool) -> Verdict:
        if len(word.text) > LONGEST_CACHED:
            return self._tools.assessor.verdict(word.text, word.host, word.may_stand_alone, may_lack_a_space)
        return self._remembered(word.text, word.host, word.may_stand_alone, may_lack_a_space)

    def _open_to_doubt(self, passage: ParsedPassage) -> list[int]:
        indexes: list[int] = []
        for index, verdict in enumerate(passage.verdicts):
            if not verdict.is_well_formed:
                continue
            if not verdict.accepted and (
                passage.names_an_affix(index) or self._is_cut_by_gloss(passage, index)
            ):
                continue
            if verdict.is_colloquial and passage.is_quoted(passage.words[index].start):
                continue
            indexes.append(index)
        return indexes

    def _is_cut_by_gloss(self, passage: ParsedPassage, index: int) -> bool:
        """Whether the word is half of a good one that a bracket interrupts: 빌려(borrow)옵니다."""
        words, text = passage.words, passage.text
        for second in range(index, min(len(words), index + 4)):
            if words[second].start and text[words[second].start - 1] == ")":
                opened = opening_bracket(text, words[second].start)
                first = _word_ending_at(words, second, opened)
                if (
                    first is not None
                    and words[index] in (first, words[second])
                    and self._tools.reader.accepts(first.text + words[second].text, first.host)
                ):
                    return True
        return False


def _word_ending_at(words: list[Word], before: int, end: int) -> Word | None:
    return next((word for word in words[max(0, before - 8) : before] if word.end == end), None)
