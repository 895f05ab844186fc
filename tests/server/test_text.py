import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lsprotocol.types import Position

from eojeol.incremental.change import TextChange
from eojeol_ls.text import Text

ENCODINGS = ["utf-8", "utf-16", "utf-32"]
fragments = st.lists(
    st.sampled_from(["a", "한", "😀", "\r", "\n", "\u2028", "\f", "\ud83d", "\u1112"]), max_size=8
).map("".join)


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 8), ("utf-16", 4), ("utf-32", 3)])
def test_columns_count_the_negotiated_units(encoding, column):
    text = Text("첫 줄\r\na한😀글", encoding)
    assert text.position_at(8) == Position(1, column)
    assert text.offset_at(Position(1, column)) == 8


@pytest.mark.parametrize("separator", ["\u2028", "\u2029", "\x85", "\f", "\v"])
def test_only_cr_and_lf_end_a_line(separator):
    assert Text(f"가{separator}나\r다\n라\r\n마", "utf-16").position_at(9) == Position(3, 0)


@pytest.mark.parametrize(
    ("encoding", "position", "offset"),
    [
        ("utf-16", Position(0, 99), 2),
        ("utf-8", Position(0, 99), 2),
        ("utf-16", Position(9, 0), 5),
        ("utf-8", Position(0, 2), 0),
        ("utf-16", Position(0, 2), 1),
    ],
)
def test_a_position_that_does_not_exist_falls_back(encoding, position, offset):
    assert Text("가😀\r\n나", encoding).offset_at(position) == offset


def test_a_resent_text_is_narrowed_to_what_changed():
    assert Text("나는 하 간다", "utf-16").replace(0, 7, "나는 학교 간다") == TextChange(3, 4, 5)


@pytest.mark.parametrize("encoding", ENCODINGS)
@settings(derandomize=True, deadline=None, database=None)
@given(source=fragments, edits=st.lists(st.tuples(st.integers(0, 20), st.integers(0, 4), fragments)))
def test_an_edited_text_converts_like_a_new_one(encoding, source, edits):
    text = Text(source, encoding)
    for start, length, inserted in edits:
        start = min(start, len(source))
        end = min(start + length, len(source))
        text.replace(start, end, inserted)
        source = source[:start] + inserted + source[end:]

    fresh = Text(source, encoding)
    assert (text.source, text.utf8_size) == (source, fresh.utf8_size)
    assert text.line_count == len(re.split("\r\n|\r|\n", source))
    for offset in range(len(source) + 1):
        assert text.position_at(offset) == fresh.position_at(offset)
        if source[offset - 1 : offset + 1] != "\r\n":
            assert text.offset_at(text.position_at(offset)) == offset
