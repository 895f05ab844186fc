import re
import unicodedata
from pathlib import Path

import pytest
from tests.server.client import CAPABILITIES, FEW_CAPABILITIES, IMPATIENT

from eojeol import Checker
from eojeol.rules import catalog
from eojeol_ls.morphemes import described

DICTIONARY = Path(__file__).parents[2] / "dictionaries/ko"


def test_hover_adds_to_the_diagnostic_and_does_not_repeat_it(open_text):
    buffer = open_text("나는 **함수**을 읽는다.")
    (diagnostic,), (finding,) = buffer.diagnostics(), Checker().check(buffer.text)
    hover = buffer.hover("을")
    text = hover["contents"]["value"]
    assert (hover["range"], hover["contents"]["kind"]) == (diagnostic["range"], "plaintext")
    assert text.startswith("Suggestions: 함수를")
    assert f"Rule: {finding.rule}\nExample: " in text
    assert diagnostic["message"] not in text
    assert "(noun)" not in text


def test_hover_explains_the_rule_where_the_diagnostic_has_no_link(launch, project):
    buffer = (
        launch().initialize(capabilities=FEW_CAPABILITIES).open(project / "a.md", "슬기 를 모은다.").checked()
    )
    assert catalog()["particle-apart"].explanation["ko"] in buffer.hover("슬기")["contents"]["value"]


def test_a_finding_beyond_the_cap_has_its_message_in_the_hover(launch, project):
    client = launch().initialize(options=IMPATIENT | {"maxDiagnostics": 2})
    buffer = client.open(project / "a.md", "됬다.\n\n됬다.\n\n책를 읽는다.").checked()
    assert buffer.hover("책를")["contents"]["value"].startswith(Checker().check(buffer.text)[-1].message)


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_hover_gives_the_morphemes_of_a_right_word(open_text, form):
    word = unicodedata.normalize(form, "고마웠다")
    buffer = open_text(f"# 제목\n\n😀 **정말** {word}\n")
    hover = buffer.hover(word[-1])
    assert hover["contents"]["value"].startswith(
        "고맙 (adjective, ㅂ-irregular) + 었 (prefinal ending) + 다 ("
    )
    assert buffer.text_at(hover["range"]) == word


def test_morphemes_are_named_in_korean_and_only_for_a_right_word(launch, project):
    client = launch().initialize(options=IMPATIENT | {"severity": {"particle": "off"}})
    buffer = client.open(project / "a.md", "(함수를) 부른다.\n\n책를 읽는다.\n\n`a`.됬다").checked()
    assert buffer.hover("함수")["contents"]["value"] == "함수(명사) + 를(목적격 조사)"
    assert buffer.hover("책를") is None
    assert buffer.hover(".됬다") is None


def test_a_plus_or_a_slash_in_a_word_is_no_separator():
    assert described("C/SL++/SW++/SW+//SP+2/SN+로/JKB", "ko") == "C(외국어) + 2(숫자) + 로(부사격 조사)"


def test_every_tag_of_the_dictionary_has_a_name():
    counted = (DICTIONARY / "counts/morphemes.tsv").read_text("utf-8")
    tags = set(re.findall(r"(?m)^[가-힣]+/([A-Z]+)(-[^\t+]+)?\t", counted))
    assert len(tags) > 30
    for tag, conjugation in tags:
        assert re.fullmatch(
            r"말\(.+, .+\)" if conjugation else r"말\(.+\)", described(f"말/{tag}{conjugation}", "ko")
        )


@pytest.mark.parametrize("place", ["#", "English", "코드", " 끝"])
def test_hover_is_silent_outside_korean_prose(open_text, place):
    assert open_text("# 제목\n\nEnglish `코드` 책의 끝").hover(place) is None


def test_morphemes_can_be_switched_off(launch, project):
    client = launch().initialize(options={"hoverMorphemes": False})
    buffer = client.open(project / "a.md", "고마웠다. 됬다.").checked()
    assert buffer.hover("고마웠다") is None
    assert "됐다" in buffer.hover("됬다")["contents"]["value"]


def test_an_editor_that_takes_only_markdown_gets_text_that_stays_text(launch, project):
    capabilities = CAPABILITIES | {"textDocument": {"hover": {"contentFormat": ["markdown"]}}}
    buffer = launch().initialize(capabilities=capabilities).open(project / "a.md", "`<b>` 를 쓴다.").checked()
    contents = buffer.hover("를")["contents"]
    assert contents["kind"] == "markdown"
    assert contents["value"].startswith("추천\\: \\<b\\>를")
