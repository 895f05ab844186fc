import pytest
from tests.conftest import KOREAN_SOURCES

from eojeol.lexicon.grammar import Grammar
from eojeol.lexicon.source import read_lines

PARADIGMS = Grammar(KOREAN_SOURCES / "grammar").alternations.paradigms


def test_every_paradigm_has_examples_of_both_kinds():
    assert [paradigm.endings for paradigm in PARADIGMS if not (paradigm.accepts and paradigm.rejects)] == []


@pytest.mark.parametrize("word", [word for paradigm in PARADIGMS for word in paradigm.accepts])
def test_a_right_form_is_accepted(korean, word):
    assert korean.accepts(word)


@pytest.mark.parametrize("word", [word for paradigm in PARADIGMS for word in paradigm.rejects])
def test_a_wrong_form_is_rejected(korean, word):
    assert not korean.accepts(word)


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("깨닫아", "깨달아"),
        ("고맙어", "고마워"),
        ("하얗아", "하얘"),
        ("날으는", "나는"),
        ("생각컨대", "생각건대"),
        ("책였다", "책이었다"),
        ("머물었다", "머물렀다"),
        ("서툴어요", "서툴러요"),
        ("내딛은", "내디딘"),
        ("슬프어서", "슬퍼서"),
        ("심상잖다", "심상찮다"),
        ("넉넉찮다", "넉넉잖다"),
        ("자랑스런", "자랑스러운"),
        ("어렵더라구요", "어렵더라고요"),
    ],
)
def test_a_wrong_conjugation_is_put_right(korean, wrong, right):
    assert korean.suggest(wrong)[0] == right


def test_the_standard_tier_has_its_full_size():
    assert sum(1 for _ in read_lines(KOREAN_SOURCES / "imported/standard.tsv")) >= 45_000
