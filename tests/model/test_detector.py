import re
import subprocess
import sys

import numpy as np
import pytest

from eojeol.model import detector
from eojeol.model.detector import logits
from eojeol.model.detector_layout import MEANT_PARTICLE, REPLACED, SPACE_MISSING, SPACE_STRAY, WRONG_PARTICLE
from eojeol.model.particles import particles

PASSAGES = [
    "누구나 할수 있는 일이다.",
    "",
    "API",
    "값",
    "먼저 \ufffc를 호출하고(call),\n결과를 😀 확인합니다",
    "ㅋㅋ 漢字\0와 \ud800 끝",
    "비가 오는 날에는 집에서 책을 읽는다. " * 30,
]


def logits_of(word, text):
    return logits([text])[0][re.findall("[가-힣]+", text).index(word)]


@pytest.mark.parametrize(
    ("column", "word", "wrong", "right"),
    [
        (REPLACED, "둥", "사과, 배 둥 여러 과일을 샀다.", "사과, 배 등 여러 과일을 샀다."),
        (REPLACED, "대", "밥을 먹을 대 말을 하지 마라.", "밥을 먹을 때 말을 하지 마라."),
        (SPACE_MISSING, "가는것이", "지금 가는것이 좋겠다.", "지금 가는 것이 좋겠다."),
        (SPACE_STRAY, "부터", "수업은 내일 부터 시작한다.", "수업은 내일부터 시작한다."),
        (SPACE_STRAY, "를", "먼저 API 를 호출합니다.", "먼저 API를 호출합니다."),
        (WRONG_PARTICLE, "영향이", "담배는 건강에 나쁜 영향이 미친다.", "담배는 건강에 나쁜 영향을 미친다."),
    ],
)
def test_each_head_points_at_its_error_and_not_at_the_correction(column, word, wrong, right):
    assert logits_of(word, wrong)[column] > 0 > max(row[column] for row in logits([right])[0])


def test_it_says_which_particle_was_meant():
    meant = np.argmax(logits_of("문제의", "우리는 이 문제의 대해 이야기했다.")[MEANT_PARTICLE:])
    assert particles()[meant].after("문제") == "에"


def test_there_is_a_row_for_each_run_of_syllables():
    for passage, found in zip(PASSAGES, logits(PASSAGES), strict=True):
        assert len(found) == len(re.findall("[가-힣]+", passage))
        assert all(len(row) == MEANT_PARTICLE + len(particles()) for row in found)
        assert np.isfinite(found).all()
    assert logits([]) == []


def test_a_result_is_the_same_to_the_bit_in_any_batch():
    for passage, together in zip(PASSAGES * 9, logits(PASSAGES * 9), strict=True):
        assert logits([passage])[0] == together


def test_a_long_passage_is_cut_into_blocks_without_a_trace(monkeypatch):
    whole = logits(PASSAGES)
    monkeypatch.setattr(detector, "BLOCK_WORDS", 7)
    assert logits(PASSAGES) == whole


def test_numpy_is_imported_only_on_use_and_the_environment_is_left_as_it_was():
    program = """
import os, sys
from eojeol.model import detector, neighbours, ngrams
ngrams.gain("할수", 0, 2, "할 수"), neighbours.neighbours("할수")
print("numpy" in sys.modules)
before = dict(os.environ)
detector.logits(["할수"])
print("numpy" in sys.modules, os.environ == before)
"""
    run = subprocess.run(
        [sys.executable, "-c", program.encode("ascii", "backslashreplace").decode()],
        capture_output=True,
        text=True,
        check=True,
    )
    assert run.stdout.split() == ["False", "True", "True"]
