import gzip
import random
import unicodedata
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eojeol.errors import EojeolError
from eojeol.interop.analysis import analyze_line, generate_forms
from eojeol.interop.checker import ForeignChecker
from eojeol.interop.formats import build_pack, prezip
from eojeol.interop.formats.affixes import Affix, Affixes
from eojeol.lexicon.registry import open_pack

LANGUAGE = "name xx\ncharset iso-8859-1\naffix xx\n"
AFFIXES = """\
PFX r Y 1
PFX r 0 re .
PFX u N 1
PFX u 0 un .
SFX d Y 3
SFX d y ied [^aeiou]y
SFX d 0 ed [aeiou]y
SFX d 0 ed [^y]
SFX s N 1
SFX s 0 s .
SFX x Y 1
SFX x e 0 e
"""


def source(words="try/rd\n", affixes=AFFIXES, language=LANGUAGE):
    return {"xx.dat": language, "xx.wl": words, "xx_affix.dat": affixes}


def test_manchu_endings_follow_the_stems_vowel(build, dictionaries):
    built = build(dictionaries / "manchu")
    checker = ForeignChecker(str(built.folder))
    assert built.warnings == []
    assert all(map(checker.accepts, ["araha", "genehe", "arambi", "ara"]))
    assert not any(map(checker.accepts, ["arahe", "geneha", "ha", "arahaha"]))
    assert checker.suggest("arahe")[0] == "araha"


def test_a_wrong_rule_count_is_a_warning_and_every_rule_is_used(build, files_of, pairs_of):
    files = files_of("manchu")
    files["mnc_affix.dat"] = files["mnc_affix.dat"].replace("SFX v Y 8", "SFX v Y 6")
    files["mnc.dat"] += "affix-compress true\npartially-expand true\n"
    built = build(files)
    assert built.warnings == [
        "mnc_affix.dat:2: warning: SFX v announces a count of 6 but has 8; all are used"
    ]
    assert len(pairs_of(built.pack)) == 14


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("try/d", "try tried"),
        ("play/d", "play played"),
        ("try/rd", "try retry tried retried"),
        ("lock/uds", "lock unlock locked locks"),
        ("lock/rs", "lock relock locks"),
        ("bake/rx", "bake rebake bak rebak"),
        ("e/x", "e"),
    ],
)
def test_strip_condition_and_cross_product(build, pairs_of, entry, words):
    pack = build(source(entry)).pack
    assert {surface for surface, _ in pairs_of(pack)} == set(words.split())
    assert sorted(Affixes.of(pack).expand(*entry.split("/"))) == sorted(words.split())


def test_an_analysis_names_the_flags_and_generates_its_word(build):
    pack = build(source("try/rd\nbake/x\n")).pack
    assert analyze_line(pack, "Retried, bak tryed", False) == [
        ("Retried", "re/r+try+ied/d"),
        ("bak", "bake+0/x"),
        ("tryed", "*tryed"),
    ]
    assert generate_forms(pack, "re/r+try+ied/d") == ["retried"]
    assert generate_forms(pack, "try+ed/d") == []


letters = st.text("ab", max_size=2)
rules = st.builds(
    lambda flag, strip, add, before: Affix(flag in "pq", flag, flag in "ps", strip, add, before),
    st.sampled_from("pqst"),
    letters,
    letters,
    st.sampled_from([".", "a", "[^a]", "[ab]b", ".a"]),
)


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(st.lists(rules, max_size=8), st.lists(st.text("ab", min_size=1, max_size=4), min_size=1, max_size=3))
def test_a_pack_has_just_the_expanded_words_and_generates_each_back(tmp_path_factory, pairs_of, rules, roots):
    folder = tmp_path_factory.mktemp("random")
    lines = []
    for rule in rules:
        start = f"{'PFX' if rule.is_prefix else 'SFX'} {rule.flag}"
        lines.append(f"{start} {'Y' if rule.crosses else 'N'} 1")
        lines.append(f"{start} {rule.strip or 0} {rule.add or 0} {rule.condition}")
    for name, text in source("\n".join(f"{root}/pqst" for root in roots), "\n".join(lines)).items():
        (folder / name).write_text(text)
    build_pack(folder, folder / "pack", warn=lambda _: None)
    pack = open_pack(folder / "pack")
    pairs = pairs_of(pack)
    assert {word for word, _ in pairs} == {w for root in roots for w in Affixes(rules).expand(root, "pqst")}
    assert all(word in generate_forms(pack, analysis) for word, analysis in pairs)


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("latin-1"),
        lambda text: text.replace("\n", "\r\n").encode("latin-1"),
        lambda text: text.encode("utf-8"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: unicodedata.normalize("NFD", text).encode("utf-8"),
    ],
)
def test_a_source_reads_the_same_however_it_was_saved(build, pairs_of, save):
    files = source("café/s\n", "SFX s Y 1\nSFX s é ès é\n")
    pack = build({name: save(text) for name, text in files.items()}).pack
    assert {word for word, _ in pairs_of(pack)} == {"café", "cafès"}


def test_the_charset_decides_what_the_bytes_mean(build, pairs_of):
    files = {"ru.dat": "name ru\ncharset koi8-r\n", "ru.wl": "дом\n".encode("koi8-r")}
    assert pairs_of(build(files).pack) == {("дом", "дом")}


def test_compressed_lists_are_read_as_prezip_wrote_them(build, installed, pairs_of, tool, write_source):
    words = ["a" * 40, "a" * 300, "a" * 300 + "b", "ab", "b"]
    folder = write_source({"xx.dat": "name xx\ncharset iso-8859-1\n", "xx.wl": "\n".join(words) + "\n"})
    tool("prezip", "xx.wl", cwd=folder)
    assert not (folder / "xx.wl").exists()
    assert {word for word, _ in pairs_of(build(folder).pack)} == set(words)


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (source(affixes="SFX d 0 ed .\n"), r"xx_affix.dat:1: this rule has no header"),
        (source(affixes="SFX d Y 1\nSFX d 0 ed\n"), r"xx_affix.dat:2: expected"),
        (source(affixes="SFX d Y 1\n\nSFX d 0 ed [ab\n"), r"xx_affix.dat:3: the condition \[ab"),
        (source(affixes="SFX d Y 1\nSFX d 0 ed [^]\n"), r"xx_affix.dat:2: the condition"),
        (source(affixes="SFX d maybe 1\n"), r"xx_affix.dat:1: the cross product must be Y or N"),
        (source(affixes="SFX dd Y 1\n"), r"xx_affix.dat:1: .*long and numeric flags are not supported"),
        (source(affixes="SFX d Y 1\nSFX d 0 ed/s .\n"), r"xx_affix.dat:2: .*Hunspell's"),
        (source(affixes="REP a b c\n"), r"xx_affix.dat:1: expected `REP"),
        (source(affixes=None), r"xx.dat:3: .*xx_affix.dat, which is missing"),
        (source("ok\ntwo words\n"), r"xx.wl:2: expected one word"),
        (source("/d\n"), r"xx.wl:1: expected one word"),
        (source("\n"), r"the word list is empty"),
        (source(None), r"needs a word list"),
        (source(language=None), r"needs a LANG.dat"),
        (source(language="name xx\n"), r"xx.dat: it has no `charset` line"),
        (source(language="name xx\ncharset u-deva\n"), r"xx.dat:2: the charset u-deva is not supported"),
        (source(language=LANGUAGE + "special ' **\n"), r"xx.dat:4: `special` takes"),
        (source(b"ok\n\xff\n", language=LANGUAGE + "data-encoding utf-8\n"), r"xx.wl:2: this is not utf-8"),
        (source(None) | {"xx.cwl": b"\x02\x00tr"}, r"xx.cwl: the word list is truncated"),
        (source(None) | {"xx.cwl.gz": gzip.compress(b"\x02")[:-4]}, r"xx.cwl.gz: the gzip file is damaged"),
    ],
)
def test_a_mistake_is_named_with_its_place(build, files, message):
    with pytest.raises(EojeolError, match=message):
        build(files)


@pytest.mark.parametrize(
    ("files", "warning"),
    [
        (source(language=LANGUAGE + "run-together true\n"), "xx.dat:4: warning: `run-together true` is not"),
        (source(language=LANGUAGE + "soundslike xx\n"), "xx.dat:4: warning: `soundslike xx` is not"),
        (source(affixes="COMPOUNDFLAG c\n" + AFFIXES), "xx_affix.dat:1: warning: COMPOUNDFLAG is not"),
        (source("a\nb/z\nc/z\n"), "xx.wl:2: warning: no affix rule has the flag z"),
        (source("don't\n"), 'xx.wl:1: warning: "\'" is no letter'),
        (source("a\n", language="charset iso-8859-1\n"), "xx.dat: warning: xx_affix.dat is not read"),
    ],
)
def test_what_has_no_effect_is_named_once(build, files, warning):
    [given] = build(files).warnings
    assert given.startswith(warning)


@pytest.fixture
def spanish(installed, build):
    """Debian's Spanish rules, with 1,000 of its entries that have flags."""
    compressed = Path(installed("/usr/share/aspell/es.cwl.gz"))
    entries = prezip.decompress(compressed, compressed.read_bytes()).decode("latin-1").split()
    sample = random.Random(1).sample([entry for entry in entries if "/" in entry], 1000)
    files = {name: Path("/usr/lib/aspell", name).read_bytes() for name in ("es.dat", "es_affix.dat")}
    return sample, build(files | {"es.wl": "\n".join(sample).encode("latin-1")})


def test_aspell_expands_and_munches_a_thousand_spanish_entries_as_we_do(spanish, tool, eojeol, pairs_of):
    sample, built = spanish

    def compare(action, lines):
        theirs = tool("aspell", "-l", "es", "--encoding=utf-8", action, lines=lines).splitlines()
        ours = eojeol("dict", action, built.folder, stdin="\n".join(lines)).stdout.splitlines()
        assert len(theirs) == len(lines)
        assert [set(line.split()) for line in ours] == [set(line.split()) for line in theirs]
        return {word for line in theirs for word in line.split()}

    words = compare("expand", sample)
    assert len(words) > 10_000
    assert {word for word, _ in pairs_of(built.pack)} == words
    assert all(map(ForeignChecker(str(built.folder)).accepts, words))
    compare("munch", random.Random(1).sample(sorted(filter(str.islower, words)), 200))


def test_naming_a_language_leaves_out_the_lists_of_the_others(build, write_source, pairs_of):
    other = {"yy.dat": "name yy\ncharset iso-8859-1\n", "yy-common.wl": "other\n"}
    folder = write_source(source("one\n") | other | {"xx_GB-only.wl": "two\n"})
    with pytest.raises(EojeolError, match="several languages"):
        build(folder)
    assert {word for word, _ in pairs_of(build(folder / "xx.dat").pack)} == {"one", "two"}
