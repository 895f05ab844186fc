import math
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from models import train_ngrams

from eojeol.model.ngrams import RARE_SYLLABLE, STEP, NgramModel, gain, ngram_model

TEXTS = st.text('할수있는것이다가나뷁  \nab12.,()"\ufffc漢😀', max_size=20)
REPEATABLE = settings(derandomize=True, deadline=None, max_examples=200)


def gain_of(wrong, right, sentence):
    start = sentence.index("_")
    return gain(sentence.replace("_", wrong), start, start + len(wrong), right)


@pytest.mark.parametrize(
    ("wrong", "right", "sentence"),
    [
        ("할수", "할 수", "누구나 _ 있는 일이다."),
        ("것 입니다", "것입니다", "내일은 비가 올 _."),
        ("API 를", "API를", "먼저 _ 호출합니다."),
        ("\ufffc 에서", "\ufffc에서", "값은 _ 읽습니다."),
        ("예들", "예를", "_ 들어 보자."),
        ("영향이", "영향을", "건강에 나쁜 _ 미친다."),
        ("됬다", "됐다", "벌써 겨울이 _"),
        ("한번", "한 번", "단 _도 늦지 않았다."),
    ],
)
def test_a_correction_gains(wrong, right, sentence):
    assert gain_of(wrong, right, sentence) > 1


@REPEATABLE
@given(TEXTS, TEXTS, TEXTS, TEXTS)
def test_the_window_gives_what_the_whole_text_would(before, old, new, after):
    whole = ngram_model().cost(before + old + after) - ngram_model().cost(before + new + after)
    assert gain(before + old + after, len(before), len(before + old), new) == pytest.approx(whole, abs=1e-6)


def test_foreign_words_and_numbers_are_all_alike():
    cost = ngram_model().cost
    assert cost("Visual Studio에서 3개를\n연다.") == cost("\ufffc에서 120개를 연다.")


@pytest.fixture(scope="module")
def toy(tmp_path_factory):
    random = Random(1)
    words = ["나는", "너는", "바다를", "바람을", "본다.", "보았다.", "할 수", "있다.", "ab", "12"]
    texts = [(" ".join(random.choices(words, range(1, 11), k=3000)), weight) for weight in (1, 9)]
    numbers = train_ngrams.number_characters(texts)
    path = tmp_path_factory.mktemp("toy") / "ngrams.bin"
    train_ngrams.write(path, numbers, train_ngrams.count_ngrams(texts, numbers), train_ngrams.SYMBOLS + 300)
    return NgramModel(path), numbers


@REPEATABLE
@given(TEXTS)
def test_training_and_checking_read_the_same_symbols(toy, text):
    model, numbers = toy
    assert train_ngrams.symbols_of(text, numbers).tolist() == model.symbols(text)


@pytest.mark.parametrize("context", ["", "나는 바다를", "할 수", "보았다. ab 12", "처음 보는 말"])
def test_the_probabilities_after_a_context_add_up_to_one(toy, context):
    for model in (toy[0], ngram_model()):
        before = model.symbols(context)
        symbols = (symbol for symbol in range(2, train_ngrams.SYMBOLS) if symbol >> 1 != RARE_SYLLABLE)
        costs = (model._cost([*before, symbol], len(before), len(before) + 1) for symbol in symbols)
        assert sum(math.exp(-STEP * cost) for cost in costs) == pytest.approx(1, abs=0.1)
