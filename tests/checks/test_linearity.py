"""The work on an unbroken run, or a long row of short words, grows in proportion to its length."""

import sys

import pytest

from eojeol import Checker
from eojeol.checks.rules.spellings import SpellingIndex


def lines_run(checker, text):
    count = 0

    def trace(frame, event, argument):
        nonlocal count
        count += 1
        return trace

    earlier = sys.gettrace()
    sys.settrace(trace)
    try:
        checker.check(text, "text")
    finally:
        sys.settrace(earlier)
    return count


@pytest.mark.parametrize("piece", ["가", "국가기록", "1", "1가", "ㄱ", "가ㄱ", "가 ", "가,"])
def test_four_times_the_run_is_four_times_the_work(piece):
    checker = Checker()

    def text(length):
        return "가" + piece * (length // len(piece))

    checker.check(text(40), "text")
    assert lines_run(checker, text(200)) < 5 * lines_run(checker, text(50))


def test_a_spelling_is_sought_once_however_often_its_syllable_comes():
    assert SpellingIndex(['"*가*"', '"가*"']).of("가" * 1000) == ['"가*"', '"*가*"']
