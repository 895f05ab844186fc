"""Dates in figures: one that the calendar lacks, a wrong weekday, and the last full stop."""

import re
from collections.abc import Iterator
from typing import Final

from eojeol.checks.advice import advice
from eojeol.checks.candidate import Candidate
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.word_lists import listed_words, word_lists
from eojeol.hangul import has_run
from eojeol.regex import regex

_TRIGGER: Final = regex(r"[0-9](?:월|\. ?[0-9]{1,2}\.)")
_WEEKDAY: Final = r"(?: ?\((?P<short>[가-힣])(?:요일)?\)| (?P<long>[가-힣])요일)?"
_IN_WORDS: Final = regex(
    r"(?<![0-9A-Za-z.,])(?P<date>(?:(?P<year>[0-9]{4})년 ?)?(?P<month>[0-9]{1,2})월 ?(?P<day>[0-9]{1,2})일)"
    + _WEEKDAY
)
# Without its spaces it may be a version: 2024.3.41.
_IN_STOPS: Final = regex(
    r"(?<![0-9A-Za-z.])(?P<date>(?P<year>(?:19|20)[0-9]{2})\. (?P<month>[0-9]{1,2})\. (?P<day>[0-9]{1,2}))"
    r"(?![0-9]|\.[0-9]|[일심차회:])(?P<stop> ?\.)?" + _WEEKDAY
)
# 13월 alone is also a term of months (징역 13월) and a figure of speech (13월의 월급).
_MONTH_OF_A_YEAR: Final = regex(r"(?<![0-9])(?:19|20)[0-9]{2}년 ?(?:1[3-9]|[2-9][0-9])월(?! ?[0-9]{1,2}일)")
SOLAR_SINCE: Final = 1896
"""The year in which Korea took up the Gregorian calendar. An earlier date may be lunar."""
LEAP_YEAR: Final = 2000
LUNAR_MONTH: Final = 30
NEARBY: Final = 8


class Dates:
    def __init__(self, tools: Toolkit) -> None:
        pass

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        text = passage.text
        if not has_run(text, "0", "9") or not _TRIGGER.search(text):
            return
        may_be_lunar = any(word in passage.whole_text for word in listed_words("dates", "lunar"))
        for found in _MONTH_OF_A_YEAR.finditer(text):
            yield advice("impossible-date", found.start(), found.end(), None)
        for found in _IN_WORDS.finditer(text):
            before = text[max(0, found.start() - NEARBY) : found.start()]
            is_a_length = not found["year"] and int(found["month"]) > 12
            if not (is_a_length and any(word in before for word in listed_words("dates", "terms"))):
                yield from _against_the_calendar(found, may_be_lunar)
        for found in _IN_STOPS.finditer(text):
            faults = list(_against_the_calendar(found, may_be_lunar))
            yield from faults
            if not faults and not found["stop"]:
                yield advice("date-full-stop", found.start(), found.end("date"), found["date"] + ".")


def _against_the_calendar(found: re.Match[str], may_be_lunar: bool) -> Iterator[Candidate]:
    from datetime import date

    year, month, day = int(found["year"] or 0), int(found["month"]), int(found["day"])
    may_be_lunar = may_be_lunar or 0 < year < SOLAR_SINCE
    # A form leaves its date open with zeros: 00월 00일.
    if not month or not day or (may_be_lunar and month <= 12 and day <= LUNAR_MONTH):
        return
    try:
        weekday = date(year or LEAP_YEAR, month, day).weekday()
    except ValueError:
        yield advice("impossible-date", found.start(), found.end("date"), None)
        return
    names, group = word_lists("dates")["weekdays"][0].split(), "short" if found["short"] else "long"
    if year and not may_be_lunar and found[group] in names and found[group] != names[weekday]:
        yield advice("wrong-weekday", found.start(group), found.end(group), names[weekday])
