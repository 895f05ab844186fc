import tomllib

import pytest

import eojeol.rules
from eojeol import Checker, EojeolError
from eojeol.house.choices import DEFAULT_PRESET, PRESETS
from eojeol.lexicon.bundled import data_folder
from eojeol.workspace import parse_settings

TEXT = "쓰레드를 만든다. 저도 같이 가구요. 효과가 있는 것으로 보여진다."
STYLE, TRADE, SPOKEN = "double-passive", "trade-spelling", "spoken-form"


def levels(text=TEXT, **options):
    return {finding.rule: finding.severity for finding in Checker(**options).check(text)}


@pytest.mark.parametrize(
    ("preset", "reported"),
    [
        ("default", {TRADE, SPOKEN, STYLE}),
        ("formal", {TRADE, SPOKEN, STYLE}),
        ("technical", {SPOKEN, STYLE}),
        ("casual", {TRADE}),
    ],
)
def test_a_preset_chooses_what_is_reported(preset, reported):
    assert levels(preset=preset).keys() & {TRADE, SPOKEN, STYLE} == reported


def test_style_is_a_hint_but_in_formal_writing():
    assert (levels()[STYLE], levels(preset="formal")[STYLE]) == ("hint", "info")


@pytest.mark.parametrize(
    ("preset", "text"),
    [
        ("technical", "썸네일의 크기를 타겟 디렉토리에 맞춥니다."),
        ("casual", "걍 집에 가구요 , 내일 봐요."),
        ("casual", "오늘은 정말 재미있었습니다.."),
    ],
)
def test_a_preset_lets_its_own_kind_of_writing_pass(preset, text):
    assert levels(text) != {}
    assert levels(text, preset=preset) == {}


def test_the_users_own_tables_win_over_it():
    assert levels(preset="technical", severities={"spelling": "error"})[TRADE] == "error"
    assert levels(preset="casual", rules={SPOKEN: "hint"})[SPOKEN] == "hint"
    assert STYLE not in levels(preset="formal", severities={"style": "off"})


def test_an_unknown_preset_is_named():
    with pytest.raises(EojeolError, match=r"'strict'.*formal"):
        Checker(preset="strict")


def test_each_preset_is_a_file_of_valid_settings():
    files = {path.stem: path for path in (data_folder("rules") / "presets").iterdir()}
    assert files.keys() == set(PRESETS) - {DEFAULT_PRESET}
    for name, path in files.items():
        tables = tomllib.loads(path.read_text("utf-8"))
        assert tables.keys() <= {"severity", "rules"} and parse_settings(tables, name)[1] == []


def test_a_former_id_holds_in_settings_and_comments(monkeypatch):
    monkeypatch.setattr(eojeol.rules, "current_id", lambda name: {"former": "particle-form"}.get(name, name))
    assert levels("책를 읽는다.", rules={"former": "error"}) == {"particle-form": "error"}
    assert levels("책를 읽는다. <!-- eojeol: ignore[former] -->") == {}
    assert parse_settings({"rules": {"former": "off"}}, "")[0].rules == (("particle-form", "off"),)
