import unicodedata

import pytest


def test_hover_gives_the_reason_and_the_suggestion(open_text):
    buffer = open_text("나는 책를 읽는다.")
    (diagnostic,) = buffer.diagnostics()
    hover = buffer.hover("를")
    assert hover["range"] == diagnostic["range"]
    assert hover["contents"]["kind"] == "plaintext"
    assert hover["contents"]["value"].startswith(f"{diagnostic['message']}\n\nSuggestions: 책을")


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_hover_gives_the_morphemes(open_text, form):
    word = unicodedata.normalize(form, "고마웠다")
    buffer = open_text(f"# 제목\n\n😀 **정말** {word}\n")
    hover = buffer.hover(word[-1])
    assert hover["contents"]["value"] == "고맙/VA-ㅂ+었/EP+다/EF"
    assert buffer.text_at(hover["range"]) == word


@pytest.mark.parametrize("place", ["#", "English", "코드", " 끝"])
def test_hover_is_silent_outside_korean_prose(open_text, place):
    assert open_text("# 제목\n\nEnglish `코드` 책의 끝").hover(place) is None


def test_morphemes_can_be_switched_off(launch, project):
    buffer = launch().initialize(options={"hoverMorphemes": False}).open(project / "a.md", "고마웠다. 됬다.")
    assert buffer.hover("고마웠다") is None
    assert "됐다" in buffer.hover("됬다")["contents"]["value"]
