import unicodedata

import pytest
from tests.server.client import FEW_CAPABILITIES

from eojeol import Checker

FIX_ALL = "source.fixAll.eojeol"


def test_the_merge_is_the_preferred_fix(open_text):
    buffer = open_text("우리의 슬기 를 모은다.")
    preferred = [action for action in buffer.actions("슬기") if action.get("isPreferred")]
    assert [(action["kind"], action["diagnostics"]) for action in preferred] == [
        ("quickfix", buffer.diagnostics())
    ]
    buffer.apply(preferred[0])
    assert buffer.text == "우리의 슬기를 모은다."
    assert buffer.diagnostics() == []


def test_each_suggestion_is_an_action_in_its_rank(open_text):
    text = "학교에 갇다가 뿌리바근 나무와 빈난 별을 보았다."
    finding = max(Checker().check(text), key=lambda finding: len(finding.suggestions))
    actions = open_text(text).actions(text[finding.start + 1 : finding.end])
    fixes = [action["title"] for action in actions if action["title"].startswith("Change to")]
    assert len(fixes) > 1
    assert fixes == [f"Change to {suggestion}" for suggestion in finding.suggestions]


def test_correct_text_has_no_actions(open_text):
    assert open_text("나는 학교에 간다.\n\n됬다").actions("학교") == []


def test_a_fix_keeps_decomposed_hangul_decomposed(open_text):
    buffer = open_text(unicodedata.normalize("NFD", "책를 읽는다."))
    buffer.apply(buffer.action("", "책을"))
    assert buffer.text == unicodedata.normalize("NFD", "책을 읽는다.")


def test_every_occurrence_is_fixed_but_not_in_code(open_text):
    buffer = open_text("됬다. `됬다` 책를 읽는다.\n\n😀 됬다.")
    buffer.apply(buffer.action("됬다", "all 2"))
    assert buffer.text == "됐다. `됬다` 책를 읽는다.\n\n😀 됐다."


@pytest.mark.parametrize("kind", ["source", "source.fixAll", FIX_ALL])
def test_fix_all_applies_only_what_is_certain(open_text, kind):
    buffer = open_text("됬다.\n\n책를 읽는다.\n\n빈난 뷁쀍퉭스")
    (action,) = buffer.actions(only=[kind])
    buffer.apply(action)
    assert action["kind"] == FIX_ALL
    assert buffer.text == "됐다.\n\n책을 읽는다.\n\n빈난 뷁쀍퉭스"
    assert buffer.actions(only=[kind]) == []


def test_only_the_kinds_asked_for_are_offered(open_text):
    buffer = open_text("됬다")
    assert {action["kind"] for action in buffer.actions()} == {"quickfix", FIX_ALL}
    assert {action["kind"] for action in buffer.actions(only=["quickfix"])} == {"quickfix"}
    assert buffer.actions(only=["source.fixAll.eslint", "source.fix"]) == []


def test_a_selection_offers_nothing_twice(open_text):
    buffer = open_text("됬다. 됬다. 됬다.")
    titles = [action["title"] for action in buffer.actions(buffer.text)]
    assert titles.count("Change to 됐다") == 3
    assert sum(title.startswith(("Change all", "Ignore")) for title in titles) == 2


def test_an_editor_without_versioned_edits_gets_plain_ones(launch, project):
    buffer = launch().initialize(project, capabilities=FEW_CAPABILITIES).open(project / "a.md", "됬다")
    edits = [{"range": buffer.range(0, 2), "newText": "됐다"}]
    assert buffer.action("됬다", "됐다")["edit"] == {"changes": {buffer.uri: edits}}


@pytest.mark.parametrize(
    ("name", "language", "text"),
    [("a.md", "markdown", "됬다\n책를 읽는다.\n"), ("a.py", "python", 'a = "됬다"\nb = "책를 읽는다"\n')],
)
def test_ignoring_writes_a_comment(open_text, name, language, text):
    buffer = open_text(text, name, language)
    buffer.apply(buffer.action("됬다", "Ignore"))
    assert "eojeol: ignore" in buffer.text
    assert buffer.marked() == ["책를"]


def test_ignoring_without_comments_follows_the_word_until_it_is_edited(open_text):
    buffer = open_text("됬다. 책를 읽는다.", "a.txt", "plaintext")
    assert buffer.marked() == ["됬다", "책를"]
    buffer.apply(buffer.action("책를", "Ignore"))
    assert buffer.marked() == ["됬다"]
    buffer.replace(0, 0, "이제 ")
    assert buffer.marked() == ["됬다"]
    buffer.replace(7, 8, "밥")
    assert buffer.marked() == ["됬다", "밥를"]


def test_selected_kana_is_transcribed(open_text):
    buffer = open_text("나는 とーきょー 역과 テレビ 이야기를 한다. きょう")
    (action,) = buffer.actions("とーきょー 역과 テレビ", only=["refactor"])
    buffer.apply(action)
    assert buffer.text == "나는 도쿄 역과 데레비 이야기를 한다. きょう"
    assert buffer.actions("이야기", only=["refactor"]) == []


def test_kana_after_kanji_do_not_begin_a_word(open_text):
    buffer = open_text("東京から から")
    buffer.apply(buffer.action(buffer.text, "Transcribe"))
    assert buffer.text == "東京카라 가라"
