"""The syllable models: their sparse table against the probabilities that it stands for."""

import random
from math import exp
from types import SimpleNamespace

from eojeol.compiler.syllables import compile_syllable_model, pairs_in
from eojeol.model.syllables import STEP, SyllableModel

SYLLABLES = [chr(code) for code in range(ord("가"), ord("가") + 60)]


def model_of(words):
    return SyllableModel(SimpleNamespace(array=compile_syllable_model("a", pairs_in(words)).get), "a")


def test_what_may_follow_each_syllable_adds_up_to_one():
    chance = random.Random(1)
    model = model_of("".join(chance.choices(SYLLABLES, k=3)) for _ in range(600))
    numbers = range(len(SYLLABLES) + 2)
    for first in numbers:
        assert 0.9 < sum(exp(-STEP * model.step(first, second) / 100) for second in numbers) < 1.1


def test_a_pair_that_was_seen_is_cheaper_than_the_same_syllables_the_other_way_round():
    pairs = list(zip(SYLLABLES[::2], SYLLABLES[1::2], strict=True))
    model = model_of([first + second for first, second in pairs] * 5)
    assert all(model.cost(first + second) < model.cost(second + first) for first, second in pairs)
