import json
import os

import pytest

from eojeol.errors import EojeolError, PackError
from eojeol.interop.formats import build_pack
from eojeol.lexicon.registry import open_pack


@pytest.fixture
def manchu(build, dictionaries):
    return build(dictionaries / "manchu").folder


def test_an_installed_pack_is_listed_and_found_by_name(eojeol, dictionaries):
    assert eojeol("dict", "build", dictionaries / "manchu", "--install", "mnc").returncode == 0
    listed = [line.split("\t")[0] for line in eojeol("dict", "list").stdout.splitlines()]
    assert listed == ["kana-hangul", "ko", "mnc"]
    assert eojeol("dict", "dump", "mnc").stdout == "ara/v\ngene/v\n"


def test_expand_and_munch(eojeol, manchu):
    expanded = eojeol("dict", "expand", "--pack", manchu, stdin="ara/v\n\nbe/z\n")
    assert expanded.stdout == "ara arambi arame arafi araci araha arara\n\nbe\n"
    assert "line 3: warning: no affix rule has the flag z" in expanded.stderr
    assert eojeol("dict", "munch", manchu, stdin="araha\narahe\n").stdout == "araha ara/v\narahe\n"


def test_dump_prints_whole_words_or_entries(eojeol, manchu):
    assert "araha\tara+ha/v\n" in eojeol("dict", "dump", "--words", manchu).stdout
    assert "きゃっ\t걋\n" in eojeol("dict", "dump", "kana-hangul").stdout


def test_check_and_pipe_take_the_pack(eojeol, manchu):
    assert eojeol("check", "--pack", manchu, stdin="araha\n").returncode == 0
    assert eojeol("check", "--pack", manchu, stdin="arahe\n").returncode == 1
    answers = eojeol("pipe", "--pack", manchu, stdin="araha arahe\n").stdout.splitlines()
    assert answers[1] == "*"
    assert answers[2].startswith("& arahe 2 6: araha")


def test_analyze_and_generate_take_the_pack(eojeol, manchu):
    assert eojeol("analyze", "--pack", manchu, stdin="araha\n").stdout == "araha\tara+ha/v\n\n"
    assert eojeol("generate", "--pack", manchu, stdin="ara+ha/v\n").stdout == "araha\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["convert", "--pack", "kana"], "no pack is named kana; there are kana-hangul, ko"),
        (["convert", "--pack", "./kana"], "kana: no such folder"),
        (["convert", "--pack", "."], "not a pack"),
        (["convert", "--pack", "ko"], "needs a pack built from Aspell, HFST or MeCab sources"),
        (["convert", "--pack", "kana-hangul", "--output-format", "yomi"], "no output format yomi"),
        (["dict", "expand", "kana-hangul"], "only a pack built from Aspell sources"),
        (["dict", "dump", "--words", "kana-hangul"], "cannot be listed"),
        (["dict", "build", "nowhere", "-o", "out"], "nowhere: no such file or folder"),
        (["dict", "build", ".", "-o", "out"], "not a source that eojeol reads"),
        (["dict", "build", ".", "--install", "../out"], "cannot be installed as"),
        (["dict", "build", ".", "--install", "ko"], "cannot be installed as"),
    ],
)
def test_a_job_that_cannot_be_done_says_why_in_one_line(eojeol, arguments, message):
    done = eojeol(*arguments, stdin="a\n")
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert len(done.stderr.splitlines()) == 1


def test_a_failed_build_keeps_the_old_pack_and_a_good_one_is_seen_at_once(manchu, write_source, files_of):
    with pytest.raises(EojeolError):
        build_pack(write_source(files_of("manchu") | {"mnc.wl": "two words\n"}), manchu)
    assert open_pack(manchu).entries("ara")
    build_pack(write_source(files_of("manchu") | {"mnc.wl": "tuwa/v\n"}), manchu)
    assert open_pack(manchu).entries("tuwa")


def test_a_build_replaces_neither_its_source_nor_other_files(manchu, write_source, files_of):
    source = write_source(files_of("manchu"))
    other = write_source({"notes.txt": "mine"})
    with pytest.raises(EojeolError, match="is not a pack"):
        build_pack(source, other)
    with pytest.raises(EojeolError, match=r"notes\.txt"):
        build_pack(source, other / "notes.txt" / "pack")
    source = source.rename(manchu / "source")
    with pytest.raises(EojeolError, match="its own source"):
        build_pack(source, manchu)
    assert (source / "mnc.wl").exists()
    assert (other / "notes.txt").read_text() == "mine"


def test_a_truncated_file_of_a_pack_is_noticed(build, dictionaries, eojeol):
    for name in os.listdir(build(dictionaries / "manchu").folder):
        folder = build(dictionaries / "manchu").folder
        (folder / name).write_bytes((folder / name).read_bytes()[:-3])
        done = eojeol("dict", "dump", folder)
        assert (done.returncode, "damaged" in done.stderr) == (2, True), name


def test_a_newer_format_is_refused(manchu):
    header = json.loads((manchu / "pack.json").read_bytes())
    (manchu / "pack.json").write_text(json.dumps(header | {"format": header["format"] + 1}))
    with pytest.raises(PackError, match="upgrade eojeol"):
        open_pack(manchu)


def test_a_folder_that_only_shares_a_packs_name_does_not_hide_it(tmp_path):
    (tmp_path / "kana-hangul").mkdir()
    assert open_pack("kana-hangul").entries("か")


def test_sources_of_two_kinds_in_one_folder_are_told_apart_by_naming_a_file(build, write_source, files_of):
    folder = write_source(files_of("manchu") | {"x.att": "0\t1\ta\ta\n1\n"})
    with pytest.raises(EojeolError, match="Aspell and AT&T"):
        build(folder)
    assert build(folder / "mnc.dat").pack.entries("ara")
    assert build(folder / "x.att").pack.entries("a")
