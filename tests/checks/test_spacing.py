"""What the spacing checks propose, how sure they are, and what they say."""

import pytest

from eojeol import Checker
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.messages import worded
from eojeol.morphology.reader import Reader
from eojeol.prose.passage import Passage
from eojeol.scoring.doubt_finder import DoubtFinder


@pytest.fixture(scope="module")
def proposed():
    checker = DoubtFinder(Reader(open_bundled(KOREAN)), "ko")

    def texts(text):
        passage = Passage(text, range(len(text)), range(1, len(text) + 1))
        return [candidate.text for candidate in checker.weighed([passage])[0].candidates]

    return texts


@pytest.mark.parametrize(
    ("text", "edit"),
    [
        ("어제 영화보다가 잠들었다.", "영화 보다가"),
        ("이 책은 구체적내용이 부족하다.", "구체적 내용이"),
        ("공휴일제외하면 날마다 문을 엽니다.", "공휴일 제외하면"),
        ("여행에 대해 이야기 해보겠습니다.", "이야기해보겠습니다"),
        ("하잘 것 없는 일로 다투었다.", "하잘것없는"),
    ],
)
def test_a_spacing_that_the_corpus_prefers_is_proposed_however_well_the_text_parses(proposed, text, edit):
    assert edit in proposed(text)


@pytest.mark.parametrize(
    ("text", "edit"),
    [
        ("직접 확인해보세요.", "확인해 보세요"),
        ("참 볼만한 경기였다.", "볼 만한"),
        ("어제 액션영화를 봤다.", "액션 영화를"),
        ("우리는 두시에 모였다.", "두 시에"),
    ],
)
def test_a_space_that_is_left_to_the_writer_is_not_proposed(proposed, text, edit):
    assert edit not in proposed(text)


def test_a_long_run_with_an_unknown_name_inside_is_cut(underlined):
    right = (
        "어제 저녁에 동생이 갑자기 찾아와서 밥을 먹고 나서 쿠르탕베를 보러 가자고 했는데 나는 너무 피곤해서 "
        "그냥 집에서 쉬겠다고 말하고 일찍 잠자리에 들었다"
    )
    (finding,) = underlined(right.replace(" ", "") + ".")
    assert finding.end > 60
    assert finding.suggestions[0].endswith(right[right.index("보러") :])
    assert not finding.certain


def test_a_cut_with_a_close_rival_is_not_certain(underlined):
    (finding,) = underlined("아무말도하지못한채집으로돌아왔다.")
    assert not finding.certain


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("누구나 할수 있다.", "‘수’는 의존 명사이므로"),
        ("혼자 사는게 편하다.", "의존 명사 ‘것’"),
        ("그저 웃을뿐이었다.", "명사 뒤에서는 조사(너뿐)"),
        ("모두의 슬기 를 모은다.", "‘를’은 조사이므로"),
        ("먼저 Python 을 설치한다.", "‘을’은 조사이므로"),
        ("그는 어른 답게 행동했다.", "‘-답다’는 형용사를 만드는 접미사이므로"),
        ("보면 볼 수록 정이 간다.", "ㄹ수록’"),
        ("제안을 받아 들였다.", "‘받아들이다’는 한 단어이므로"),
        ("김철수씨가 먼저 왔다.", "‘씨’는 호칭어"),
        ("사과 한개만 주세요.", "‘개’는 단위를"),
        ("20여년 동안 일했다.", "‘20여 년’으로"),
        ("1962년 부터 살았다.", "‘1962년부터’로"),
    ],
)
def test_a_message_names_the_morpheme_and_quotes_whole_words(text, said):
    (finding,) = Checker(language="ko").check(text)
    assert said in finding.message


@pytest.mark.parametrize(
    ("word", "said"),
    [
        ("제3", "‘제3’으로"),
        ("제1", "‘제1’로"),
        ("제2", "‘제2’로"),
        ("1,000", "‘1,000’으로"),
        ("50%", "‘50%’로"),
        ("API", "‘API’(으)로"),
        ("MP3", "‘MP3’(으)로"),
        ("책(book)", "‘책(book)’으로"),
        ("끝.", "‘끝.’으로"),
        ("ㄹ", "‘ㄹ’로"),
    ],
)
def test_the_particle_fits_how_a_quoted_word_is_read(word, said):
    assert worded("{right:으로/로}", "", word) == said


def test_both_forms_of_a_particle_follow_a_word_that_has_several_readings():
    assert worded("{wrong:을/를}", "SQL", "") == "‘SQL’을(를)"
