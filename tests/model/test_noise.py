import re

import pytest
from models import count_words
from models.noise import PARTICLE, REPLACED, SPACE_MISSING, SPACE_STRAY, Noise

from eojeol.model.particles import particles
from eojeol.model.word_counts import WordCounts

SENTENCE = "학생으로서 책을 읽을 수 있습니다."


@pytest.fixture(scope="module")
def counts(tmp_path_factory):
    path = tmp_path_factory.mktemp("noise") / "counts.bin"
    edited = [SENTENCE, "책이 책은 책의 책에 책도 학생으로써"] * 20
    count_words.write(path, count_words.count([edited, [], ["읽을수 있 습니다"] * 9]))
    return WordCounts(path)


@pytest.fixture(scope="module")
def examples(counts):
    """Each noisy passage, with its words and their labels."""
    passages, labels = Noise(counts, seed=1).corrupt([SENTENCE] * 2000)
    rows = iter(labels.tolist())
    found = [(text, [(word, next(rows)) for word in re.findall("[가-힣]+", text)]) for text in passages]
    assert next(rows, None) is None
    return found


def labelled(examples, column):
    return {(word, labels[column]) for _, words in examples for word, labels in words if labels[column] > 0}


def test_a_passage_has_a_label_if_and_only_if_it_was_changed(examples):
    for text, words in examples:
        assert any(max(labels) > 0 for _, labels in words) == (text != SENTENCE)


def test_the_habits_of_unedited_text_are_injected(examples):
    assert ("읽을수", 1) in labelled(examples, SPACE_MISSING)
    assert ("습니다", 1) in labelled(examples, SPACE_STRAY)


def test_a_confusion_is_injected(examples):
    assert ("학생으로써", 1) in labelled(examples, REPLACED)


def test_only_a_noun_gets_a_wrong_particle_and_the_label_names_the_right_one(examples):
    found = {(word[0], particles()[label - 1].after("책")) for word, label in labelled(examples, PARTICLE)}
    assert found == {("책", "을")}


def test_the_seed_decides_the_noise(counts):
    first, again, other = (Noise(counts, seed).corrupt([SENTENCE] * 50).passages for seed in (1, 1, 2))
    assert first == again != other
