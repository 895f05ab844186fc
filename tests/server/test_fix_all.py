"""The two actions that change places which the writer does not see."""

import random

import pytest
from tests.server.client import IMPATIENT

from eojeol import Checker
from eojeol.fixing import applicable, fix
from eojeol_ls.differences import differences

FIX_ALL = "source.fixAll.eojeol"
PROGRAM = '# 됬다\nprint("됬다")  # 이제 됬다\n'
CHAINED = """
from eojeol import Checker, Finding
from eojeol.pending import Pending
def pending_in(self, passages, source):
    (passage,) = passages
    at, steps = passage.starts[0], {"하나": "둘", "둘": "셋", "위": "아래", "아래": "위"}
    new = steps.get(passage.text)
    words = {"prose": passage.text, "prose_suggestions": (new,)}
    found = Finding(at, passage.ends[-1], "spelling", "warning", "", (new,), True, **words)
    return [Pending.of(found)] if new else []
Checker.pending_in = pending_in
"""


def fixed_all(buffer):
    for action in buffer.actions(only=[FIX_ALL]):
        buffer.apply(action)
    return buffer.text


@pytest.mark.parametrize("kind", ["source", "source.fixAll", FIX_ALL])
def test_fix_all_applies_only_what_is_certain(open_text, kind):
    buffer = open_text("할수있다.\n\n슬기 를 모은다.\n\n빈난 뷁쀍퉭스")
    (action,) = buffer.actions(only=[kind])
    buffer.apply(action)
    assert action["kind"] == FIX_ALL
    assert buffer.text == "할 수 있다.\n\n슬기를 모은다.\n\n빈난 뷁쀍퉭스"
    assert buffer.actions(only=[kind]) == []


def test_fix_all_escapes_a_term_and_spares_a_heading_that_another_file_links_to(open_text, project):
    (project / ".eojeol").mkdir()
    (project / ".eojeol/config.toml").write_text('[terms]\n"연구개발" = "R&D"\n', "utf-8")
    (project / "b.md").write_text("[글](a.md#할수있다)", "utf-8")
    assert fixed_all(open_text("# 할수있다\n\n할수있다.")) == "# 할수있다\n\n할 수 있다."
    buffer = open_text('<string name="a">연구개발 부서</string>', "strings.xml", "xml")
    assert fixed_all(buffer) == '<string name="a">R&amp;D 부서</string>'


def test_fix_all_goes_on_until_nothing_is_left_and_gives_up_on_fixes_that_undo_each_other(launch, project):
    client = launch(CHAINED).initialize(project)
    assert fixed_all(client.open(project / "a.md", "하나\n\n넷\n\n둘")) == "셋\n\n넷\n\n셋"
    assert fixed_all(client.open(project / "b.md", "하나\n\n위")) == "하나\n\n위"


@pytest.mark.parametrize("seed", range(6))
def test_fix_all_gives_the_text_that_the_command_does(open_text, seed):
    rng = random.Random(seed)
    pieces = [
        "됬다. ",
        "책를 읽는다. ",
        "할수있다. ",
        "슬기\r\n를 ",
        "**책** 를 ",
        "`됬다` ",
        "😀",
        "\r\n\r\n",
        "\n# ",
    ]
    text = "".join(rng.choices(pieces, k=40))
    check = Checker().check
    assert applicable(text, check(text), syntax="markdown")
    assert fixed_all(open_text(text)) == fix(text, check(text), check, syntax="markdown").text


def test_many_fixes_are_worked_out_only_when_they_are_chosen(open_text):
    buffer = open_text("됬다.\n\n" * 30)
    action = buffer.action("됬다", "every certain fix (30)")
    assert "edit" not in action
    buffer.apply(action)
    assert buffer.text == "됐다.\n\n" * 30


def test_fix_all_leaves_what_the_writer_has_dismissed(open_text):
    buffer = open_text("학교 에 간다.\n\n슬기 를 모은다.\n\n책 을 읽는다.", "a.txt", "plaintext")
    buffer.apply(buffer.action("슬기", "Ignore"))
    assert fixed_all(buffer) == "학교에 간다.\n\n슬기 를 모은다.\n\n책을 읽는다."


def test_a_string_in_code_has_its_quick_fix_and_is_otherwise_left_alone(open_text):
    buffer = open_text(PROGRAM, "a.py", "python")
    assert not [action for action in buffer.actions('다")') if "Change all" in action["title"]]
    buffer.apply(buffer.action("됬다", "Change all 2"))
    assert (
        buffer.text
        == '# 됐다\nprint("됬다")  # 이제 됐다\n'
        == fixed_all(open_text(PROGRAM, "b.py", "python"))
    )
    buffer.apply(buffer.action("됬다", "Change to 됐다"))
    assert "됬다" not in buffer.text


@pytest.mark.parametrize(
    ("name", "language", "text"),
    [
        ("a.zig", "zig", "됬다\n됬다\n"),
        ("a.conf", "plaintext", "됬다\n됬다\n"),
        ("a.json", "json", '["됬다", "됬다"]'),
        ("a.md", "markdown", "# 됬다\n\n[위로](#됬다)\n\n# 됬다\n\n[위로](#됬다-1)\n"),
    ],
)
def test_nothing_that_a_program_may_depend_on_is_changed_unseen(open_text, name, language, text):
    buffer = open_text(text, name, language)
    titles = [action["title"] for action in buffer.actions("됬다")]
    assert titles[0] == "Change to 됐다"
    assert not [title for title in titles if title.startswith(("Change all", "Apply every"))]
    assert fixed_all(buffer) == text


@pytest.mark.parametrize(
    ("config", "options", "is_changed"),
    [
        ("", {"unsafeFixes": True}, True),
        ("unsafe-fixes = true", {"unsafeFixes": None}, True),
        ("unsafe-fixes = true", {"unsafeFixes": False}, False),
    ],
)
def test_a_setting_allows_unsafe_fixes(launch, project, config, options, is_changed):
    (project / ".eojeol").mkdir()
    (project / ".eojeol/config.toml").write_text(config)
    buffer = (
        launch().initialize(project, options=IMPATIENT | options).open(project / "a.py", PROGRAM, "python")
    )
    assert buffer.action("됬다", "(3곳)" if is_changed else "(2곳)")["kind"] == "quickfix"
    assert ('"됐다"' in fixed_all(buffer)) == is_changed


def test_differences_rebuild_the_text_and_never_part_a_line_end():
    rng = random.Random(0)
    for _ in range(500):
        old, new = (
            "".join(rng.choices(["가", "나 ", " ", "\r\n", "\n", "\r"], k=rng.randint(0, 9))) for _ in "ab"
        )
        text = old
        for start, end, inserted in reversed(differences(old, new)):
            assert "\r\n" not in (old[start - 1 : start + 1], old[end - 1 : end + 1])
            text = text[:start] + inserted + text[end:]
        assert text == new


def test_differences_are_no_wider_than_words():
    assert differences("가 됬다 나 책를\n다", "가 됐다 나 책을\n다") == [(2, 4, "됐다"), (7, 9, "책을")]


def test_nothing_is_fixed_unseen_while_the_settings_are_broken(client, project):
    (project / ".eojeol").mkdir()
    (config := project / ".eojeol/config.toml").write_text('language = "en"\nexclude = ["b" "a.md"]')
    buffer = client.open(project / "a.md", "잘 됬다.\n\n잘 됬다.").checked()
    assert "config.toml:2" in client.shown()
    assert fixed_all(buffer) == "잘 됬다.\n\n잘 됬다." and "until the settings are mended" in client.shown()
    titles = [action["title"] for action in buffer.actions("됬다")]
    assert "Change to 됐다" in titles and not [
        title for title in titles if " all " in title or "every" in title
    ]
    config.write_text("")
    assert fixed_all(buffer) == "잘 됐다.\n\n잘 됐다."


def test_an_override_changes_the_syntax_of_an_open_document(client, project):
    buffer = client.open(project / "lines.yml", "greeting: 잘 됬다.", "yaml").checked()
    assert fixed_all(buffer) == "greeting: 잘 됬다."
    (project / ".eojeol").mkdir()
    (project / ".eojeol/config.toml").write_text('[[overrides]]\nfiles = ["*.yml"]\nsyntax = "yaml-messages"')
    assert fixed_all(buffer) == "greeting: 잘 됐다."
