"""The confusion sets: their data, their inflection, and how many of their examples come out right."""

from itertools import combinations

import pytest

from eojeol.checks.confusion.evidence import measures_of
from eojeol.checks.confusion.sets import confusion_sets, read_sets
from eojeol.checks.confusion.swaps import Swapper
from eojeol.errors import SourceError
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.morphology.generation import Generator
from eojeol.morphology.reader import Reader

SETS = confusion_sets()


@pytest.fixture(scope="module")
def swapped():
    reader = Reader(open_bundled(KOREAN))
    swapper = Swapper(reader, Generator(reader), SETS)

    def others(word):
        column = sorted((reading for reading in reader.read(word) if not reading.mends), key=reader.alone)
        return {swapper.swapped(word, use) for use in swapper.uses(word, column)}

    return others


def test_there_are_three_hundred_different_sets():
    assert len({frozenset(member.name for member in found.members) for found in SETS}) == len(SETS) >= 300


def test_every_pair_has_been_measured():
    pairs = [(a.name, b.name) for found in SETS for a, b in combinations(found.members, 2)]
    assert [pair for pair in pairs if measures_of(*pair) is None] == []


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("붙였습니다", "부쳤습니다"),
        ("낳으면", "나으면"),
        ("낳았다", "나았다"),
        ("들려서", "들러서"),
        ("담는다", "담근다"),
        ("받아드릴", "받아들일"),
        ("보안하셨다", "보완하셨다"),
        ("돛으로", "닻으로"),
        ("없음으로", "없으므로"),
    ],
)
def test_a_member_is_swapped_in_any_inflection(swapped, written, meant):
    assert meant in swapped(written)


def test_the_inside_of_a_noun_is_no_ending(swapped):
    assert swapped("마음으로") == set()


def test_the_message_tells_the_meanings_apart(underlined):
    [finding] = underlined("사람들은 대게 아침을 거른다.")
    assert "대개: 대부분, 보통 / 대게: 바닷게의 하나" in finding.message


def test_most_examples_are_fixed(corrected):
    pairs = [pair for found in SETS for pair in found.corrections()]
    missed = [wrong for wrong, right in pairs if corrected(wrong) != right]
    assert len(missed) <= 0.3 * len(pairs), missed


def test_hardly_any_right_use_is_taken_for_a_confusion(underlined):
    texts = [text for found in SETS for text in found.allows]
    texts += [right for found in SETS for _, right in found.corrections()]
    doubted = [text for text in texts if any(f.rule == "confused-word" for f in underlined(text))]
    assert len(doubted) <= 0.01 * len(texts), doubted


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("대개 | 대부분 | mostly\n", "1: expected"),
        ("대개 | 대부분 | mostly | 보통\nfixes 대게→대개\nallows 대개\n", "3: a set needs two members"),
        ("대개 | ㄱ | a | b\n대- | ㄴ | c | d\nfixes 대게→대개\nallows 대개\n", "4: the members of a set"),
    ],
)
def test_a_mistake_in_a_set_names_its_line(tmp_path, text, cause):
    (tmp_path / "sets.txt").write_text(text, "utf-8")
    with pytest.raises(SourceError, match=cause):
        list(read_sets(tmp_path / "sets.txt"))
