"""Tables of examples: a text and what its first suggestions make of it, or a text to be left alone."""

from pathlib import Path

import pytest

from eojeol.lexicon.source import read_lines

ROWS = [
    line.text.split("\t") for path in sorted(Path(__file__).parent.glob("*.tsv")) for line in read_lines(path)
]


@pytest.mark.parametrize(("wrong", "right"), [row for row in ROWS if len(row) == 2])
def test_an_error_is_fixed(corrected, wrong, right):
    assert corrected(wrong) == right


@pytest.mark.parametrize("text", [row[0] for row in ROWS if len(row) == 1])
def test_correct_text_is_left_alone(underlined, text):
    assert underlined(text) == []


@pytest.mark.parametrize("right", [row[1] for row in ROWS if len(row) == 2])
def test_a_correction_is_itself_correct(underlined, right):
    assert underlined(right) == []


@pytest.mark.parametrize(
    "wrong", [line.columns(2)[0] for line in read_lines(Path(__file__).with_name("certain.tsv"))]
)
def test_a_plain_error_is_certain(underlined, wrong):
    assert {finding.certain for finding in underlined(wrong)} == {True}
