import unicodedata

import pytest
from tests.server.client import CAPABILITIES, FEW_CAPABILITIES, LITERALS, ResponseError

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


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("**함수** 를 부른다.", "함수를"),
        ("[링크](a.md) 를 누른다.", "링크를"),
        ("`list` 를 부른다.", "list를"),
        (unicodedata.normalize("NFD", "책를 읽는다."), "책을"),
    ],
)
def test_a_title_holds_the_word_and_no_markup(open_text, text, title):
    buffer = open_text(f"{text}\n\n{text}")
    titles = [action["title"] for action in buffer.actions(buffer.text)]
    assert titles[0] == f"Change to {title}"
    assert next(each for each in titles if each.startswith("Change all")).endswith(f"→ {title}")
    assert not set("".join(titles)) & set("*`]\ufffc")


def test_only_the_kinds_asked_for_are_offered(open_text):
    buffer = open_text("할수있다.")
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


def test_an_editor_that_takes_no_literals_gets_commands(launch, project):
    client = launch().initialize(project, capabilities={"workspace": CAPABILITIES["workspace"]})
    assert client.capabilities["codeActionProvider"] is True
    buffer = client.open(project / "a.md", "됬다. 책를 읽는다.").checked()
    assert {tuple(sorted(action)) for action in buffer.actions()} == {("arguments", "command", "title")}
    stale = buffer.action("책를", "책을")
    buffer.apply(buffer.action("됬다", "됐다"))
    buffer.apply(stale)
    assert buffer.text == "됐다. 책를 읽는다."


def test_an_editor_gets_nothing_that_it_has_not_declared(launch, project):
    literals = {"codeActionLiteralSupport": LITERALS["codeActionLiteralSupport"]}
    client = launch().initialize(project, capabilities={"textDocument": {"codeAction": literals}})
    assert FIX_ALL in client.capabilities["codeActionProvider"]["codeActionKinds"]
    action = client.open(project / "a.md", "됬다").action("됬다", "됐다")
    assert "isPreferred" not in action
    assert "codeDescription" not in action["diagnostics"][0]


@pytest.mark.parametrize(
    "arguments", [(), ("untitled:a", "personal", None), ("untitled:a", "personal", "말", 1)]
)
def test_a_command_with_wrong_arguments_says_what_it_takes(shared_client, arguments):
    with pytest.raises(ResponseError, match=r"-32602.*takes uri, scope, noun"):
        shared_client.execute("eojeol.addNoun", *arguments)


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
