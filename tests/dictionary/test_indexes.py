"""What the compiler adds to spare a search says the same as the search."""

import random
import re

from eojeol.lexicon.bundled import data_folder, open_bundled
from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.solid_words import spacings_of

PACK = open_bundled("ko")
SURFACES = [
    PACK.surfaces.restore_key(key) for key in random.Random(0).sample(range(len(PACK.surfaces)), 3000)
]


def described(entries):
    return [(e.surface, e.analysis, e.left, e.right, e.enter, e.leave, e.cost, e.fault) for e in entries]


def test_the_flat_trie_has_the_entries_of_the_pack():
    lexicon = Lexicon(PACK)
    assert lexicon.flat_trie is not None
    for surface in [*SURFACES, *PACK.surfaces.keys("<"), "", "x"]:
        for text in (surface, surface[:-1], surface + "\u11ab"):
            assert described(lexicon.stored_entries(text)) == described(PACK.entries(text))


def test_the_flat_trie_has_the_surfaces_of_the_pack():
    lexicon = Lexicon(PACK)
    for text in map("".join, zip(SURFACES, reversed(SURFACES), strict=True)):
        for start in range(len(text)) if "<" not in text else ():
            assert lexicon.surfaces_at(text, start) == PACK.surfaces.prefixes(text[start:])


def test_a_morpheme_has_the_same_forms_with_and_without_the_flat_trie():
    flat, plain = Lexicon(PACK), Lexicon(PACK)
    plain.flat_trie = None
    morphemes = {entry.analysis.partition("+")[0] for surface in SURFACES for entry in PACK.entries(surface)}
    for morpheme in {m for m in morphemes if m[0] != "/"} | {"하/XSV", "었/EP", "ㄴ/ETM", "고맙/VA"}:
        forms = set(described(plain.entries_beginning(morpheme)))
        assert set(described(flat.entries_beginning(morpheme))) == forms
    assert len(flat.entries_beginning("고맙/VA")) > 2


def test_every_solid_word_is_found_and_no_other():
    lines = (data_folder("rules") / "solid-words.tsv").read_text("utf-8").splitlines()
    rows = [line.split("\t") for line in sorted(lines) if re.match("[가-힣]+ [가-힣]+\t", line)]
    # Of a word that is listed under two tags, the first row counts.
    listed = {words: counts for words, _, *counts in reversed(rows)}
    assert len(listed) > 10_000
    for words, counts in listed.items():
        head, tail = words.split()
        assert spacings_of(head, tail) == tuple(map(int, counts))
        assert (spacings_of(head, tail[:-1]) is None) == (f"{head} {tail[:-1]}" not in listed)
