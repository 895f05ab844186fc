import random
import unicodedata
from collections import defaultdict
from pathlib import Path

import pytest

from eojeol.interop.formats.lexc_export import to_lexc
from eojeol.interop.formats.listing import word_entries
from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import EDGE, Entry, Pack
from eojeol.lexicon.pack_writer import PackContents, write_pack
from eojeol.lexicon.registry import open_pack
from eojeol.morphology.choosing import every_reading
from eojeol.morphology.shortest_match import shortest_match


@pytest.fixture
def foma(tool):
    """Compiles a lexc file, and gives the analyses that it has for each word."""

    def look_up(lexc, words):
        tool("foma", "-e", f"read lexc {lexc}", "-e", "save stack model.foma", "-s")
        found = {word: set() for word in words}
        for line in filter(None, tool("flookup", "model.foma", lines=words).splitlines()):
            word, analysis = line.split("\t")
            found[word] |= {analysis} - {"+?"}
        return found

    return look_up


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


def random_words(pack, pick):
    """Words made by walking the connection matrix, so that rare classes come up as often as common ones."""
    by_left = defaultdict(list)
    for entry in word_entries(pack):
        by_left[entry.left].append(entry)
    for entries in by_left.values():
        entries.sort(key=lambda entry: (entry.surface, entry.analysis, entry.right))
    while True:
        word, right = "", EDGE
        while len(word) < 24:
            lefts = [left for left in pack.followers(right) if by_left[left]]
            if word and EDGE in pack.followers(right) and (not lefts or pick.random() < 0.6):
                yield unicodedata.normalize("NFC", word)
                break
            if not lefts:
                break
            entry = pick.choice(by_left[pick.choice(lefts)])
            word, right = word + entry.surface, entry.right


def misspelt(word, pick):
    """The word with another vowel or coda in one syllable."""
    at = pick.randrange(len(word))
    onset, vowel, coda = (ord(word[at]) - ord("가")) // 588, pick.randrange(21), pick.choice([0, 0, 4, 8, 20])
    return word[:at] + chr(ord("가") + onset % 19 * 588 + vowel * 28 + coda) + word[at + 1 :]


def test_foma_reads_two_thousand_korean_words_right_and_wrong_as_we_do(installed, eojeol, foma):
    installed("foma")
    pack, pick = open_pack("ko"), random.Random(1)
    lexicon = Lexicon(pack)

    def accepted(word):
        return shortest_match(lexicon, unicodedata.normalize("NFD", word)) is not None

    right, wrong = {"고마웠다", "빨개서", "그어", "핀", "감기는"}, {"됬다", "책를", "고맙었다"}
    for word in random_words(pack, pick):
        if len(right) < 1000:
            right.add(word)
        elif len(wrong) == 1000:
            break
        elif not accepted(slip := misspelt(word, pick)):
            wrong.add(slip)

    assert eojeol("dict", "export", "--to", "lexc", "-o", "ko.lexc").returncode == 0
    theirs = foma("ko.lexc", [*right, *wrong, "<latin>"])
    assert {word for word, analyses in theirs.items() if analyses} == right
    for word in right:
        readings = every_reading(lexicon, unicodedata.normalize("NFD", word))
        assert theirs[word] == {"+".join(entry.analysis for entry in reading) for reading in readings}, word
