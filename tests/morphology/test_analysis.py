import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eojeol import EojeolError
from eojeol.lexicon.bundled import open_bundled
from eojeol.morphology.reader import Reader
from eojeol.morphology.tagging import Analyzer

EOJEOL = Path(sys.executable).with_name("eojeol")
FRESH = Path(__file__).parents[1] / "accuracy" / "fresh"
EOJEOLS = sorted(
    {
        word
        for path in FRESH.glob("*.tsv")
        for line in path.read_text("utf-8").splitlines()
        if line[:1] != "#"
        for word in line.split()
    }
)
ANALYZER = Analyzer(Reader(open_bundled("ko")))


def run(*arguments, text):
    return subprocess.run(
        [EOJEOL, *arguments], input=text, capture_output=True, encoding="utf-8", check=False
    )


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("고마웠다", "고맙/VA-ㅂ+었/EP+다/EF"),
        ("빨개서", "빨갛/VA-ㅎ+어서/EC"),
        ("사괄 먹겠다", "사과/NNG+ㄹ/JKO 먹/VV+겠/EP+다/EF"),
        ("선을 그어 버렸다", "선/NNG+을/JKO 긋/VV-ㅅ+어/EC 버리/VX+었/EP+다/EF"),
        ("꽃이 핀 곳을", "꽃/NNG+이/JKS 피/VV+ㄴ/ETM 곳/NNG+을/JKO"),
        ("상자를 연 사람은", "상자/NNG+를/JKO 열/VV+ㄴ/ETM 사람/NNG+은/JX"),
        ("API를 3개 쓴다.", "API/SL+를/JKO 3/SN+개/NNB 쓰/VV+ㄴ다/EF+./SF"),
        ("세계적인 학자다.", "세계/NNG+적/XSN+이/VCP+ㄴ/ETM 학자/NNG+이/VCP+다/EF+./SF"),
        ("뷁쀍퉭스에서", "뷁쀍퉭스/NNP+에서/JKB"),
    ],
)
def test_a_sentence_is_tagged(korean, sentence, expected):
    assert " ".join(word.morphemes for word in korean.analyze(sentence)) == expected


def test_the_unigram_model_ignores_the_neighbours():
    def readings(unigram):
        return {ANALYZER.analyze(text, unigram)[1].morphemes for text in ("사과 한 개", "일을 한 것이다")}

    assert readings(unigram=False) == {"한/MM", "하/VV+ㄴ/ETM"}
    assert len(readings(unigram=True)) == 1


@pytest.mark.parametrize(
    ("analysis", "forms"),
    [
        ("고맙/VA-ㅂ+었/EP+다/EF", ["고마웠다"]),
        ("잡/VV+았/EP+으면/EC", ["잡았으면"]),
        ("되/VV+었/EP+다/EF", ["됐다", "되었다"]),
        ("사과/NNG+을/JKO", ["사과를"]),
        ("먹/VV+ㅂ니다/EF", ["먹습니다"]),
        ("3/SN+를/JKO", ["3을"]),
        ("먹/VV+를/JKO", []),
    ],
)
def test_an_analysis_is_spelt_out(korean, analysis, forms):
    assert korean.generate(analysis) == forms


def test_what_is_no_analysis_is_named(korean):
    with pytest.raises(EojeolError, match="is not an analysis"):
        korean.generate("고마웠다")


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    st.sampled_from(EOJEOLS)
    | st.text(st.sampled_from("가이는을다고하에서한수있되었기사과뷁A3.+/("), min_size=1, max_size=6)
)
def test_generating_any_analysis_gives_back_its_surface(korean, eojeol):
    for analysis in {*ANALYZER.every_analysis(eojeol)[:20], korean.analyze(eojeol)[0].morphemes}:
        assert eojeol in korean.generate(analysis), analysis


def test_the_commands_are_inverses():
    analysed = run("analyze", text="정말 고마웠다\n\n").stdout
    assert analysed == "정말\t정말/MAG\n고마웠다\t고맙/VA-ㅂ+었/EP+다/EF\n\n\n"
    assert run("generate", text=analysed).stdout == "정말\n고마웠다\n\n\n"


def test_all_gives_every_reading():
    lines = run("analyze", "--all", text="감기는\n").stdout.splitlines()
    assert {"감기는\t감기/NNG+는/JX", "감기는\t감/VV+기/ETN+는/JX"} <= set(lines)


def test_a_bad_line_is_numbered_and_the_rest_are_generated():
    done = run("generate", text="사과\n가/VV+다/EF\n")
    assert (done.returncode, done.stdout) == (2, "\n가다\n")
    assert "1번째 줄" in done.stderr


def test_the_lattice_is_drawn_with_the_chosen_path_and_the_text_quoted():
    graph = run("analyze", "--graph", text='감기는 "약"이\n').stdout
    assert graph.startswith("digraph lattice {")
    assert r'[label="감기\n감기/NNG", color=red' in graph
    assert r'[label="감\n감/VV"];' in graph
    assert r"\"약\"이" in graph
