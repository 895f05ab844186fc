import pickle
import random

import pytest

from eojeol import Checker
from eojeol.cache import USUAL_ROOM, store
from eojeol.workspace import Resolver, add_nouns, noun_file, read_text
from eojeol.workspace.noun_file import NounFile

SYLLABLES = "즈믈랑토퀘르밍핀툼브리켄"
WORDS = ["즈믈랑토퀘를", "퀘르밍토핀했다", "즈믈랑토퀘했다", "켄켄켄켄켄켄을"]


@pytest.fixture
def large(write):
    generator = random.Random(1)
    nouns = ["".join(generator.choices(SYLLABLES, k=7)) for _ in range(1000)]
    return write(".eojeol/nouns.txt", "\n".join(["즈믈랑토퀘", "퀘르밍토핀-", "나쁜\t줄", *nouns]))


@pytest.fixture
def behaves(tmp_path, large):
    def check():
        workspace = Resolver().resolve(tmp_path)
        assert [workspace.checker.accepts(word) for word in WORDS] == [True, True, False, False]
        (problem,) = workspace.problems
        assert problem.startswith(f"{large}:3: a line holds") and "명사 하나만" in problem.korean

    return check


def test_a_large_file_is_parsed_once(behaves, monkeypatch):
    behaves()
    monkeypatch.delattr(noun_file, "parse_nouns")
    behaves()


def test_a_change_is_seen(tmp_path, large, behaves):
    behaves()
    add_nouns(large, ["켄켄켄켄켄켄"])
    assert Resolver().resolve(tmp_path).checker.accepts(WORDS[-1])


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:-9], lambda data: data[:200] + bytes(64) + data[264:]]
)
def test_a_damaged_cache_changes_nothing(tmp_path, behaves, damage):
    behaves()
    (entry,) = (path for path in (tmp_path / "cache").rglob("*") if path.is_file())
    whole = entry.read_bytes()
    entry.write_bytes(damage(whole))
    behaves()
    assert entry.read_bytes() == whole


def test_a_cache_that_cannot_be_made_changes_nothing(write, behaves):
    write("cache", "a file is in the way")
    behaves()


def test_a_full_disk_changes_nothing_and_leaves_nothing(tmp_path, behaves, monkeypatch):
    def fill(path, data):
        path.touch()
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(type(tmp_path), "write_bytes", fill)
    behaves()
    assert not any(path.is_file() for path in (tmp_path / "cache").rglob("*"))


def test_the_cache_can_be_switched_off(tmp_path, behaves, monkeypatch):
    monkeypatch.setenv("EOJEOL_NO_CACHE", "1")
    behaves()
    assert not (tmp_path / "cache").exists()


def test_the_cache_stays_within_its_room(tmp_path):
    for number in range(100):
        store("nouns", str(number), b"data")
    assert 0 < sum(path.is_file() for path in (tmp_path / "cache").rglob("*")) <= USUAL_ROOM[1]


def test_a_noun_file_can_be_sent_to_a_worker(large):
    file = NounFile(read_text(large), large)
    assert len(file.trie) > 1000
    assert Resolver([pickle.loads(pickle.dumps(file))]).resolve(None).checker.accepts(WORDS[0])


def test_an_indexed_noun_is_generated_and_a_name_keeps_its_spaces(korean):
    checker = Checker(["퀘르밍토-", "슬기 를 모아"])
    assert checker.generate("퀘르밍토/NNG+하/XSV+었/EP+다/EF")[0] == "퀘르밍토했다"
    assert korean.check("모두의 슬기 를 모아") and not checker.check("모두의 슬기 를 모아")
    assert checker.check("모두의 슬기 를 모은다")


def test_rare_syllables_do_not_make_a_cp949_file_unreadable(write):
    path = write("nouns.txt", "도커\n".encode("cp949"))
    add_nouns(path, ["뷁쀍퉭똠"])
    assert read_text(path).text == "도커\n뷁쀍퉭똠\n"
