"""The whole Korean dictionary, exported as lexc and compiled by foma."""

import random
import unicodedata
from collections import defaultdict

from eojeol.interop.formats.listing import word_entries
from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import EDGE
from eojeol.lexicon.registry import open_pack
from eojeol.morphology.choosing import every_reading
from eojeol.morphology.shortest_match import shortest_match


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
