import pytest
from models import count_words
from models.respacing import missing_spaces

from eojeol.model.word_counts import UNSEEN, WordCounts, word_counts


def counted(folder, edited=(), fair=(), unedited=()):
    count_words.write(folder / "counts.bin", count_words.count([edited, fair, unedited]))
    return WordCounts(folder / "counts.bin")


def test_each_grade_of_text_is_counted_apart(tmp_path):
    counts = counted(tmp_path, ["바다, 바다(sea)"], ["바다"], ["바다!바다 바다"])
    assert counts.counts("바다") == (2, 1, 3)
    assert counts.total("바다") == 6


def test_one_use_is_kept_only_from_edited_text(tmp_path):
    counts = counted(tmp_path, ["구름"], ["노을"], ["바람"])
    assert [counts.total(word) for word in ("구름", "노을", "바람")] == [1, 0, 0]


def test_a_well_used_word_is_found_by_any_of_its_syllables(tmp_path):
    counts = counted(tmp_path, ["바닷가에서"] * 3 + ["바닷길에서"], ["바닷가에서"] * 2, ["바닷길에서"] * 9)
    word = "바닷가에서"
    for at in range(len(word)):
        assert counts.between(word[:at], "가길닷바서에힣", word[at + 1 :]) == [word]


def test_a_pair_is_counted_only_if_it_is_also_written_solid(tmp_path):
    counts = counted(tmp_path, ["할 수 있다. 할, 수"], unedited=["할수"] * 3)
    assert counts.counts("할 수") == (1, 0, 0)
    assert counts.counts("수 있다") == UNSEEN


def test_large_counts_are_within_a_quarter(tmp_path):
    truth = {"가" * length: (uses, 0, 0) for length, uses in enumerate((5, 7, 11, 100, 4321, 200_000), 1)}
    count_words.write(tmp_path / "counts.bin", truth)
    counts = WordCounts(tmp_path / "counts.bin")
    for word, (uses, _, _) in truth.items():
        assert counts.total(word) == pytest.approx(uses, rel=0.25)


def test_a_habit_is_respaced_and_a_name_is_not(tmp_path):
    counts = counted(tmp_path, ["할 수", "이 수"] * 9, ["이수"] * 30, ["할수"] * 30)
    assert missing_spaces(counts) == {"할수": "할 수"}


@pytest.mark.parametrize(("right", "wrong"), [("할 수", "할수"), ("것입니다", "것 입니다"), ("됐다", "됬다")])
def test_edited_text_prefers_the_standard(right, wrong):
    assert word_counts().counts(right).edited > 20 * word_counts().counts(wrong).edited


@pytest.mark.parametrize("word", ["", "뷁뷁뷁", "word", "가\0나", "😀"])
def test_anything_else_is_unseen(word):
    assert word_counts().counts(word) == UNSEEN
