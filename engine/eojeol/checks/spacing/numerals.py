"""Spaces inside a number that is written in words: 열 두 개, 이천 오백 원 (한글 맞춤법 제44항)."""

from collections.abc import Iterator
from typing import Final

from eojeol.checks.candidate import Candidate
from eojeol.checks.junctions import last_tag, lemma_of
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.word_lists import listed_words, word_lists
from eojeol.regex import regex

_BELOW_TEN_THOUSAND: Final = regex(
    "(?:[일이삼사오육칠팔구]?천)?(?:[일이삼사오육칠팔구]?백)?(?:[일이삼사오육칠팔구]?십)?[일이삼사오육칠팔구]?"
)
_PLACES: Final = "천백십"
MOST_WORDS: Final = 4


class SplitNumerals:
    """Proposes to join the words of one number, where a unit follows them."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools
        self._tens, self._ones = listed_words("digits", "tens"), listed_words("digits", "ones")
        rows = [line.rpartition(" ") for line in word_lists("digits")["about"]]
        self._about = {pair: word for pair, _, word in rows}
        self._firsts = self._tens | {pair.split()[0] for pair in self._about}

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        words, end = passage.words, 0
        for first in range(len(words) - 2):
            text = words[first].text
            if (
                first < end
                or not (text in self._firsts or text[-1] in _PLACES)
                or words[first].host is not None
            ):
                continue
            last, number = self._number_at(passage, first)
            if number and self._is_counted(passage, last):
                end = last + 1
                yield Candidate(
                    rule="numeral-apart",
                    family="figures",
                    start=words[first].start,
                    end=words[last].end,
                    text=number,
                    features={"figure-in-words": 1.0},
                )

    def _number_at(self, passage: ParsedPassage, first: int) -> tuple[int, str]:
        """The last word of the number, and its right spelling. That is empty unless it has several words."""
        words = passage.words
        if words[first].after is not None:
            return first, ""
        number, second = words[first].text, words[first + 1].text
        if number in self._firsts:
            if self._may_end_a_clause(passage, first):
                return first, ""
            is_exact = number in self._tens and second in self._ones
            return first + 1, number + second if is_exact else self._about.get(f"{number} {second}", "")
        last = first
        while last - first < MOST_WORDS - 1 and words[last].after is None and number[-1] in _PLACES:
            longer = number + words[last + 1].text
            if not _BELOW_TEN_THOUSAND.fullmatch(longer[:-1] if _ends_a_group(longer) else longer):
                break
            number, last = longer, last + 1
        return last, number if last > first else ""

    def _may_end_a_clause(self, passage: ParsedPassage, index: int) -> bool:
        """As 한 does in 일을 한 두 사람 and 없는 한 두 번째, but not before a unit: 책을 한 두 권."""
        tags, before = {last_tag(r.final) for r in passage.verdicts[index].column}, passage.modifier_of(index)
        if before == "ETM":
            return not tags.isdisjoint(("NNG", "NNB"))
        return before in ("JKO", "EC") and "ETM" in tags and not self._is_a_counter(passage, index + 2)

    def _is_counted(self, passage: ParsedPassage, last: int) -> bool:
        if passage.words[last].after is not None:
            return False
        lemma = lemma_of(passage.verdicts[last + 1].column[0].entry)
        # A last 이 or 일 is far more often a word of its own.
        is_plain = len(passage.words[last].text) > 1 or passage.words[last].text in self._ones
        return is_plain and (
            self._is_a_counter(passage, last + 1) or lemma in listed_words("digits", "counted")
        )

    def _is_a_counter(self, passage: ParsedPassage, index: int) -> bool:
        junctions = self._tools.junctions
        return any(junctions.is_of_kind(r.entry, "counter") for r in passage.verdicts[index].column)


def _ends_a_group(number: str) -> bool:
    return number[-1] in listed_words("digits", "groups")
