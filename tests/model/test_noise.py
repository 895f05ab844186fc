import re
from random import Random

import pytest
from fitting.documents import Document, Edit, Line
from models import count_words
from models.examples import Doubts
from models.labels import PARTICLE, REPLACED, SPACE_MISSING, SPACE_STRAY, UNKNOWN, sound
from models.noise import Noise

from eojeol.model.particles import particles
from eojeol.model.word_counts import WordCounts

SENTENCE = "학생으로서 책을 읽을 수 있습니다."
WORDS = set(re.findall("[가-힣]+", SENTENCE))


@pytest.fixture(scope="module")
def counts(tmp_path_factory):
    path = tmp_path_factory.mktemp("noise") / "counts.bin"
    edited = [SENTENCE, "책이 책은 책의 책에 책도 학생으로써"] * 20
    count_words.write(path, count_words.count([edited, [], ["읽을수 있 습니다", "잇습니다"] * 9]))
    return WordCounts(path)


def corrupted(counts, *, corrected=(), accepts=WORDS.__contains__, seed=1, times=3000):
    """Each noisy passage, with its words and their labels."""
    noise = Noise(counts, corrected, accepts, Random(seed))
    found = (noise.corrupt(SENTENCE) for _ in range(times))
    return [(text, list(zip(re.findall("[가-힣]+", text), labels, strict=True))) for text, labels in found]


@pytest.fixture(scope="module")
def examples(counts):
    return corrupted(counts)


def labelled(examples, column):
    return [(word, labels[column]) for _, words in examples for word, labels in words if labels[column] > 0]


def test_a_passage_has_a_label_if_and_only_if_it_was_changed(examples):
    for text, words in examples:
        assert any(max(labels) > 0 for _, labels in words) == (text != SENTENCE)


def test_the_habits_of_unedited_text_are_injected(examples):
    assert ("읽을수", 1) in labelled(examples, SPACE_MISSING)
    assert ("습니다", 1) in labelled(examples, SPACE_STRAY)
    assert labelled(examples, REPLACED).count(("잇습니다", 1)) > 100


def test_a_confusion_is_injected(examples):
    assert ("학생으로써", 1) in labelled(examples, REPLACED)


def test_one_word_may_hold_several_errors(examples):
    assert ("책을읽을수", 1) in labelled(examples, SPACE_MISSING)
    assert set(labelled(examples, SPACE_MISSING)) & set(labelled(examples, REPLACED))


def test_only_a_noun_gets_a_wrong_particle_and_the_label_names_the_right_one(examples):
    found = {
        (word[0], particles()[labels[PARTICLE] - 1].after("책"))
        for _, words in examples
        for word, labels in words
        if labels[PARTICLE] > 0 and not labels[SPACE_MISSING]
    }
    assert found == {("책", "을")}


def test_a_space_that_writers_drop_is_dropped_more_often(counts, examples):
    lines = [Line("오늘도 책을읽을 사람은 모두 여기 모여", (Edit(4, 8, "책을 읽을", "split"),))] * 20
    taught = corrupted(counts, corrected=[Document("blog", "corrected", tuple(lines))])
    before, after = (labelled(found, SPACE_MISSING).count(("책을읽을", 1)) for found in (examples, taught))
    assert after > 3 * before > 0


def test_two_words_that_read_as_one_are_not_run_together(counts):
    found = corrupted(counts, accepts={*WORDS, "책을읽을"}.__contains__)
    assert ("책을읽을", 1) not in labelled(found, SPACE_MISSING)


def test_what_may_be_an_error_of_the_text_itself_is_not_taught_as_right(counts):
    noise = Noise(counts, (), WORDS.__contains__, Random(1))
    labels = [sound() for _ in range(4)]
    Doubts(counts, noise.spacing, {"있", "습니다"}.__contains__).mark("책을 읽을수 있 습니다", labels)
    assert labels == [sound(), [UNKNOWN, UNKNOWN, UNKNOWN, 0], sound(), [0, 0, UNKNOWN, 0]]


def test_the_seed_decides_the_noise(counts):
    first, again, other = (corrupted(counts, seed=seed, times=50) for seed in (1, 1, 2))
    assert first == again != other
