import unicodedata
from pathlib import Path

import pytest

from eojeol.interop.formats.lexc_export import to_lexc
from eojeol.lexicon.pack import Entry, Pack
from eojeol.lexicon.pack_writer import PackContents, write_pack


@pytest.fixture
def toy(tmp_path):
    """Morphemes that begin inside a syllable, one that nothing may follow, a fault, and lexc's own signs."""
    stem, bare, ending, vowel, past, stuck = range(1, 7)
    rows = [
        ("피", "피/VV", stem, stem),
        ("\u110a", "쓰/VV", stem, bare),
        ("\u1165", "어/EC", vowel, vowel),
        ("\u11bb", "ㅆ/EP", past, past),
        ("\u11ab", "ㄴ/ETM", ending, ending),
        ("다", "다/EF", past + 10, ending),
        ("막", "막/XR", stem, stuck),
        ("END", "END", stem, ending),
        ("0%;!:<", "0 #", stem, ending),
    ]
    entries = [Entry(unicodedata.normalize("NFD", surface), *rest) for surface, *rest in rows]
    entries.append(Entry(unicodedata.normalize("NFD", "삐"), "피/VV", stem, stem, fault=1))
    followers = [[stem], [ending, past + 10], [vowel], [0], [0, past], [past + 10], []]
    write_pack(tmp_path / "toy", PackContents(entries, followers, {}))
    Path("toy.lexc").write_text(to_lexc(Pack(tmp_path / "toy")), encoding="utf-8")
    return {
        "핀": "피/VV+ㄴ/ETM",
        "피다": "피/VV+다/EF",
        "써": "쓰/VV+어/EC",
        "썼다": "쓰/VV+어/EC+ㅆ/EP+다/EF",
        "END": "END",
        "0%;!:<": "0 #",
    }


def test_foma_reads_whole_syllables_and_no_fault(toy, foma):
    wrong = {word: set() for word in ("피", "삐다", "썼", "막", "핀다")}
    assert foma("toy.lexc", [*toy, *wrong]) == {word: {analysis} for word, analysis in toy.items()} | wrong


def test_hfst_compiles_the_export_into_the_same_words(toy, installed, build, pairs_of):
    installed("hfst-lexc")
    assert pairs_of(build(Path("toy.lexc")).pack) == set(toy.items())


def test_any_pack_can_be_exported(build, dictionaries, eojeol, foma):
    manchu = build(dictionaries / "manchu").folder
    assert eojeol("dict", "export", "--to", "lexc", manchu, "-o", "mnc.lexc").returncode == 0
    assert foma("mnc.lexc", ["araha", "arahe"]) == {"araha": {"ara+ha/v"}, "arahe": set()}
