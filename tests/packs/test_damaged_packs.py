"""A repository may bring a pack. Whatever that holds, the result is a message or a pack that works."""

import json
import os
import random
import shutil
import subprocess
import sys
import zlib
from array import array
from contextlib import suppress
from pathlib import Path

import marisa_trie
import pytest

from eojeol import Checker, EojeolError
from eojeol.interop.analysis import analyze_line, convert, generate_forms
from eojeol.lexicon.registry import install_folder, open_pack
from eojeol.workspace import Resolver

STORED = Path(__file__).parents[1] / "released" / "stored"
KINDS = ["aspell", "transducer", "mecab"]
TEXT = "reloaded foto evler gözlr 東京と京"


def copy_of(kind, name="pack"):
    Path(".eojeol").mkdir(exist_ok=True)
    Path(".eojeol/config.toml").write_text(f"packs = ['{name}']")
    return Path(shutil.copytree(STORED / kind, name))


def rewrite(folder, name, data):
    """Changes a file, and makes the header agree."""
    (folder / name).write_bytes(data)
    header = json.loads((folder / "pack.json").read_bytes())
    header["sizes"][name] = len(data)
    header["checksums"] = {name: zlib.crc32(data)}
    (folder / "pack.json").write_text(json.dumps(header))


def is_refused(folder):
    """Uses a pack in every way. Only an EojeolError may come of it."""
    try:
        pack = open_pack(folder.absolute())
    except EojeolError:
        return True
    Checker(packs=[str(folder.absolute())]).check(TEXT)
    list(pack)
    for use in (analyze_line, convert, generate_forms):
        with suppress(EojeolError):
            use(pack, TEXT)
    return False


def test_keys_are_read_as_marisa_reads_them():
    from eojeol.lexicon.trie_keys import keys_of

    generator = random.Random(1)
    for count, letters in [(0, "a"), (1, "a"), (30, "ab"), (300, "a\0b"), (5000, "가각나abc")]:
        trie = marisa_trie.Trie(
            "".join(generator.choices(letters, k=generator.randrange(30))) for _ in range(count)
        )
        assert keys_of(trie.tobytes()) == [trie.restore_key(number) for number in range(len(trie))]


def test_a_damaged_trie_is_a_message_from_the_command(eojeol):
    folder = copy_of("aspell")
    data = bytearray((folder / "surfaces.marisa").read_bytes())
    data[24:32] = b"\xff" * 8
    rewrite(folder, "surfaces.marisa", data)
    done = eojeol("check", stdin="reloaded 책를")
    assert done.returncode == 2 and "config.toml:1: " in done.stderr and "책을" in done.stdout


@pytest.mark.parametrize("kind", KINDS)
def test_any_bytes_in_a_trie(kind):
    generator, refused = random.Random(1), 0
    for number in range(60):
        folder, name = (
            copy_of(kind, f"pack{number}"),
            generator.choice(["surfaces.marisa", "analyses.marisa"]),
        )
        data = bytearray((folder / name).read_bytes())
        for _ in range(generator.choice([1, 3, 30])):
            data[generator.randrange(generator.choice([600, len(data)]))] = generator.choice(
                [0, 1, 7, 128, 255]
            )
        rewrite(folder, name, data)
        refused += is_refused(folder)
    assert 10 < refused < 60


@pytest.mark.parametrize("kind", KINDS)
def test_any_numbers_in_the_arrays(kind):
    generator, refused = random.Random(1), 0
    places = json.loads((STORED / kind / "pack.json").read_bytes())["arrays"].values()
    for number in range(60):
        folder = copy_of(kind, f"pack{number}")
        numbers = array("i", (folder / "arrays.bin").read_bytes())
        _, start, end = generator.choice(list(places))
        numbers[generator.randrange(start, end) // 4] = generator.choice([-1, 0, 1, 2, 9, 2**31 - 1])
        rewrite(folder, "arrays.bin", numbers.tobytes())
        refused += is_refused(folder)
    assert 10 < refused < 60


def test_costs_of_another_size_are_refused():
    folder = copy_of("mecab")
    header = json.loads((folder / "pack.json").read_bytes())
    header["arrays"]["join_costs"][0] = "b"
    (folder / "pack.json").write_text(json.dumps(header))
    assert is_refused(folder)


def places_in(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places_in(value[key])


@pytest.mark.parametrize("kind", KINDS)
def test_any_value_in_the_header(kind):
    generator, refused = random.Random(1), 0
    for number in range(100):
        folder = copy_of(kind, f"pack{number}")
        header = json.loads((folder / "pack.json").read_bytes())
        holder, key = generator.choice(list(places_in(header)))
        holder[key] = generator.choice([None, -1, 0, 10**30, 0.5, "", "d", "\ud800", [], [[]], {}, {"": ""}])
        if generator.random() < 0.2:
            del holder[key]
        (folder / "pack.json").write_text(json.dumps(header))
        refused += is_refused(folder)
    assert 30 < refused < 100


@pytest.mark.parametrize("header", ["[" * 100_000, "[]", '{"format": 1}', '{"format": 1e999}'], ids=len)
def test_a_header_that_is_none(header):
    (copy_of("aspell") / "pack.json").write_text(header)
    (problem,) = Resolver().resolve(Path()).problems
    assert "damaged" in problem


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such files")
@pytest.mark.parametrize("name", ["pack.json", "arrays.bin", "surfaces.marisa"])
def test_a_file_that_never_ends_is_not_read(name):
    folder = copy_of("aspell")
    os.mkfifo("pipe")
    (folder / name).unlink()
    (folder / name).symlink_to("../pipe")
    program = "from eojeol.workspace import Resolver; print(*Resolver().resolve('.').problems)"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
    assert b"not a regular file" in done.stdout


def test_a_changed_byte_is_noticed_by_its_checksum(build, dictionaries):
    folder = build(dictionaries / "manchu").folder
    (folder / "surfaces.marisa").write_bytes((folder / "surfaces.marisa").read_bytes().replace(b"r", b"l"))
    with pytest.raises(EojeolError, match=r"surfaces\.marisa has changed"):
        open_pack(folder)


def test_a_folder_of_english_pages_does_not_hide_the_pack_en():
    shutil.copytree(STORED / "aspell", install_folder("en"))
    for folder in ("en", "ko", ".eojeol"):
        Path(folder).mkdir()
    Path(".eojeol/config.toml").write_text("packs = ['en', 'ko']")
    workspace = Resolver().resolve(Path())
    assert workspace.problems == ()
    assert workspace.checker.check("foto")[0].suggestions == ("photo",)
