"""Whether a word's neighbours say that it is a name: 배우 ○○, ○○ 감독, ○○(26), or another name."""

from typing import Final

from eojeol.checks.junctions import is_name
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.morphology.reader import Reader
from eojeol.regex import regex

LONGEST_TITLE: Final = 4
_AGE: Final = regex(r"\((?:[가-힣]{2,4}[·, ] ?)?[1-9][0-9]?세?[)·,]")


class NameCues:
    """The words of name-cues.tsv."""

    def __init__(self, reader: Reader) -> None:
        cues: dict[str, list[str]] = reader.table("name_cues")
        self._before, self._between = frozenset(cues["before"]), frozenset(cues["between"])
        self._titles = frozenset(cues["titles"])
        self.after = self._titles | frozenset(cues["after"])
        self._first_syllables = frozenset(title[0] for title in self.after)
        self.surnames = frozenset(cues["surnames"])
        self.endings_of_bodies = frozenset(cues["bodies"])

    def title_at_start(self, text: str, may_be_any: bool) -> str:
        """The longest. Unless it `may_be_any`, one that follows nothing but a person's name."""
        if text[:1] not in self._first_syllables:
            return ""
        titles = self.after if may_be_any else self._titles
        return next((text[:end] for end in range(LONGEST_TITLE, 0, -1) if text[:end] in titles), "")

    def has_a_title(self, passage: ParsedPassage, index: int) -> bool:
        """A title, or an age, follows a name far more surely than any word comes before one."""
        words = passage.words
        if words[index].after is not None:
            return _AGE.match(passage.text, words[index].end) is not None
        title = index + 1 + (words[index + 1].text in self._between and words[index + 1].after is None)
        return passage.verdicts[title].column[0].analysis.partition("/")[0] in self.after

    def has_a_hint(self, passage: ParsedPassage, index: int, is_bare: bool) -> bool:
        word, verdicts = passage.words[index], passage.verdicts
        if word.before is None:
            before = verdicts[index - 1].column[0]
            if passage.words[index - 1].text in self._before or (before.rest is None and is_name(before)):
                return True
        return word.after is None and is_bare and is_name(verdicts[index + 1].column[0])
