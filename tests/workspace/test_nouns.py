import subprocess
import sys
import unicodedata

import pytest

from eojeol.errors import EojeolError
from eojeol.workspace import add_nouns, noun_file_for, parse_nouns


def test_a_noun_file_is_cleaned():
    text = "# 용어\r\n\r\n 쿠버네티스  # 주석\r리베이스 -\n판교\xa0\u3000테크노밸리\nC#\nㄱ자형"
    assert parse_nouns(unicodedata.normalize("NFD", text), "a") == (
        ["쿠버네티스", "리베이스-", "판교 테크노밸리", "C#", "ㄱ자형"],
        [],
    )


@pytest.mark.parametrize(
    "line", ["-", "123", "가,나", "가\tNNP", "쿠버ㄴ티스", "가\x1b나", "가--", "가" * 101]
)
def test_a_bad_line_is_reported_by_number_and_the_rest_loads(line):
    nouns, (problem,) = parse_nouns(f"앞\n{line}\n뒤", "nouns.txt")
    assert nouns == ["앞", "뒤"]
    assert problem.startswith("nouns.txt:2: ")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp949"])
def test_adding_keeps_comments_encoding_and_line_ends(tmp_path, encoding):
    path = tmp_path / "nouns.txt"
    path.write_bytes("# 용어\r\n머지  # 주석\r\n나쁜,줄\r\n커밋-".encode(encoding))
    assert add_nouns(path, ["커밋", "머지-", "도커", "도커", "푸시", "푸시-"]) == ["머지-", "도커", "푸시-"]
    assert path.read_bytes() == "# 용어\r\n머지-  # 주석\r\n나쁜,줄\r\n커밋-\r\n도커\r\n푸시-\r\n".encode(
        encoding
    )


def test_what_is_no_noun_is_not_added(tmp_path):
    with pytest.raises(EojeolError, match="cannot be part of a noun"):
        add_nouns(tmp_path / "nouns.txt", ["가", "나!"])
    assert not list(tmp_path.iterdir())


def test_processes_that_add_at_once_lose_nothing(tmp_path):
    path = tmp_path / ".eojeol" / "nouns.txt"
    script = (
        "import sys, pathlib; from eojeol.workspace import add_nouns\n"
        "for n in range(25): add_nouns(pathlib.Path(sys.argv[1]), [f'{sys.argv[2]}{n}'])"
    )
    processes = [subprocess.Popen([sys.executable, "-c", script, path, name]) for name in "abc"]
    assert [process.wait() for process in processes] == [0, 0, 0]
    assert sorted(path.read_text().split()) == sorted(f"{name}{n}" for name in "abc" for n in range(25))


def test_a_word_goes_to_the_nearest_dictionary_within_its_project(tmp_path):
    for folder in (".eojeol", "repo/.git", "repo/a/.eojeol", "repo/a/b", "repo/c"):
        (tmp_path / folder).mkdir(parents=True)
    repo = tmp_path / "repo"
    assert noun_file_for(repo / "a/b") == repo / "a/.eojeol/nouns.txt"
    assert noun_file_for(repo / "c") == repo / ".eojeol/nouns.txt"
    assert noun_file_for(repo / "a/b", root=repo / "a/b") == repo / "a/b/.eojeol/nouns.txt"
