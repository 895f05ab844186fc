"""A noun file to which Windows' `>>` has added lines in its own encoding."""

from itertools import product

import pytest

from eojeol import EojeolError
from eojeol.workspace import Resolver, add_nouns

ENCODINGS = ("utf-8", "cp949", "utf-16-le")
# In UTF-16, 속 and 씊 have the bytes of CR and LF.
NOUNS = ("쿠버네티스", "책상", "속초씊", "깃허브-")


def read(tmp_path):
    workspace = Resolver().resolve(tmp_path)
    return workspace.nouns, workspace.problems


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("first", ["utf-8", "utf-8-sig", "cp949", "utf-16"])
def test_each_line_is_read_in_its_own_encoding(tmp_path, write, first, newline):
    for encodings in product([first], *[ENCODINGS] * 3):
        lines = (f"{noun}{newline}".encode(each) for noun, each in zip(NOUNS, encodings, strict=True))
        write(".eojeol/nouns.txt", b"".join(lines))
        assert read(tmp_path) == (list(NOUNS), ()), encodings


def test_a_cp949_word_that_is_also_valid_utf8_stays_korean(tmp_path, write):
    write(".eojeol/nouns.txt", "쿠버네티스\n".encode() + "책\n깃허브\n".encode("cp949"))
    assert read(tmp_path) == (["쿠버네티스", "책", "깃허브"], ())


def test_adding_to_it_makes_it_one_encoding(write):
    path = write(".eojeol/nouns.txt", "쿠버네티스\r\n".encode() + "깃허브\r\n".encode("utf-16-le"))
    add_nouns(path, ["도커"])
    assert path.read_bytes() == "쿠버네티스\r\n깃허브\r\n도커\r\n".encode()


@pytest.mark.parametrize(
    "bad", [b"\xff\xff\n", *("도커".encode() + "파드\n".encode(e) for e in ENCODINGS[1:])]
)
def test_a_line_in_no_one_encoding_is_named_and_never_overwritten(tmp_path, write, bad):
    data = "쿠버네티스\n".encode() + bad + "깃허브\n".encode()
    path = write(".eojeol/nouns.txt", data)
    nouns, (problem,) = read(tmp_path)
    assert nouns == ["쿠버네티스", "깃허브"] and "nouns.txt:2: " in problem
    with pytest.raises(EojeolError, match=r"nouns\.txt:2: "):
        add_nouns(path, ["도커"])
    assert path.read_bytes() == data
