from collections import Counter
from random import Random

import pytest
from fitting.documents import Document, Edit, Line
from models.corrections import Correction, correction_of
from models.labels import UNKNOWN, sound
from models.rates import Rates
from models.slips import kind_of_slip

from eojeol.model.particles import split_particle

SLIP, MISSING, STRAY = [1, 0, 0, UNKNOWN], [0, 1, 0, 0], [0, 0, 1, 0]


def document(name, *pairs):
    lines = (Line(wrong, (Edit(0, len(wrong), right, "spelling"),)) for wrong, right in pairs)
    return Document(name, "corrected", tuple(lines))


@pytest.mark.parametrize(
    ("written", "meant", "labels"),
    [
        ("일이 됬다", "일이 됐다", [sound(), SLIP]),
        ("할수 있다", "할 수 있다", [MISSING, sound()]),
        ("API 를 쓴다", "API를 쓴다", [STRAY, sound()]),
        ("해야할 지", "해야 할지", [MISSING, STRAY]),
        ("그럴수 잇다", "그럴 수 있다", [MISSING, SLIP]),
        ("먹습다", "먹습니다", [SLIP]),
        ("학교의 간다", "학교에 간다", [[UNKNOWN, 0, 0, 1 + split_particle("학교에")[1]], sound()]),
    ],
)
def test_a_correction_labels_the_words_that_were_written(written, meant, labels):
    assert Correction(written, meant).labels() == labels


def test_markup_and_edits_that_mend_no_error_are_left_out():
    line = Line(
        "`x`가 **됬다** 해보자", (Edit(7, 9, "됐다", "spelling"), Edit(12, 15, "해 보자", "unscored"))
    )
    assert correction_of(line) == ("\ufffc가 됬다 해보자", "\ufffc가 됐다 해보자")


@pytest.mark.parametrize(
    ("meant", "written", "kind"),
    [
        ("있다", "잇다", "other_letter"),
        ("직접", "집적", "swapped_letters"),
        ("먹어", "머거", "liaison"),
        ("합니다", "합다", "lost_syllable"),
        ("합니다", "합니다다", "stray_syllable"),
        ("사용", "용사", "swapped_syllables"),
        ("사용", "이해", None),
    ],
)
def test_the_kind_of_a_slip(meant, written, kind):
    assert kind_of_slip(meant, written) == kind


def test_the_slips_that_writers_make_are_drawn_most():
    pairs = [(f"{first}묵", f"{first}물") for first in "가나다라마바사아자차카타파하"]
    slips, random = Rates([document("blog", *pairs * 2)], len).slips, Random(1)
    drawn = Counter(slips.other_letter("불", random) for _ in range(3000))
    assert drawn["북"] > drawn["붓"]


def test_a_habit_needs_two_writers():
    first, second = document("a", ("됬다", "됐다"), ("갓다", "갔다")), document("b", ("됬고", "됐고"))
    habits = Rates([first, second], len).habits
    assert {right: [wrong for wrong, _ in found] for right, found in habits.items()} == {"됐": ["됬"]}
