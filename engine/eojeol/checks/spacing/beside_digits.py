"""Spaces that are missing beside figures: 총5개, 3시30분, 30만원."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import Final

from eojeol.checks.candidate import Candidate, Features
from eojeol.checks.junctions import first_tag, last_tag, lemma_of
from eojeol.checks.machine_text import is_in_a_name
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.spacing.reasons import APART, reason_about
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.word_lists import listed_words
from eojeol.hangul import has_run
from eojeol.regex import regex

_TRIGGER: Final = regex("[0-9](?:(?<=[가-힣].)|%?[가-힣]{2})")
_RUN: Final = regex("(?:[가-힣0-9]|(?<=[0-9])(?:%|[.,](?=[0-9])))+")
_AMOUNT: Final = regex("[0-9][0-9.,]*([가-힣%]*)")
_NUMERAL: Final = regex("(?:[십백천]?여?[만억조]|[십백천])여?")
OR_MORE: Final = "여"
RARER: Final = 600
"""A word that begins with 여 is taken for an accident if it costs so much more than the rest alone."""


class SpacesBesideDigits:
    """Proposes all the spaces of one run of Hangul and figures together."""

    def __init__(self, tools: Toolkit) -> None:
        self._reader = tools.reader
        self._junctions = tools.junctions

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        text = passage.text
        if not has_run(text, "0", "9") or not _TRIGGER.search(text):
            return
        starts = [word.start for word in passage.words]
        for run in _RUN.finditer(text):
            if not _TRIGGER.search(run[0]) or is_in_a_name(text, run.start()):
                continue
            spaces: dict[int, str] = {}
            for index in range(bisect_left(starts, run.start()), bisect_left(starts, run.end())):
                spaces |= self._after_a_numeral(passage, index) | self._after_an_amount(passage, index)
                spaces |= _before_a_figure(passage, index)
            if spaces:
                yield _candidate(text, run.start(), run.end(), spaces)

    def _after_a_numeral(self, passage: ParsedPassage, index: int) -> dict[int, str]:
        word = passage.words[index]
        if not _follows_a_figure(passage, index):
            return {}
        numeral = _NUMERAL.match(word.text)
        if numeral is None:
            is_rough = word.text.startswith(OR_MORE) and self._counts_something(word.text)
            return {word.start + 1: "unit"} if is_rough else {}
        rest = word.text[numeral.end() :]
        units = listed_words("digits", "currencies" if numeral[0][-1] == "조" else "units")
        for reading in self._reader.read(rest) if rest else ():
            lemma, _, tag = reading.entry.analysis.partition("/")
            is_unit = lemma in units or (numeral[0][-1] == OR_MORE and self._counts_something(OR_MORE + rest))
            if is_unit and tag[:2] == "NN" and not reading.mends and not self._is_a_noun(rest):
                return {word.start + numeral.end(): "unit"}
        return {}

    def _counts_something(self, text: str) -> bool:
        """Whether a noun follows its 여, rather than a particle (10여가) or the rest of a word (3여단)."""
        reader = self._reader
        whole = [r for r in reader.read(text) if not r.mends and len(lemma_of(r.entry)) > 1]
        nouns = [r for r in reader.read(text[1:]) if not r.mends and first_tag(r.entry) in ("NNG", "NNB")]
        if any(lemma_of(r.entry) in listed_words("digits", "units") for r in nouns):
            return True
        nouns = [
            r for r in nouns if len(lemma_of(r.entry)) > 1 or self._junctions.is_of_kind(r.entry, "counter")
        ]
        return len(nouns) > 0 and all(reader.alone(r) > min(map(reader.alone, nouns)) + RARER for r in whole)

    def _after_an_amount(self, passage: ParsedPassage, index: int) -> dict[int, str]:
        word = passage.words[index]
        if not (_follows_a_figure(passage, index) or passage.text.endswith("%", 0, word.start)):
            return {}
        for item in listed_words("digits", "following"):
            unit, _, noun = item.rpartition("_")
            if word.text.startswith(unit + noun):
                best = min(self._reader.read(word.text[len(unit) :]), key=self._reader.alone, default=None)
                if best is not None and best.entry.analysis.startswith(f"{noun}/"):
                    return {word.start + len(unit): "following"}
        return {}

    def _is_a_noun(self, text: str) -> bool:
        """Whether a longer noun begins at the unit: 5만 개발자, 3조원칙."""
        best = min(self._reader.read(text), key=self._reader.alone, default=None)
        lemma, _, tag = best.entry.analysis.partition("/") if best else ("", "", "")
        return tag == "NNG" and len(lemma) > 1 and lemma not in listed_words("digits", "units")


def begins_an_amount(passage: ParsedPassage, index: int) -> bool:
    """Whether a word that is spelt as a particle belongs with what follows: 만 4살, 만 두 달, 만 원."""
    word = passage.words[index]
    is_leading = word.text in listed_words("digits", "leading")
    if word.after is not None:
        return is_leading and passage.text[word.end + 1 : word.end + 2].isdigit()
    following = passage.verdicts[index + 1].column
    lemmas = {reading.entry.analysis.partition("/")[0] for reading in following}
    if _NUMERAL.fullmatch(word.text) and not lemmas.isdisjoint(listed_words("digits", "units")):
        return True
    return is_leading and not lemmas.isdisjoint(listed_words("digits", "numerals"))


def continues_a_number(passage: ParsedPassage, index: int) -> bool:
    """Whether the word begins with the rest of a number in figures, so that its spaces are found here."""
    text = passage.words[index].text
    return _follows_a_figure(passage, index) and (text[0] == OR_MORE or _NUMERAL.match(text) is not None)


def _follows_a_figure(passage: ParsedPassage, index: int) -> bool:
    start = passage.words[index].start
    return passage.text[max(0, start - 1) : start].isdigit()


def _before_a_figure(passage: ParsedPassage, index: int) -> dict[int, str]:
    """The place after the word and why it needs a space, if it does."""
    word, verdict = passage.words[index], passage.verdicts[index]
    amount = _AMOUNT.match(passage.text, word.end)
    # A figure with no unit may be a label: 그림1, 3대2.
    if amount is None or not amount[1]:
        return {}
    times = listed_words("digits", "times")
    if _follows_a_figure(passage, index):
        if word.text in listed_words("digits", "groups"):
            return {word.end: "group"} if _NUMERAL.match(amount[1]) else {}
        if word.text in times:
            return {word.end: "time"} if amount[1].startswith(tuple(times)) else {}
    elif word.text in listed_words("digits", "leading") and word.may_stand_alone:
        return {word.end: "leading"}
    if not verdict.accepted or (len(word.text) == 1 and word.may_stand_alone):
        return {}
    # Laws and fractions join 의: 제3조의2, 3분의1.
    if _follows_a_figure(passage, index) and (len(word.text) == 1 or word.text.endswith("의")):
        return {}
    is_complete = last_tag(verdict.column[0].final).startswith(("J", "EC", "ETM", "MA"))
    # A particle after the figure shows that it ends a name: 시리즈는2가.
    return {word.end: "complete"} if is_complete and not _ends_a_name(passage, index + 1) else {}


def _ends_a_name(passage: ParsedPassage, index: int) -> bool:
    return index < len(passage.words) and "/J" in passage.verdicts[index].column[0].entry.analysis


def _candidate(text: str, start: int, end: int, spaces: dict[int, str]) -> Candidate:
    places = sorted(spaces)
    pieces = [text[since:until] for since, until in zip([start, *places], [*places, end], strict=True)]
    reasons = set(spaces.values())
    features: Features = {f"figure-{reason}": 1.0 for reason in sorted(reasons)}
    candidate = Candidate(
        rule="unit-after-numeral" if reasons == {"unit"} else "space-beside-figure",
        family="figures",
        start=start,
        end=end,
        text=" ".join(pieces),
        features=features,
    )
    if reasons == {"unit"}:
        units = [unit for unit in listed_words("digits", "units") if pieces[1].startswith(unit)]
        candidate.message = reason_about(APART, max(units, key=len), "counter") if units else None
    return candidate
