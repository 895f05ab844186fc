"""What the compiler adds to spare a search says the same as the search."""

import random
import re

import pytest

from eojeol.compiler.openings import openings_of
from eojeol.compiler.syntax_source import part_needed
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


@pytest.mark.parametrize(
    ("pattern", "openings"),
    [
        ("^ (?:의해|의한|관해)", [" 관", " 의"]),
        ("^ [전후]", [" 전", " 후"]),
        ("^,? 가", [" 가", ", "]),
        ("^ (?!나)(가|다).*", [" 가", " 다"]),
        ("^ 가|^,나", [" 가", ",나"]),
        # These may match after any two characters, or after too many, or be shorter.
        ("^ [가-힣]", []),
        ("^ [^가]", []),
        ("^ .가", []),
        ("^ +가", []),
        ("^ 가|^$", []),
        ("^ 가?", []),
        ("(?i)^ a", []),
        ("^ (?i:a)", []),
        ("", []),
    ],
)
def test_the_openings_of_a_pattern(pattern, openings):
    assert openings_of(pattern, 2) == openings


@pytest.mark.parametrize(
    ("pattern", "part"),
    [
        ("(?:a|b)(?P<second>c)d", "(?P<second>c)d"),
        ("a(?P<second>c)|d", "a(?P<second>c)|d"),
        ("a(?:b(?P<second>c))?", "a(?:b(?P<second>c))?"),
        ("ab", "ab"),
    ],
)
def test_a_sentence_rule_is_sought_by_a_part_that_every_match_has(pattern, part):
    assert part_needed(pattern) == part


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
