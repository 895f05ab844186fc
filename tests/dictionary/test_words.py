"""The standard dictionary is in the lexicon, and its obscure words hide no common mistake."""

import pytest
from tests.conftest import KOREAN_SOURCES

from eojeol.checker import Checker
from eojeol.compiler.word_lists import read_mistakes
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.lexicon.headwords import Headwords
from eojeol.lexicon.source import read_lines
from eojeol.morphology.reader import Reader


@pytest.fixture(scope="module")
def reader():
    return Reader(open_bundled(KOREAN))


@pytest.fixture(scope="module")
def headwords():
    return Headwords(open_bundled(KOREAN))


@pytest.fixture(scope="module")
def solid_words():
    rows = (line.columns(6) for line in read_lines(KOREAN_SOURCES / "rules/solid-words.tsv"))
    return {(word, tag): list(map(int, counts)) for word, tag, *counts in rows}


@pytest.mark.parametrize(
    "word", ["착즙했다", "어언", "생멸을", "발골한", "힌디어로", "확적히", "주체궂은", "절통하였다", "애먼"]
)
def test_a_rare_word_is_read(reader, word):
    assert reader.accepts(word)


@pytest.mark.parametrize(
    "lemma", ["현제", "어께", "구지", "설겆이", "몇일", "케익", "경재", "빈난", "삼가하", "에서"]
)
def test_a_wrong_form_or_a_shadow_is_no_noun_or_verb(lemma):
    names = open_bundled(KOREAN).analyses.keys(f"{lemma}/")
    assert [name for name in names if name.partition("/")[2].startswith(("N", "V"))] == []


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("현제 상황을 알려 주세요.", "현재"),
        ("어께가 많이 아프다.", "어깨가"),
        ("구지 그럴 필요는 없다.", "굳이"),
        ("경쟁에서 뒤쳐지고 말았다.", "뒤처지고"),
        ("설겆이를 끝냈다.", "설거지를"),
        ("파일 포멧을 바꾼다.", "포맷을"),
        ("어릴 떄 살던 집이다.", "때"),
        ("하루종일 비가 내렸다.", "하루 종일"),
        ("사과 두개를 샀다.", "두 개를"),
    ],
)
def test_a_common_mistake_is_still_corrected(text, right):
    assert [finding.suggestions[0] for finding in Checker().check(text)] == [right]


def test_headwords_are_single_standard_words(headwords):
    assert all(map(headwords.has, ["배경지식", "착즙", "어언", "밤늦", "사과", "한라산"]))
    assert not any(map(headwords.has, ["생산양식", "설겆이", "현제", "케익", "두개"]))


def test_solid_words_are_single_words_with_their_counts(solid_words):
    for word in [("배경 지식", "NNG"), ("마음 가짐", "NNG"), ("엄지 손가락", "NNG"), ("밤 늦", "VA")]:
        edited_solid, edited_apart, solid, apart = solid_words[word]
        assert edited_apart < edited_solid <= solid
        assert edited_apart <= apart
    assert ("생산 양식", "NNG") not in solid_words


def test_every_solid_word_is_in_the_lexicon(solid_words, headwords):
    analyses = open_bundled(KOREAN).analyses
    lemmas = {(word.replace(" ", ""), tag) for word, tag in solid_words}
    assert [
        lemma for lemma, tag in lemmas if f"{lemma}/{tag}" not in analyses or not headwords.has(lemma)
    ] == []


def test_no_listed_mistake_is_the_correction_of_another():
    mistakes = list(read_mistakes(KOREAN_SOURCES))
    assert not {mistake.wrong.name for mistake in mistakes} & {mistake.right.name for mistake in mistakes}
