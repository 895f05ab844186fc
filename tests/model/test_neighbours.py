import pytest

from eojeol.model.neighbours import neighbours
from eojeol.model.particles import particles, split_particle
from eojeol.model.word_counts import WELL_USED


@pytest.mark.parametrize(
    ("typed", "meant", "slip"),
    [
        ("필요힝", "필요한", "two-letters"),
        ("영향이", "영향을", "particle"),
        ("서버", "서버에", "particle"),
        ("서울에서", "서울로", "particle"),
        ("특이", "특히", "letter"),
        ("만나", "만난", "letter"),
        ("가조기", "가지고", "moved-letter"),
        ("집적", "직접", "moved-letter"),
        ("받아드리고", "받아들이고", "moved-letter"),
        ("합다니", "합니다", "swapped-syllables"),
        ("사용용하는", "사용하는", "stray-syllable"),
        ("일반적로", "일반적으로", "lost-syllable"),
    ],
)
def test_the_word_meant_is_offered_with_its_slip(typed, meant, slip):
    assert {each.word: each.slip for each in neighbours(typed)}[meant] == slip


def test_the_commonest_come_first_and_the_word_itself_never():
    found = neighbours("사람")
    uses = [each.uses for each in found]
    assert uses == sorted(uses, reverse=True)
    assert uses[-1] >= WELL_USED
    assert "사람" not in [each.word for each in found]


@pytest.mark.parametrize("word", ["", "API를", "ㅋㅋ", "할 수", "가" * 1000])
def test_only_a_run_of_syllables_has_neighbours(word):
    assert neighbours(word) == []


@pytest.mark.parametrize(
    ("word", "stem", "particle"),
    [
        ("집으로", "집", "으로"),
        ("길로", "길", "으로"),
        ("집에서", "집", "에서"),
        ("를", "", "을"),
        ("국가", "국가", ""),
    ],
)
def test_a_particle_must_suit_its_stem(word, stem, particle):
    found, index = split_particle(word)
    assert (found, particles()[index].after_coda) == (stem, particle)


def test_a_narrow_search_leaves_out_only_the_dear_slips():
    wide = neighbours("사람을")
    cheap = [each for each in wide if each.slip not in ("lost-syllable", "two-letters")]
    assert neighbours("사람을", wide=False) == cheap != wide
