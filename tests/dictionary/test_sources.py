"""A mistake in a source stops the build with its file, line and cause."""

import shutil

import pytest
from tests.conftest import KOREAN_SOURCES

from eojeol.compiler import bundled as building
from eojeol.compiler import lookalikes
from eojeol.compiler.korean import compile_korean, read_inventory
from eojeol.errors import PackError, SourceError
from eojeol.lexicon import bundled
from eojeol.lexicon.pack import Pack
from eojeol.morphology.reader import Reader


@pytest.fixture
def source(tmp_path):
    """The real grammar over a handful of words, which compiles in a moment."""
    folder = tmp_path / "dictionaries" / "ko"
    for name in ("grammar", "checks"):
        shutil.copytree(KOREAN_SOURCES / name, folder / name)
    files = {
        "imported/standard.tsv": "사과\tNNG\n먹\tVV\n없\tVA\n있\tVA\n같\tVA\n한국\tNNP\n공부\tNNG\thada\n"
        + "".join(f"{verb}\tVV\n" for verb in ("하", "되", "시키", "드리", "받", "당하")),
        "imported/ranks.tsv": "",
        "mistakes/reasons.tsv": "typo\t{right:이/가} 맞습니다.\tWrite {right}.\n",
        "mistakes/native.tsv": "사가\t사과\tNNG\ttypo\n",
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    return folder


def append(path, text):
    before = path.read_text("utf-8")
    path.write_text(before + text + "\n", "utf-8")
    return (before + text).count("\n") + 1


def test_a_new_ending_needs_no_python(source, tmp_path):
    append(source / "grammar/endings.txt", "[EF after=plain&verb]\n당께")
    compile_korean(source, tmp_path / "pack")
    reader = Reader(Pack(tmp_path / "pack"))
    assert [reader.accepts(word) for word in ("먹당께", "사과를당께", "공부했다", "사가를")] == [
        True,
        False,
        True,
        False,
    ]


def test_a_lookalike_gets_the_entries_that_the_grammar_would_give_it(source, tmp_path, monkeypatch):
    words = ["생멸 NNG", "적멸 NNG", "착즙 NNG hada", "담즙 NNG", "제즙 NNG hada", "가평군 NNP", "양평군 NNP"]
    words += ["수더분하 VA", "너저분하 VA", "예스럽 VA-ㅂ", "멋스럽 VA-ㅂ", "휘두르 VV-르", "내두르 VV-르"]
    (source / "imported/rare.tsv").write_text("\n".join(words).replace(" ", "\t"), "utf-8")
    (source / "counts").mkdir()
    (source / "counts/words.tsv").write_text(
        "적멸/NNG\t900\t0\n제즙/NNG:하\t70\t0\n예스럽/VA-ㅂ\t50\t0\n", "utf-8"
    )
    append(source / "mistakes/native.tsv", "생멜\t생멸\tNNG\ttypo")

    def entries(name):
        compile_korean(source, tmp_path / name)
        return sorted(
            (e.surface, e.analysis, e.left, e.right, e.enter, e.cost, e.fault) for e in Pack(tmp_path / name)
        )

    assert len(read_inventory(source, abridged=True).lookalikes["생멸/NNG"].others) == 1
    copied = entries("copied")
    monkeypatch.setattr(lookalikes, "TIERS", ())
    assert copied == entries("whole")


def test_a_common_verb_is_not_made_from_an_obscure_noun(source):
    append(source / "imported/standard.tsv", "좋아하\tVV")
    (source / "imported/dictionary.tsv").write_text("좋아\tNNG\n착즙\tNNG\n착즙하\tVV\n사가\tNNG\n", "utf-8")
    vocabulary = read_inventory(source).vocabulary
    assert "좋아하/VV" in vocabulary.words
    assert vocabulary.words["착즙/NNG"].marks == {"hada"}
    assert "사가" not in vocabulary.headwords


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("imported/standard.tsv", "사과 NNG", "tab-separated columns"),
        ("imported/standard.tsv", "사과\tXYZ", "unknown tag 'XYZ'"),
        ("imported/standard.tsv", "apple\tNNG", "not made of whole Hangul"),
        ("imported/standard.tsv", "가\tVV-ㄷ", "no paradigm of the class 'ㄷ'"),
        ("imported/standard.tsv", "사과\tNNG\tsweet", "unknown feature 'sweet'"),
        ("grammar/endings.txt", "[EF after=plane]", "unknown feature or class 'plane'"),
        ("grammar/endings.txt", "[EF gives=nothing]", "unknown feature 'nothing'"),
        ("grammar/endings.txt", "[EF colour=red]", "unknown option 'colour'"),
        ("grammar/endings.txt", "[EF after=plain", "closing ]"),
        ("grammar/endings.txt", "[EF fault=new]", "'new' is not in checks/faults.tsv"),
        ("grammar/endings.txt", "다{lost}", "the list {lost} is not defined"),
        ("grammar/particles.txt", "[JX forms=coda,vowel]\n은", "should have 2"),
        ("grammar/connections.txt", "end = start", "defined twice"),
        ("grammar/alternations.txt", "~ plain cost=much", "'much' is not a whole number"),
        ("mistakes/native.tsv", "사꽈\t사과\tNNG\tunheard", "'unheard' is not in reasons.tsv"),
        ("checks/faults.tsv", "key\tspelling\t500\t{nonsense}\tfine", "unknown placeholder"),
        ("checks/roles.tsv", "foot\tnoun\tNNG", "unknown kind 'foot'"),
    ],
)
def test_a_mistake_is_placed_and_explained(source, tmp_path, name, text, cause):
    line = append(source / name, text)
    with pytest.raises(SourceError) as raised:
        compile_korean(source, tmp_path / "pack")
    assert str(raised.value).startswith(f"{source / name}:{line}: ")
    assert cause in raised.value.cause
    assert not (tmp_path / "pack").exists()


def test_a_stale_build_in_a_checkout_is_noticed(source, tmp_path, monkeypatch):
    (source.parent.parent / "hatch_build.py").touch()
    for module in (bundled, building):
        monkeypatch.setattr(module, "SOURCES", source.parent)
        monkeypatch.setattr(module, "PACKS", tmp_path / "packs")
        monkeypatch.setattr(module, "BUNDLED", ("ko",))
    building.build_stale()
    assert bundled.open_bundled.__wrapped__("ko").settings["kind"] == "korean"
    append(source / "imported/standard.tsv", "배\tNNG")
    with pytest.raises(PackError, match="make dictionary"):
        bundled.open_bundled.__wrapped__("ko")
