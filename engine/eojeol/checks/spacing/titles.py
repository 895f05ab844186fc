"""A title that is joined to a person's name: 이순신장군, 김모씨 (한글 맞춤법 제48항)."""

from collections.abc import Iterator
from typing import Final

from eojeol.checks.candidate import Candidate, signs
from eojeol.checks.junctions import first_tag, is_name, lemma_of
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.spacing.reasons import APART, reason_about
from eojeol.checks.toolkit import Toolkit
from eojeol.model.word_counts import WELL_USED, word_counts

NAME_LENGTH: Final = 3
WITHHELD: Final = "모"
"""Stands for a given name that is not told."""
PLAIN_TITLE: Final = "씨"


class JoinedTitles:
    """Proposes the space that the lattice leaves to the writer, since it takes the two for a compound."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools
        self._cues = tools.name_cues

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for index in passage.open_to_doubt:
            word = passage.words[index]
            text = word.text
            if len(text) < NAME_LENGTH or text[0] not in self._cues.surnames or not word.may_stand_alone:
                continue
            is_withheld = text[1] == WITHHELD and self._follows_a_withheld_name(text)
            name = f"{text[0]} {WITHHELD}" if is_withheld else text[:NAME_LENGTH]
            rest = text[2 if is_withheld else NAME_LENGTH :]
            title = self._title_of(rest, is_withheld)
            if not title or not (is_withheld or self._is_a_person(name, title)):
                continue
            candidate = Candidate(
                rule="title-joined",
                family="title",
                start=word.start,
                end=word.end,
                text=f"{name} {rest}",
                features=signs({}, name_is_withheld=is_withheld, title_has_one_syllable=len(title) == 1),
            )
            candidate.message = reason_about(APART, title, "title")
            # Only the writer can rule out that the whole is one name.
            candidate.is_arguable = True
            yield candidate

    def _follows_a_withheld_name(self, text: str) -> bool:
        """Many nouns end in 모 (장모님, 공모 대표), so after one of them only 씨 is proof."""
        title = self._title_of(text[2:], True)
        return title == PLAIN_TITLE or (len(title) > 1 and not self._tools.headwords.has(text[:2]))

    def _title_of(self, text: str, may_be_any: bool) -> str:
        """The title that is all of the text but for its suffixes and particles."""
        title = self._cues.title_at_start(text, may_be_any)
        for reading in self._tools.reader.read(text) if title else []:
            rest = reading.rest
            is_all = rest is None or first_tag(rest.entry)[0] in "JV" or lemma_of(rest.entry) == "님"
            if lemma_of(reading.entry) == title and is_all and not reading.mends:
                return title
        return ""

    def _is_a_person(self, name: str, title: str) -> bool:
        """Not a place or a body (서울대교수), nor part of a word of its own (하느님)."""
        if name[-1] in self._cues.endings_of_bodies or self._tools.headwords.has(name + title):
            return False
        # What follows the surname may be a title itself: 박 선생님, 김 기사님.
        if name[1:] in self._cues.after or word_counts().trusted(name[1:] + title) >= WELL_USED:
            return False
        reading = self._tools.assessor.verdict(name, None, True).column[0]
        if reading.rest is None and is_name(reading):
            return True
        # A name that no list has may parse by accident, but then editors do not write it.
        return reading.guessed and word_counts().trusted(name + title) < WELL_USED
