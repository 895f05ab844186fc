import unicodedata

import pytest

from eojeol import Checker, EojeolError
from eojeol.house import ignored_text


def marked(patterns, text, syntax="markdown"):
    return [finding.prose for finding in Checker(ignore_patterns=patterns).check(text, syntax)]


@pytest.mark.parametrize(
    ("pattern", "text"),
    [
        ("“[^”]*”", "“잘 됬다” 그리고 책를 “읽자”"),
        (r"\*\*.*?\*\*", "**잘 됬다** 그리고 책를"),
        ("잘 됬다", "잘 **됬다** 그리고 책를"),
        ("^> .*$", "> 잘 됬다\n\n책를"),
        ("^잘 .*다$", "잘 됬다\n책를"),
        (r"예: \p{Hangul}+", "😀 예: 됬다 책를"),
        ("됬다|x*", "됬다 책를"),
    ],
)
@pytest.mark.parametrize(
    "saved", [str, lambda text: unicodedata.normalize("NFD", text).replace("\n", "\r\n")]
)
def test_a_match_in_the_source_or_in_the_prose_is_not_checked(pattern, text, saved):
    assert marked([pattern], saved(text)) == ["책를"]


def test_half_a_surrogate_pair_is_no_trouble():
    assert marked(["됬다"], "\ud83d 됬다 책를") == ["책를"]


@pytest.mark.parametrize("pattern", ["(a+)+$", "(a|aa)*b", "(.*)*(.*)*x", "(a*)*" * 20 + "b"])
def test_a_pattern_that_would_backtrack_for_ever_ends(pattern):
    assert marked([pattern], "a" * 5000 + "! 책를") == ["책를"]


def test_a_pattern_that_is_too_slow_is_named_once_and_then_left_out(monkeypatch):
    monkeypatch.setattr(ignored_text, "SECONDS_AT_ONCE", -1)
    checker = Checker(ignore_patterns=["a*b|a"])
    with pytest.raises(EojeolError, match=r"a\*b\|a' takes too long"):
        checker.check("aaa 책를")
    assert len(checker.check("aaa 책를")) == 1


@pytest.mark.parametrize("pattern", ["(", "(?<=a)b", r"(a)\1", "(.{1000}){1000}", r"\pL{100}", "\ud800"])
def test_a_pattern_that_cannot_be_used_is_refused(pattern, capfd):
    with pytest.raises(EojeolError, match="not a valid pattern"):
        Checker(ignore_patterns=[pattern])
    assert capfd.readouterr().err == ""
