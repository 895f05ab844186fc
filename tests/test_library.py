import re
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest

import eojeol
from eojeol import Checker, EojeolError

ENGINE = Path(__file__).parents[1] / "engine" / "eojeol"


def test_the_three_calls():
    (finding,) = eojeol.check("모두의 슬기 를 모은다.")
    assert (finding.start, finding.end, finding.code, finding.suggestions) == (
        4,
        8,
        "extra-space",
        ("슬기를",),
    )
    assert [word.morphemes for word in eojeol.analyze("정말 고마웠다")] == [
        "정말/MAG",
        "고맙/VA-ㅂ+었/EP+다/EF",
    ]
    assert eojeol.generate("고맙/VA+었/EP+다/EF") == ["고마웠다"]


def test_decomposed_text_keeps_its_positions_and_its_form(korean):
    text = unicodedata.normalize("NFD", "어제 책를 읽었다.")
    (finding,) = korean.check(text)
    assert text[finding.start : finding.end] == unicodedata.normalize("NFD", "책를")
    assert finding.suggestions[0] == unicodedata.normalize("NFD", "책을")


def test_messages_come_in_either_language_and_name_the_article(korean):
    assert (
        korean.check("슬기 를")[0].message
        == "‘를’은 조사이므로 앞말에 붙여 ‘슬기를’로 적습니다(한글 맞춤법 제41항)."
    )
    assert Checker(language="en").check("슬기 를")[0].message.startswith("‘를’ is a particle")
    assert "‘사람은’으로" in korean.check("그 사람 은 왔다.")[0].message


def test_a_code_can_be_given_another_severity_or_be_switched_off():
    checker = Checker(severities={"particle": "error", "extra-space": "off"})
    assert [(f.code, f.severity) for f in checker.check("슬기 를 모아 책를 읽는다.")] == [
        ("particle", "error")
    ]


@pytest.mark.parametrize(
    "options", [{"language": "fr"}, {"severities": {"typo": "off"}}, {"severities": {"spelling": "loud"}}]
)
def test_a_bad_option_is_named(options):
    with pytest.raises(EojeolError, match=r"fr|typo|loud"):
        Checker(**options)


def test_only_the_models_know_their_arrays():
    readers = {
        path.name if path.stem in ("pack_vetting", "pack_writer") else path.relative_to(ENGINE).parts[0]
        for path in ENGINE.rglob("*.py")
        if re.search("(join|gap)_costs", path.read_text("utf-8"))
    }
    assert readers - {"compiler", "interop", "pack_vetting.py", "pack_writer.py"} == {"model"}


def test_checking_a_text_imports_no_compiler():
    script = "import sys, eojeol; eojeol.Checker(['깃허브']).check('슬기 를 모은다.'); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "eojeol.scoring.weights" in modules
    assert [name for name in modules if name.startswith(("eojeol.compiler", "eojeol.interop"))] == []
