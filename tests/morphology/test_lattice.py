"""The lattice's short cuts give what the plain search gives."""

import copy
import random
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest

from eojeol import Checker
from eojeol.hangul import decompose
from eojeol.lexicon.bundled import open_bundled
from eojeol.lexicon.flat_layout import NAME as FLAT_TRIE
from eojeol.lexicon.overlay import apply_overlay
from eojeol.model.bigrams import ANYTHING
from eojeol.morphology import lattice
from eojeol.morphology.context import cheapest_path
from eojeol.morphology.reader import Reader

PIECES = [
    "사과",
    "먹",
    "었",
    "다",
    "를",
    "에서",
    "는",
    "할",
    "수",
    "있",
    "가",
    "됬",
    "국가",
    "기록",
    "뷁",
    "이",
    "해",
]
CHANCE = random.Random(0)
WORDS = [
    "고마웠다",
    "가" * 40,
    *("".join(CHANCE.choices(PIECES, k=CHANCE.randint(1, 5))) for _ in range(300)),
]


def new_reader(*, flat=True):
    pack = copy.copy(open_bundled("ko"))
    pack.settings = {**pack.settings, FLAT_TRIE: flat}
    return Reader(pack)


def described(readings):
    return [(r.analysis, r.cost, r.spaces, r.mends, [e.surface for e in r.entries]) for r in readings]


def everything_read_by(reader):
    return [described(reader.read(word) + reader.read_freely(word, guess=True)) for word in WORDS]


@pytest.fixture(scope="module")
def expected():
    return everything_read_by(new_reader(flat=False))


def test_the_flat_trie_gives_the_readings_that_the_marisa_trie_gives(expected):
    assert everything_read_by(new_reader()) == expected
    assert sum(map(len, expected)) > 10 * len(WORDS)


def test_it_also_does_under_an_overlay(expected):
    overlay = [
        "- 국가 NNG",
        "- 하 XSV",
        "- 고맙 VA-ㅂ",
        "- 이 JKS",
        "+ 기록 NNP",
        "+ 뷁 NNG",
        "+ 국가기 NNG hada",
    ]
    flat, plain = new_reader(), new_reader(flat=False)
    for reader in (flat, plain):
        apply_overlay(reader.lexicon, [], overlay)
    assert flat.lexicon.flat_trie is not None
    assert everything_read_by(flat) == everything_read_by(plain) != expected
    assert "국가/NNG" not in [reading.analysis for reading in flat.read("국가")]


def test_forgetting_endings_and_entries_changes_no_reading(expected, monkeypatch):
    monkeypatch.setattr(lattice, "MOST_REMEMBERED", 500)
    monkeypatch.setattr(lattice, "CACHED_ENTRIES", 3)
    monkeypatch.setattr("eojeol.morphology.endings.SLOTS", 5)
    assert everything_read_by(new_reader()) == expected


def test_threads_may_share_a_reader(expected):
    reader, interval = new_reader(), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(2) as pool:
            assert list(pool.map(everything_read_by, [reader] * 2)) == [expected] * 2
    finally:
        sys.setswitchinterval(interval)


def test_the_likeliest_readings_are_those_close_to_the_best_as_written():
    reader = new_reader()
    for word in WORDS:
        every = reader.read(word)
        best = min((reader.alone(r) for r in every if not r.mends), default=1 << 30)
        close = [r for r in every if reader.alone(r) < best + 700]
        assert described(reader.likeliest(word, 700, 1 << 30)) == described(close)


def test_no_reading_is_made_of_a_word_that_costs_more_than_the_limit():
    reader = new_reader()
    cost = min(map(reader.alone, reader.read("고마웠다")))
    assert reader.likeliest("고마웠다", 700, cost) != [] == reader.likeliest("고마웠다", 700, cost - 1)


@pytest.mark.parametrize("may_mend", [False, True])
def test_the_cheapest_readings_come_first(may_mend):
    reader = new_reader()
    for word in WORDS:
        every = sorted((r for r in reader.read_freely(word) if may_mend or not r.mends), key=reader.alone)
        assert described(reader.with_spaces.cheapest(decompose(word), 3, may_mend)) == described(every[:3])


def test_the_cheapest_path_is_the_cheapest_of_all():
    reader = new_reader()

    def cost_of(path):
        lasts, firsts = [ANYTHING, *(r.last for r in path)], [*(r.first for r in path), ANYTHING]
        return sum(r.cost for r in path) + sum(map(reader.step, lasts, firsts))

    columns = [column[:5] for word in WORDS if (column := reader.read_freely(word))]
    for three in zip(columns, columns[1:], columns[2:], strict=False):
        cost, path = cheapest_path(reader, list(three))
        assert cost == cost_of(path) == min(map(cost_of, product(*three)))


@pytest.mark.parametrize("settings", [{"overlay": ["+ 깃깔나 VA"]}, {"allow": ["삼가하다"]}])
def test_a_stray_letter_after_latin_text_is_checked_beside_a_users_words(settings):
    assert Checker(**settings).check("a \u11ab가", "text") == Checker().check("a \u11ab가", "text")
