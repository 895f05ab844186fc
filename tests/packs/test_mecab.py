import random
import runpy
import unicodedata

import pytest

from eojeol.errors import EojeolError
from eojeol.interop.analysis import analyze_line, convert, generate_forms
from eojeol.lexicon.registry import open_pack

INDEXER = "/usr/lib/mecab/mecab-dict-index"
KANA = [chr(code) for code in (*range(0x3041, 0x3097), *range(0x30A1, 0x30FB), 0x30FC)]
SMALL = {
    "dicrc": "cost-factor = 800\nbos-feature = BOS/EOS,*,*\n",
    "matrix.def": "2 3\n0 0 0\n0 1 -5\n0 2 7\n1 0 3\n1 1 4\n1 2 -2\n",
    "char.def": (
        "DEFAULT 0 1 0\nSPACE 0 1 0\nKANJI 0 0 2\nALPHA 1 1 0\nDIGIT 1 1 2 # a comment\n"
        "0x0020 SPACE\n0x0009 SPACE\n0x0030..0x0039 DIGIT\n0x0061..0x007A ALPHA\n"
        "0x4E00..0x9FFF KANJI\n0x4E00 DIGIT KANJI\n"
    ),
    "unk.def": (
        "DEFAULT,0,0,30,sign,*,*\nSPACE,0,0,30,blank,*,*\nKANJI,1,1,20,kanji,a,*\nKANJI,2,0,22,kanji,b,*\n"
        "ALPHA,1,0,25,latin,*,*\nDIGIT,2,1,15,number,*,*\n"
    ),
    "words.csv": (
        '東,1,1,10,noun,*,east\n東京,1,1,12,noun,place,Tokyo\n京都,1,0,12,noun,place,"Kyoto, city"\n'
        '都,2,1,10,suffix,*,capital\n都,2,1,10,suffix,*,twin\nab,2,0,3,word,*,ab\n",",0,0,1,comma,*,*\n'
    ),
}


def small(**changes):
    return SMALL | {name.replace("_", "."): text for name, text in changes.items()}


@pytest.mark.parametrize(
    ("kana", "hangul"),
    [
        ("きょうはいいてんきです.", "교우하이이텐키데스."),
        ("きょーわいーてんきです.", "교와이텐키데스."),
        ("とうきょう", "도우쿄우"),
        ("とーきょー", "도쿄"),
        ("トーキョー", "도쿄"),
        ("きゃっ", "걋"),
        ("ひょん", "횬"),
        ("サッポロ", "삿포로"),
        ("とっとり", "돗토리"),
        ("つしま", "쓰시마"),
        ("チャーハン", "자한"),
        ("ローン", "론"),
        ("サボって", "사봇테"),
        ("ファン", "판"),
        ("たなか かくえー", "다나카 가쿠에"),
        ("とーきょー とっきょ", "도쿄 돗쿄"),
        ("かき、かき", "가키、가키"),
        ("東京から", "東京카라"),
        ("  한글 API 😀 \uf914", "  한글 API 😀 \uf914"),
        (unicodedata.normalize("NFD", "ぎんざ"), "긴자"),
        pytest.param("あ\ud83dい", "아\ud83d이", id="half a surrogate pair"),
        ("", ""),
    ],
)
def test_kana_becomes_hangul(kana, hangul):
    assert convert(open_pack("kana-hangul"), kana) == hangul


def test_no_kana_is_left_unconverted():
    pack = open_pack("kana-hangul")
    assert [
        kana
        for kana in KANA
        if not all("가" <= c <= "힣" for c in convert(pack, f"{kana}、あ{kana}").replace("、", ""))
    ] == []


def test_the_kana_table_is_what_its_script_generates(dictionaries):
    table = runpy.run_path(str(dictionaries / "kana-hangul" / "generate.py"))["table"]
    assert (dictionaries / "kana-hangul" / "kana.csv").read_text(encoding="utf-8") == table()


@pytest.fixture
def mecab(tool, tmp_path):
    def run(source, lines, *options):
        compiled = tmp_path / "compiled"
        compiled.mkdir(exist_ok=True)
        (compiled / "dicrc").write_bytes((source / "dicrc").read_bytes())
        tool(INDEXER, "-d", source, "-o", compiled, "-f", "utf8", "-t", "utf8")
        return tool("mecab", "-r", "/dev/null", "-d", compiled, *options, lines=lines)

    return run


def random_lines(pieces, count):
    pick = random.Random(1)
    return ["".join(pick.choices(pieces, k=pick.randrange(1, 14))) for _ in range(count)]


def test_mecab_converts_kana_as_we_do(mecab, eojeol, dictionaries):
    lines = KANA + random_lines(KANA + list("ゃゅょっんーッンャ  、.東A한") * 6, 2000)
    ours = eojeol("convert", "--pack", "kana-hangul", stdin="\n".join(lines) + "\n").stdout
    assert ours.splitlines() == mecab(dictionaries / "kana-hangul", lines).splitlines()


EVERY_MACRO = (
    r"node-format-all = %m|%M|%pS|%H|%c|%s|%t|%ps|%pe|%pl|%pL|%pw|%pC|%pn|%pc|%pb|%phl|%phr|"
    r"%%\s%f[2]\t%F-[0,1,2]\n"
    "\n"
    r"bos-format-all = %S %L %H\n"
    "\n"
    r"unk-format-all = ?%M|%s|%t|%F\t[0,1]|%pc\n"
    "\n"
    r"eos-format-all = %pc %s\n"
    "\n"
)


@pytest.mark.parametrize("output_format", [None, "wakati", "all"])
def test_mecab_guesses_unknown_words_settles_ties_and_prints_as_we_do(build, mecab, output_format):
    built = build(small(dicrc=SMALL["dicrc"] + EVERY_MACRO))
    lines = random_lines([*"東京都一山川ab12,!? \t😀", "x" * 12, "7" * 13], 500)
    ours = "".join(convert(built.pack, line, output_format) + "\n" for line in lines)
    theirs = mecab(built.source, lines, *(["-O", output_format] if output_format else []))
    assert ours.splitlines() == theirs.splitlines()


def test_features_are_the_analysis(build):
    pack = build(SMALL).pack
    assert analyze_line(pack, "東京 xyz", False) == [("東京", "noun,place,Tokyo"), ("xyz", "latin,*,*")]
    assert analyze_line(pack, "都", True) == [("都", "suffix,*,capital"), ("都", "suffix,*,twin")]
    assert generate_forms(pack, "noun,place,Tokyo+suffix,*,capital") == ["東京都"]


@pytest.mark.parametrize(
    ("declaration", "encoding", "options"),
    [
        ("dictionary-charset = EUC-JP\n", "euc-jp", {}),
        ("config-charset = SHIFT-JIS\n", "shift-jis", {}),
        ("dictionary-charset = utf8\n", "utf-16", {}),
        ("", "cp949", {"encoding": "cp949"}),
    ],
)
def test_the_charset_decides_what_the_bytes_mean(build, declaration, encoding, options):
    files = small(dicrc=SMALL["dicrc"] + declaration)
    built = build(
        {name: text.replace("\n", "\r\n").encode(encoding) for name, text in files.items()}, **options
    )
    assert convert(built.pack, "東京") == "東京\tnoun,place,Tokyo\nEOS"


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (small(words_csv="a,0,0,0,x\nb,0,0\n"), r"words.csv:2: expected `surface,"),
        (small(words_csv=",0,0,0,x\n"), r"words.csv:1: expected `surface,"),
        (small(words_csv="a,3,0,0,x\n"), r"words.csv:1: matrix.def has no left ID 3"),
        (small(words_csv="a,0,2,0,x\n"), r"words.csv:1: matrix.def has no right ID 2"),
        (small(words_csv="a,0,0,cheap,x\n"), r"words.csv:1: .* must be a whole number"),
        (small(words_csv="a,0,0,40000,x\n"), r"words.csv:1: the cost 40000 is not between"),
        (small(words_csv="a,-1,-1,0,x\n"), r"words.csv:1: .* are not supported"),
        (small(words_csv="a,0,0,0,x\n東,0,0,0,x\n".encode("euc-jp")), r"words.csv:2: this is not utf-8"),
        (small(words_csv=None), r"defines no word"),
        (small(matrix_def="2\n"), r"matrix.def:1: expected the matrix's two sizes"),
        (small(matrix_def="2 3\n0 0\n"), r"matrix.def:2: expected three whole numbers"),
        (small(matrix_def="2 3\n2 0 0\n"), r"matrix.def:2: the matrix is only 2 by 3"),
        (small(matrix_def=None), r"matrix.def: the source needs this file"),
        (small(char_def="DEFAULT 0 1 0\n"), r"char.def: it must define the category SPACE"),
        (small(char_def="DEFAULT 0 1\n"), r"char.def:1: expected `CATEGORY"),
        (small(char_def=SMALL["char.def"] + "0x0041 LATIN\n"), r"char.def:12: the category LATIN is not"),
        (small(char_def=SMALL["char.def"] + "0x42..0x41 ALPHA\n"), r"char.def:12: 0x42..0x41 is not a code"),
        (small(unk_def="DEFAULT,0,0,0,*\n"), r"unk.def: it has no line for the category SPACE"),
        (small(unk_def="GREEK,0,0,0,*\n"), r"unk.def:1: char.def has no category GREEK"),
        (small(dicrc="; note\nnonsense\n"), r"dicrc:2: expected `name = value`"),
        (small(dicrc="dictionary-charset = klingon\n"), r"dicrc:1: the charset klingon is not supported"),
        (small(dicrc="output-format-type = yomi\n"), r"dicrc:1: .*there is no node-format-yomi"),
        (small(dicrc="node-format = %pP\n"), r"dicrc:1: the macro %pP is not supported"),
        (small(dicrc="node-format = %f[\n"), r"dicrc:1: %f needs feature numbers"),
    ],
)
def test_a_mistake_is_named_with_its_place(build, files, message):
    with pytest.raises(EojeolError, match=message):
        build(files)


def test_what_has_no_effect_is_named(build):
    built = build(small(dicrc="userdic = my.dic\nnode-format-id = %h\n"))
    assert built.warnings == [
        "dicrc:1: warning: userdic is not supported, and has no effect",
        "dicrc:2: warning: the macro %h is not supported, so this output format is left out",
    ]
    with pytest.raises(EojeolError, match="no output format id; it has wakati, none"):
        convert(built.pack, "東", "id")


def test_a_format_that_asks_for_a_missing_feature_names_the_word(build):
    with pytest.raises(EojeolError, match="feature 7 of '東', which has 3"):
        convert(build(small(dicrc="node-format = %f[7]\n")).pack, "東")
