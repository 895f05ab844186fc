import pytest

from eojeol.hangul import compose, decompose
from eojeol.lexicon.bundled import open_bundled
from eojeol.lexicon.lexicon import Lexicon
from eojeol.morphology.lattice import Lattice
from eojeol.morphology.shortest_match import shortest_match


@pytest.fixture
def lexicon():
    return Lexicon(open_bundled("ko"))


def test_the_first_reading_wins_as_in_the_paper(lexicon):
    assert [compose(entry.surface) for entry in shortest_match(lexicon, decompose("감기는"))] == [
        "감",
        "기",
        "는",
    ]


@pytest.mark.parametrize("word", ["를", "었다", "먹었", "빈난", "뿌리바근", "복도둔다", "할수있다", ""])
def test_what_is_no_eojeol_has_no_reading(lexicon, word):
    assert shortest_match(lexicon, decompose(word)) is None


@pytest.mark.parametrize(
    "search", [shortest_match, lambda lexicon, text: Lattice(lexicon, 300).readings(text)]
)
def test_look_ups_grow_in_proportion_to_the_length(lexicon, monkeypatch, search):
    """Each 국가기록 can be cut in several ways, and the last syllable makes every way fail."""
    calls = []
    lexicon.flat_trie = None
    look_up = lexicon.surfaces_at
    monkeypatch.setattr(
        lexicon, "surfaces_at", lambda text, start: calls.append(start) or look_up(text, start)
    )

    def look_ups(repeats):
        calls.clear()
        search(lexicon, decompose("국가기록" * repeats + "뷁"))
        return len(calls)

    assert 250 < look_ups(250) * 11 >= look_ups(2500)
