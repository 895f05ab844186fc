import random
import unicodedata
from itertools import product

import pytest

from eojeol.errors import EojeolError
from eojeol.interop import words as foreign_words
from eojeol.interop.analysis import analyze_line, convert, generate_forms
from eojeol.interop.checker import ForeignChecker

CASES = ("", "<gen>", "<dat>", "<acc>", "<loc>", "<abl>")
PARADIGMS = {
    "maşgala<n>": "maşgala maşgalanyň maşgala maşgalany maşgalada maşgaladan",
    "maşgala<n><pl>": "maşgalalar maşgalalaryň maşgalalara maşgalalary maşgalalarda maşgalalardan",
    "esger<n>": "esger esgeriň esgere esgeri esgerde esgerden",
    "esger<n><pl>": "esgerler esgerleriň esgerlere esgerleri esgerlerde esgerlerden",
}
TURKMEN = {
    (form, stem + case)
    for stem, forms in PARADIGMS.items()
    for form, case in zip(forms.split(), CASES, strict=True)
}


def att(*lines):
    return {"x.att": "".join("\t".join(line.split()) + "\n" for line in lines)}


def analyses(pack, word):
    return [analysis for _, analysis in analyze_line(pack, word, True)]


@pytest.fixture
def turkmen(installed, build, dictionaries):
    installed("hfst-lexc")
    return build(dictionaries / "turkmen")


def test_turkmen_is_analysed_generated_and_checked_without_hfst(turkmen, pairs_of, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert turkmen.warnings == []
    assert pairs_of(turkmen.pack) == TURKMEN
    for form, analysis in TURKMEN:
        assert analysis in analyses(turkmen.pack, form)
        assert generate_forms(turkmen.pack, analysis) == [form]
    assert analyses(turkmen.pack, "maşgala") == ["maşgala<n>", "maşgala<n><dat>"]
    [finding] = ForeignChecker(str(turkmen.folder)).check("Maşgalalar esgerlar")
    assert (finding.start, finding.end, finding.suggestions[0]) == (11, 19, "esgerler")


def test_hfst_lists_the_same_turkmen_words(turkmen, tool, eojeol):
    tool("hfst-lexc", turkmen.source / "tk.lexc", "-o", "lexicon")
    tool("hfst-twolc", "-R", "-i", turkmen.source / "tk.twol", "-o", "rules")
    tool("hfst-compose-intersect", "-1", "lexicon", "-2", "rules", "-o", "both")
    theirs = {"\t".join(line.split(":")[::-1]) for line in tool("hfst-fst2strings", "both").splitlines()}
    assert len(theirs) == 24
    assert set(eojeol("dict", "dump", turkmen.folder).stdout.splitlines()) == theirs


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: unicodedata.normalize("NFD", text).encode("utf-16"),
    ],
)
def test_lexc_reads_the_same_however_it_was_saved(installed, build, files_of, pairs_of, save):
    installed("hfst-lexc")
    assert pairs_of(build({name: save(text) for name, text in files_of("turkmen").items()}).pack) == TURKMEN


def test_without_hfst_lexc_says_how_to_get_it_and_att_text_still_builds(build, dictionaries, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(EojeolError, match="apt install hfst"):
        build(dictionaries / "turkmen")
    assert analyses(build(att("0 1 a b", "1")).pack, "b") == ["a"]


def test_a_lexicon_that_continues_into_itself_makes_compounds_of_any_length(installed, build):
    installed("hfst-lexc")
    lexc = "LEXICON Root\nsu End ;\nev End ;\nLEXICON End\n%+:0 Root ;\n# ;\n"
    pack = build({"x.lexc": lexc}).pack
    assert analyses(pack, "suev" * 600) == ["+".join(["su", "ev"] * 600)]
    assert generate_forms(pack, "ev+ev+su") == ["evevsu"]
    assert analyses(pack, "sue") == ["*sue"]


def test_the_lightest_path_is_the_best(build):
    pack = build(att("0 1 x a 2", "0 2 y a 0.5", "0 1 x b 1", "1 0", "2 1")).pack
    assert analyses(pack, "a") == ["y", "x"]
    assert generate_forms(pack, "x") == ["b", "a"]
    assert convert(pack, "a, c b!") == "y, c x!"


def test_a_word_may_hold_a_space_or_be_spelt_in_jamo(build):
    pack = build(
        att("0 1 a a", "1 2 _ @_SPACE_@", "2 3 b b", "3", "--", "0 1 피 피", "1 2 +ㄴ \u11ab", "2")
    ).pack
    assert analyze_line(pack, "a b", False) == [("a b", "a_b")]
    assert analyses(pack, "핀") == ["피+ㄴ"]
    assert generate_forms(pack, "피+ㄴ") == ["핀"]


def test_an_analyser_is_noticed_and_can_be_inverted(build):
    files = att("0 1 a a", "1 2 @0@ <n>", "2")
    assert "build with --invert" in build(files).warnings[0]
    built = build(files, invert=True)
    assert (built.warnings, analyses(built.pack, "a")) == ([], ["a<n>"])


def test_cycles_that_read_or_write_nothing_end(build):
    built = build(att("0 1 a a", "1 1 <again> @0@", "1 1 @0@ h", "1 2 @0@ @0@", "2 1 @0@ @0@", "1"))
    assert "endless analyses are not supported" in built.warnings[0]
    assert analyses(built.pack, "ahhh") == ["a"]
    assert generate_forms(built.pack, "a")[0] == "a"


def test_wildcards_are_named(build):
    built = build(att("0 1 a a", "0 1 @_IDENTITY_SYMBOL_@ @_IDENTITY_SYMBOL_@", "1"))
    assert built.warnings == [
        "x.att:2: warning: arcs that match any symbol (?) are not supported, and are left out"
    ]


FLAGS = [
    f"@{flag}@"
    for flag in ("P.F.A", "P.F.B", "N.F.A", "R.F.A", "R.F", "D.F.A", "D.F", "C.F", "U.F.A", "U.F.B")
]


@pytest.mark.parametrize("seed", range(12))
def test_hfst_reads_a_random_transducer_with_cycles_and_flags_as_we_do(build, tool, seed, monkeypatch):
    monkeypatch.setattr(foreign_words, "MOST_READINGS", None)
    pick = random.Random(seed)
    lines = ["0 5 x a", "3", "5"]
    for _ in range(12):
        lines.append(
            f"{pick.randrange(6)} {pick.randrange(6)} {pick.choice(['x', 'y', '@0@'])} {pick.choice('ab')}"
        )
    for _ in range(7):
        # Arcs without a letter only go forwards, or a word would have endless analyses.
        source, target = sorted(pick.sample(range(6), 2))
        flag = pick.choice(FLAGS)
        lines.append(f"{source} {target} " + pick.choice([f"{flag} {flag}", f"{flag} {flag}", "<t> @0@"]))
    built = build(att(*lines))
    tool("hfst-txt2fst", "-i", built.source / "x.att", "-o", "generator")
    tool("hfst-invert", "-i", "generator", "-o", "analyser")
    tool("hfst-fst2fst", "-O", "-i", "analyser", "-o", "fast")
    words = ["".join(letters) for length in range(1, 5) for letters in product("ab", repeat=length)]
    found = (line.split("\t") for line in tool("hfst-lookup", "-q", "fast", lines=words).splitlines() if line)
    theirs = {(word, analysis) for word, analysis, _ in found if not analysis.endswith("+?")}
    ours = {(word, found) for word in words for found in analyses(built.pack, word) if found != f"*{word}"}
    assert ours == theirs
    assert ("a", "x") in ours


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (att("0 1 a a", "one 2 b b"), r"x.att:2: a state must be a whole number"),
        (att("0 1 a a heavy"), r"x.att:1: a weight must be a number"),
        (att("0 1 a a nan"), r"x.att:1: a weight must be a number"),
        (att("0 1 a a 0 0"), r"x.att:1: expected `source target"),
        (att("0 1 a a"), r"defines no word"),
        ({"x.att": b"HFST\0\1"}, r"x.att:1: .*binary"),
        ({"x.att": "", "y.att": ""}, r"several transducers"),
    ],
)
def test_a_mistake_in_att_text_is_named_with_its_place(build, files, message):
    with pytest.raises(EojeolError, match=message):
        build(files)


ROOT = "LEXICON Root\na More ;\n"
MORE = "LEXICON More\n# ;\n"


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"x.lexc": ROOT + "b c d e ;\n" + MORE}, r"x.lexc:3: syntax error"),
        ({"root.lexc": ROOT, "a.lexc": MORE + "\nb c d e ;\n"}, r"a.lexc:4: syntax error"),
        ({"x.lexc": ROOT + MORE, "x.twol": 'Alphabet a ;\nRules\n"r"\na:b <=> ( _ ;\n'}, r"x.twol:4: syntax"),
        ({"x.lexc": ROOT + MORE, "x.twol": "", "y.twol": ""}, r"several rule files"),
    ],
)
def test_a_mistake_in_lexc_or_twol_is_named_with_its_place(installed, build, files, message):
    installed("hfst-lexc")
    with pytest.raises(EojeolError, match=message):
        build(files)


def test_an_undefined_lexicon_and_rules_that_are_not_read_are_named(installed, build):
    installed("hfst-lexc")
    xfst, lexicon = build({"x.lexc": ROOT + "b Nowhere ;\n" + MORE, "x.xfst": ""}).warnings
    assert xfst.startswith("x.xfst: warning: .xfst rules are not supported")
    assert lexicon.startswith("x.lexc:3: warning: there is no LEXICON Nowhere")


def test_naming_a_lexc_file_leaves_out_the_others(installed, build, write_source, files_of, pairs_of):
    installed("hfst-lexc")
    folder = write_source(files_of("turkmen") | {"x.lexc": ROOT + MORE})
    assert pairs_of(build(folder / "tk.lexc").pack) == TURKMEN
    assert pairs_of(build(folder / "x.lexc").pack) == {("a", "a")}
